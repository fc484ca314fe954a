"""Sets of variants, with one of each kind. A set depends only on the seed and on its number."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from numpy.random import Generator

from stochvis import memory
from stochvis.classroom.exercises.rounds import Moment
from stochvis.classroom.quiz import later, rounds
from stochvis.classroom.quiz.variant import Variant
from stochvis.trials.randomness import Stream, generator
from stochvis.trials.stopping import checkpoint
from stochvis.view.exports.printed import description

MOST_SETS = 500
# No answer is right in more than one of so many variants.
SPREAD = 5


class Kind(NamedTuple):
    title: str
    attempt: Callable[[Generator], Variant | None]


def _on_a_run(
    question: Callable[[Moment], Variant | None], ties: str = "grow"
) -> Callable[[Generator], Variant | None]:
    return lambda rng: next(filter(None, map(question, rounds.moments(rng, ties))), None)


# In the order of the exercises.
KINDS = (
    Kind("Find an augmenting path", _on_a_run(rounds.find_path)),
    Kind("What is queried next?", _on_a_run(rounds.next_queries, "random")),
    Kind("Who gains a partner?", _on_a_run(rounds.who_gains)),
    Kind("Why is it done?", _on_a_run(rounds.why_done)),
    Kind("How many must be short?", later.short_paths),
    Kind("Where do random picks go?", later.random_picks),
    Kind("What does the plan leave?", later.sure_pairs),
    Kind("Find a larger packing", later.largest_packing),
    Kind("Who gets a kidney?", later.transplants),
)

Set = tuple[Variant, ...]


def _substance(variant: Variant) -> tuple[str, ...]:
    return (variant.given, *description(variant.scene))


def _another(kind: Kind, earlier: Sequence[Variant], rng: Generator) -> Variant:
    """Unlike the earlier ones, and with an answer that few of them have, so that none is worth guessing."""
    times_right = Counter(answer for variant in earlier for answer in variant.answers)
    allowed = max(1, (len(earlier) + 1) // SPREAD)
    while True:
        checkpoint()
        variant = kind.attempt(rng)
        if variant is None or any(times_right[answer] >= allowed for answer in variant.answers):
            continue
        if _substance(variant) not in (_substance(each) for each in earlier if each.right == variant.right):
            return variant


class Quiz:
    def __init__(self, seed: int) -> None:
        self.seed = seed
        self._made: dict[int, Set] = {}

    @memory.uncounted()  # the runs that it tries are dropped at once
    def set_at(self, at: int) -> Set:
        """It may be stopped, and asked again."""
        if at not in self._made:
            earlier, rng = [self.set_at(each) for each in range(at)], generator(self.seed, Stream.QUIZ, at)
            self._made[at] = tuple(_another(kind, [each[k] for each in earlier], rng) for k, kind in enumerate(KINDS))
        return self._made[at]
