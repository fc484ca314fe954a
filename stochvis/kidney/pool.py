"""A kidney exchange pool. An arc u -> v says that u's donor can give to v's patient."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from stochvis.arrays import Floats, Ints, Mask, frozen
from stochvis.errors import InputError
from stochvis.matching.graph import Graph, canonical_pairs, checked_labels
from stochvis.shown import Shown
from stochvis.words import count

# The paper's line for a highly sensitised patient: compatible with a fifth of donors at most.
HIGHLY_SENSITISED = 0.8


@dataclass(frozen=True, eq=False, repr=False)
class Pool(Shown):
    """A vertex is a patient with their donor, or an altruist. Unknown blood groups are "", and an unknown PRA NaN.

    ``pra`` is the chance of a positive crossmatch. ``givers`` names the donors behind each arc, where a
    file lists donors apart from patients.
    """

    labels: tuple[str, ...]
    altruist: Mask
    arcs: NDArray[np.int32]
    patient_blood: tuple[str, ...]
    donor_blood: tuple[str, ...]
    pra: Floats
    givers: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()  # on its reading by ``stochvis.read``, for the results to pass on

    @classmethod
    def build(
        cls,
        labels: Iterable[str],
        arcs: ArrayLike,
        altruist: ArrayLike = False,
        *,
        patient_blood: Iterable[str] | None = None,
        donor_blood: Iterable[str] | None = None,
        pra: ArrayLike = np.nan,
        givers: Sequence[str] | None = None,
    ) -> "Pool":
        names = checked_labels(labels)
        ends = np.asarray(arcs, np.int64).reshape(-1, 2)
        kept, alone = (
            canonical_pairs(ends, len(names)),
            frozen(np.broadcast_to(altruist, len(names)), np.bool_),
        )
        if alone[ends[kept, 1]].any():
            raise InputError("An arc leads to an altruist, who has no patient.")
        patients, donors = (tuple(groups or [""] * len(names)) for groups in (patient_blood, donor_blood))
        return cls(
            names,
            alone,
            frozen(ends[kept], np.int32),
            tuple("" if no_patient else group for group, no_patient in zip(patients, alone, strict=True)),
            tuple(group for group, _ in zip(donors, names, strict=True)),
            frozen(np.where(alone, np.nan, pra), np.float64),
            None if givers is None else tuple(givers[i] for i in kept),
        )

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def m(self) -> int:
        return len(self.arcs)

    @property
    def altruists(self) -> int:
        return int(self.altruist.sum())

    @property
    def pairs(self) -> int:
        return self.n - self.altruists

    @cached_property
    def digest(self) -> str:
        text = json.dumps([self.labels, self.patient_blood, self.donor_blood, self.givers]).encode()
        return hashlib.sha256(text + self.altruist.tobytes() + self.arcs.tobytes() + self.pra.tobytes()).hexdigest()

    @cached_property
    def patient_groups(self) -> dict[str, Mask]:
        """Everyone, and the two groups who are hardest to serve."""
        blood_o = np.array([group == "O" for group in self.patient_blood], np.bool_)
        return {"all": ~self.altruist, "sensitised": self.pra >= HIGHLY_SENSITISED, "blood O": blood_o}

    def numbers(self, pairs: ArrayLike) -> Ints:
        """The number of the arc for each (u, v), or -1 where there is none."""
        weights = np.array([self.n, 1])
        keys, wanted = (
            np.append(self.arcs @ weights, self.n**2),
            np.reshape(pairs, (-1, 2)).astype(np.int64) @ weights,
        )
        at = np.searchsorted(keys, wanted)
        return np.where(keys[at] == wanted, at, -1)

    def swaps(self, failure: float) -> Graph:
        """The paper's graph: an edge for each two-way swap, which needs both of its arcs to pass."""
        mutual = self.arcs[self.numbers(self.arcs[:, ::-1]) >= 0]
        place = np.cumsum(~self.altruist) - 1
        labels = [label for label, alone in zip(self.labels, self.altruist, strict=True) if not alone]
        return Graph.build(labels, place[mutual], round((1 - failure) ** 2, 12))

    def __repr__(self) -> str:
        return f"Pool({count(self.pairs, 'pair')}, {count(self.altruists, 'altruist')}, {count(self.m, 'arc')})"
