"""LaTeX as MathML. A lesson may come from anyone's link, so only known elements and attributes get through."""

import html
import re
from xml.etree.ElementTree import Element

MOST_CHARACTERS, MOST_DEPTH = 1_000, 16
# ziamath lays out each row twice, so its work doubles with each row around an element.
MOST_WORK = 6_000

TOKENS = ("mi", "mn", "mo", "mtext")
_ROWS = ("math", "mrow", "mtd", "msqrt", "menclose", "mphantom", "mpadded")
_PARTS = dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2) | {"msubsup": 3, "munderover": 3}
_ELEMENTS = {*TOKENS, *_ROWS, *_PARTS, "mspace", "mtable", "mtr"}

_LENGTH = r"-?\d(\.\d+)?(em|ex|pt|mu|px)?|(negative)?[a-z]+mathspace"
_ATTRIBUTES = (
    dict.fromkeys(("accent", "displaystyle", "fence", "largeop", "movablelimits", "stretchy"), "true|false")
    | dict.fromkeys(("linethickness", "lspace", "maxsize", "minsize", "rowspacing", "rspace", "width"), _LENGTH)
    | {"columnalign": "left|center|right", "columnspacing": "0em 0.3em", "form": "prefix|infix|postfix"}
    | {"linebreak": "newline", "mathvariant": "[a-z-]+", "notation": "box", "scriptlevel": "[012]"}
    | {"class": "[a-z-]+"}  # the name of a term
)

# Macros can multiply without end, and the rest would leave the page or its theme.
_REFUSED = re.compile(
    r"\\(?:[gex]?def|let|(?:re)?new[a-z]+|providecommand|DeclareMathOperator|href|url|style|includegraphics)(?![a-zA-Z])"
)
_ENVIRONMENTS = re.compile(r"(?:[pbBvV]|small)?matrix|array|cases|split|align\*")
_WITH_LIMITS = {*"∑∏⋃⋂", "max", "min", "lim", "sup", "inf"}
_BINOMIAL = "2.047em"  # the height of its brackets, which suits only a displayed one
_LIMITS = {"msub": "munder", "msubsup": "munderover"}
# The font's own accents, for the characters that stand for them.
_ACCENTS = {"^": "\N{MODIFIER LETTER CIRCUMFLEX ACCENT}", "~": "\N{COMBINING TILDE}"}


class UnsettableError(Exception):
    """Its words finish the sentence "This cannot be set as mathematics, since …"."""


def to_mathml(latex: str, displayed: bool) -> Element:
    if len(latex) > MOST_CHARACTERS:
        raise UnsettableError(f"it has over {MOST_CHARACTERS:,} characters")
    if command := _REFUSED.search(latex):
        raise UnsettableError(f"{command[0]} is not supported")
    (row,) = _converted(_prepared(latex))
    math = Element("math", display="block" if displayed else "inline")
    row = _cleaned(row, displayed, depth=1)
    math.extend(row if row.tag == "mrow" and not row.attrib else [row])
    if work(math) > MOST_WORK:
        raise UnsettableError("it is nested too deeply for its length")
    return math


def work(element: Element) -> int:
    """How many elements ziamath lays out for this one."""
    return 1 + (2 if element.tag in _ROWS else 1) * sum(map(work, element))


def _prepared(latex: str) -> str:
    bare = re.sub(r"\\.", "", latex)
    if bare.count("{") != bare.count("}"):
        raise UnsettableError("a brace has no partner")
    latex = re.sub(r"(\\(?:begin|end))\{align(?:ed)?\}", r"\1{align*}", latex)
    for name in re.findall(r"\\begin\s*\{([^}]*)\}", latex):
        if not _ENVIRONMENTS.fullmatch(name):
            raise UnsettableError(f"the environment {name} is not supported")
    return re.sub(r"(?<!\\)%", r"\\%", latex)  # a share, and never a comment


def _converted(latex: str) -> Element:
    from latex2mathml.converter import convert_to_element  # on use, since it reads a large table

    try:
        return convert_to_element(latex)
    except Exception:  # it has no base class for its errors, and raises Python's own too
        raise UnsettableError("it is not complete LaTeX") from None


