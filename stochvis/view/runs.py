"""A scenario's scene, with estimates sized so that it is ready at once."""

from stochvis.matching.estimates import Estimate, omniscient, omniscient_by_round
from stochvis.matching.graph import Graph
from stochvis.matching.strategies import strategy_named
from stochvis.scenario import Scenario
from stochvis.view.matching_scene import matching_scene
from stochvis.view.scene import Scene

# Vertices and edges sampled for one estimate: about a tenth of a second.
SAMPLE_WORK = 5_000_000


def quick_samples(graph: Graph) -> int:
    return max(10, min(10_000, int(float(f"{SAMPLE_WORK / (graph.n + graph.m + 1):.1g}"))))


def quick_estimate(graph: Graph) -> Estimate:
    """It does not follow the scenario's seed, so that it stands still from one draw to the next."""
    return omniscient(graph, quick_samples(graph))


def scenario_scene(scenario: Scenario, expected: Estimate | None = None, conditional: bool = False) -> Scene:
    by_round = omniscient_by_round(scenario.trace, quick_samples(scenario.graph), 1) if conditional else []
    return matching_scene(scenario.trace, strategy_named(scenario.strategy, scenario.ties), expected, by_round)
