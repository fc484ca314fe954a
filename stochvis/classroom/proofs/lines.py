r"""The lines of the two proofs. view/web/proofs/numbers/lines.js works each out, by its key.

A key is the paper's number for the result, and a letter of ours. ``\class`` names a term that lights the picture.
"""

from typing import NamedTuple


class Line(NamedTuple):
    """``view`` is what stands beside it, and ``lost`` what its slack consists of."""

    key: str
    view: str
    formula: str
    reason: str
    lost: str = ""


class Derivation(NamedTuple):
    """Lines that are shown together, as far as the lesson has come."""

    strategy: str
    title: str
    lines: tuple[Line, ...]


_SHORT = r"\class{short}{\sum_{l \le L} x_l}"
_STRETCH = r"\left(1 + \frac{2}{L+1}\right)"
_CLIMB = r"\left(1 - (1-\gamma)^R\right)"
_FOUND = r"W'_{r-1}"
_HELD = rf"\class{{held}}{{M({_FOUND})}}"
_MEAN = r"\overline{M}"

_PRICE = Line(
    "4.3c",
    "forecasts",
    rf"\ge \alpha \; {_SHORT}, \quad \alpha = p^{{(L+1)/2}}",
    "A short path has at most $(L+1)/2$ untested edges.",
    "paths that are likelier than $α$",
)
_TOSS_THE_NEXT = Line(
    "B.2f",
    "toss-size",
    rf"{_MEAN}(O_r \cup {_FOUND} \mid {_FOUND}) \ge \alpha |O_r| + (1-\gamma) |{_HELD}|",
    "4.3a to 4.3d again, with B.2e to count the short paths.",
    "paths that are long, uncounted or likelier than $α$",
)

_ADAPTIVE = {
    "Lemma 4.2": (
        Line(
            "4.2a",
            "paths",
            r"\class{paths}{\sum_l x_l} \ge |O_r| - |M_{r-1}|",
            "Only an augmenting path holds more orange than blue, and by one edge.",
        ),
        Line(
            "4.2b",
            "paths",
            r"\class{spent}{\sum_l \frac{l-1}{2} x_l} \le |M_{r-1}|",
            "The paths share no edge.",
            "blue edges on no path",
        ),
        Line(
            "4.2c",
            "paths",
            r"\class{long}{\sum_{l \ge L+2} x_l} \le \frac{2}{L+1} |M_{r-1}|",
            "A long path takes at least $(L+1)/2$ of those blue edges.",
            "long paths that blue could still pay for",
        ),
        Line(
            "4.2d",
            "paths",
            rf"{_SHORT} \ge |O_r| - {_STRETCH} |M_{{r-1}}|",
            "All paths, less the long ones: 4.2a minus 4.2c.",
            "that of 4.2c",
        ),
    ),
    "Lemma 4.3": (
        Line(
            "4.3a",
            "forecasts",
            r"\mathbb{E}_{Q_r}[|M_r|] - |M_{r-1}| \ge \class{paths}{\sum_{P \in Q_r}} \; \Pr[P \text{ survives}]",
            "Each path that survives adds a pair.",
            "pairs made from broken paths",
        ),
        Line(
            "4.3b",
            "forecasts",
            r"\ge \class{short}{\sum_{\text{short } P}} \; \Pr[P \text{ survives}]",
            "Drop the long paths.",
            "long paths",
        ),
        _PRICE,
        Line(
            "4.3d",
            "forecasts",
            rf"\ge \alpha |O_r| - \gamma |M_{{r-1}}|, \quad \gamma = \alpha {_STRETCH}",
            "Lemma 4.2, times $α$.",
            "short paths not counted",
        ),
        Line(
            "4.3e",
            "round",
            r"\ge \alpha Z_r - \gamma |M_{r-1}|",
            "No draw that is still possible has a matching larger than $O_r$.",
            "hopes that will fail",
        ),
    ),
    "Lemma 4.3, whole": (
        Line(
            "4.3f",
            "toss-size",
            r"\mathbb{E}_{Q_r}[|M_r|] \ge (1-\gamma) |M_{r-1}| + \alpha Z_r",
            "4.3a to 4.3e in one, with $α = p^{(L+1)/2}$ and $γ = α(1 + 2/(L+1))$.",
            "all five together",
        ),
    ),
    "Equation (1)": (
        Line(
            "4.1a",
            "toss-optimum",
            r"\mathbb{E}_{Q_r}[Z_{r+1}] = Z_r",
            "Averaging over the answers undoes knowing them.",
        ),
    ),
    "Theorem 4.1": (
        Line(
            "4.1b",
            "averaged",
            r"\class{measured}{\mathbb{E}[|M_r|]} \ge (1-\gamma)\, \mathbb{E}[|M_{r-1}|] + \alpha Z_1",
            "Average 4.3f over all histories. By 4.1a, $Z_r$ averages to $Z_1$.",
            "Lemma 4.3's, on average",
        ),
        Line(
            "4.1c",
            "unrolled",
            r"\class{measured}{\mathbb{E}[|M_R|]} \ge \alpha \sum_{i=0}^{R-1} (1-\gamma)^i Z_1"
            rf" = \class{{bound}}{{\frac{{\alpha}}{{\gamma}} {_CLIMB}}} Z_1",
            "Put 4.1b into itself, down to the empty $M_0$.",
            "what all the rounds gave away",
        ),
    ),
    "The ceiling": (
        Line(
            "4.1d",
            "pulled",
            r"\class{ceiling}{\frac{\alpha}{\gamma}} = \frac{L+1}{L+3} \ge 1 - \frac{2}{L+1}",
            "In $γ = α(1 + 2/(L+1))$, only $α$ depends on $p$, and it cancels.",
            "the paper prints this step as an equality",
        ),
    ),
    "Choosing L and R": (
        Line(
            "4.1e",
            "chosen",
            rf"\class{{bound}}{{\frac{{\alpha}}{{\gamma}} {_CLIMB}}} \ge 1 - \frac{{2}}{{L+1}} - e^{{-\gamma R}}",
            "By 4.1d, and since $1 - γ ≤ e^{-γ}$.",
            "that of 4.1d, a dropped cross term, and $e^{-γ}$ for $1 - γ$",
        ),
        Line(
            "4.1f",
            "chosen",
            r"\ge 1 - \frac{\varepsilon}{2} - \frac{\varepsilon}{2} = 1 - \varepsilon",
            "Take $L = 4/ε - 1$, so that $γ ≥ p^{2/ε}$, and then $R$ = ln$(2/ε)/p^{2/ε}$.",
            "$γ$ is above $p^{2/ε}$",
        ),
    ),
}