def _cleaned(element: Element, displayed: bool, depth: int) -> Element:
    tag = "mrow" if element.tag == "mstyle" else element.tag
    if depth > MOST_DEPTH:
        raise UnsettableError("it is nested too deeply")
    if tag not in _ELEMENTS:
        raise UnsettableError("it uses a command that is not supported")
    if len(element) != _PARTS.get(tag, len(element)):
        raise UnsettableError("it is not complete LaTeX")
    given = element.attrib | ({"columnspacing": "0em 0.3em"} if "columnspacing" in element.attrib else {})
    clean = Element(tag, {name: value for name, value in given.items() if _is_known(name, value)})
    clean.extend([_cleaned(child, displayed and tag != "mfrac", depth + 1) for child in element])
    if tag in TOKENS:
        clean.text = html.unescape(element.text or "")
        if tag != "mtext" and re.match(r"\\.", clean.text):
            raise UnsettableError(f"{clean.text} is not supported")
    if tag == "mrow":
        _join_numbers(clean)
    is_wrapper = tag == "mrow" and len(clean) == 1 and not clean.attrib
    return clean[0] if is_wrapper else _as_in_tex(clean, displayed)


def _is_known(name: str, value: str) -> bool:
    return name in _ATTRIBUTES and bool(re.fullmatch(_ATTRIBUTES[name], value))


def _join_numbers(row: Element) -> None:
    """1,000 is one number."""
    for at in range(len(row) - 3, -1, -1):
        head, comma, tail = row[at : at + 3] if at + 2 < len(row) else (row, row, row)
        if (head.tag, comma.text, tail.tag) == ("mn", ",", "mn") and re.match(r"\d{3}(?!\d)", tail.text or ""):
            head.text = f"{head.text},{tail.text}"
            del row[at + 1 : at + 3]


def _as_in_tex(element: Element, displayed: bool) -> Element:
    """Where the converter differs from TeX: in which bars stretch, in spaces, and in where limits go."""
    is_sized = {"fence", "minsize"} & element.attrib.keys()
    if not displayed and element.get("minsize") == _BINOMIAL:
        element.attrib |= {"minsize": "1.2em", "maxsize": "1.2em"}
    if element.tag in ("mi", "mo") and element.text in tuple("|‖/⌊⌋⌈⌉⟨⟩") and not is_sized:
        element.tag = "mo"
        element.attrib |= {"stretchy": "false", "lspace": "0", "rspace": "0"}
    if element.tag in ("mi", "mo") and element.text in tuple("∪∩∖⊕⊗×·±"):  # or they get no space around them
        element.tag = "mo"
        element.attrib |= {"lspace": "0.2em", "rspace": "0.2em"}
    if displayed and element.tag in _LIMITS and element[0].text in _WITH_LIMITS:
        element.tag = _LIMITS[element.tag]
    if element.tag == "mover" and element[1].text in _ACCENTS:
        element[1].text = _ACCENTS[element[1].text]
    return element


_READINGS = {
    "mfrac": "{} over {}",
    "mroot": "root {1} of {0}",
    "msub": "{} {}",
    "msup": "{} to the {}",
    "msubsup": "{} {} to the {}",
    "munder": "{} over {}",
    "munderover": "{} from {} to {}",
    "mover": "{} {}",
}


def spoken(element: Element) -> str:
    r"""On one line, for announcements, which cannot hold MathML.

    >>> spoken(to_mathml(r"\overline{M}(E) \ge \frac{2}{L+1} p^2", displayed=False))
    'M bar ( E ) ≥ 2 over (L + 1) p to the 2'
    """
    if element.tag in TOKENS:
        return {"―": "bar", "¯": "bar"}.get(element.text or "", element.text or "")
    if element.tag in _READINGS:
        parts = (f"({spoken(part)})" if part.tag in ("mrow", "mfrac") else spoken(part) for part in element)
        return _READINGS[element.tag].format(*parts)
    words = " ".join(filter(None, map(spoken, element)))
    return f"root of ({words})" if element.tag == "msqrt" else words
