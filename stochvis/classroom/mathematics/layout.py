"""MathML as glyphs and rules in their places, by ziamath. The browser paints them, in view/web/shared/formulas.js.

Lengths are in thousandths of an em, with y downwards from the baseline.
"""

import copy
import hashlib
import re
import threading
from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

EM = 1000
_OUTLINE_EM = 12  # of ziamath's outlines
_ASCENT, _DESCENT = 0.85, 0.2  # of a letter's size
RELATIONS = set("=<>≤≥≈≠⟹⇒")
_MISSING_GLYPH = "missing"

_FONT_IN_USE = threading.Lock()  # ziamath reads all glyphs through one open file


class Piece(NamedTuple):
    """A part of a formula that stays on one line. A term has its letter or name, its subscript, and its box."""

    box: list[int]
    glyphs: list[tuple[str, int, int, float]]
    rules: list[list[int]]
    terms: list[tuple[str, str | None, int, int, int, int]]


class Layout(NamedTuple):
    """``outlines`` has each glyph's SVG path."""

    pieces: list[dict[str, Any]]
    outlines: dict[str, str]


def laid_out(math: Element) -> Layout:
    """Without pieces if the font or ziamath cannot set it. The browser then shows the MathML itself."""
    outlines: dict[str, str] = {}
    try:
        pieces = [_piece(part, outlines) for part in _parted(copy.deepcopy(math))]
    except Exception:  # ziamath has no errors of its own
        return Layout([], {})
    shown = [piece for piece in pieces if piece.glyphs or piece.rules]
    if _MISSING_GLYPH in outlines or any(min(piece.box[2:]) <= 0 for piece in shown):
        return Layout([], {})
    return Layout([piece._asdict() for piece in shown], outlines)


def _parted(math: Element) -> Iterator[Element]:
    r"""A narrow screen may break the line outside brackets: before a relation, or at an aside's \quad."""
    part, open_brackets, is_aside = Element("math", math.attrib), 0, False
    has_lines = any(child.get("linebreak") for child in math)
    for child in math:
        text, is_gap = child.text or "", child.get("width") in ("1em", "2em")
        open_brackets += (text in tuple("([{")) - (text in tuple(")]}"))
        may_break = is_gap or (text in RELATIONS and not is_aside)
        if may_break and len(part) and not open_brackets and not has_lines:
            yield part
            part, is_aside = Element("math", math.attrib), is_gap
            child.set("form", "infix")
        part.append(child)
    yield part


def _terms(element: Element) -> Iterator[tuple[Element, str, str | None]]:
    """What may name a part of the picture: anything with a class, and a capital with its subscript."""
    letter = element[0] if element.tag == "msub" else element
    if name := element.get("class"):
        yield element, name, None
    elif letter.tag == "mi" and re.fullmatch("[A-Z]", letter.text or "") and not letter.get("mathvariant"):
        yield element, letter.text or "", None if letter is element else "".join(element[1].itertext())
    elif element.tag not in ("mover", "msub", "msubsup"):  # a bar or a prime makes it another symbol
        for child in element[:1] if element.tag == "msup" else element:
            yield from _terms(child)


def _piece(math: Element, outlines: dict[str, str]) -> Piece:
    from ziamath.zmath import Math  # on use, since it takes half a second to load its font

    terms = list(_terms(math))
    for number, (element, _, _) in enumerate(terms):
        element.set("mathcolor", f"term{number}")  # to find its glyphs again
    with _FONT_IN_USE:
        drawing = Math(math, size=EM, margin=0).svgxml()
    glyphs = {f"#{symbol.attrib['id']}": _glyph(symbol, outlines) for symbol in drawing.iter("symbol")}
    piece = Piece([round(each) for each in _numbers(drawing.attrib["viewBox"])], [], [], [])
    corners: dict[str, list[tuple[float, float]]] = {}
    for shape in (each for each in drawing if each.tag != "symbol"):
        x, y, width, height = (float(shape.attrib[name]) for name in ("x", "y", "width", "height"))
        if shape.tag == "use":
            name, (left, top, _, frame_height) = glyphs[shape.attrib["href"]]
            zoom = height / frame_height
            baseline, size = y - top * zoom, zoom * _OUTLINE_EM
            piece.glyphs.append((name, round(x - left * zoom), round(baseline), round(size / EM, 3)))
            own = [(x, baseline - _ASCENT * size), (x + width, baseline + _DESCENT * size)]
            corners.setdefault(shape.get("fill", ""), []).extend(own)
        else:
            piece.rules.extend(_rules(x, y, width, height, float(shape.get("stroke-width", 0))))
    for number, (_, name, subscript) in enumerate(terms):
        if points := corners.get(f"term{number}"):
            xs, ys = ([round(each) for each in values] for values in zip(*points, strict=True))
            piece.terms.append((name, subscript, min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)))
    return piece


def _rules(x: float, y: float, width: float, height: float, stroke: float) -> list[list[int]]:
    """A bar, or with a ``stroke`` the four sides of a box."""
    across, down = (
        [(x, y + at, width + stroke, stroke) for at in (0, height)],
        [(x + at, y, stroke, height) for at in (0, width)],
    )
    return [[round(each) for each in rule] for rule in (across + down if stroke else [(x, y, width, height)])]


def _glyph(symbol: Element, outlines: dict[str, str]) -> tuple[str, list[float]]:
    """Its name and its frame. A bracket is stretched to fit, so the name comes from the outline, which is noted."""
    outline = "".join(_compact(path.attrib["d"]) for path in symbol.iter("path"))
    is_missing = symbol.attrib["id"].endswith("_0")
    name = _MISSING_GLYPH if is_missing else hashlib.sha256(outline.encode()).hexdigest()[:8]
    outlines[name] = outline
    return name, _numbers(symbol.attrib["viewBox"])


def _numbers(text: str) -> list[float]:
    return [float(each) for each in text.split()]


def _compact(path: str) -> str:
    """
    >>> _compact("M 6.024 -5.664 L 1.2 0 Z ")
    'M502-472L100 0Z'
    """
    whole = re.sub(r"-?[\d.]+", lambda number: str(round(float(number[0]) * EM / _OUTLINE_EM)), path)
    return re.sub(r" ?([A-Z-]) ?", r"\1", whole)
