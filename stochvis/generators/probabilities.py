"""Where the probabilities come from: one for all, one per edge, or one per vertex as in Appendix D."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from stochvis.arrays import Floats
from stochvis.generators.parameters import Parameter, checked
from stochvis.matching.graph import DEFAULT_P, Graph
from stochvis.matching.maximum import maximum_matching
from stochvis.trials.randomness import Stream, generator


@dataclass(frozen=True)
class Model:
    title: str
    about: str
    parameters: tuple[Parameter, ...]
    assign: Callable[..., Graph]
    random: bool = True
    share_below: Callable[..., float] | None = None  # g_δ, where the p_i come from a distribution


@dataclass(frozen=True)
class Probabilities:
    """A model by its name in ``MODELS``, with values for its parameters."""

    model: str = "same"
    values: tuple[tuple[str, float], ...] = ()
    seed: int = 1

    @classmethod
    def same(cls, p: float) -> "Probabilities":
        return cls("same", (("p", p),))

    @property
    def arguments(self) -> dict[str, float]:
        return checked(MODELS[self.model].parameters, dict(self.values))

    def apply(self, graph: Graph, trial: int = 0) -> Graph:
        rng = generator(self.seed, Stream.PROBABILITIES, trial)
        return MODELS[self.model].assign(graph, rng, **self.arguments)

    @property
    def is_distribution(self) -> bool:
        """Whether each vertex draws its chance on its own, as Appendix D's corollaries assume."""
        return MODELS[self.model].share_below is not None

    def g_delta(self, delta: float) -> float:
        """Appendix D's g_δ: the chance that a vertex draws p_i < δ."""
        share_below = MODELS[self.model].share_below
        assert share_below
        return share_below(delta, **self.arguments)


def f_delta(vertex_p: Floats, delta: float) -> int:
    """Appendix D's f_δ: how many vertices have p_i < δ."""
    return int((vertex_p < delta).sum())


def _beta_below(delta: float, a: float, b: float) -> float:
    from scipy.special import betainc

    return float(betainc(a, b, delta))


def _between(rng: Generator, count: int, low: float, high: float) -> Floats:
    return (low + (high - low) * rng.random(count)).round(3)


def _adversary(graph: Graph, rng: Generator, share: float, weak: float, strong: float) -> Graph:
    """Weaken vertices of a maximum matching first, and among those the ones with the most neighbours."""
    matched = graph.degrees(maximum_matching(graph))
    victims = np.lexsort((-graph.degrees(), -matched))[: round(share * graph.n)]
    return graph.with_vertex_p(np.where(np.isin(np.arange(graph.n), victims), weak, strong))


def _fraction(name: str, label: str, default: float) -> Parameter:
    return Parameter(name, label, default, 0.0, 1.0, 0.01)


P = _fraction("p", "Chance of an edge, p", DEFAULT_P)
_TWO_KINDS = (
    _fraction("share", "Share of weak vertices", 0.2),
    _fraction("weak", "A weak vertex's chance", 0.2),
    _fraction("strong", "Any other vertex's chance", 0.9),
)

MODELS = {
    "same": Model(
        "The same for every edge",
        "The paper's main model.",
        (P,),
        lambda graph, rng, p: graph.with_p(p),
        random=False,
    ),
    "own": Model(
        "The graph's own", "As read from the file, or set in the editor.", (), lambda graph, rng: graph, False
    ),
    "edges": Model(
        "Per edge: uniform",
        "Each edge draws its own probability between two limits.",
        (_fraction("low", "From", 0.2), _fraction("high", "To", 0.8)),
        lambda graph, rng, low, high: graph.with_p(_between(rng, graph.m, low, high)),
    ),
    "uniform": Model(
        "Per vertex: uniform",
        "Each vertex draws a chance from 0 to 1. An edge exists with the product of its two.",
        (),
        lambda graph, rng: graph.with_vertex_p(_between(rng, graph.n, 0, 1)),
        share_below=lambda delta: delta,
    ),
    "beta": Model(
        "Per vertex: Beta",
        "Each vertex draws its chance from Beta(a, b). An edge exists with the product of its two.",
        (Parameter("a", "Shape a", 5.0, 0.1, 20.0, 0.1), Parameter("b", "Shape b", 2.0, 0.1, 20.0, 0.1)),
        lambda graph, rng, a, b: graph.with_vertex_p(rng.beta(a, b, graph.n).round(3)),
        share_below=_beta_below,
    ),
    "sensitised": Model(
        "Per vertex: some highly sensitised",
        "Each vertex may be weak, as a highly sensitised patient is, which lowers all of its edges.",
        _TWO_KINDS,
        lambda graph, rng, share, weak, strong: graph.with_vertex_p(
            np.where(rng.random(graph.n) < share, weak, strong)
        ),
        share_below=lambda delta, share, weak, strong: share * (weak < delta) + (1 - share) * (strong < delta),
    ),
    "adversary": Model(
        "Per vertex: an adversary",
        "An adversary weakens the best-connected vertices of a maximum matching.",
        _TWO_KINDS,
        _adversary,
        random=False,
    ),
}
