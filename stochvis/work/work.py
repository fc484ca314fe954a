"""One visitor's work: the run on each page, their own instances, and their settings."""

from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from stochvis.errors import InputError
from stochvis.formats.documents import shaped_like
from stochvis.formats.saved.scenarios import Saved, checked_orders, checked_results, checked_switch
from stochvis.generators.probabilities import Probabilities
from stochvis.kidney.pool import Pool
from stochvis.matching.graph import DEFAULT_P, Graph, checked_labels
from stochvis.matching.strategies import loaded
from stochvis.scenario import PLANNINGS, KidneyScenario, PackingScenario, Scenario, planning_of
from stochvis.work import recipes
from stochvis.work.recipes import EXAMPLES, Made, built_in, made_once, parse_probabilities, probabilities_text
from stochvis.work.settings import EXPERIMENT, PROBABILITIES, Setting
from stochvis.work.shelf import Content, Entry, new_id, size_of

EDITED_NAME = "My graph"
LONGEST_NAME = 80


class Slot(NamedTuple):
    """The place of one run: the kind of instance that it is about, and the page and view that show it."""

    kind: str
    page: str
    view: str | None


SLOTS = {
    "matching": Slot("graph", "Rounds", None),
    "packing": Slot("sets", "Set packing", "run"),
    "kidney": Slot("pool", "Kidney exchange", "pool"),
    "planner": Slot("pool", "Kidney exchange", "planner"),
}


def slot_of(run: Saved) -> str:
    if isinstance(run, KidneyScenario):
        return "kidney" if run.results is None else "planner"
    return "matching" if isinstance(run, Scenario) else "packing"


def instance_of(run: Saved) -> Any:
    return run.pool if isinstance(run, KidneyScenario) else run.source


def own_settings(run: Saved) -> dict[str, Any]:
    """What an instance takes with it when it is put away."""
    if isinstance(run, KidneyScenario):
        if run.results is None:
            return {}
        return {"results": [*map(list, run.results)], "ordered": [*map(list, run.ordered)], "replan": run.replan}
    return {"p": probabilities_text(run.probabilities) if isinstance(run, Scenario) else run.p}


