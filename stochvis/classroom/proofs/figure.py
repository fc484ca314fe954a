"""@explain proof: one line of a proof, after those before it. The browser checks them, in view/web/proofs/."""

from functools import cache
from typing import Any

from stochvis.classroom.mathematics.formulas import settable
from stochvis.classroom.proofs.lines import STEPS
from stochvis.classroom.slides import Figure, Special, digest
from stochvis.errors import InputError, quoted
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.generators.layouts import laid_out
from stochvis.matching.graph import Graph
from stochvis.scenario import Scenario
from stochvis.words import listed

KIND = "proof"
# As the browser's controls have them.
MOST_EDGES, MOST_ROUND, LEAST_P = 300, 10, 0.05
OPENING_LIMIT, OPENING_EPSILON = 3, 0.1


def _drawing(title: str, graph: Graph) -> dict[str, Any]:
    positions = laid_out(graph).positions
    assert positions is not None
    return {
        "title": title,
        "labels": graph.labels,
        "positions": positions.round(3).tolist(),
        "edges": graph.edges.tolist(),
    }


@cache
def _other_graphs() -> dict[str, dict[str, Any]]:
    """The first two are small enough for every number to be exact."""
    return {
        "grid_2_4": _drawing("Ladder, exact", FAMILIES["grid"].generate(rows=2, columns=4)),
        "complete_5": _drawing("Five all joined, exact", FAMILIES["complete"].generate(n=5)),
        **{name: _drawing(GALLERY[name].title, exhibit(name)) for name in ("petersen", "florentine", "karate")},
        "complete_14": _drawing("Fourteen all joined", FAMILIES["complete"].generate(n=14)),
        "random_40_80_1": _drawing("Random", FAMILIES["random"].generate(n=40, m=80, seed=1)),
    }


def _check(scenario: Scenario) -> None:
    graph = scenario.graph
    if not 0 < graph.m <= MOST_EDGES:
        raise InputError(f"A proof needs a graph with 1 to {MOST_EDGES} edges.")
    if graph.pins.any() or (graph.p != graph.p[0]).any() or graph.p[0] < LEAST_P:
        raise InputError(f"A proof needs one p of at least {LEAST_P} for all edges, and no pinned edge.")
    if scenario.rounds > MOST_ROUND:
        raise InputError(f"A proof opens on the last of its @rounds, which may be at most {MOST_ROUND}.")
    if scenario.ties == "likeliest":
        raise InputError("A proof cannot play the tie rule likeliest, only grow or random.")


def proof_figure(name: str, scenario: Scenario) -> Special:
    """It opens on the scenario's last round."""
    if not (derivation := next((each for key, each in STEPS.items() if key.lower() == name.lower()), None)):
        raise InputError(f"The proofs have no line {quoted(name)}; there are {listed(STEPS)}.")
    _check(scenario)
    own, others = _drawing("The lesson's graph", scenario.graph), _other_graphs()
    same = (key for key, each in others.items() if all(each[part] == own[part] for part in ("labels", "edges")))
    graph = next(same, "lesson")
    opening = {"graph": graph, "p": float(scenario.graph.p[0]), "round": scenario.rounds, "seed": scenario.seed}
    lines = [
        {"key": key, "formula": f"$${formula}$$", "reason": settable(reason), "lost": lost}
        for key, _, formula, reason, lost in derivation.lines
    ]
    values = {
        "key": digest([derivation.strategy, scenario.ties, opening, own]),
        "strategy": derivation.strategy,
        "ties": scenario.ties,
        "title": derivation.title,
        "lines": lines,
        "view": derivation.lines[-1].view,
        "opening": opening | {"limit": OPENING_LIMIT, "epsilon": OPENING_EPSILON},
        "graphs": {graph: own} | others,
    }
    return Special(KIND, values)


def latest_formulas(figure: Figure | None) -> list[str]:
    """Of a proof's figure: the line that it has come to, after any that this one continues."""
    if not (isinstance(figure, Special) and figure.kind == KIND):
        return []
    formulas = [line["formula"] for line in figure.values["lines"]]
    return formulas[max(at for at, formula in enumerate(formulas) if not formula.startswith(r"$$\ge")) :]
