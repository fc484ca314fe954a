"""The numbers that a pool may give: each arc's score and chance of passing, and each patient's PRA.

Clearing for the most transplants needs none of them. So a flaw in one kind leaves that kind out, with a note, and is
refused only by what asks for it.
"""

import re
from array import array
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import InputError, quoted
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.tables.rows import HEAD_ROWS, heading
from stochvis.formats.text import UNSAVED, is_error, number, percent_doubt, under
from stochvis.words import count, listed

MAX_SCORE = 10**12
UNNAMED = "column 3"  # what follows the ends, without a header

Where = Callable[[], str]  # as in "Line 3"; worked out only for a message

_LEFT_OUT = {"score": "The scores", "p": "The chances of passing", "pra": "The PRAs"}
_MISSING = ("", "na", "n/a", "nan", "none", "null", "~", "-", "?", "unknown")
_CHANCE = "(?:p|prob|probability|chance|rate|risk)"
_FAILURE = re.compile(f"(?:arc|edge|crossmatch)?(?:{_CHANCE}(?:of)?)?fail(?:ure|ing|s)?{_CHANCE}?")
_PASSING = re.compile(f"chance|{_CHANCE}(?:of)?(?:success|pass|passing)|(?:success|pass|passing){_CHANCE}")
_SCORES = ("score", "scores", "weight", "weights")  # the earlier wins
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")
_PRA = re.compile("(?:patient|recipient)?s?c?pra(?:percent)?")


def left_out(kind: str, cause: str) -> str:
    return f"{_LEFT_OUT[kind]} could not be read. {cause}"


def check_read(kind: str, notes: Iterable[str]) -> None:
    """Refuses a pool whose reading left out the ``kind`` that is now needed: "score", "p" or "pra"."""
    for note in notes:
        if note.startswith(left_out(kind, "")):
            raise InputError(note)


def names_failure(name: str) -> bool:
    return bool(_FAILURE.fullmatch(heading(name)))


def names_pra(name: str) -> bool:
    return bool(_PRA.fullmatch(heading(name)))


def stated(value: object) -> str:
    """Empty where the value is missing."""
    text = str(value).strip()
    return "" if text.lower() in _MISSING or (is_error(text) and text != UNSAVED) else text


@dataclass
class _Column:
    kind: str
    arcs: "array[int]" = field(default_factory=lambda: array("q"))
    values: "array[float]" = field(default_factory=lambda: array("d"))
    flaw: str = ""
    doubt: str = ""
    first: list[str] = field(default_factory=list)  # as they were written


class Values(NamedTuple):
    """By arc, with NaN where there is none. ``used`` says which kind each column gave."""

    score: Floats
    p: Floats
    used: dict[str, str]
    notes: list[str]


