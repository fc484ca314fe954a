"""A page's address: its view and its small settings. docs/reference.md lists them, and each keeps working."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

from stochvis.classroom.lessons.lesson import MAX_LESSON_BYTES
from stochvis.errors import InputError, quoted
from stochvis.formats.saved.links import packed, unpacked
from stochvis.formats.saved.scenarios import from_link
from stochvis.kidney.clearing import MAX_CHAIN_CAP, MAX_CYCLE_CAP, OBJECTIVES
from stochvis.kidney.experiment import MAX_TEST_ROUNDS, MAX_TESTS
from stochvis.kidney.risk import failure_rates
from stochvis.limits import MAX_ROUNDS
from stochvis.matching.strategies import TIES, loaded, playable
from stochvis.packing.strategies import PACKING_STRATEGIES
from stochvis.packing.structures import MAX_STRUCTURE
from stochvis.scenario import PLANNINGS, planning_of
from stochvis.words import listed
from stochvis.work import lessons, settings
from stochvis.work.experiment import experiment_planning, plan_experiment
from stochvis.work.plans.plan import is_under_way
from stochvis.work.recipes import parse_probabilities, probabilities_text
from stochvis.work.settings import EXPERIMENT, ONE_RATE, VIEWS, Setting
from stochvis.work.slots import SLOTS
from stochvis.work.work import Work

# What mail programs and social sites add to a link.
_TRACKING = ("utm_", "fbclid", "gclid", "mc_")

_ROUNDS = Setting("rounds", 5, span=(1, MAX_ROUNDS))
_SEED = Setting.seed("seed")
_CHANCE = Setting("p", 0.5, span=(0, 1))

_PoolSlot = Literal["kidney", "planner"]


class Part(NamedTuple):
    """One parameter: its value now, or None to leave it out, and how to take a new one."""

    name: str
    text: str | None
    take: Callable[[str], None]


def address_of(work: Work, page: str | None) -> dict[str, str]:
    """A shared run keeps its own link for as long as it is unchanged."""
    for slot, link in work.links.items():
        if SLOTS[slot].page == page and (page not in VIEWS or work[VIEWS[page]] == SLOTS[slot].view):
            return {"s": link}
    return {part.name: part.text for part in _parts(work, page) if part.text is not None}


def follow(work: Work, page: str | None, query: Mapping[str, str]) -> tuple[str | None, list[str]]:
    """Take what the address says. Returns the page to be on, and a sentence on each part that was not taken."""
    left, problems = {name: text for name, text in query.items() if not name.startswith(_TRACKING)}, []
    if "s" in left:
        try:
            return _open_link(work, left.pop("s")), []
        except InputError as error:
            problems.append(str(error))
    if page == "Counterexamples" and left and "view" not in left:  # as before there was a second view
        left = {"view": "paper"} | left
    if page == "Classroom" and left.keys() & {"lesson", "text"}:
        left = {"view": "lessons", "step": "1"} | left
    if page == "Kidney exchange" and left.get("view") == "planner" and "rounds" in left:  # as before re-planning
        left = {"planning": "at-once"} | left
    overruled = []
    for part in _parts(work, page):
        if (text := left.pop(part.name, None)) is not None and text != part.text:
            if part.name != "view" and _shows_a_plan_under_way(work, page):
                overruled.append(part.name)
                continue
            try:
                part.take(text)
            except InputError as error:
                problems.append(f"The address's {part.name} was not used: {str(error).removesuffix('.')}.")
                if part.name in ("view", "example"):  # the rest was meant for that one
                    return page, problems
    if overruled:
        problems.append(f"A plan that is under way keeps its rules, so the address did not set {listed(overruled)}.")
    return page, problems + [f"The address's {quoted(name)} is not a setting of this view." for name in left]


def _shows_a_plan_under_way(work: Work, page: str | None) -> bool:
    """A bookmark, or the history, may hold the rules of another day or another pool."""
    return page == "Kidney exchange" and work[VIEWS[page]] == "planner" and is_under_way(work.run("planner"))


def _open_link(work: Work, link: str) -> str:
    slot = next((slot for slot, known in work.links.items() if known == link), None) or work.open(from_link(link))
    if not (SLOTS[slot].asks_first and work.offer):
        work.links[slot] = link
    page = SLOTS[slot].page
    if view := SLOTS[slot].view:
        work[VIEWS[page]] = view
    return page


def _setting(work: Work, name: str, setting: Setting) -> Part:
    return Part(name, setting.written(work[setting]), lambda text: work.__setitem__(setting, setting.parsed(text)))


def _field(work: Work, slot: str, name: str, setting: Setting) -> Part:
    """The setting's key is the scenario's field."""
    value = setting.written(getattr(work.run(slot), setting.key))
    return Part(name, value, lambda text: work.change(slot, **{setting.key: setting.parsed(text)}))


def _source(work: Work, slot: str) -> Part:
    return Part(SLOTS[slot].kind, work.source(slot), lambda text: work.choose(slot, text))


def _parts(work: Work, page: str | None) -> Iterator[Part]:
    """Each part is made after those before it were taken, since it may depend on them."""
    if page in VIEWS:
        yield _setting(work, "view", VIEWS[page])
    view = work[VIEWS[page]] if page in VIEWS else ""
    pages = {
        "Graph": _graph,
        "Rounds": _rounds,
        "Compare": _compare,
        "Counterexamples": _counterexamples,
        "Set packing": _packing,
        "Kidney exchange": _kidney,
        "Classroom": _classroom,
    }
    if page:
        yield from pages[page](work, view)


def _graph(work: Work, view: str) -> Iterator[Part]:
    if view != "size":
        yield _source(work, "matching")
    text = probabilities_text(work.run("matching").probabilities)
    yield Part("p", text, lambda text: work.change("matching", probabilities=parse_probabilities(text)))


def _run(work: Work) -> Iterator[Part]:
    for setting in (_ROUNDS, _SEED, Setting.choice("ties", TIES)):
        yield _field(work, "matching", setting.key, setting)


def _rounds(work: Work, view: str) -> Iterator[Part]:
    yield from _graph(work, view)
    yield _field(work, "matching", "strategy", Setting.choice("strategy", playable()))
    yield from _run(work)


def _compare(work: Work, view: str) -> Iterator[Part]:
    yield from _graph(work, view)
    yield from _run(work)
    yield _setting(work, "strategies", settings.compared())
    both = _setting(work, "both", settings.BOTH_RULES)
    yield both if work.run("matching").ties == "likeliest" else both._replace(text=None)
    own = {
        "size": {"family": settings.GROWING_FAMILY},
        "heat-map": {"strategy": settings.singled_out()},
        "asked": {"strategy": settings.singled_out()},
        "theory": {"epsilon": settings.EPSILON, "length": settings.LONGEST},
        "weak": {"epsilon": settings.EPSILON, "delta": settings.DELTA},
    }
    yield from (_setting(work, *each) for each in own.get(view, {}).items())


def _counterexamples(work: Work, view: str) -> Iterator[Part]:
    if view == "hunt":
        yield from _hunt(work)
        return
    yield _setting(work, "example", settings.COUNTEREXAMPLE)
    challenger = _setting(work, "strategy", settings.challenger())
    yield challenger if loaded() else challenger._replace(text=None)
    challenged = work[settings.challenger()] != settings.PAPERS
    own = settings.counterexample_settings(work[settings.COUNTEREXAMPLE], challenged)
    yield from (_setting(work, *each) for each in own.items())


def _hunt(work: Work) -> Iterator[Part]:
    own = {
        "by": settings.HUNT_BY,
        "strategy": settings.hunted(),
        "rounds": settings.HUNT_ROUNDS,
        "ties": settings.HUNT_TIES,
    }
    yield from (_setting(work, *each) for each in own.items())
    if work[settings.HUNT_BY] == "editing":
        yield from _graph(work, "hunt")
        return
    own = {
        "p": settings.HUNT_P,
        "vary": settings.HUNT_VARY,
        "vertices": settings.HUNT_VERTICES,
        "edges": settings.HUNT_EDGES,
    }
    yield from (_setting(work, *each) for each in own.items())


def _packing(work: Work, view: str) -> Iterator[Part]:
    yield _source(work, "packing")
    p = work.run("packing").p
    yield Part(
        "p",
        "own" if p is None else _CHANCE.written(p),
        lambda text: work.change("packing", p=None if text == "own" else _CHANCE.parsed(text)),
    )
    yield _field(work, "packing", "strategy", Setting.choice("strategy", PACKING_STRATEGIES))
    yield _field(work, "packing", "swap", Setting("structure_size", 3, span=(1, MAX_STRUCTURE)))
    yield _field(work, "packing", "rounds", _ROUNDS)
    yield _field(work, "packing", "seed", _SEED)
    if view == "trials":
        yield _setting(work, "epsilon", settings.EPSILON)
        yield _setting(work, "exact", settings.EXACT_ROUNDS)


def _kidney(work: Work, view: str) -> Iterator[Part]:
    if view in ("figure", "policy"):
        yield from _experiment(work, view)
        return
    # No address names the planner's pool, so Back can never replace it.
    slot: _PoolSlot = "kidney" if view == "pool" else "planner"
    if slot == "kidney":
        yield _source(work, slot)
    yield _risk(work, slot)
    yield _field(work, slot, "failure", Setting("failure", 0.5, span=(0, 1)))
    yield _field(work, slot, "cycles", Setting("cycle_cap", 3, span=(0, MAX_CYCLE_CAP)))
    yield _field(work, slot, "chains", Setting("chain_cap", 3, span=(0, MAX_CHAIN_CAP)))
    yield _field(work, slot, "rounds", Setting("rounds", 3, span=(0, MAX_TEST_ROUNDS)))
    if slot == "kidney":
        yield _field(work, slot, "seed", _SEED)
        yield from _planning(lambda: work.run(slot).planning, lambda name: work.change(slot, **PLANNINGS[name]))
    else:
        ways = Setting.choice("planning", ["at-once", "replan"])
        now = "replan" if work.run(slot).replan else "at-once"
        yield Part("planning", now, lambda text: work.change(slot, **PLANNINGS[ways.parsed(text)]))
    yield _field(work, slot, "tests", Setting("most_tests", None, span=(0, MAX_TESTS)))
    objective = _field(work, slot, "objective", Setting.choice("objective", OBJECTIVES))
    yield objective._replace(text=None) if work.run(slot).pool.score is None else objective


def _risk(work: Work, slot: _PoolSlot) -> Part:
    run = work.run(slot)

    def take(text: str) -> None:
        risk = None if settings.POLICY_RISK.parsed(text) == ONE_RATE else text
        failure_rates(run.pool, risk, run.failure)  # refuses one that the pool has no numbers for
        work.change(slot, risk=risk)

    return Part("risk", run.risk or ONE_RATE, take)


def _planning(now: Callable[[], str], choose: Callable[[str], None]) -> Iterator[Part]:
    """``adaptive`` is from when there were two ways. It is read, and no longer written."""
    switch, ways = Setting("adaptive", False), Setting.choice("planning", PLANNINGS)
    yield Part("adaptive", None, lambda text: choose(planning_of(switch.parsed(text), replan=False)))
    yield Part("planning", now(), lambda text: choose(ways.parsed(text)))


def _experiment(work: Work, view: str) -> Iterator[Part]:
    fields = {
        "pools": "generator",
        "pairs": "pairs",
        "altruists": "altruists",
        "cycles": "cycle_cap",
        "chains": "chain_cap",
    }
    yield from (_setting(work, name, EXPERIMENT[field]) for name, field in fields.items())
    yield from _planning(partial(experiment_planning, work), partial(plan_experiment, work))
    if work[EXPERIMENT["generator"]] == "own":
        yield _source(work, "kidney")
    if view == "figure":
        yield _setting(work, "empty", settings.COUNT_EMPTY)
    else:
        yield _setting(work, "risk", settings.POLICY_RISK)
        yield _setting(work, "failure", settings.POLICY_FAILURE)


def _classroom(work: Work, view: str) -> Iterator[Part]:
    if view == "lessons":
        yield from _lesson(work)
    elif view == "exercises":
        yield _setting(work, "exercise", settings.EXERCISE)
        yield _setting(work, "seed", settings.EXERCISE_SEED)
    elif view in ("play", "class"):
        yield _setting(work, "graph", settings.PLAY_GRAPH)
        yield _setting(work, "rounds", settings.PLAY_ROUNDS)
        if view == "play":
            yield _setting(work, "budget", settings.PLAY_BUDGET)
            yield _setting(work, "seed", settings.PLAY_SEED)


def _lesson(work: Work) -> Iterator[Part]:
    """One's own lesson travels whole, if it is short enough."""

    def whole() -> str | None:
        entry = work.shelf.get(("lesson", lessons.current(work)))
        return packed(entry.content.instance.encode()) if entry else None

    yield Part("lesson", None if whole() else lessons.current(work), lambda text: lessons.choose(work, text))
    yield Part("text", whole(), lambda text: lessons.adopt(work, unpacked(text, MAX_LESSON_BYTES)))
    steps = len(lessons.lesson_named(work, lessons.current(work)).parts)
    yield _setting(work, "step", replace(settings.LESSON_STEP, span=(1, steps)))
