"""A counterexample on the stage."""

from stochvis.generators.counterexamples import Counterexample
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.view.counterexamples import TELLINGS
from stochvis.view.scenes.matching import matching_scene, with_starved
from stochvis.view.scenes.scene import Scene


def scenes(name: str, example: Counterexample, seed: int) -> tuple[Scene, Scene]:
    """The losing strategy, and Algorithm 1 on the same draw at the same budget."""
    loser, adaptive = (
        play(example.graph, strategy, example.rounds, seed) for strategy in (example.loser, STRATEGIES["adaptive"])
    )
    starved = example.starved(loser.queried_after(example.rounds))
    return with_starved(matching_scene(loser, example.loser), starved, TELLINGS[name].starved), matching_scene(
        adaptive, STRATEGIES["adaptive"]
    )
