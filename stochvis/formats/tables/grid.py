"""Rows of numbers in brackets, as Python, NumPy, MATLAB, Mathematica and LaTeX print them."""

import re

from stochvis.errors import InputError

_CELLS = r"(?>[\d\s,.+\-eE]++|(?i:true|false|inf(?:inity)?|nan))*+"
_ROW = rf"[\[({{]{_CELLS}[\])}}]"
_OPENING = re.compile(r"\s*+(?:\w+\s*=\s*)?(?:[\w.]+\(\s*(?=\[))?")
_CLOSING = r"\s*+(?:,\s*dtype=[\w.]+)?\)?[;\s]*+"
_NESTED = re.compile(rf"([\[{{]\s*+(?>{_ROW}[\s,]*+)++[\]}}]){_CLOSING}")
_ROW_A_LINE = re.compile(rf"((?>\[{_CELLS}\][, \t]*+(?:\n\s*+|\Z)){{2,}}+)")
_MATLAB = re.compile(rf"\[({_CELLS}(?>;{_CELLS})*+)\]{_CLOSING}")
_LATEX = re.compile(rf"[$\\\[\s]*?\\begin\{{\w*matrix\}}((?>{_CELLS}(?:&|\\\\))*+{_CELLS})\\end\{{\w+\}}[$\\\]\s]*")


def grid_of(text: str) -> str | None:
    """The same numbers with a row to a line and spaces between them, or None if the text is anything else."""
    opening = _OPENING.match(text)
    at = opening.end() if opening else 0
    if found := _NESTED.fullmatch(text, at) or _ROW_A_LINE.fullmatch(text, at):
        grid = found[1].translate(str.maketrans("\n,[({])}", "     \n\n\n"))
    elif (found := _MATLAB.fullmatch(text, at)) and re.search("[;\n]", found[1].strip()):
        grid = found[1].translate(str.maketrans(",;", " \n"))
    elif found := _LATEX.fullmatch(text, at):
        grid = found[1].translate(str.maketrans("\n&", "  ")).replace("\\\\", "\n")
    else:
        return None
    if "..." in grid:
        raise InputError('The array was printed with "..." in place of its middle. Save all of it, as with savetxt.')
    return grid