class ArcValues:
    """Picks scores and chances out of arcs' columns or attributes. ``p_column`` is the user's name for the chances."""

    def __init__(self, p_column: str | None = None) -> None:
        self._wanted = p_column and p_column.strip()
        self._columns: dict[str, _Column | None] = {}

    def kind(self, name: str) -> str | None:
        """Whether it holds "score" or "p"."""
        key = heading(name)
        if self._wanted:
            wanted = self._wanted.lower()
            if name.strip().lower() in (wanted, f"column {wanted}") or (name, wanted) == (UNNAMED, "weight"):
                return "p"
        elif key in PROBABILITY_NAMES or _PASSING.fullmatch(key) or names_failure(name):
            return "p"
        return "score" if key in _SCORES or name == UNNAMED else None

    def _column(self, name: str) -> _Column | None:
        if name not in self._columns:
            kind = self.kind(name)
            self._columns[name] = _Column(kind) if kind else None
        return self._columns[name]

    def add(self, arc: int, attributes: Mapping[str, object], where: Where) -> None:
        for name, given in attributes.items():
            if not (column := self._column(name)) or not (text := stated(given)):
                continue
            chance = column.kind == "p"
            value = number(under(name, text) if chance else text)
            if value is not None and (0 <= value <= 1 or not chance):
                column.arcs.append(arc)
                column.values.append(value)
                if chance and len(column.first) < HEAD_ROWS:
                    column.first.append(text)
                if "," in text and not column.doubt and _THOUSANDS.fullmatch(text):
                    column.doubt = f"{where()}: the score {quoted(text)} was read as {value:g}, with a decimal comma."
            elif not column.flaw:
                wanted = "from 0 to 1, or from 0% to 100%" if chance else "a number"
                column.flaw = f"{where()}: under {quoted(name)}, {quoted(text)} is not {wanted}."

    def add_all(self, name: str, values: Floats) -> None:
        """One for each arc."""
        if column := self._column(name):
            if column.kind == "p" and not _are_chances(values[~np.isnan(values)]):
                column.flaw = f"Not all under {quoted(name)} are from 0 to 1."
            column.arcs.frombytes(np.arange(len(values), dtype=np.int64).tobytes())
            column.values.frombytes(values.astype(np.float64).tobytes())

    def finish(self, arcs: int) -> Values:
        found = Values(np.full(arcs, np.nan), np.full(arcs, np.nan), {}, [])
        columns = {name: column for name, column in self._columns.items() if column and _holds_numbers(name, column)}
        self._scores({name: column for name, column in columns.items() if column.kind == "score"}, found)
        self._chances({name: column for name, column in columns.items() if column.kind == "p"}, found)
        return found

    def _scores(self, columns: dict[str, _Column], found: Values) -> None:
        if not columns:
            return
        best = min((heading(name) for name in columns), key=(*_SCORES, heading(UNNAMED)).index)
        name, *rivals = (name for name in columns if heading(name) == best)
        column, values = columns[name], np.asarray(columns[name].values)
        found.used[name] = "score"
        if rivals or column.flaw or abs(values).max() > MAX_SCORE:
            cause = column.flaw or f"One is beyond {MAX_SCORE:,}, which is the limit."
            found.notes.append(left_out("score", f"Two columns are called {quoted(name)}." if rivals else cause))
            return
        found.score[column.arcs] = values
        if column.doubt:
            found.notes.append(column.doubt)
        if name == UNNAMED and (values != 1).any():
            hint = " If it holds chances of passing, name it as the probabilities." if _are_chances(values) else ""
            found.notes.append(f"The third column was read as scores.{hint}")

    def _chances(self, columns: dict[str, _Column], found: Values) -> None:
        names = [name for name in columns if not names_failure(name)] or list(columns)
        found.used.update(dict.fromkeys(names, "p"))
        found.notes.extend(note for name in names for note in percent_doubt(name, columns[name].first))
        if not names:
            if self._wanted:
                found.notes.append(left_out("p", f"No arc has a value under {quoted(self._wanted)}."))
        elif len(names) > 1:
            found.notes.append(left_out("p", f"{listed(map(quoted, names))} could each hold them; name one."))
        elif (column := columns[names[0]]).flaw:
            found.notes.append(left_out("p", column.flaw))
        elif names_failure(names[0]):
            found.p[column.arcs] = (1 - np.asarray(column.values)).round(15)
            found.notes.append(f"{quoted(names[0])} was read as each arc's chance of failing.")
        else:
            found.p[column.arcs] = column.values


def _are_chances(values: Floats) -> bool:
    return bool(((values >= 0) & (values <= 1)).all())


def _holds_numbers(name: str, column: _Column) -> bool:
    """A third column may hold words, and one called "failure" may only say yes or no."""
    if heading(name) in ("fail", "fails", "failure", "failing"):
        return any(0 < value < 1 for value in column.values)
    return bool(column.values or (column.flaw and name != UNNAMED))


class Pras:
    """Patients' PRAs, where the format does not say whether they go up to 1 or to 100."""

    def __init__(self) -> None:
        self._given: dict[int, tuple[float, bool]] = {}  # the number, and whether it had a per cent sign
        self._flaw = ""

    def add(self, patient: int, given: object, where: Where) -> None:
        if self._flaw or not (text := stated(given)):
            return
        value, signed = number(text), "%" in text
        if value is None or not 0 <= value <= (1 if signed else 100):
            self._flaw = f"{where()}: the PRA {quoted(text)} is not from 0 to 1, or from 0 to 100."
        elif self._given.setdefault(patient, (value, signed)) != (value, signed):
            self._flaw = f"{where()}: this patient has another PRA further up."

    def finish(self, notes: list[str]) -> dict[int, float]:
        """As fractions, by vertex."""
        if self._flaw:
            notes.append(left_out("pra", self._flaw))
            return {}
        most = max((value for value, signed in self._given.values() if not signed), default=0)
        if most:
            scale = "percentages, since some are above 1" if most > 1 else "fractions, since none is above 1"
            notes.append(f"The PRAs of {count(len(self._given), 'patient')} were read as {scale}.")
        return {v: value if signed or most <= 1 else value / 100 for v, (value, signed) in self._given.items()}
