"""Blood groups, and the note on arcs that go against them."""

from collections.abc import Mapping

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.kidney.pool import Pool
from stochvis.words import count

# A bit for each antigen. A donor suits a patient who has all of the donor's.
_ANTIGENS = {"O": 0, "A": 1, "B": 2, "AB": 3}


def blood_group(value: object, where: str) -> str:
    group = str(value or "").strip().upper().rstrip("+-").replace("0", "O")
    if group and group not in _ANTIGENS:
        raise InputError(f"{where}: the blood group {quoted(value)} is not O, A, B or AB.")
    return group


def contradictions(pool: Pool, of_donors: Mapping[str, str]) -> list[str]:
    """``of_donors`` has the groups of the donors that ``pool.givers`` names."""
    if not any(pool.patient_blood):
        return []
    if pool.givers:
        groups, donors = [of_donors.get(name, "") for name in pool.givers], np.arange(pool.m)
    else:
        groups, donors = list(pool.donor_blood), pool.arcs[:, 0].astype(np.int64)
    gives = np.array([_ANTIGENS.get(group, 0) for group in groups], np.int8)
    takes = np.array([_ANTIGENS.get(group, 3) for group in pool.patient_blood], np.int8)
    wrong = np.flatnonzero(gives[donors] & ~takes[pool.arcs[:, 1]])
    if not len(wrong):
        return []
    arc, patient = wrong[0], pool.arcs[wrong[0], 1]
    return [
        f"Kept {count(len(wrong), 'arc')} that the blood groups contradict, such as from the donor "
        f"{quoted(pool.donor(arc))} ({groups[donors[arc]]}) to the patient {quoted(pool.labels[patient])} "
        f"({pool.patient_blood[patient]})."
    ]
