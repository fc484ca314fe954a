"""The list of crossmatches to order, and the same list coming back with its results."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.options import Options
from stochvis.formats.pools.donors import DONOR, DONORS_PAIR, with_pairs_as_ends
from stochvis.formats.pools.naming import Claim, Names
from stochvis.formats.pools.values import stated
from stochvis.formats.pools.verdicts import FAILED, PASSED, unclear
from stochvis.formats.tables.header import Header, find_header
from stochvis.formats.tables.rows import Row, heading, write_csv
from stochvis.formats.text import is_comment, lines_of, number
from stochvis.kidney.experiment import MAX_TEST_ROUNDS
from stochvis.kidney.pool import Pool
from stochvis.names import name_of
from stochvis.words import count, listed_up_to

RESULTS = {True: "passed", False: "failed"}
_WORDS = dict.fromkeys(PASSED, True) | dict.fromkeys(FAILED, False)
_A_RESULT = re.compile(rf"[,;\t]\s*\"?({'|'.join(_WORDS)})\"?\s*([,;\t]|$)", re.IGNORECASE)


def result_in(word: str) -> bool | None:
    """Whether a cell says that the crossmatch passed. A blank one says nothing."""
    word = word.strip().lower()
    if word and word not in _WORDS:
        raise InputError(unclear(word))
    return _WORDS.get(word)


def name_columns(pool: Pool) -> list[str]:
    return ["donor", "donor pair", "patient"] if pool.givers else ["donor", "patient"]


def arc_names(pool: Pool, arc: int) -> dict[str, str]:
    pair, patient = (pool.labels[v] for v in pool.arcs[arc])
    names = {"donor": pool.donor(arc), "donor pair": pair, "patient": patient}
    return {column: names[column] for column in name_columns(pool)}


def order_list(pool: Pool, plan: Sequence[Iterable[int]], results: Mapping[int, bool]) -> dict[int, dict[str, object]]:
    """A row for each arc, by its number: those of the plan under their first round, then others with a result."""
    rounds: dict[int, int | None] = {}
    for r, ordered in enumerate(plan, 1):
        rounds = dict.fromkeys(map(int, ordered), r) | rounds
    arcs = [*sorted(rounds, key=lambda arc: (rounds[arc], arc)), *(arc for arc in results if arc not in rounds)]
    words = {arc: RESULTS[passed] for arc, passed in results.items()}
    return {arc: {"round": rounds.get(arc), **arc_names(pool, arc), "result": words.get(arc)} for arc in arcs}


def order_csv(pool: Pool, rows: Iterable[Mapping[str, object]]) -> bytes:
    cells = (["" if cell is None else cell for cell in row.values()] for row in rows)
    return write_csv(["round", *name_columns(pool), "result"], cells)


@dataclass(frozen=True)
class Entered:
    """The results that a user gave, by arc, and what was assumed in reading them."""

    _claims: Mapping[int, Sequence[Claim]]
    notes: Sequence[str] = ()

    @classmethod
    def of(cls, passed: Mapping[int, bool], rounds: Mapping[int, int]) -> "Entered":
        """From results that are by arc already, as a scenario has them."""
        return cls({arc: [Claim("The scenario", "", "", "", passed[arc], str(rounds.get(arc, "")))] for arc in passed})

    def updated(self, later: "Entered", pool: Pool) -> "Entered":
        """A later result takes an earlier one's place."""
        claims = {arc: [*later._claims.get(arc, ()), *earlier] for arc, earlier in self._claims.items()}
        notes = [*self.notes, *later.notes, *changes(pool, self.passed, later.passed)]
        return Entered({**later._claims, **claims}, notes)

    @property
    def with_a_round(self) -> list[int]:
        return [arc for arc, claims in self._claims.items() if any(claim.round for claim in claims)]

    @property
    def passed(self) -> dict[int, bool]:
        return {arc: bool(claims[0].passed) for arc, claims in self._claims.items()}

    def rounds(self) -> dict[int, int]:
        """For the results that have one. Only here is a round that is no number refused."""
        of_arcs = {arc: [_round(claim) for claim in claims if claim.round] for arc, claims in self._claims.items()}
        return {arc: max(rounds) for arc, rounds in of_arcs.items() if rounds}


