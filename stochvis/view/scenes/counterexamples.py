"""A counterexample on the stage."""

from stochvis.generators.counterexamples import Counterexample
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.view.scenes.matching import matching_scene, with_starved
from stochvis.view.scenes.scene import Scene
from stochvis.view.tellings import TELLINGS


def losers_scene(name: str, example: Counterexample, seed: int) -> Scene:
    trace = play(example.graph, example.loser, example.rounds, seed)
    scene = matching_scene(trace, example.loser)
    if example.starved is None:
        return scene
    return with_starved(scene, example.starved(trace.queried_after(example.rounds)), TELLINGS[name].starved)


def scenes(name: str, example: Counterexample, seed: int) -> tuple[Scene, Scene]:
    """The losing strategy, and Algorithm 1 on the same draw at the same budget."""
    adaptive = play(example.graph, STRATEGIES["adaptive"], example.rounds, seed)
    return losers_scene(name, example, seed), matching_scene(adaptive, STRATEGIES["adaptive"])
