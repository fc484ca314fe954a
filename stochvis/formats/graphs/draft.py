"""What every graph reader fills in, and the reading that comes out."""

import math
import unicodedata
from array import array
from dataclasses import dataclass, field

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.limits import MAX_EDGES, MAX_VERTICES
from stochvis.matching.graph import DEFAULT_P, EXISTS, FAILS, FREE, Graph
from stochvis.words import count, listed

PIN_NAMES = {FREE: "", EXISTS: "exists", FAILS: "fails"}


@dataclass(frozen=True)
class Reading:
    """A graph, the format it came in, and what was merged, dropped or assumed on the way."""

    graph: Graph
    format: str
    notes: tuple[str, ...] = ()
    has_probabilities: bool = False
    numeric_columns: tuple[str, ...] = ()  # those that the user could name as probabilities


@dataclass
class Draft:
    """A graph being read. It refuses to grow past the limits."""

    notes: list[str]
    directed: bool = False
    numeric_columns: list[str] = field(default_factory=list)
    numbers: dict[str, int] = field(default_factory=dict)
    _ends: "array[int]" = field(default_factory=lambda: array("i"))
    _p: "array[float]" = field(default_factory=lambda: array("d"))
    _pins: "array[int]" = field(default_factory=lambda: array("b"))

    def vertex(self, key: str) -> int:
        number = self.numbers.setdefault(key, len(self.numbers))
        if number >= MAX_VERTICES:
            raise InputError(f"The file has more than {MAX_VERTICES:,} vertices, which is the limit.")
        return number

    def edge(self, u: str, v: str, p: float = math.nan, pin: int = FREE) -> None:
        if len(self._p) >= MAX_EDGES:
            raise InputError(f"The file lists more than {MAX_EDGES:,} edges, which is the limit.")
        self._ends.extend((self.vertex(u), self.vertex(v)))
        self._p.append(p)
        self._pins.append(pin)

    def finish(self, format_name: str) -> Reading:
        if not self.numbers:
            raise InputError("No vertices or edges were found.")
        ends, p = np.array(self._ends, np.int64).reshape(-1, 2), np.array(self._p)
        given = ~np.isnan(p)
        # Of repeated edges the first stays, so let those with a probability come first.
        order = np.argsort(~given, kind="stable")
        graph = Graph.build(
            self.numbers, ends[order], np.where(given, p, DEFAULT_P)[order], pins=np.array(self._pins)[order]
        )
        notes = [*self.notes, *self._changes(graph, ends, p), *self._lookalikes()]
        return Reading(graph, format_name, tuple(notes), bool(given.any()), tuple(self.numeric_columns))

    def _changes(self, graph: Graph, ends: np.ndarray, p: np.ndarray) -> list[str]:
        notes = ["Directions were ignored."] if self.directed else []
        loop, given = ends[:, 0] == ends[:, 1], ~np.isnan(p)
        if loop.any():
            notes.append(f"Dropped {count(int(loop.sum()), 'loop')} from a vertex to itself.")
        if repeats := int((~loop).sum()) - graph.m:
            notes.append(f"Merged {count(repeats, 'repeated edge')}, counting either direction.")
        if given.any():
            edge = graph.numbers(ends[given & ~loop])
            if clashes := len(np.unique(edge[graph.p[edge] != p[given & ~loop]])):
                notes.append(f"{count(clashes, 'edge')} had more than one probability; the first was kept.")
            if missing := graph.m - len(np.unique(edge)):
                notes.append(f"{count(missing, 'edge')} had no probability and got {DEFAULT_P}.")
        elif self.numeric_columns:
            notes.append(f"Not taken as probabilities: {listed(map(quoted, self.numeric_columns[:5]))}.")
        return notes

    def _lookalikes(self) -> list[str]:
        seen: dict[str, str] = {}
        for label in self.numbers:
            if (first := seen.setdefault(unicodedata.normalize("NFKC", label).casefold().rstrip("."), label)) != label:
                return [f"Names that look alike are different vertices, such as {quoted(first)} and {quoted(label)}."]
        return []


def pin_named(text: object, where: str) -> int:
    for pin, name in PIN_NAMES.items():
        if str(text).strip().lower() == name:
            return pin
    raise InputError(f'{where}: a pin is "exists", "fails" or empty, not {quoted(text)}.')
