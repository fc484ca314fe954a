"""From the settings of one screen to its picture."""

from dataclasses import replace

import numpy as np

from stochvis.arrays import NO_EDGES, Ints
from stochvis.classroom.lessons.parts import Settings
from stochvis.classroom.lessons.prose import STYLES
from stochvis.classroom.lessons.staging import Staged, blamed_on, cursor, graph_run, one_of
from stochvis.classroom.slides import PARTS, Picture
from stochvis.errors import InputError, quoted
from stochvis.matching.trace import Kind
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.matching import NARRATIONS
from stochvis.view.scenes.scene import Board, Panel, Scene, Step

REVEALS = ("draw", "unasked")
MARKS = ("matching", "hoped", "path", "failed", "confirmed", "best")
MARK_WORDS = NARRATIONS[Kind.AUGMENTING].legend | {"best": "the omniscient's pair"}
SIDE_PANEL = ("code", "curve", "counters")


def chosen(settings: Settings, name: str, options: tuple[str, ...]) -> tuple[str, ...]:
    if name not in settings:
        return ()
    with blamed_on(settings[name]):
        words = [word.lower().strip(",") for word in settings[name].cells[1:]]
        return tuple(one_of(word, {each: each for each in options}) for word in words)


def _parts(settings: Settings, scene: Scene) -> tuple[str, ...]:
    """Without @show, all that the Rounds page has."""
    parts = chosen(settings, "show", (*PARTS, "none", "all")) or ("all",)
    return tuple(part for part in PARTS if {part, "all"} & {*parts} and (scene.chart or part not in SIDE_PANEL))


def _named(board: Board, words: list[str]) -> Ints:
    def key(names: list[str]) -> tuple[str, ...]:
        return tuple(names if board.shape == "arc" else sorted(names))

    items = {key([board.labels[v] for v in row if v >= 0]): item for item, row in enumerate(board.items.tolist())}
    if missing := [word for word in words if key(word.split("-")) not in items]:
        raise InputError(f"There is no {board.shape} {quoted(missing[0])} here.")
    return np.unique(np.array([items[key(word.split("-"))] for word in words], np.int64))


def _marked(settings: Settings, scene: Scene) -> Scene:
    """The instance with the lecturer's own marks, and no run."""
    board, marks, legend = scene.board, dict[str, Ints](), dict[str, str]()
    for row in (row for row in settings.values() if row.cells[0] == "mark"):
        with blamed_on(row):
            style = one_of(row.cells[1].lower(), {name: STYLES[name] for name in MARKS})
            items, _, words = f" {' '.join(row.cells[2:])} ".partition(" = ")
            marks[style] = _named(board, items.split())
            legend[style] = words.strip() or (MARK_WORDS | scene.legend)[style]
            members = board.items[marks[style]].ravel()
            if style == "matching" and board.shape != "arc" and np.bincount(members[members >= 0]).max(initial=0) > 1:
                raise InputError(f"Two of these {board.shape}s overlap, so they cannot both be chosen.")
    failed = marks.pop("failed", NO_EDGES)
    step = Step(0, "start", "", len(marks.get("matching", ())), marks, answered=failed)
    return Scene(board, (step,), np.zeros(len(board.items), np.bool_), legend, secret=True, terms=scene.terms)


def is_marked(settings: Settings) -> bool:
    return any(row.cells[0] == "mark" for row in settings.values())


def _with_unasked(run: Staged, at: int) -> Scene:
    scenario, scene = graph_run(run.scenario), run.scene
    unasked = np.flatnonzero(scenario.graph.degrees(scenario.trace.queried_after(scene.steps[at].round)) == 0)
    steps = (*scene.steps[:at], replace(scene.steps[at], vertices={"starved": unasked}), *scene.steps[at + 1 :])
    return replace(scene, steps=steps, legend=scene.legend | {"starved": "never asked"})


def panel(settings: Settings, run: Staged) -> Panel:
    if is_marked(settings):
        return Panel(_marked(settings, run.scene))
    scene, at = run.scene, min(run.scenario.step, len(run.scene.steps) - 1)
    if "at" in settings:
        with blamed_on(settings["at"]):
            at = cursor(scene, settings["at"].cells[1:])
    if "unasked" in chosen(settings, "reveal", REVEALS):
        with blamed_on(settings["reveal"]):
            scene = _with_unasked(run, at)
    return Panel(scene, at)


def _plainly(scene: Scene, parts: tuple[str, ...]) -> Scene:
    """Symbols come with the code. The parts of one batch are called rounds only where the stage steps through them."""
    grouping = scene.grouping and replace(scene.grouping, names_rounds="phases" in parts)
    return replace(scene, symbols=scene.symbols if "code" in parts else {}, grouping=grouping)


def picture(settings: Settings, run: Staged, panels: list[Panel]) -> Picture:
    scene, parts = panels[0].scene, _parts(settings, panels[0].scene)
    # Lessons from before the table speak of a pool's arrows.
    arrangement = run.scenario.arrangement or ("graph" if isinstance(run.scenario, KidneyScenario) else None)
    if "arrangement" in settings and len(scene.steps) > 1:
        arrangement = chosen(settings, "arrangement", tuple(scene.arrangements))[0]
    if scene.by_group_alone:
        arrangement = "groups"
    if len(panels) > 1:
        parts = tuple(part for part in parts if part not in ("code", "curve"))
    panels = [replace(each, scene=_plainly(each.scene, parts)) for each in panels]
    reveals = chosen(settings, "reveal", REVEALS) if not scene.secret else ()
    hidden = tuple(STYLES[name] for name in chosen(settings, "hide", tuple(STYLES)))
    if arrangement == "groups" and "query" in hidden:
        hidden += ("asked",)
    answered = any(len(step.answered) for step in scene.steps[: panels[0].step + 1]) and not scene.secret
    caption = "One draw" + ", the same for both" * (len(panels) > 1) if answered or reveals else ""
    return Picture(tuple(panels), parts, arrangement, hidden, "draw" in reveals, caption)
