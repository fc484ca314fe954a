"""For formats that list vertices and edges with attributes: which attributes mean something here."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from stochvis.arrays import frozen
from stochvis.errors import InputError, PastLimit, quoted
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Draft, Reading, pin_named
from stochvis.formats.numbered import vertex_in
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.pools.values import Pras, names_failure, names_pra, stated
from stochvis.formats.pools.verdicts import ALTRUIST_NAMES, marks_altruist, names_a_verdict, rules_out, words_for_no
from stochvis.formats.tables.rows import Row, heading
from stochvis.formats.text import number, probability
from stochvis.limits import check_size
from stochvis.matching.graph import FAILS, FREE, checked_labels
from stochvis.names import name_of
from stochvis.words import count, vertices

GROUP = "stochvis_group"
# The attributes that a file may give in all, beyond one for each of its characters.
FREE_VALUES = 1_000_000
_NOT_VALUES = {"id", "key", "source", "target", "from", "to"}

Attributes = Mapping[str, object]


class Records:
    """An ``ordered`` format cannot say whether it is directed, so a pool goes by the order of the ends.

    Unless it is ``strict``, a pool's flawed chances are only left out, as they are from a table.
    """

    def __init__(self, file: File, ordered: bool = False, strict: bool = True) -> None:
        self.draft, self._ordered, self._donors = Draft(file), ordered, dict[int, str]()
        self._wanted, self._noes = file.options.probability, Counter[str]()
        self._p_names: Sequence[str] = PROBABILITY_NAMES if strict else ()
        if self._wanted:
            name = self._wanted.strip().lower()
            self._p_names = [name, f"column {name}", *(["column 3"] if name == "weight" else [])]
        self._declared: dict[str, dict[str, object]] = {}
        self._values_left = len(file.text) + FREE_VALUES if file.text else math.inf

    def _take(self, attributes: Attributes) -> dict[str, object]:
        """A default is written once, and holds for every vertex or edge."""
        self._values_left -= len(attributes)
        if self._values_left < 0:
            raise PastLimit("The file gives its vertices or edges too many default attributes. Save it without them.")
        return {name.lower(): value for name, value in attributes.items() if not _is_blank(value)}

    def vertex(self, key: str, attributes: Attributes, repeatable: bool = False) -> None:
        if key in self._declared and not repeatable:
            raise InputError(f"The file declares the vertex {quoted(key)} twice.")
        self.draft.vertex(key)
        self._declared.setdefault(key, {}).update(self._take(attributes))

    def edge(self, u: str, v: str, attributes: Attributes, line: int = 0, mutual: bool = False) -> None:
        """A ``mutual`` edge is two arcs of a pool."""

        def where() -> str:
            return f"Line {line:,}" if line else f"The edge from {quoted(u)} to {quoted(v)}"

        draft, p, pin = self.draft, math.nan, FREE
        own = self._take(attributes) if attributes else {}
        for name, value in own.items():
            if name in self._p_names and not (draft.file.arcs and names_failure(name)):
                p = probability(value, where()) if stated(value) else math.nan
            elif isinstance(value, bool) and not draft.file.arcs and _says_no(name, value):
                self._noes[name] += 1
                return draft.apart(u, v)
            elif name == "pin":
                pin = pin_named(value, where())
            elif name not in _NOT_VALUES and name not in draft.numeric_columns[:50] and number(str(value)) is not None:
                draft.numeric_columns[50:] = [name]
        if draft.file.arcs and own:
            if "donor" in own and not mutual:
                self._donors[draft.listed] = name_of(own.pop("donor"))
            failed = any(rules_out(name, value, where()) for name, value in own.items() if name not in _NOT_VALUES)
            pin = FAILS if failed else FREE
            for arc in range(draft.listed, draft.listed + 1 + mutual):
                draft.values.add(arc, own, where)
        draft.edge(u, v, p, pin)
        if mutual and draft.file.arcs:
            draft.edge(v, u, p, pin)

    def finish(self, y_up: bool = False, mirrored: bool = False) -> Reading:
        draft = self.draft
        for name, noes in self._noes.items():
            draft.notes.append(f"{quoted(name)} says that {count(noes, 'entry is', 'entries are')} no edge.")
        if self._declared and (new := [key for key in draft.numbers if key not in self._declared]):
            draft.notes.append(f"Added {vertices(len(new))} that only edges mention, such as {quoted(new[0])}.")
        each = [self._declared.get(key, {}) for key in draft.numbers]
        labels = self._labels(each)
        reading = draft.finish(mirrored)
        if self._declared:
            reading = replace(reading, preview=None)  # it would show ids, where the picture has labels
        if reading.arcs:
            add_pras(draft.pras, labels, each)
            altruists = frozenset(v for v, own in enumerate(each) if is_altruist(own, labels[v]))
            donors = [self._donors.get(arc, "") for arc in range(draft.listed)] if self._donors else ()
            has_directions = draft.directed or self._ordered
            arcs = reading.arcs._replace(altruists=altruists, donors=donors) if has_directions else None
            return replace(reading, graph=replace(reading.graph, labels=labels), arcs=arcs)
        if self._wanted and not reading.has_probabilities:
            raise InputError(f"No edge has an attribute {quoted(self._wanted)} to take probabilities from.")
        groups = tuple(str(own.get(GROUP, "")) for own in each)
        checked_labels(set(groups))
        placed = replace(reading.graph, labels=labels, positions=_positions(each, y_up))
        return _with_vertex_p(replace(reading, graph=replace(placed, groups=groups) if any(groups) else placed), each)

    def _labels(self, each: list[dict[str, object]]) -> tuple[str, ...]:
        keys = list(self.draft.numbers)
        names = [str(own.get("label", own.get("name", key))) for key, own in zip(keys, each, strict=True)]
        uses = Counter(names)
        if shared := sum(times > 1 for times in uses.values()):
            self.draft.notes.append(f"{count(shared, 'name')} belonged to several vertices, so their ids were added.")
        with_ids = (name if uses[name] == 1 else f"{name} ({key})" for name, key in zip(names, keys, strict=True))
        return checked_labels(with_ids)


def _with_vertex_p(reading: Reading, each: list[dict[str, object]]) -> Reading:
    graph, given = reading.graph, [[own[name] for name in PROBABILITY_NAMES if stated(own.get(name))] for own in each]
    if not any(given):
        return reading
    chances = [probability(p[0], f"The vertex {quoted(graph.labels[v])}") if p else 1 for v, p in enumerate(given)]
    if reading.has_probabilities:
        return replace(reading, graph=replace(graph, vertex_p=frozen(chances, np.float64)))
    note = "The vertices have probabilities, so each edge got the product of its two."
    return replace(reading, graph=graph.with_vertex_p(chances), has_probabilities=True, notes=(*reading.notes, note))


def _says_no(name: str, value: bool) -> bool:
    """``"available": false``, or ``"busy": true``."""
    return names_a_verdict(name) and str(value).lower() in words_for_no(name)


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value)


def add_pras(pras: Pras, labels: Sequence[str], attributes: Sequence[Attributes]) -> None:
    def where() -> str:
        return f"The vertex {quoted(labels[v])}"

    for v, own in enumerate(attributes):
        for name in filter(names_pra, own):
            pras.add(v, own[name], where)


def is_altruist(own: Attributes, label: str) -> bool:
    return any(
        marks_altruist(value, f"The vertex {quoted(label)}")
        if heading(name) in ALTRUIST_NAMES
        else name.lower() in ("type", "kind") and str(value).lower() in ALTRUIST_NAMES
        for name, value in own.items()
    )


def _positions(each: list[dict[str, object]], y_up: bool) -> np.ndarray | None:
    """Only if every vertex has one and they are not heaped together."""
    points = np.array([[number(str(own.get(axis))) for axis in "xy"] for own in each], float)
    if not (np.abs(points) < 1e12).all() or 2 * len(np.unique(points, axis=0)) <= len(points):
        return None
    extent = np.ptp(points, axis=0).max()
    if 0 < extent < 0.05:  # such as degrees on a map, which rounding would merge
        points = (points - points.min(axis=0)) / extent
    return frozen(points * [1, -1 if y_up else 1] + 0.0, np.float64)


def add_numbered_vertices(records: Records, n: int, edges: int = 0) -> None:
    check_size(n, edges)
    for v in range(1, n + 1):
        records.vertex(str(v), {})


def add_numbered_edge(records: Records, row: Row, first: int, n: int, mutual: bool = False) -> None:
    u, v = vertex_in(row, first, n), vertex_in(row, first + 1, n)
    records.edge(u, v, {"weight": row.at(first + 2)}, row.line, mutual)


def columns_after(cells: list[str]) -> Attributes:
    """The cells of a row without a header that follow its ends."""
    return {f"column {at}": cell for at, cell in enumerate(cells[2:], 3)}
