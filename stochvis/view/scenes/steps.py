"""The steps and charts that the scenes of matching and of set packing have in common."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.matching.estimates import Estimate
from stochvis.matching.strategies.base import Strategy
from stochvis.matching.trace import Instance, Trace
from stochvis.view.scenes import narration as say
from stochvis.view.scenes.lineup import Group, Lineup, Sampler, Told, lineup, with_odds
from stochvis.view.scenes.scene import Phase, Point, Series, Step
from stochvis.words import count, noun

KNOWLEDGE = {"untested": "untested", "confirmed": "confirmed", "failed": "failed"}

HAVE, PLAN, ASK = Phase("matching", "have", "Have"), Phase("plan", "plan", "Plan"), Phase("queries", "ask", "Ask")
ANSWERS, UPDATE = Phase("answers", "answers", "Answers"), Phase("update", "update", "Update")


@dataclass(frozen=True)
class Words:
    item: str
    member: str
    result: str
    chosen: str  # what an item of the result is
    members: str
    unit: str  # what the result is counted in
    letter: str

    @property
    def counted(self) -> str:
        return f"{self.unit}s {self.chosen}"


MATCHING = Words("edge", "vertex", "matching", "matched", "vertices", "pair", "M")
PACKING = Words("set", "element", "packing", "packed", "elements", "set", "B")


def counters(instance: Instance, queried: Ints, size: int, words: Words = MATCHING) -> tuple[tuple[str, str], ...]:
    return (
        (f"{size:,}", f"{noun(size, words.unit)} {words.chosen}"),
        (f"{len(queried):,} of {instance.m:,}", f"{noun(instance.m, words.item)} queried"),
        (f"{instance.degrees(queried).max(initial=0):,}", f"most at one {words.member}"),
    )


def held(sampler: Sampler, result: Ints, words: Words) -> Lineup:
    """A matching or a packing, beside what it leaves free."""
    free = sampler.outside(result)
    return lineup(
        sampler.singly(f"{count(len(result), words.unit)} in the {words.result}", result),
        replace(sampler.lone(f"{count(len(free), words.member, words.members)} free", free), resting=False),
    )


def start_step(instance: Instance, sentence: str, sampler: Sampler, words: Words) -> Step:
    tally, groups = counters(instance, NO_EDGES, 0, words), held(sampler, NO_EDGES, words)
    return Step(0, "start", sentence, 0, counters=tally, lineup=groups, defines={words.letter: NO_EDGES})


def query_step(step: partial[Step], sentence: str, queried: Ints, marks: dict[str, Ints]) -> Step:
    return step("queries", sentence, marks=marks | {"query": queried}, events={"queried": queried}, told=Told.FORECASTS)


def answer_step(step: partial[Step], sentence: str, queried: Ints, failed: Ints, marks: dict[str, Ints]) -> Step:
    passed = np.setdiff1d(queried, failed)
    marks, events = marks | {"passed": passed, "broke": failed}, {"confirmed": passed, "failed": failed}
    return step("answers", sentence, marks=marks, answered=queried, events=events, told=Told.OUTCOMES)


def update_step(trace: Trace[Instance], r: int, sentence: str, asked: Ints, groups: Lineup, words: Words) -> Step:
    old, new = trace.matching_after(r - 1), trace.matching_after(r)
    events = {
        f"joined the {words.result}": np.setdiff1d(new, old),
        f"left the {words.result}": np.setdiff1d(old, new),
    }
    tally = counters(trace.graph, asked, len(new), words)
    return Step(
        r,
        "update",
        sentence,
        len(new),
        marks={"matching": new},
        events=events,
        counters=tally,
        lineup=groups,
        told=Told.OUTCOMES,
        defines={words.letter: new},
    )


def done_step(trace: Trace[Instance], sentence: str, sampler: Sampler, words: Words) -> Step:
    rounds, result = len(trace.rounds), trace.matching
    tally = counters(trace.graph, trace.queried_after(rounds), len(result), words)
    events = {f"in the final {words.result}": result}
    return Step(
        rounds,
        "done",
        sentence,
        len(result),
        marks={"matching": result},
        events=events,
        counters=tally,
        lineup=held(sampler, result, words),
        defines={words.letter: result},
    )


def planned_steps(trace: Trace[Instance], strategy: Strategy, sampler: Sampler, words: Words) -> Iterator[Step]:
    """The plan growing, and then all the answers at once."""
    rounds = len(trace.rounds)
    asked, so_far = trace.queried_after(rounds), NO_EDGES

    def left_out(plan: Ints) -> Group:
        outside = sampler.outside(plan)
        return sampler.lone(f"{count(len(outside), words.member, words.members)} not in the plan", outside)

    for r, played in enumerate(trace.rounds, 1):
        so_far = asked[: len(so_far) + len(played.queried)]  # a view, so that it costs no round a copy
        chosen = count(len(played.optimistic), words.item)
        sentence = strategy.plan_sentence.format(r=r, R=rounds, chosen=chosen, new=f"{len(played.queried):,}")
        earlier = np.setdiff1d(so_far, played.optimistic)
        yield Step(
            r,
            "plan",
            f"{sentence} The plan holds {len(so_far):,}, and nothing has been tested.",
            0,
            marks={"planned": earlier, "optimistic": played.optimistic},
            events={"added to the plan": played.queried},
            counters=counters(trace.graph, NO_EDGES, 0, words),
            lineup=lineup(
                sampler.singly(f"{chosen} chosen now", played.optimistic),
                sampler.singly(f"{len(earlier):,} more in the plan", earlier, resting=True),
                left_out(so_far),
            ),
            defines={"O": played.optimistic, "W": so_far},
        )
    failed = np.setdiff1d(asked, trace.existing)
    plan = sampler.singly(f"{count(len(asked), words.item)} in the plan", asked)
    groups = lineup(with_odds(plan, trace.graph.chance[asked], trace.exists[asked], "pass"), left_out(asked))
    step = partial(Step, rounds, size=0, focus=asked, counters=counters(trace.graph, asked, 0, words), lineup=groups)
    whole = f"The whole plan, {count(len(asked), words.item)}, is queried at once. No answer can change it any more."
    yield query_step(step, whole, asked, {})
    results = f"{say.results(len(asked), len(failed), words.item)}. The {words.result} must come from those that exist."
    yield answer_step(step, results, asked, failed, {})


def level(style: str, label: str, value: float, margin: float = 0) -> Series:
    return Series(style, label, (Point(0, 0, value, margin),), level=True)


def _settled(steps: Sequence[Step], rounds: int) -> list[int]:
    """The step at which the result of 0, 1, … rounds is known."""
    at = {step.round: i for i, step in enumerate(steps) if step.phase == "update"} | {0: 0}
    return [at.get(r, len(steps) - 1) for r in range(rounds + 1)]


def size_series(trace: Trace[Instance], steps: Sequence[Step], label: str) -> Series:
    points = (Point(at, r, len(trace.matching_after(r))) for r, at in enumerate(_settled(steps, len(trace.rounds))))
    return Series("achieved", label, tuple(points))


def estimate_series(
    steps: Sequence[Step], expected: Estimate | None, conditional: Sequence[Estimate]
) -> Iterator[Series]:
    if expected:
        basis = "exact" if expected.exact else "95% interval"
        yield level("expected", f"… on average ({basis})", expected.mean, expected.interval[1] - expected.mean)
    if conditional:
        # As in the paper, Z_r knows the answers before round r. It shows once that round has begun.
        settled, points = _settled(steps, len(conditional) - 1), []
        for r, (answered, z) in enumerate(zip(settled, conditional[:-1], strict=False), 1):
            begun = next((at for at, step in enumerate(steps) if step.round == r), answered)
            points.append(Point(max(answered, begun), r, z.mean, z.interval[1] - z.mean))
        if points:
            yield Series("conditional", "… given the answers, $Z_r$", tuple(points))
