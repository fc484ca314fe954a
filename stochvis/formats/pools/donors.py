"""Donors that a table or a graph names arc by arc, and the columns that name them and their pairs."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from stochvis.errors import quoted
from stochvis.formats.tables.cells import share_among
from stochvis.formats.tables.header import Header
from stochvis.formats.tables.rows import heading
from stochvis.words import count

DONOR = re.compile("donor(id|name)?")
DONORS_PAIR = re.compile("(donors?(pair|patient|recipient)|(paired|own)(patient|recipient))(id|name)?")
_PATIENTS_PAIR = re.compile("(patient|recipient)s?pair(id|name)?")
_PAIR = re.compile("pair(id|name)?")


def with_pairs_as_ends(header: Header) -> Header:
    """Arcs join pairs, so a column for the donor's pair comes before one for the donor."""
    donor, patient = header.ends
    if not DONOR.fullmatch(heading(header.name(donor))):
        return header
    if (pair := header.find(DONORS_PAIR)) is not None:
        patients_pair = header.find(_PATIENTS_PAIR)
        return replace(header, ends=(pair, patient if patients_pair is None else patients_pair))
    if (pair := header.find(_PAIR)) is not None:  # it may also list each pair's own donor and patient
        pairs, donors, patients = (header.layout[at].cells for at in (pair, donor, patient))
        if pairs != patients and share_among(patients, pairs) and not share_among(patients, donors):
            return replace(header, ends=(pair, patient))
    return header


def named_donors(
    labels: Sequence[str], pairs: Sequence[int], names: Sequence[str], notes: list[str]
) -> tuple[list[str], list[int]]:
    """Each arc's donor, by a name that no other has, and the pairs with several. A blank stands for the pair's name."""
    of_arcs = [(pair, name or labels[pair]) for pair, name in zip(pairs, names, strict=True)]
    donors = dict.fromkeys(of_arcs)
    uses, per_pair = Counter(name for _, name in donors), Counter(pair for pair, _ in donors)
    if shared := [name for name, times in uses.items() if times > 1]:
        notes.append(
            f"Donors of different pairs have one name, such as {quoted(shared[0])}, so their pairs were added."
        )
    note_several(len(donors) - len(per_pair), notes)
    givers = [name if uses[name] == 1 else f"{name} ({labels[pair]})" for pair, name in of_arcs]
    return givers, [pair for pair, times in per_pair.items() if times > 1]


def note_several(extra: int, notes: list[str]) -> None:
    if extra:
        notes.append(
            f"{count(extra, 'donor')} shared a recipient with another. "
            "Each has their own crossmatches, and only one of them gives."
        )
