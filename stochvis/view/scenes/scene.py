"""A scene is plain data: what to show and say at each step. One stage shows them all.

Its *items* are the things that can be queried: edges, arcs or sets. Text between dollar signs is typeset;
users' text appears only in ``Board.labels`` and ``Board.groups``, which are never parsed.
"""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask
from stochvis.generators.layouts import laid_out
from stochvis.matching.graph import EXISTS, FAILS, Graph
from stochvis.view.style import looks

# Past the first size only the items that the run touches are shown, and past the second only some of them.
SHOW_ALL = 3_000
SHOW_MOST = 8_000
MOST_PICKS = 200


@dataclass(frozen=True)
class Board:
    """What stays the same through a run. ``items`` has a row of vertices for each, padded with -1."""

    labels: tuple[str, ...]
    items: np.ndarray
    p: Floats
    shape: str = "edge"
    positions: Floats | None = None
    pins: np.ndarray | None = None
    groups: tuple[str, ...] | None = None
    vertex_p: Floats | None = None
    captions: tuple[str, ...] | None = None  # shown beside a vertex
    vertex_notes: tuple[str, ...] | None = None  # shown on hover
    item_notes: tuple[str, ...] | None = None

    @classmethod
    def of(cls, graph: Graph) -> "Board":
        return cls(
            graph.labels,
            graph.edges,
            graph.p,
            "edge",
            graph.positions,
            graph.pins,
            graph.groups,
            graph.vertex_p,
        )


@dataclass(frozen=True)
class Pick:
    """A part of a step that can be looked at alone, such as one augmenting path."""

    label: str
    items: Ints


@dataclass(frozen=True)
class Step:
    round: int
    phase: str
    sentence: str
    size: int
    marks: dict[str, Ints] = field(default_factory=dict)  # from a style to its items
    vertices: dict[str, Ints] = field(default_factory=dict)  # likewise; "matched" follows from the marks
    answered: Ints = field(default_factory=lambda: NO_EDGES)
    events: dict[str, Ints] = field(default_factory=dict)  # for an item's history
    focus: Ints | None = None  # the rest is dimmed
    picks: tuple[Pick, ...] = ()
    counters: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Point:
    """Shown from ``step`` on. ``margin`` is half of a 95% interval."""

    step: int
    x: float
    y: float
    margin: float = 0


@dataclass(frozen=True)
class Series:
    """A line of the chart. A ``level`` has one point and runs the whole width."""

    style: str
    label: str
    points: tuple[Point, ...]
    level: bool = False


