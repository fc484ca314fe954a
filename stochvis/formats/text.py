"""From the bytes of a file to text, and from text to numbers, as people save them."""

import codecs
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence

from stochvis.errors import InputError, quoted

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_NUMBER = re.compile(r"[+-]?(\d++[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_FRACTION = re.compile(r"0?[.,]0*[1-9]\d*|\d(\.\d+)?[eE]-\d+|[\d.,]+ ?%")
_GAP = re.compile(r"\s{20,}")
_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!)")
_IDLE_LINE = re.compile(rf"\n(?=[ \t,;|:-]*+(?:\n|\Z)|[ \t]*+(?!{_ERROR.pattern})(?:[#%]|//))")

UNSAVED = "a formula with no saved value"

COMMENT_MARKS = ("#", "%", "//")
_INLINE_COMMENT = re.compile(r"(?<=\s)(#|//)(\s.*)?$")


def decode(data: bytes, notes: list[str], encoding: str | None = None) -> str:
    """Text with plain line ends. ``encoding`` is for files that are not Unicode and do not say what they are."""
    try:
        text = data.decode(_marked(data) or "utf-8")
    except UnicodeError:
        text = _legacy(data, notes, encoding)
    text = text.replace("\ufeff", "").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"Line {line:,} holds a control character: this is not a text file, or it is damaged.")
    if (bare := text.strip()).startswith("```") and bare.endswith("```"):  # pasted with its Markdown fence
        return "\n" + bare[:-3].partition("\n")[2]
    return text


def _marked(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 400) / 10):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _legacy(data: bytes, notes: list[str], encoding: str | None) -> str:
    if marked := _marked(data):
        raise InputError(f"The file starts as {marked.upper()} text but is damaged or cut short.")
    lenient = data.decode(errors="replace")
    if not encoding and len(_NOT_ASCII.findall(lenient)) > 3 * lenient.count("\ufffd"):
        line = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
        raise InputError(f"Line {line:,} has a damaged character, in a file that is otherwise UTF-8.")
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        encoding = encoding or declared[1].decode()
    try:
        text = data.decode(encoding or "cp1252")
    except LookupError:
        raise InputError(f"There is no text encoding called {quoted(encoding)}.") from None
    except UnicodeError:
        raise InputError(
            f"The file is neither UTF-8 nor {encoding or 'Windows-1252'} text. Save it as UTF-8, or name its encoding."
        ) from None
    if encoding is None and (word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)):
        notes.append(f"Not UTF-8, so read as Windows-1252. If {quoted(word[0])} looks wrong, name the encoding.")
    return text


def lines_of(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r"[^\n]+\n?|\n", text))


def is_comment(line: str) -> bool:
    """A row may start with a spreadsheet's #N/A."""
    return line.startswith(COMMENT_MARKS) and not _ERROR.match(line)


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that is neither blank nor a comment, trimmed, with its number."""
    for at, line in enumerate(lines_of(text), 1):
        if (bare := line.strip()) and not is_comment(bare):
            yield at, bare


def count_content_lines(text: str) -> int:
    """Quickly, and without those that hold only separators."""
    return text.count("\n") + 1 - len(_IDLE_LINE.findall("\n" + text))


def uncommented(line: str) -> str:
    """Also without long runs of spaces, on which patterns are slow."""
    line = _GAP.sub("  ", line)
    return _INLINE_COMMENT.sub("", line).rstrip() if "#" in line or "//" in line else line


def is_fraction(text: str) -> bool:
    """Whether it looks like a probability, and not like a name."""
    return bool(_FRACTION.fullmatch(text))


def is_error(text: str) -> bool:
    """Whether it is what a spreadsheet shows in place of a value."""
    return text == UNSAVED or bool(_ERROR.fullmatch(text))


def is_whole(text: str) -> bool:
    return text.isdecimal() and len(text) < 16


def number(text: str) -> float | None:
    """The value of a cell such as 0.3, 0,3 or 30%, or None if it is no number.

    >>> number("30 %"), number("0,25"), number("nan")
    (0.3, 0.25, None)
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text)
    bare = text.strip().removesuffix("%").rstrip().replace("\u2212", "-")
    if not _NUMBER.fullmatch(bare):
        return None
    value = float(bare.replace(",", ".")) / (100 if "%" in text else 1)
    return value if math.isfinite(value) else None


def under(heading: str, cell: str) -> str:
    """A bare number under a heading with a per cent sign is a percentage.

    >>> under("p (%)", "90"), under("p (%)", "90%"), under("p", "0.9")
    ('90%', '90%', '0.9')
    """
    return f"{cell}%" if "%" in heading and "%" not in cell and number(cell) is not None else cell


def percent_doubt(heading: str, cells: Sequence[str]) -> list[str]:
    """A program that copies a spreadsheet's 90% writes 0.9, under the same heading."""
    values = [number(cell) or 0 for cell in cells if under(heading, cell) != cell]
    if not values or max(values) > 1 or max(values) == min(values) in (0, 1):
        return []
    return [f"Under {quoted(heading)}, {max(values):g} was read as {max(values):g}%. For shares of 1, drop the % sign."]


def probability(value: object, where: str) -> float:
    """``where`` starts the message, as in "Line 3"."""
    result = number(str(value))
    if result is None or not 0 <= result <= 1:
        raise InputError(f"{where}: the probability {quoted(value)} is not from 0 to 1, or from 0% to 100%.")
    return result
