"""What every graph reader fills in, and the reading that comes out."""

import math
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from stochvis.errors import InputError, PastLimit, quoted
from stochvis.formats.doubts.names import lookalikes
from stochvis.formats.file import File
from stochvis.formats.options import ask_sides
from stochvis.formats.pools.values import ArcValues, Pras
from stochvis.formats.tables.layout import SHOWN_ROWS, Layout
from stochvis.formats.tables.rows import Row
from stochvis.limits import MAX_EDGES, MAX_VERTICES, check_listed
from stochvis.matching.graph import DEFAULT_P, EXISTS, FAILS, FREE, Graph
from stochvis.words import count, listed_up_to

PIN_NAMES = {FREE: "", EXISTS: "exists", FAILS: "fails"}


class Arcs(NamedTuple):
    """The edges as the file lists them, for a kidney pool: by vertex number, the donor's first."""

    ends: np.ndarray
    ruled_out: np.ndarray
    values: ArcValues
    pras: Pras
    altruists: frozenset[int] = frozenset()
    donors: Sequence[str] = ()  # of each arc


@dataclass(frozen=True)
class Reading:
    """A graph, the format it came in, and what was merged, dropped or assumed on the way."""

    graph: Graph
    format: str = ""
    notes: tuple[str, ...] = ()
    has_probabilities: bool = False
    numeric_columns: tuple[str, ...] = ()  # those that the user could name as probabilities
    preview: Layout | None = None
    arcs: Arcs | None = None  # only where a pool was wanted, and the file has directions


class Sides(NamedTuple):
    """The words that go before the names of each side."""

    first: str = "left"
    second: str = "right"