def changes(pool: Pool, recorded: Mapping[int, bool], later: Mapping[int, bool]) -> list[str]:
    """The sentence on the results that are overturned, if any are."""
    changed = [
        f"{pool.crossmatch(arc)} from {RESULTS[not passed]} to {RESULTS[passed]}"
        for arc, passed in later.items()
        if recorded.get(arc, passed) != passed
    ]
    return [f"This changed {count(len(changed), 'recorded result')}: {listed_up_to(20, changed)}."] if changed else []


def _round(claim: Claim) -> int:
    value = number(claim.round)
    if value is None or not value.is_integer() or not 0 <= value <= MAX_TEST_ROUNDS:
        raise claim.refuse(f"the round {quoted(claim.round)} is not a whole number from 0 to {MAX_TEST_ROUNDS}.")
    return int(value)


def read_results(data: bytes, pool: Pool) -> Entered:
    """A blank result leaves its arc untested."""
    return results_in(File.open("", data), pool)


def _check_no_result_is_skipped(file: File) -> None:
    """A laboratory's "#12,Ada,Ben,failed" is no comment, though it starts like one."""
    for line, content in enumerate(lines_of(file.text), 1):
        if is_comment(content.lstrip()) and re.match(r"\s*[#%]\S", content) and _A_RESULT.search(content):
            raise Row(line, []).refuse(f"{quoted(content.strip())} starts like a comment, but holds a result.")


def results_in(file: File, pool: Pool) -> Entered:
    _check_no_result_is_skipped(file)
    table = file.table()
    header = find_header(table, Options(), []) if table.head else None
    headings = [heading(name) for name in header.names] if header else []
    if not header or "result" not in headings:
        raise InputError('The results need a header with the columns "donor", "patient" and "result".')
    header = with_pairs_as_ends(header)
    pair, donor = _giving_columns(header, headings)
    places = [pair, donor, header.ends[1], headings.index("result"), header.find("round")]

    def claim(row: Row) -> Claim:
        pair, donor, patient, word, r = map(row.at, places)
        try:
            return Claim(row.where(), pair, donor, patient, result_in(word), stated(r))
        except InputError as error:
            raise row.refuse(str(error)) from None

    # Lists that were joined end to end repeat the header.
    claims = [claim(row) for row in table.rows(header.skip) if row.cells != header.names]
    names, notes = Names(pool), [f"In the results: {note}" for note in file.notes]
    return Entered(names.results(names.settled(claims, notes) if pair is None else claims), notes)


def _giving_columns(header: Header, headings: list[str]) -> tuple[int | None, int | None]:
    """Those of the donor's pair and of the donor."""
    first = header.ends[0]
    if "testwith" in headings:  # lists from earlier releases have the pair under "donor"
        return first, headings.index("testwith")
    if DONOR.fullmatch(headings[first]):
        return None, first
    donor = header.find(DONOR)
    return (None, first) if donor is None and not DONORS_PAIR.fullmatch(headings[first]) else (first, donor)


def given_results(results: Mapping[object, object], pool: Pool) -> Entered:
    """From a dictionary that says of each (donor, patient) whether it passed."""
    claims, names, notes = list[Claim](), Names(pool), list[str]()
    known = {*pool.labels, *(pool.givers or ())}

    def name(value: object) -> str:
        return str(value) if str(value) in known else name_of(value)

    for key, result in results.items():
        if not isinstance(key, tuple) or len(key) != 2:
            raise InputError(f"The pool has no arc {quoted(key)}, from a donor to a patient.")
        if not isinstance(result, bool | np.bool_):
            raise InputError(f"The result of {quoted(key)} must be True (passed) or False, not {quoted(result)}.")
        claims.append(Claim(f"The result of {quoted(key)}", "", name(key[0]), name(key[1]), bool(result)))
    return Entered(names.results(names.settled(claims, notes)), notes)
