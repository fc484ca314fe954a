"""What every reader of sets fills in, and the reading that comes out."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

from stochvis.errors import InputError
from stochvis.formats.doubts.names import lookalikes
from stochvis.formats.pools.values import stated
from stochvis.formats.tables.layout import SHOWN_ROWS, Layout
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import probability
from stochvis.matching.graph import DEFAULT_P
from stochvis.packing.sets import MAX_K, SetSystem, check_set_count
from stochvis.words import count


@dataclass(frozen=True)
class SetReading:
    system: SetSystem
    notes: tuple[str, ...]
    format: str = ""
    preview: Layout | None = None


@dataclass
class SetDraft:
    notes: list[str]
    _numbers: dict[str, int] = field(default_factory=dict)
    _sets: list[list[int]] = field(default_factory=list)
    _p: list[float | None] = field(default_factory=list)
    _names: list[str] = field(default_factory=list)

    def add(self, members: Sequence[str], where: str, p: object = None, name: str = "") -> None:
        """``where`` starts any message, as in "Line 3"."""
        if not 0 < len(members) <= MAX_K:
            raise InputError(f"{where}: a set needs from 1 to {MAX_K} elements, but this one has {len(members):,}.")
        self._sets.append([self._numbers.setdefault(member, len(self._numbers)) for member in members])
        self._p.append(probability(p, where) if stated(p) else None)
        self._names.append(name.strip())
        check_set_count(len(self._sets))

    def finish(self) -> SetReading:
        sets, p, notes, names = self._sets, self._p, self.notes, list(self._numbers)
        if not sets:
            raise InputError("No sets were found.")
        chances = [DEFAULT_P if each is None else each for each in p]
        system = SetSystem.build(names, sets, chances, names=self._set_names())
        if repeats := sum(len(set(members)) < len(members) for members in sets):
            notes.append(f"{count(repeats, 'set')} named an element twice.")
        if system.m < len(sets):
            notes.append(f"Merged {count(len(sets) - system.m, 'repeated set')}.")
        if 0 < p.count(None) < len(p):
            notes.append(f"{count(p.count(None), 'set')} had no probability and got {DEFAULT_P}.")
        preview = Layout([Row(0, [names[v] for v in members]) for members in sets[:SHOWN_ROWS]], rest="element")
        return SetReading(system, (*notes, *lookalikes(names, "elements")), preview=preview)

    def _set_names(self) -> list[str] | None:
        """Among sets with names, one without gets the first of S1, S2, … that is free."""
        taken = set(self._names)
        free = (name for number in itertools.count(1) if (name := f"S{number}") not in taken)
        return [name or next(free) for name in self._names] if any(taken) else None
