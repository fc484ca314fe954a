"""What every pool reader fills in, and the reading that comes out."""

import math
from dataclasses import dataclass, field

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.names import lookalikes
from stochvis.formats.preview import Preview
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_EDGES, check_listed, check_size
from stochvis.words import count


@dataclass(frozen=True)
class PoolReading:
    pool: Pool
    format: str = ""
    notes: tuple[str, ...] = ()
    preview: Preview | None = None


@dataclass
class Member:
    label: str
    altruist: bool = False
    patient_blood: str = ""
    donor_blood: str = ""
    pra: float = math.nan


@dataclass
class PoolDraft:
    notes: list[str]
    members: list[Member] = field(default_factory=list)
    arcs: list[tuple[int, int]] = field(default_factory=list)
    givers: list[str] | None = None
    weighted: bool = False
    ruled_out: set[tuple[int, int]] = field(default_factory=set)  # whatever another line says of the same arc

    def add(self, member: Member) -> int:
        self.members.append(member)
        check_size(len(self.members))
        return len(self.members) - 1

    def arc(self, u: int, v: int, weight: float | None = 1) -> None:
        if len(self.arcs) >= MAX_EDGES:
            check_listed(len(self.arcs) + 1, "arcs")
        self.arcs.append((u, v))
        self.weighted |= weight not in (1, None) and not self.members[v].altruist

    def finish(self, preview: Preview | None = None) -> PoolReading:
        if not self.members:
            raise InputError("No pairs were found.")
        usable = [arc for arc in self.arcs if arc not in self.ruled_out] if self.ruled_out else self.arcs
        members, arcs = self.members, np.array(usable, np.int64).reshape(-1, 2)
        altruist = np.array([member.altruist for member in members])
        real = ~altruist[arcs[:, 1]]
        givers: dict[tuple[int, int], dict[str, None]] = {}
        for arc, giver in zip(self.arcs, self.givers or [], strict=False):
            givers.setdefault(arc, {})[giver] = None
        pool = Pool.build(
            [member.label for member in members],
            arcs[real],
            altruist,
            patient_blood=[member.patient_blood for member in members],
            donor_blood=[member.donor_blood for member in members],
            pra=[member.pra for member in members],
            givers=[" or ".join(givers[u, v]) for u, v in arcs[real].tolist()] if givers else None,
        )
        loops = int((arcs[real, 0] == arcs[real, 1]).sum())
        changes = {
            "Left out {} that the file marks as failed, incompatible or impossible.": (len(self.ruled_out), "arc"),
            "Dropped {} into altruists, who have no patient.": (int((~real).sum()), "dummy arc"),
            "Dropped {} from a donor to their own patient.": (loops, "arc"),
            "Merged {} between the same two pairs; each now counts as one crossmatch.": (
                int(real.sum()) - loops - pool.m,
                "repeated arc",
            ),
        }
        notes = self.notes + [text.format(count(*amount)) for text, amount in changes.items() if amount[0]]
        if self.weighted:
            notes.append("Weights and scores were ignored: every transplant counts as one.")
        return PoolReading(pool, "", (*notes, *lookalikes(pool.labels, "pairs")), preview)


def blood_group(value: object, where: str) -> str:
    group = str(value or "").strip().upper().rstrip("+-").replace("0", "O")
    if group not in ("", "O", "A", "B", "AB"):
        raise InputError(f"{where}: the blood group {quoted(value)} is not O, A, B or AB.")
    return group
