"""Mathematics that the browser can set as text: characters, with one level of _ and ^."""

import re
import unicodedata

LONGEST = 60

_GREEK = "alpha beta gamma delta epsilon eta theta kappa mu pi rho sigma tau phi omega".split()  # noqa: SIM905
COMMANDS = (
    {name: unicodedata.lookup(f"greek small letter {name}") for name in _GREEK}
    | {name.title(): unicodedata.lookup(f"greek capital letter {name}") for name in _GREEK}
    | {"varepsilon": "ε", "lambda": "λ", "ell": "ℓ", "infty": "∞", "emptyset": "∅", "ldots": "…", "dots": "…"}
    | {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "pm": "±"}
    | {"cdot": "·", "times": "×", "to": "→", "gets": "←", "oplus": "⊕", "otimes": "⊗"}
    | {"in": "∈", "cup": "∪", "cap": "∩", "subset": "⊂", "subseteq": "⊆", "setminus": "∖"}
)

_FRACTION = re.compile(r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}(?=\s*([\w(^])?)")


def _with_characters(formula: str) -> str:
    return re.sub(r"\\([A-Za-z]+)", lambda command: COMMANDS.get(command[1], command[0]), formula)


def as_symbols(formula: str) -> str | None:
    r"""With characters for its commands, if it needs no more than that.

    >>> as_symbols(r"\alpha \le M_{r-1}"), as_symbols(r"\sqrt{2}"), as_symbols("p^{L_1}")
    ('α ≤ M_{r-1}', None, None)
    """
    plain = _with_characters(formula)
    has_nested_scripts = re.search(r"[_^]\{[^}]*[{_^]", plain)
    return None if "\\" in plain or has_nested_scripts or len(plain) > LONGEST else plain


def _slashed(match: re.Match[str]) -> str:
    """With brackets wherever the slash would change the meaning."""
    top, bottom = (part if re.fullmatch(r"[\d.]+|\w", part) else f"({part})" for part in match.group(1, 2))
    alone = not match[3] and not re.search(r"[\w)/^]\s*$", match.string[: match.start()])
    return f"{top}/{bottom}" if alone else f"({top}/{bottom})"


def on_one_line(formula: str) -> str | None:
    r"""As symbols, with a slash for each fraction.

    >>> on_one_line(r"1 - \frac{2}{L+1}"), on_one_line(r"\frac{\alpha}{2} M")
    ('1 - 2/(L+1)', '(α/2) M')
    """
    formula, fractions = _with_characters(formula), 1
    while fractions:
        formula, fractions = _FRACTION.subn(_slashed, formula)
    return as_symbols(formula)
