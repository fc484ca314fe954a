"""Whether the two columns that were guessed to be the ends are the ends. The first rule with a doubt asks the user."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from stochvis.errors import quoted
from stochvis.formats.options import Question
from stochvis.formats.tables.cells import numeric
from stochvis.formats.tables.columns import Column, Columns
from stochvis.formats.tables.header import Header
from stochvis.formats.tables.headings import REMARK, VALUE_NAMES, Ends
from stochvis.words import listed


class Guess:
    """``others`` are the columns that it leaves over."""

    def __init__(self, header: Header, columns: Columns) -> None:
        self.first, self.second = self.ends = [columns[at] for at in header.ends]
        self.filled = [each for each in columns.all() if each.cells and each.at != header.index]
        self.others = [each for each in self.filled if each not in self.ends]
        self.height, self.headed = len(columns.rows), bool(header.names)
        # Two columns that share their names speak for themselves.
        self.is_one_set = self.second.share_in(self.first) >= 0.25


class Doubt(NamedTuple):
    cause: str
    likelier: Sequence[Ends] = ()


def _lists_vertices(guess: Guess) -> Doubt | None:
    if guess.first.key == "id" and guess.second.key in ("name", "label") and guess.first.distinct:
        return Doubt("This looks like a list of vertices with their names. Give the file of its edges with it.")
    return None


def _is_part_of_a_matrix(guess: Guess) -> Doubt | None:
    named_rows = sum(each.ticks for each in guess.filled) > 2 and not guess.first.numbers
    if guess.height > 2 and guess.others and guess.second.ticks and (guess.first.ticks or named_rows):
        return Doubt(f"{guess.second.called} holds only 0 and 1, like a column of a matrix.")
    return None


def _holds_no_vertices(guess: Guess) -> Doubt | None:
    for end in guess.ends:
        rest = [each for each in guess.filled if each is not end and not each.fractions][:2]
        beside_names = guess.others and guess.height > 1 and not any(each.numbers for each in rest)
        is_a_measure = end.numbers and end.key in VALUE_NAMES and (guess.others or not end.whole_numbers)
        kinds = {"probabilities": end.fractions, "dates": end.dates and beside_names, "amounts": is_a_measure}
        if kind := next((kind for kind, holds in kinds.items() if holds), None):
            return Doubt(f"{end.called} holds {kind} rather than vertices.", list(pairwise(each.at for each in rest)))
    return None


def _another_is_like_an_end(guess: Guess) -> Doubt | None:
    alike = (each for each in guess.others if any(map(each.is_like, guess.ends)))
    if (guess.headed and guess.is_one_set) or not (other := next(alike, None)):
        return None
    partner = guess.second if other.share_in(guess.second) >= other.share_in(guess.first) else guess.first
    return Doubt(f"{other.called} also looks like vertices.", [(partner.at, other.at)])


def _numbers_the_rows(guess: Guess) -> Doubt | None:
    first, second = guess.ends
    third = next((each for each in guess.others[:1] if each.at == second.at + 1), None)
    if third and first.counts_rows and guess.height > 2 and len(third.values) > 2 and _are_ends(guess, third):
        return Doubt(f"{first.called} may only number the rows.", [(second.at, third.at)])
    return None


def _are_ends(guess: Guess, third: Column) -> bool:
    first, second = guess.ends
    if not second.numbers:
        return not third.numbers
    # A path or a tree with weights also has a first column that counts, but each row then brings a new vertex.
    grows = len(first.values | second.values) > guess.height
    alike = second.whole_numbers and third.whole_numbers and third.share_in(second) >= 0.4
    return alike and third.key not in VALUE_NAMES and guess.height > 4 and not grows


def _is_a_name_beside_its_id(guess: Guess) -> Doubt | None:
    first, second = guess.ends
    if guess.is_one_set or not first.is_twin_of(second):
        return None
    rivals = [each for each in guess.others if not (each.fractions or each.dates or each.key in VALUE_NAMES)]
    rivals = [each for each in rivals if not each.is_twin_of(first) and not REMARK.fullmatch(each.key)]
    cause = f"{second.called} has one value for each in the column before it, as an id has for a name."
    return Doubt(cause, [(first.at, each.at) for each in rivals[:3]]) if rivals else None


def _leaves_names_over(guess: Guess) -> Doubt | None:
    names = [each for each in guess.others if each.names and len(each.values) > 1 and not REMARK.fullmatch(each.key)]
    names = [each for each in names if not any(map(each.is_twin_of, guess.ends))]
    if guess.is_one_set or not names:
        return None
    likelier = [(end.at, names[0].at) for end in guess.ends] + [(guess.first.at, each.at) for each in names[1:3]]
    return Doubt(f"{names[0].called} holds names too, so the ends are not certain.", likelier)


RULES: tuple[Callable[[Guess], Doubt | None], ...] = (
    _lists_vertices,
    _is_part_of_a_matrix,
    _holds_no_vertices,
    _another_is_like_an_end,
    _numbers_the_rows,
    _is_a_name_beside_its_id,
    _leaves_names_over,
)


def check_ends(header: Header, columns: Columns) -> None:
    if header.settled:
        return
    guess = Guess(header, columns)
    for rule in RULES:
        if doubt := rule(guess):
            raise Question(doubt.cause, [*map(header.answer, [*doubt.likelier, header.ends])])


def same_numbers(header: Header, columns: Columns) -> tuple[bool, str]:
    """Two sides that are each numbered from 1 would be merged into one. Gives whether to ask, and what to say."""
    first, second = (columns[at] for at in header.ends)
    if not (first.whole_numbers and second.whole_numbers and second.share_in(first)):
        return False, ""
    loops, unfamiliar = sum(map(str.__eq__, first.cells, second.cells)), bool(header.names) and not header.settled
    if header.of_two_kinds or (unfamiliar and loops):
        names = listed(quoted(header.name(at)) for at in header.ends)
        return True, f"{names} hold the same numbers, which may name different vertices in each."
    is_notable = (unfamiliar and not numeric([first.name, second.name])) or 5 * loops > len(columns.rows) > 3
    return False, "If the two columns number different things, say that they are two sides." * is_notable
