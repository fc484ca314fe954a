"""A table with a donor and a patient in each row."""

import re
from dataclasses import replace

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import Fit, sure_if
from stochvis.formats.graphs.edge_list import check_sides, fit_edge_list, full_rows, header_of
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Doubt
from stochvis.formats.pools.donors import DONOR, named_donors, with_pairs_as_ends
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.pools.values import UNNAMED, ArcValues, names_pra
from stochvis.formats.pools.verdicts import ALTRUIST_NAMES, check_names, marks_altruist, rules_out
from stochvis.formats.tables.header import Header
from stochvis.formats.tables.rows import Row, heading
from stochvis.formats.text import is_whole

_VALUE_PARTS = {"score": "score", "p": "probability"}


def fit(file: File) -> Fit:
    """Where a pool is wanted any edge list will do. Elsewhere, a header must call the ends donor and patient."""
    if file.arcs:
        return fit_edge_list(file)
    return sure_if(any(_names_donor_and_patient(row.cells) for row in file.top.head[:10]))


def _names_donor_and_patient(cells: list[str]) -> bool:
    names = [heading(cell) for cell in cells[:100]]
    patterns = (re.compile(f"({whom})(pair)?(id|name)?") for whom in ("donor", "patient|recipient"))
    return all(any(map(pattern.fullmatch, names)) for pattern in patterns)


class _Rows:
    """Takes a table's rows into a pool's draft. ``parts`` has the part of each column that has given something."""

    def __init__(self, file: File, header: Header) -> None:
        self.others = {at: header.name(at) for at in range(header.width) if at not in (*header.ends, header.index)}
        self.flag = header.find("|".join(ALTRUIST_NAMES))
        self.pra = next((at for at, name in self.others.items() if names_pra(name)), None)
        self.parts = {header.index: "row number", self.flag: "altruist", self.pra: "PRA"}
        self.parts |= {header.ends[0]: "donor", header.ends[1]: "patient"}
        self.header, self.giver = header, header.find(DONOR)
        self.draft = PoolDraft(file.notes, ArcValues(_p_column(file.options.probability, self.others)))
        self.valued = _valued(self.draft.values, header, self.others)
        self.numbers, self.receives, self.donors = dict[str, int](), dict[int, Row](), list[str]()

    def _pair(self, name: str) -> int:
        if name not in self.numbers:
            self.numbers[name] = self.draft.add(Member(name))
        return self.numbers[name]

    def add(self, row: Row) -> None:
        draft, cells = self.draft, row.cells
        donor, patient = (cells[at] for at in self.header.ends)
        if not (donor and patient):
            raise row.refuse(f"expected a donor's pair and a patient's pair, but found {row.shown}.")
        u, v = self._pair(donor), self._pair(patient)
        arc, self.receives[v] = draft.arc(u, v), row
        if self.flag is not None:
            draft.members[u].altruist |= marks_altruist(cells[self.flag], row.where())
        if self.valued:
            draft.values.add(arc, {name: cells[at] for at, name in self.valued.items()}, row.where)
        if self.giver is not None:
            self.donors.append(cells[self.giver])
        if self.pra is not None:
            draft.pras.add(v, cells[self.pra], row.where)
        for at, name in self.others.items():
            if at != self.flag and rules_out(name, cells[at], row.where()):
                draft.ruled_out.append(arc)
                self.parts[at] = "result"

    def check_altruists(self) -> None:
        members, notes = self.draft.members, self.draft.notes
        for v, row in self.receives.items():
            if members[v].altruist:
                raise row.refuse(f"{quoted(members[v].label)} is an altruist, and has no patient to receive a kidney.")
        if self.flag is not None:
            return
        notes.append('Every name was taken as a pair. Mark donors without a patient in a column "altruist".')
        if not np.isin(self.draft.ends[:, 0], list(self.receives)).any():
            notes.append(
                "No name is both a donor and a patient, so there is no cycle. Use the pair's name in both columns."
            )

    def finish(self) -> None:
        used = self.draft.values.finish(self.draft.listed).used
        self.parts |= {at: _VALUE_PARTS[used[name]] for at, name in self.valued.items() if name in used}
        if self.giver is not None and _add_donors(self.draft, self.header, self.giver, self.donors):
            self.parts |= {self.header.ends[0]: "donor's pair", self.giver: "donor"}


