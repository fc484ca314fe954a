"""Slips of the pen that do not stop a lesson: those whose meaning is plain, and those that its writer is told of."""

import re
from collections import Counter
from collections.abc import Iterator

from stochvis.classroom.lessons.prose import STYLES
from stochvis.classroom.mathematics.formulas import FORMULA
from stochvis.errors import quoted
from stochvis.formats.tables.rows import Row
from stochvis.packing.instances import SET_FAMILIES

# The directives that take prose, a list of edges or sets, and named numbers.
_WITH_WORDS = ("right", "wrong", "hint", "note", "recap")
_LISTS = ("edges", "sets", "mark")
_WITH_COUNTS = ("generate", "sets", "pool", "counterexample", "seed")
_THOUSANDS = re.compile(r"(?:\w+=)?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\.000)+)")

_LOOKS = ("term", *STYLES)
_SPACED_NUMBER = re.compile(r"\{\s*([A-Za-z]\w+|[pkL])\s*\}")
_LOOSE_TERM = re.compile(rf"\{{\s*({'|'.join(_LOOKS)})\s*:\s*+([^{{}}]++)\}}", re.IGNORECASE)
# Words in braces. With commas between them, they are a set.
_BRACED = re.compile(r"\{(?=[^{}]*[A-Za-z]{3})(?:[^{},]*|\s*\w+\s*:[^{}]*)\}")
_UNDERSTOOD = re.compile(rf"\{{(?:{'|'.join(_LOOKS)}): [^{{}}]+\}}")
_A_NUMBER = re.compile(r"(?<!\{)\{\w+\}|\{\w+\}(?!\})")


def directive_as_meant(row: Row) -> Row:
    """Without the commas between the items of a list, or within a number, and with its braces mended.

    >>> directive_as_meant(Row(1, "generate random n=100, m=1,000".split())).cells
    ['generate', 'random', 'n=100', 'm=1000']
    """
    name, *words = row.cells
    if name in _WITH_WORDS:
        return Row(row.line, [name, *words_as_meant(" ".join(words), styled=name == "note").split()])
    if name not in (*_LISTS, *_WITH_COUNTS):
        return row
    items, legend = (words[: words.index("=")], words[words.index("=") :]) if "=" in words else (words, [])
    items = [item for word in items for item in _items_in(word)] or items
    if name in _LISTS and items and not any(item.endswith(".") for item in items[:-1]):
        items[-1] = items[-1].removesuffix(".") or items[-1]  # the end of a sentence
    if name in _WITH_COUNTS:
        items = [re.sub("[,.]", "", item) if _THOUSANDS.fullmatch(item) else item for item in items]
    return Row(row.line, [name, *items, *legend])


def _items_in(word: str) -> list[str]:
    """A comma parts "a-b,b-c", but belongs to the names in "0,0-0,1"."""
    pieces = [piece for piece in re.split("[,;]", word) if piece]
    return pieces if all("-" in piece for piece in pieces) else [word.rstrip(",;")]


def repeated_names(row: Row) -> Iterator[str]:
    names = Counter(word.partition("=")[0] for word in row.cells[1:] if "=" in word[1:])
    yield from (f"{quoted(name)} is given twice, and the last counts." for name in names if names[name] > 1)


def words_as_meant(text: str, styled: bool) -> str:
    """With braces as the prose takes them. Where words cannot be ``styled``, as in an option, they are left plain.

    >>> words_as_meant("{ matched } {Matching:pairs} $x^{ ab }$", styled=True)
    '{matched} {matching: pairs} $x^{ ab }$'
    """

    def tidy_term(term: re.Match[str]) -> str:
        look, words = term[1].lower(), term[2].rstrip()
        return f"{{{look}: {words}}}" if styled else words

    def mended(words: str) -> str:
        words = _SPACED_NUMBER.sub(r"{\1}", words)
        return _LOOSE_TERM.sub(tidy_term, words)

    return "".join(part if at % 2 else mended(part) for at, part in enumerate(FORMULA.split(text)))


def joined(earlier: Row, later: Row) -> Row | None:
    """A list that goes on in a second line, as one. None for any other setting."""
    name, skipped = later.cells[0], 2 if later.cells[0] == "mark" else 1
    firsts = ["".join(row.cells[skipped : skipped + 1]) for row in (earlier, later)]
    are_lists = all("-" in first and first not in SET_FAMILIES for first in firsts)
    has_legend = name == "mark" and "=" in earlier.cells
    goes_on = name in _LISTS and earlier.cells[0] == name and are_lists and not has_legend
    return Row(earlier.line, earlier.cells + later.cells[skipped:]) if goes_on else None


def stray_braces(text: str) -> Iterator[str]:
    """Of a paragraph, a note, an option or a hint.

    >>> list(stray_braces("{matched} {term: pairs} of {a, b}, and {edges"))
    ['a brace has no partner, so it is shown as it stands.']
    """
    text = _UNDERSTOOD.sub("", _A_NUMBER.sub("0", FORMULA.sub("", text)))
    for found in _BRACED.finditer(text):
        yield f"{quoted(found[0])} is shown with braces. It is no number's name, nor a style and its words."
    if text.count("{") != text.count("}"):
        yield "a brace has no partner, so it is shown as it stands."


def braces_in_a_title(title: str) -> Iterator[str]:
    if found := _BRACED.search(FORMULA.sub("", title)):
        yield f"{quoted(found[0])} is shown with its braces, since this line takes no numbers or styles."