@dataclass
class Work:
    """Whatever a run is about is built in or on the ``shelf``, so choosing another loses nothing."""

    runs: dict[str, Any] = field(default_factory=dict)  # by slot, as is `sources`
    sources: dict[str, str] = field(default_factory=dict)  # the id of each run's instance
    shelf: dict[tuple[str, str], Entry] = field(default_factory=dict)  # by kind and id
    settings: dict[str, Any] = field(default_factory=dict)
    games: dict[str, Any] = field(default_factory=dict)
    links: dict[str, str] = field(default_factory=dict)  # the link that a run came from, while it is unchanged
    address: str = ""  # the last one shown
    # Neither of these outlasts a reload.
    draft: tuple[Entry, str] | None = None  # the last thing added and its origin: the next from there replaces it
    offer: tuple[str, KidneyScenario] | None = None  # for the planner, until the visitor agrees

    def __getitem__(self, setting: Setting) -> Any:
        value = self.settings.get(setting.key, setting.default)
        return value if setting.allows(value) else setting.default

    def __setitem__(self, setting: Setting, value: Any) -> None:
        self.settings[setting.key] = value

    @property
    def experiment_planning(self) -> str:
        return planning_of(self[EXPERIMENT["adaptive"]], self[EXPERIMENT["replan"]])

    def plan_experiment(self, planning: str) -> None:
        for name, value in PLANNINGS[planning].items():
            self[EXPERIMENT[name]] = value

    def run(self, slot: str) -> Any:
        if slot not in self.runs:
            source = self.sources[slot] = EXAMPLES[SLOTS[slot].kind]
            self.runs[slot] = _first_run(slot, made_once(SLOTS[slot].kind, source))
        return self.runs[slot]

    def source(self, slot: str) -> str:
        self.run(slot)
        return self.sources[slot]

    def entry(self, slot: str) -> Entry | None:
        """The run's instance on the shelf. None if it is built in."""
        return self.shelf.get((SLOTS[slot].kind, self.source(slot)))

    def entries(self, kind: str) -> list[Entry]:
        """The newest first."""
        return sorted((each for each in self.shelf.values() if each.kind == kind), key=lambda each: -each.made)

    def change(self, slot: str, **changes: Any) -> None:
        run, source = self.run(slot).changed(**changes), self.source(slot)
        if "probabilities" in changes and run.probabilities.model != "own":
            self[PROBABILITIES] = probabilities_text(run.probabilities)
        if (changes.get("results") or changes.get("ordered")) and not self.entry(slot):  # work, even on the example
            source = self.shelve("pool", run.name, run.pool).id
        self._put(slot, source, run)

    def choose(self, slot: str, source: str) -> None:
        """Run on what is built in, on the shelf or made from a recipe, with the same settings."""
        kind, draft, self.draft = SLOTS[slot].kind, self.draft, None
        if source in built_in(kind):
            self._put(slot, source, self._run_on(slot, made_once(kind, source)))
        elif entry := self.shelf.get((kind, source)):
            self._put(slot, source, self.run_on_entry(slot, entry))
        else:
            made, self.draft = recipes.made(kind, source), draft
            self.add(slot, made, source.partition("_")[0], source)
        if slot != "planner":
            self.settings |= recipes.generator_settings(kind, source)

    def generate(self, slot: str, recipe: str) -> None:
        """While one family's numbers are being tried out, only the last result stays on the shelf."""
        if recipe != self.source(slot):
            self.choose(slot, recipe)

    def add(self, slot: str, made: Made, origin: str = "", source: str | None = None) -> None:
        self._receive(slot, self._run_on(slot, made), origin, source)

    def open(self, run: Saved) -> str:
        """A run from a link or a file. Returns its slot."""
        slot = slot_of(run)
        kind = SLOTS[slot].kind
        same = next((source for source, title in built_in(kind).items() if title == run.name), None)
        if same and _is_unaltered(run, made_once(kind, same).instance):
            self._propose(slot, same, run)
        else:
            self._receive(slot, run)
        return slot

    def edit(self, graph: Graph, probabilities: Probabilities) -> None:
        """The first edit of anything else makes a copy, and so does clearing the editor."""
        entry, content = self.entry("matching"), Content.of("graph", graph)
        cleared = entry and entry.edited and not entry.content.instance.n
        twins = [each for each in self.entries("graph") if each.edited and each.content.data == content.data]
        if cleared and twins:  # clearing was undone
            entry = twins[0]
        elif entry and entry.edited and (graph.n or cleared):
            entry = self.shelf["graph", entry.id] = replace(entry, content=content, size=size_of("graph", graph))
        else:
            entry = Entry(new_id(), self.free_name("graph", EDITED_NAME), size_of("graph", graph), content, edited=True)
            self.shelf["graph", entry.id] = entry
        self._put("matching", entry.id, self.run("matching").changed(source=graph, probabilities=probabilities))

    def shelve(self, kind: str, name: str, instance: Any, settings: Any = None, source: str | None = None) -> Entry:
        """What is there already is not added twice, unless it has other results."""
        content, settings = Content.of(kind, instance), settings or {}
        for each in self.entries(kind):
            alike = content.data and each.content.data == content.data and each.id == (source or each.id)
            if alike and settings.get("results") in (None, [], each.settings.get("results")):
                return each
        entry = Entry(source or new_id(), self.free_name(kind, name), size_of(kind, instance), content, settings)
        self.shelf[kind, entry.id] = entry
        return entry

    def rename(self, entry: Entry, text: str) -> None:
        (name,) = checked_labels([" ".join(text.split())])
        if not 0 < len(name) <= LONGEST_NAME:
            raise InputError(f"A name needs from 1 to {LONGEST_NAME} characters.")
        if name != entry.name:
            name, self.draft = self.free_name(entry.kind, name), None
            self.shelf[entry.kind, entry.id] = replace(self.shelf[entry.kind, entry.id], name=name)
            for slot in self.slots_using(entry):
                self.runs[slot] = replace(self.runs[slot], name=name)

    def remove(self, entry: Entry) -> None:
        for slot in self.slots_using(entry):
            self.choose(slot, EXAMPLES[entry.kind])
        if self.offer and self.offer[0] == entry.id:
            self.offer = None
        self.shelf.pop((entry.kind, entry.id), None)

    def set_apart(self, mine: Entry, theirs: Entry) -> Entry:
        """``theirs`` takes the place of ``mine``, which goes on as a copy."""
        slots, self.draft = self.slots_using(mine), None
        self.shelf[mine.kind, mine.id] = theirs
        copy = replace(mine, id=new_id(), name=self.free_name(mine.kind, mine.name))
        self.shelf[copy.kind, copy.id] = copy
        for slot in slots:
            self._put(slot, copy.id, self.runs[slot])
        return copy

    def slots_using(self, entry: Entry) -> list[str]:
        return [slot for slot, source in self.sources.items() if (SLOTS[slot].kind, source) == (entry.kind, entry.id)]

    def answer_offer(self, accepted: bool) -> None:
        """A pool that is turned down stays on the shelf."""
        offer, self.offer = self.offer, None
        if offer and accepted:
            self._put("planner", *offer)

    def run_on_entry(self, slot: str, entry: Entry) -> Any:
        run = self._run_on(slot, Made(entry.name, entry.content.instance))
        with shaped_like(f"{entry.kind} in this browser's storage"):
            return with_settings(run, entry.settings)

    def _run_on(self, slot: str, made: Made) -> Any:
        changes: dict[str, Any]
        if slot == "matching":
            probabilities = made.probabilities or parse_probabilities(self[PROBABILITIES])
            changes = {"source": made.instance, "probabilities": probabilities}
        elif slot == "packing":
            p = made.instance.p if made.instance.m else [DEFAULT_P]
            changes = {"source": made.instance, "p": float(p[0]) if min(p) == max(p) else None}
        else:
            changes = {"pool": made.instance, "results": () if slot == "planner" else None}
            changes |= {} if made.instance.p is None else {"risk": "file"}
        return self.run(slot).changed(name=made.name, **changes)

    def _receive(self, slot: str, run: Any, origin: str = "", source: str | None = None) -> None:
        """Something new goes on the shelf, in place of the draft if that came from the same ``origin``."""
        kind, current = SLOTS[slot].kind, self.entry(slot)
        if current and self.draft and (self.draft[0].id, self.draft[1]) == (current.id, origin):
            unused = self.slots_using(current) == [slot] and not current.settings.get("results")
            if unused:
                del self.shelf[kind, current.id]
        known = set(self.shelf)
        entry = self.shelve(kind, run.name, instance_of(run), own_settings(run), source)
        if slot == "planner" and not run.results:
            run = self._with_earlier_results(run, entry)
            if run.results and not entry.settings.get("results"):  # they are its own, even if it is turned down for now
                entry = self.shelf[kind, entry.id] = replace(entry, settings=own_settings(run))
        self.draft = (entry, origin) if origin and (kind, entry.id) not in known else None
        self._propose(slot, entry.id, run)

    def _with_earlier_results(self, run: KidneyScenario, entry: Entry) -> Any:
        """A pool that comes again keeps the results that it had, also if it was kept without its scores and donors."""
        if entry.settings.get("results"):
            return with_settings(run, entry.settings)
        pool = run.pool
        for other in self.entries("pool"):
            if other.size == entry.size and other.settings.get("results") and _is_merged(other, pool):
                # Where two donors shared an arc, its result does not say whose it was. It stays with the other.
                alone = np.diff(pool.firsts, append=pool.m) == 1
                with shaped_like("pool in this browser's storage"):
                    results = checked_results(other.settings["results"], pool.merged)
                return replace(run, results=tuple((int(pool.firsts[arc]), ok) for arc, ok in results if alone[arc]))
        return run if run.ordered else with_settings(run, entry.settings)

    def _propose(self, slot: str, source: str, run: Any) -> None:
        if slot == "planner" and self.entry(slot) and source != self.source(slot):
            self.offer = source, replace(run, name=self.shelf.get(("pool", source), run).name)
        else:
            self._put(slot, source, run)

    def _put(self, slot: str, source: str, run: Any) -> None:
        kind, left = SLOTS[slot].kind, self.entry(slot) if slot in self.runs else None
        if left and left.id != source and left.edited and not left.content.instance.n:  # cleared, and never filled
            del self.shelf[kind, left.id]
        if slot == "matching" and not run.playable:  # a recording, and the change has ended it
            run = run.changed(strategy="adaptive")
        if entry := self.shelf.get((kind, source)):
            run = run if run.name == entry.name else replace(run, name=entry.name)
            if (settings := entry.settings | own_settings(run)) != entry.settings:
                self.shelf[kind, source] = replace(entry, settings=settings)
        self.runs[slot], self.sources[slot] = run, source
        self.links.pop(slot, None)

    def free_name(self, kind: str, wanted: str) -> str:
        taken = {each.name for each in self.entries(kind)} | set(built_in(kind).values() if kind in EXAMPLES else ())
        wanted = wanted or "Untitled"
        return next(name for n in count(1) if (name := wanted if n == 1 else f"{wanted} ({n})") not in taken)