def read_arcs(file: File) -> PoolReading:
    """Each row says that the donor of one pair can give to the patient of another."""
    header = header_of(file) if file.options.ends else with_pairs_as_ends(header_of(file))
    rows = _Rows(file, header)
    file.layout = replace(header.layout, parts=dict(rows.parts), settled=header.settled)
    for row in full_rows(header, file):
        rows.add(row)
    check_names(rows.numbers)
    if header.names and not (header.settled or file.options.edge_list):
        _check_links_pairs(header, rows.draft)
    if not _names_donor_and_patient(header.names):
        check_sides(file, header, rows.draft.ends)
    rows.finish()
    preview = replace(file.layout, parts=rows.parts)
    file.notes += preview.ignored() if header.names else []
    rows.check_altruists()
    return replace(rows.draft.finish(preview), plain=True)


def _p_column(wanted: str | None, others: dict[int, str]) -> str | None:
    """The user may give a column's number for its name."""
    return others.get(int(wanted) - 1, wanted) if wanted and is_whole(wanted) else wanted


def _valued(values: ArcValues, header: Header, others: dict[int, str]) -> dict[int, str]:
    """The columns that may hold scores or chances. Two of one name are kept apart, so that neither hides the other."""
    valued: dict[int, str] = {}
    for at, name in others.items():
        if values.kind(name) and (name != UNNAMED or not header.names):
            valued[at] = f"{name} " if name in valued.values() else name
    return valued


def _add_donors(draft: PoolDraft, header: Header, giver: int, names: list[str]) -> bool:
    """False where the column is empty, or is only a second name for the one donor of each pair."""
    pairs, notes = header.name(header.ends[0]), list[str]()
    givers, several = named_donors([member.label for member in draft.members], draft.ends[:, 0].tolist(), names, notes)
    if not any(names) or (DONOR.fullmatch(heading(pairs)) and not several):
        return False
    draft.givers, draft.several = givers, several
    draft.notes += [f"Took {quoted(header.name(giver))} as the donor, and {quoted(pairs)} as the donor's pair.", *notes]
    return True


def _check_links_pairs(header: Header, draft: PoolDraft) -> None:
    """Under headings that do not say so, only names in common show two columns to be donors and patients."""
    if not (np.isin(*draft.ends.T).any() or any(member.altruist for member in draft.members)):
        first, second = (quoted(header.name(at)) for at in header.ends)
        raise Doubt(f"No name is both under {first} and under {second}, so they may not be the donor and the patient.")


def as_pool(reading: Reading, assumed: bool = True) -> PoolReading:
    """A directed graph in any format, with an arc from each donor's pair to a patient's.

    Of a file that is ``assumed``, and the notes say so.
    """
    if not reading.arcs:
        raise InputError("This graph is undirected, so it does not say who can give to whom. A pool needs arcs.")
    check_names(reading.graph.labels)
    arcs, notes = reading.arcs, [*reading.notes]
    notes += ["Each arc was read as from a donor's pair to a patient's pair."] if assumed else []
    draft = PoolDraft(notes, arcs.values, arcs.pras, ruled_out=np.flatnonzero(arcs.ruled_out).tolist())
    for v, label in enumerate(reading.graph.labels):
        draft.add(Member(label, v in arcs.altruists))
    draft.arcs(arcs.ends)
    if arcs.donors:
        draft.givers, draft.several = named_donors(reading.graph.labels, arcs.ends[:, 0].tolist(), arcs.donors, notes)
    if assumed and not arcs.altruists:
        notes.append("Every vertex was taken as a pair, and none as an altruist.")
    return replace(draft.finish(reading.preview), plain=True)
