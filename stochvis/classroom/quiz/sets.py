"""Sets of variants, with one of each kind. A set depends only on the seed and on its number."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from numpy.random import Generator

from stochvis.classroom.exercises.rounds import Moment
from stochvis.classroom.quiz import later, rounds
from stochvis.classroom.quiz.variant import Variant
from stochvis.limits import check_whole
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


def _variants(kind: Kind, rng: Generator) -> Iterator[Variant]:
    """All different, and with their answers spread out, so that none is worth guessing."""
    seen, times_right = set[tuple[str, ...]](), Counter[str]()
    while True:
        checkpoint()
        if (variant := kind.attempt(rng)) is None:
            continue
        substance, allowed = (variant.given, *description(variant.scene)), max(1, (len(seen) + 1) // SPREAD)
        if substance not in seen and all(times_right[answer] < allowed for answer in variant.answers):
            seen.add(substance)
            times_right.update(variant.answers)
            yield variant


def quiz_sets(sets: int, seed: int) -> Iterator[Set]:
    streams = (_variants(kind, generator(seed, Stream.QUIZ, at)) for at, kind in enumerate(KINDS))
    return islice(zip(*streams, strict=True), check_whole("The number of sets", sets, 1, MOST_SETS))