@dataclass
class Draft:
    """A graph being read. It refuses to grow past the limits."""

    file: File
    directed: bool = False
    sides: Sides | None = None
    numeric_columns: list[str] = field(default_factory=list)
    numbers: dict[str, int] = field(default_factory=dict)
    _ends: "array[int]" = field(default_factory=lambda: array("i"))
    _p: "array[float]" = field(default_factory=lambda: array("d"))
    _pins: "array[int]" = field(default_factory=lambda: array("b"))

    def __post_init__(self) -> None:
        if self.file.options.two_sided and not self.sides:
            self.sides = Sides()
        self.notes = self.file.notes
        self.values, self.pras = ArcValues(self.file.options.probability), Pras()  # for a pool

    @property
    def listed(self) -> int:
        return len(self._p)

    def vertex(self, key: str) -> int:
        number = self.numbers.setdefault(key, len(self.numbers))
        if number >= MAX_VERTICES:
            raise PastLimit(f"The file has more than {MAX_VERTICES:,} vertices, which is the limit.")
        return number

    def alone(self, key: str) -> None:
        """A vertex where an edge's first end would stand."""
        self.vertex(f"{self.sides.first} {key}" if self.sides else key)

    def apart(self, u: str, v: str) -> None:
        """Two ends with no edge between them."""
        self.alone(u)
        self.vertex(f"{self.sides.second} {v}" if self.sides else v)

    def edge(self, u: str, v: str, p: float = math.nan, pin: int = FREE, backwards: bool = False) -> None:
        """It is ``backwards`` if the second end lists it."""
        if len(self._p) >= MAX_EDGES:
            check_listed(len(self._p) + 1)
        if self.sides:
            u, v = f"{self.sides.first} {u}", f"{self.sides.second} {v}"
        self._ends.extend((self.vertex(v), self.vertex(u)) if backwards else (self.vertex(u), self.vertex(v)))
        self._p.append(p)
        self._pins.append(pin)

    def edges(self, ends: np.ndarray, p: np.ndarray, pins: np.ndarray | int = FREE) -> None:
        """Many at once, by the numbers of their vertices."""
        check_listed(len(self._p) + len(ends))
        self._ends.frombytes(ends.astype(np.intc).tobytes())
        self._p.frombytes(p.astype(np.float64).tobytes())
        self._pins.frombytes(np.broadcast_to(pins, len(ends)).astype(np.int8).tobytes())

    @property
    def ends(self) -> np.ndarray:
        return np.array(self._ends, np.int64).reshape(-1, 2)

    def sort_vertices(self, places: Mapping[str, float]) -> None:
        """Those without a place come last."""
        keys = sorted(self.numbers, key=lambda key: places.get(key, math.inf))
        renumbered = np.argsort([self.numbers[key] for key in keys])
        self._ends = array("i", renumbered[self.ends].astype(np.intc).tobytes())
        self.numbers = {key: number for number, key in enumerate(keys)}

    def finish(self, mirrored: bool = False) -> Reading:
        """In a ``mirrored`` format an edge may be listed at both its ends, and that is no repeat."""
        if not self.numbers:
            raise InputError("No vertices or edges were found.")
        ends, p, pins = self.ends, np.array(self._p), np.array(self._pins)
        if mirrored and not self.sides and self.file.options.two_sided is None and not self.file.arcs:
            listing, loops = np.unique(ends[:, 0]), np.unique(ends[ends[:, 0] == ends[:, 1]])
            if len(listing) == len(loops) > 1:
                doubt_sides(self.file, "Every vertex lists itself, so the same name may stand for two vertices.")
        given = ~np.isnan(p)
        # Of repeated edges the first stays, so let those with a probability come first.
        order = np.argsort(~given, kind="stable")
        graph = Graph.build(self.numbers, ends[order], np.where(given, p, DEFAULT_P)[order], pins=pins[order])
        preview = self.file.layout or self._first_edges(ends, p)
        alike = lookalikes(self.numbers, "vertices")
        if self.file.arcs:
            arcs = Arcs(ends, (pins == FAILS) | (p == 0), self.values, self.pras)
            return Reading(graph, notes=tuple(self.notes), preview=preview, arcs=arcs)
        notes = (*self.notes, *self._changes(graph, ends, p, mirrored), *alike)
        return Reading(graph, "", notes, bool(given.any()), tuple(self.numeric_columns), preview)

    def _first_edges(self, ends: np.ndarray, p: np.ndarray) -> Layout:
        keys, first = list(self.numbers), zip(ends[:SHOWN_ROWS].tolist(), p[:SHOWN_ROWS].tolist(), strict=True)
        rows = [Row(0, [keys[u], keys[v], *([] if math.isnan(own) else [f"{own:g}"])]) for (u, v), own in first]
        parts = ("donor", "patient") if self.file.arcs else ("vertex", "vertex")
        return Layout(rows, (), dict(enumerate([*parts, "probability"])))

    def _changes(self, graph: Graph, ends: np.ndarray, p: np.ndarray, mirrored: bool) -> list[str]:
        notes = ["Directions were ignored."] if self.directed else []
        loop, given = ends[:, 0] == ends[:, 1], ~np.isnan(p)
        if loop.any():
            notes.append(f"Dropped {count(int(loop.sum()), 'loop')} from a vertex to itself.")
        repeats = int((~loop).sum()) - graph.m
        if mirrored:
            both_ways = len(np.unique(ends[~loop] @ [graph.n, 1])) - graph.m
            repeats -= both_ways
            if 0 < both_ways < graph.m and not self.directed:
                notes.append(f"Kept {count(graph.m - both_ways, 'edge')} that only one of the two ends lists.")
        if repeats:
            notes.append(f"Merged {count(repeats, 'repeated edge')}, counting either direction.")
        if given.any():
            edge = graph.numbers(ends[given & ~loop])
            if clashes := len(np.unique(edge[graph.p[edge] != p[given & ~loop]])):
                notes.append(f"{count(clashes, 'edge')} had more than one probability; the first was kept.")
            if missing := graph.m - len(np.unique(edge)):
                notes.append(f"{count(missing, 'edge')} had no probability and got {DEFAULT_P}.")
        elif self.numeric_columns:
            notes.append(f"Not taken as probabilities: {listed_up_to(20, [*map(quoted, self.numeric_columns)])}.")
        return notes


def check_loops(file: File, ends: np.ndarray) -> None:
    """Two sides that are each numbered from 1 look like loops."""
    if file.options.two_sided is None and 2 * (loops := int((ends[:, 0] == ends[:, 1]).sum())) > max(len(ends), 2):
        doubt_sides(file, f"{loops:,} of the {count(len(ends), 'edge')} would join a vertex to itself.")


def doubt_sides(file: File, cause: str) -> None:
    if not file.options.format:
        raise ask_sides(cause, file.arcs)
    if not file.arcs:
        file.notes.append(f"{cause} If there are two sides, say so.")


def pin_named(text: object, where: str) -> int:
    for pin, name in PIN_NAMES.items():
        if str(text).strip().lower() == name:
            return pin
    raise InputError(f'{where}: a pin is "exists", "fails" or empty, not {quoted(text)}.')