@dataclass(frozen=True)
class Scene:
    board: Board
    steps: tuple[Step, ...]
    exists: Mask  # with `secret`, only the answered entries leave Python
    legend: dict[str, str]
    phases: dict[str, str] = field(default_factory=dict)
    title: str = ""
    pseudocode: tuple[tuple[str, str], ...] = ()
    chart: tuple[Series, ...] = ()
    pick_noun: str = "path"
    secret: bool = False

    @cached_property
    def data(self) -> dict[str, Any]:
        """The scene as the browser gets it. Lists of items are kept once and named by their place."""
        items, vertices, note = self._shown()
        item_at, vertex_at = _places(items, len(self.board.items)), _places(vertices, len(self.board.labels))
        lists: dict[bytes, int] = {}

        def shared(numbers: Ints, at: Ints = item_at) -> int:
            places = at[numbers]
            return lists.setdefault(places[places >= 0].tobytes(), len(lists))

        answered = np.full(len(self.board.items), -1)
        steps = []
        for at, step in enumerate(self.steps):
            answered[step.answered] = at
            picks = [pick for pick in step.picks if (item_at[pick.items] >= 0).all()]
            steps.append(
                {
                    "round": step.round,
                    "phase": step.phase,
                    "sentence": step.sentence,
                    "size": step.size,
                    "counters": step.counters,
                    "marks": {style: shared(marked) for style, marked in step.marks.items()},
                    "vertices": {style: shared(marked, vertex_at) for style, marked in step.vertices.items()},
                    "events": {text: shared(marked) for text, marked in step.events.items()},
                    "focus": None if step.focus is None else shared(step.focus),
                    "picks": [{"label": pick.label, "items": shared(pick.items)} for pick in picks],
                }
            )
        run = {
            **_board_data(self.board, items, vertices, vertex_at),
            "steps": steps,
            "lists": [np.frombuffer(places, np.int64).tolist() for places in lists],
            "answered": answered[items].tolist(),
            "exists": (self.exists & ((answered >= 0) | (not self.secret)))[items].astype(int).tolist(),
        }
        graded = len(set(run["p"])) > 1
        return run | {
            "key": hashlib.sha256(json.dumps(run).encode()).hexdigest()[:16],
            "note": note,
            "graded": graded,
            "legend": {
                name: text + ", wider if likelier" * (graded and name == "untested")
                for name, text in self.legend.items()
            },
            "phases": self.phases,
            "title": self.title,
            "pseudocode": self.pseudocode,
            "chart": [asdict(series) for series in self.chart],
            "pickNoun": self.pick_noun,
            "secret": self.secret,
            "looks": looks(),
        }

    def _shown(self) -> tuple[Ints, Ints, str]:
        board = self.board
        items, vertices, noun, note = (
            np.arange(len(board.items)),
            np.arange(len(board.labels)),
            board.shape,
            "",
        )
        if len(items) > (limit := SHOW_ALL if board.shape == "edge" else SHOW_ALL // 10):
            touched = np.zeros(len(items), np.bool_)
            for step in self.steps:
                for marked in step.marks.values():
                    touched[marked] = True
            note = f"Over {limit:,} {noun}s: only the {touched.sum():,} that this run touches are shown."
            if not touched.any():
                items, note = items[:limit], f"Only the first {limit:,} of {len(items):,} {noun}s are shown."
            elif touched.sum() > SHOW_MOST:
                items = items[touched][:SHOW_MOST]
                note = f"Only {SHOW_MOST:,} of the {touched.sum():,} {noun}s that this run touches are shown."
            else:
                items = items[touched]
        if len(vertices) > SHOW_MOST:
            vertices = np.setdiff1d(board.items[items], [-1])
            note += f" Vertices without a shown {noun} are left out."
        return items, vertices, note.strip()


def _places(chosen: Ints, count: int) -> Ints:
    places = np.full(count, -1, np.int64)
    places[chosen] = np.arange(len(chosen))
    return places


def _board_data(board: Board, items: Ints, vertices: Ints, vertex_at: Ints) -> dict[str, Any]:
    def of(values: Any, chosen: Ints) -> Any:
        if isinstance(values, np.ndarray):
            return values[chosen].tolist()
        return None if values is None else [values[i] for i in chosen.tolist()]

    members = [[v for v in row if v >= 0] for row in np.append(vertex_at, -1)[board.items[items]].tolist()]
    labels, positions = of(board.labels, vertices), of(board.positions, vertices)
    if positions is None:
        pairs = [(row[i - 1], v) for row in members for i, v in enumerate(row)]
        positions = of(laid_out(Graph.build(labels, pairs)).positions, np.arange(len(labels)))
    pins = {EXISTS: "Pinned: it exists in every draw", FAILS: "Pinned: it fails in every draw"}
    notes = of(board.item_notes, items)
    if board.pins is not None and board.pins.any():
        notes = [pins.get(pin, "") for pin in of(board.pins, items)]
    return {
        "shape": board.shape,
        "labels": labels,
        "positions": positions,
        "items": members,
        "p": of(board.p, items),
        "groups": of(board.groups, vertices),
        "vertexP": of(board.vertex_p, vertices),
        "captions": of(board.captions, vertices),
        "vertexNotes": of(board.vertex_notes, vertices),
        "itemNotes": notes,
    }
