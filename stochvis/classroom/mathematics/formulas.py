"""The formulas in a text. Prose keeps each as LaTeX between its dollar signs, and a deck carries how it is set."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from stochvis.classroom.mathematics.layout import Layout, laid_out
from stochvis.classroom.mathematics.mathml import MOST_CHARACTERS, UnsettableError, spoken, to_mathml, work
from stochvis.classroom.mathematics.symbols import as_symbols, on_one_line
from stochvis.errors import quoted

# As in the browser, a dollar sign is money next to a space on its inner side, or if both have a digit after them.
FORMULA = re.compile(r"(\$\$[^$]+\$\$|\$(?!\s|\d[^$]*\$\d)[^$]+(?<!\s)\$)")
LIVE_NUMBER = "⟦"  # opens the place of a number that the browser fills in
_A_NUMBER = re.compile(r"(?<![\w^}\]])\{[a-z]+\}")


def is_displayed(formula: str) -> bool:
    return formula.startswith("$$")


def _as_text(formula: str) -> str | None:
    """As the browser can set it by itself, where that is enough."""
    return None if is_displayed(formula) else as_symbols(formula.strip("$"))


@lru_cache(maxsize=4096)
def _mathml(formula: str) -> Element | str:
    """Or else the reason why it has none."""
    try:
        return to_mathml(formula.strip("$").strip(), is_displayed(formula))
    except UnsettableError as error:
        return str(error)


def _one_line(formula: str) -> str | None:
    return on_one_line(formula.strip("$").strip()) if len(formula) <= MOST_CHARACTERS else None


def settable(text: str) -> str:
    r"""With characters for the commands of plain symbols. A formula whose numbers will change goes on one line.

    >>> settable(r"$\alpha \le 1$, $\frac{1}{2}$, $\frac{⟦p⟧}{2}$")
    '$α ≤ 1$, $\\frac{1}{2}$, $(⟦p⟧)/2$'
    """

    def for_the_browser(match: re.Match[str]) -> str:
        plain = _as_text(formula := match[0])
        if plain is None and (LIVE_NUMBER in formula or isinstance(_mathml(formula), str)):
            plain = _one_line(formula)
        return formula if plain is None else f"${plain}$"

    return FORMULA.sub(for_the_browser, text)


def unset(text: str, is_live: bool = False) -> Iterator[str]:
    """A note on each formula that will be shown as it was typed. Under @try, the text ``is_live``."""
    for formula in FORMULA.findall(text):
        if _as_text(formula) is not None:
            continue
        if isinstance(reason := _mathml(formula), str):
            if _one_line(formula) is None:
                yield f"{quoted(formula)} cannot be set as mathematics, since {reason}."
        elif is_live and _A_NUMBER.search(formula) and _one_line(_A_NUMBER.sub("0", formula)) is None:
            yield f"{quoted(formula)} cannot be set if @try changes its number. Write that number after it."


def _texts(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, Mapping | list | tuple):
        for each in data.values() if isinstance(data, Mapping) else data:
            yield from _texts(each)


def formulas_in(data: object) -> dict[str, int]:
    """Those that need glyphs, in any text within these lists and dictionaries, each with the work of setting it."""
    found = (formula for text in _texts(data) if "$" in text for formula in FORMULA.findall(text))
    wanted = (formula for formula in found if _as_text(formula) is None and LIVE_NUMBER not in formula)
    return {formula: work(math) for formula in wanted if not isinstance(math := _mathml(formula), str)}


def _tree(element: Element) -> list[Any]:
    attributes = {name: value for name, value in element.attrib.items() if name != "class"}
    return [element.tag, attributes, *([element.text] if element.text else map(_tree, element))]


@lru_cache(maxsize=1024)
def _set(formula: str) -> tuple[dict[str, Any], Layout]:
    math = _mathml(formula)
    assert not isinstance(math, str)
    layout = laid_out(math)
    return {"mathml": _tree(math), "spoken": spoken(math), "pieces": layout.pieces}, layout


def mathematics_data(formulas: Iterable[str]) -> dict[str, Any]:
    """How each of these is set, and the glyphs that they share. Nothing, if there are none."""
    made = {formula: _set(formula) for formula in formulas}
    glyphs = {name: path for _, layout in made.values() for name, path in layout.outlines.items()}
    return {"formulas": {formula: data for formula, (data, _) in made.items()}, "glyphs": glyphs} if made else {}
