"""Which columns of a table of arcs name the donor and the donor's pair."""

import re
from dataclasses import replace

from stochvis.formats.tables.cells import share_among
from stochvis.formats.tables.header import Header
from stochvis.formats.tables.rows import Row, column, heading

DONOR = re.compile("donor(id|name)?")
DONORS_PAIR = re.compile("(donors?(pair|patient|recipient)|(paired|own)(patient|recipient))(id|name)?")
_PATIENTS_PAIR = re.compile("(patient|recipient)s?pair(id|name)?")
_PAIR = re.compile("pair(id|name)?")


def find(header: Header, pattern: re.Pattern[str]) -> int | None:
    """The first column with such a heading, apart from the ends."""
    named = (at for at, name in enumerate(header.names) if pattern.fullmatch(heading(name)))
    return next((at for at in named if at not in header.ends), None)


def with_pairs_as_ends(header: Header, data: list[Row]) -> Header:
    """Arcs join pairs, so a column for the donor's pair comes before one for the donor."""
    donor, patient = header.ends
    if not DONOR.fullmatch(heading(header.name(donor))):
        return header
    if (pair := find(header, DONORS_PAIR)) is not None:
        patients_pair = find(header, _PATIENTS_PAIR)
        return replace(header, ends=(pair, patient if patients_pair is None else patients_pair))
    if (pair := find(header, _PAIR)) is not None:  # it may also list each pair's own donor and patient
        pairs, donors, patients = (column(data, at) for at in (pair, donor, patient))
        if pairs != patients and share_among(patients, pairs) and not share_among(patients, donors):
            return replace(header, ends=(pair, patient))
    return header