def with_settings(run: Any, settings: dict[str, Any]) -> Any:
    """The reverse of ``own_settings``. Call it within ``shaped_like``."""
    if isinstance(run, KidneyScenario):
        if run.results is None:
            return run
        results = checked_results(settings.get("results", []), run.pool)
        ordered = checked_orders(settings.get("ordered", []), run.pool)
        # A plan that is under way goes on as it began. One from before re-planning does not say how that was.
        replan = checked_switch(settings.get("replan", False)) if results or ordered else run.replan
        return replace(run, results=results, ordered=ordered, replan=replan)
    if "p" not in settings:
        return run
    if isinstance(run, Scenario):
        return replace(run, probabilities=parse_probabilities(settings["p"]))
    return replace(run, p=None if settings["p"] is None else float(settings["p"]))


def _first_run(slot: str, made: Made) -> Saved:
    if slot == "matching":
        return Scenario(made.name, made.instance, strategy=next(iter(loaded()), "adaptive"))
    if slot == "packing":
        return PackingScenario(made.name, made.instance, DEFAULT_P)
    if slot == "planner":
        return KidneyScenario(made.name, made.instance, rounds=3, results=(), replan=True)
    return KidneyScenario(made.name, made.instance, rounds=3)


def _is_merged(entry: Entry, pool: Pool) -> bool:
    """Whether the entry is this pool with only who can give to whom."""
    return pool.digest != pool.merged.digest == entry.content.instance.digest


def _is_unaltered(run: Saved, instance: Any) -> bool:
    """Whether a saved run is on a built-in instance, with at most one p of its own for all of it."""
    if isinstance(run, KidneyScenario):
        return not (run.results or run.ordered) and bool(run.pool.digest == instance.digest)
    one_p = run.probabilities.model == "same" if isinstance(run, Scenario) else run.p is not None
    return one_p and bool(run.source.with_p(DEFAULT_P).digest == instance.with_p(DEFAULT_P).digest)