_NON_ADAPTIVE = {
    "Lemma B.1": (
        Line(
            "B.1a",
            "draw",
            r"|\class{whole}{M(E')}| \le |\class{plan}{M(E' \cap W_{r-1})}| + |\class{rest}{M(E' \cap U)}|",
            "Cut the draw's largest matching in two. Each piece is a matching of its part.",
            "the parts may use the same vertices",
        ),
        Line(
            "B.1b",
            "plan",
            rf"{_MEAN}(E) \le {_MEAN}(W_{{r-1}}) + {_MEAN}(U)",
            "Average over the draws.",
            "the same, on average",
        ),
    ),
    "Lemma B.2: the next matching is large": (
        Line(
            "B.2a",
            "plan",
            rf"|O_r| \ge {_MEAN}(U)",
            "$O_r$ is a largest matching of all of $U$. Failures can only shrink that.",
            "edges that will fail",
        ),
        Line("B.2b", "plan", rf"\ge {_MEAN}(E) - {_MEAN}(W_{{r-1}})", "Lemma B.1.", "that of B.1b"),
        Line(
            "B.2c",
            "plan",
            rf"\ge \frac{{1}}{{2}} {_MEAN}(E) \quad \text{{if }} {_MEAN}(W_{{r-1}}) \le \frac{{1}}{{2}} {_MEAN}(E)",
            "The lemma's condition.",
            "how far the plan is under half",
        ),
    ),
    "Lemma B.2: the thought experiment": (
        Line(
            "B.2d",
            "queried",
            rf"|{_HELD}| \le |\class{{found}}{{{_FOUND}}}|",
            "Match what was found to exist.",
            "edges that exist, but share a vertex",
        ),
        Line(
            "B.2e",
            "forecasts",
            rf"{_SHORT} \ge |O_r| - {_STRETCH} |{_HELD}|",
            "Lemma 4.2, for blue and orange.",
            "short paths not counted",
        ),
    ),
    "Lemma B.2: the toss": (_TOSS_THE_NEXT,),
    "Lemma B.2": (
        Line(
            "B.2g",
            "plan",
            rf"{_MEAN}(W_r) \ge \alpha |O_r| + (1-\gamma) {_MEAN}(W_{{r-1}})",
            "Average B.2f over the plan's answers. $O_r$ does not depend on them.",
            "that of B.2f, on average",
        ),
        Line(
            "B.2h",
            "plan",
            rf"\ge \frac{{\alpha}}{{2}} {_MEAN}(E) + (1-\gamma) {_MEAN}(W_{{r-1}})",
            "B.2a to B.2c, while the plan gives at most half.",
            "$O_r$ is above half of the optimum",
        ),
    ),
    "Theorem 5.1": (
        Line(
            "5.1a",
            "unrolled",
            rf"\class{{measured}}{{{_MEAN}(W_R)}} \ge \frac{{\alpha}}{{2}} \sum_{{i=0}}^{{R-1}} (1-\gamma)^i"
            rf" \, {_MEAN}(E) = \class{{bound}}{{\frac{{\alpha}}{{2\gamma}} {_CLIMB}}} {_MEAN}(E)",
            "Put Lemma B.2 into itself, down to the empty $W_0$. A plan past half is above this anyway.",
            "what all the rounds gave away",
        ),
    ),
    "Choosing L and R": (
        Line(
            "5.1b",
            "chosen",
            rf"\class{{bound}}{{\frac{{\alpha}}{{2\gamma}} {_CLIMB}}} \ge \frac{{1 - \varepsilon}}{{2}}",
            "Take $L = 4/ε - 1$ and $R$ = ln$(2/ε)/p^{2/ε}$, as for Theorem 4.1.",
            "half that of 4.1e and 4.1f",
        ),
    ),
}

_DERIVATIONS = [
    Derivation(strategy, title, lines)
    for strategy, proof in (("adaptive", _ADAPTIVE), ("non-adaptive", _NON_ADAPTIVE))
    for title, lines in proof.items()
]

# What a lesson may name: each line, with those before it, and the line to blame for each theorem's rounds.
STEPS = {
    line.key: derivation._replace(lines=derivation.lines[: at + 1])
    for derivation in _DERIVATIONS
    for at, line in enumerate(derivation.lines)
} | {
    "4.1-loose": Derivation(
        "adaptive",
        "The loose line",
        (
            _PRICE._replace(
                view="loose", formula=rf"\sum_{{\text{{short }} P}} \Pr[P \text{{ survives}}] {_PRICE.formula}"
            ),
        ),
    ),
    "5.1-loose": Derivation("non-adaptive", "The loose line", (_TOSS_THE_NEXT._replace(view="loose"),)),
}
