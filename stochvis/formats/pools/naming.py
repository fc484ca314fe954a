"""Which arcs a result is about, from the names of a donor, the donor's pair and a patient.

Donors and pairs have separate names, so "7" may be a donor and also another donor's pair.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.kidney.pool import Pool
from stochvis.words import listed


class Claim(NamedTuple):
    """What a line says. ``pair`` or ``donor`` may be blank, and ``where`` starts a message, as in "Line 3"."""

    where: str
    pair: str
    donor: str
    patient: str
    passed: bool | None
    round: str = ""

    def refuse(self, cause: str) -> InputError:
        return InputError(f"{self.where}: {cause}")


class Names:
    def __init__(self, pool: Pool) -> None:
        self._pool, self._keys = pool, pool.arcs @ np.array([pool.n, 1])
        self._vertex = {label: v for v, label in enumerate(pool.labels)}
        self._pairs: dict[str, set[int]] = {}  # of each donor
        for donor, pair in set(zip(pool.givers or (), pool.arcs[:, 0].tolist(), strict=False)):
            self._pairs.setdefault(donor, set()).add(pair)

    def _between(self, u: int | None, patient: str) -> range:
        if u is None or (v := self._vertex.get(patient)) is None:
            return range(0)
        return range(*np.searchsorted(self._keys, u * self._pool.n + v + np.arange(2)))

    def arcs(self, claim: Claim) -> list[int]:
        """Several, for a pair with several donors or for "D1 or D2"."""
        givers = self._pool.givers
        if not givers or not claim.donor:
            return list(self._between(self._vertex.get(claim.pair or claim.donor), claim.patient))
        pairs = [self._vertex.get(claim.pair)] if claim.pair else self._pairs.get(claim.donor, ())
        of_donor = {givers[arc]: arc for u in pairs for arc in self._between(u, claim.patient)}
        donors = [claim.donor] if claim.donor in of_donor else claim.donor.split(" or ")
        return [of_donor[donor] for donor in donors] if of_donor.keys() >= set(donors) else []

    def settled(self, claims: Sequence[Claim], notes: list[str]) -> Sequence[Claim]:
        """With one name for the giving side: the donors' own, unless the pairs' names fit more of the lines."""
        if not self._pool.givers:
            return claims
        by_pair = [claim._replace(pair=claim.donor, donor="") for claim in claims]
        as_donors, as_pairs = ([self.arcs(claim) for claim in each] for each in (claims, by_pair))
        if sum(map(bool, as_pairs)) > sum(map(bool, as_donors)):
            notes.append("The results name the donors' pairs, and not the donors.")
            return by_pair
        if all(as_pairs) and any(own[0] not in other for own, other in zip(as_donors, as_pairs, strict=True)):
            notes.append("The results were read by the donors' own names, which would also fit other donors' pairs.")
        return claims

    def results(self, claims: Sequence[Claim]) -> dict[int, list[Claim]]:
        """The lines that give each arc a result. They agree."""
        found: dict[int, list[Claim]] = {}
        for claim in claims:
            if not (arcs := self.arcs(claim)):
                of_pair = f" of the pair {quoted(claim.pair)}" if claim.donor and claim.pair != claim.donor else ""
                giver = quoted(claim.donor or claim.pair) + (of_pair if claim.pair else "")
                raise claim.refuse(f"the pool has no arc from {giver} to {quoted(claim.patient)}.")
            if claim.passed is None:
                continue
            if len(arcs) > 1 and (claim.passed or not claim.donor):
                donors = listed([quoted(self._pool.donor(arc)) for arc in arcs], "or")
                result = "passed" if claim.passed else "failed"
                raise claim.refuse(f"which donor {result} with {quoted(claim.patient)}: {donors}? Name only that one.")
            for arc in arcs:
                found.setdefault(arc, []).append(claim)
                if found[arc][0].passed != claim.passed:
                    raise claim.refuse("this crossmatch has the opposite result further up.")
        return found
