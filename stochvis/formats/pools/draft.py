"""What every pool reader fills in, and the reading that comes out."""

import math
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from stochvis.arrays import Ints, Mask
from stochvis.errors import InputError
from stochvis.formats.doubts.names import lookalikes
from stochvis.formats.file import File
from stochvis.formats.pools.blood import contradictions
from stochvis.formats.pools.values import ArcValues, Pras, Values
from stochvis.formats.tables.layout import Layout
from stochvis.kidney.pool import Pool, crossmatch_keys
from stochvis.limits import MAX_EDGES, check_listed, check_size
from stochvis.words import count


@dataclass(frozen=True)
class PoolReading:
    pool: Pool
    format: str = ""
    notes: tuple[str, ...] = ()
    preview: Layout | None = None
    plain: bool = False  # from a table or a graph, and not from a format that was made for pools

    @property
    def noted_pool(self) -> Pool:
        """For results, which pass a pool's notes on."""
        return replace(self.pool, notes=self.notes)


@dataclass
class Member:
    label: str
    altruist: bool = False
    patient_blood: str = ""
    donor_blood: str = ""
    pra: float = math.nan


@dataclass
class PoolDraft:
    """Arcs go by their place in the file. ``givers`` has a name for each, if the file names donors."""

    notes: list[str]
    values: ArcValues
    pras: Pras = field(default_factory=Pras)  # these outrank the members' own
    members: list[Member] = field(default_factory=list)
    givers: list[str] = field(default_factory=list)
    giver_blood: dict[str, str] = field(default_factory=dict)
    several: Iterable[int] = ()
    ruled_out: list[int] = field(default_factory=list)  # whatever another line says of the same crossmatch
    _ends: "array[int]" = field(default_factory=lambda: array("q"))

    @classmethod
    def of(cls, file: File) -> "PoolDraft":
        return cls(file.notes, ArcValues(file.options.probability))

    @property
    def listed(self) -> int:
        return len(self._ends) // 2

    @property
    def ends(self) -> Ints:
        return np.array(self._ends, np.int64).reshape(-1, 2)

    def add(self, member: Member) -> int:
        self.members.append(member)
        check_size(len(self.members))
        return len(self.members) - 1

    def arc(self, u: int, v: int) -> int:
        if (place := self.listed) >= MAX_EDGES:
            check_listed(place + 1, "arcs")
        self._ends.extend((u, v))
        return place

    def arcs(self, ends: np.ndarray) -> None:
        check_listed(self.listed + len(ends), "arcs")
        self._ends.frombytes(ends.astype(np.int64).tobytes())

    def finish(self, preview: Layout | None = None) -> PoolReading:
        if not self.members:
            raise InputError("No pairs were found.")
        members, ends, values = self.members, self.ends, self.values.finish(self.listed)
        pras = self.pras.finish(self.notes)
        altruist = np.array([member.altruist for member in members])
        keys = crossmatch_keys(ends, len(members), self.givers)
        barred = np.unique(keys[self.ruled_out])
        usable = ~np.isin(keys, barred)
        dummy = usable & altruist[ends[:, 1]]
        loop = usable & ~dummy & (ends[:, 0] == ends[:, 1])
        real = usable & ~dummy & ~loop
        pool = Pool.build(
            [member.label for member in members],
            ends[real],
            altruist,
            patient_blood=[member.patient_blood for member in members],
            donor_blood=[member.donor_blood for member in members],
            pra=[pras.get(v, member.pra) for v, member in enumerate(members)],
            givers=[self.givers[arc] for arc in np.flatnonzero(real).tolist()] if self.givers else None,
            several=self.several,
            score=np.nan_to_num(values.score[real], nan=1),
            p=values.p[real],
        )
        repeats = int(real.sum()) - pool.m
        changes = {
            "Left out {} that the file marks as failed, incompatible or impossible.": (len(barred), "arc"),
            "Dropped {} into altruists, who have no patient.": (int(dummy.sum()), "dummy arc"),
            "Dropped {} from a donor to their own patient.": (int(loop.sum()), "arc"),
            "Merged {} from the same donor to the same patient.": (repeats, "repeated arc"),
            "{} had no score and got 1.": (0 if pool.score is None else int(np.isnan(values.score[real]).sum()), "arc"),
        }
        notes = [
            *self.notes,
            *values.notes,
            *(text.format(count(*amount)) for text, amount in changes.items() if amount[0]),
            *(_clashes(keys, values, real) if repeats else ()),
            *contradictions(pool, self.giver_blood),
            *lookalikes(pool.labels, "pairs"),
        ]
        return PoolReading(pool, "", tuple(notes), preview)


def _clashes(keys: Ints, values: Values, real: Mask) -> list[str]:
    _, first, same = np.unique(keys[real], return_index=True, return_inverse=True)
    notes = []
    for name, given in (("score", values.score[real]), ("chance of passing", values.p[real])):
        if clashes := len(np.unique(same[~np.isnan(given) & (given != given[first][same])])):
            notes.append(f"The lines of {count(clashes, 'repeated arc')} differ in the {name}; the first was kept.")
    return notes
