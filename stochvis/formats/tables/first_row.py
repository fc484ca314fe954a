"""Whether a row is a header, where it does not name the ends. The first rule that applies decides."""

import re
from collections.abc import Callable, Sequence

from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.tables.cells import YES_AND_NO, counting
from stochvis.formats.tables.headings import ELEMENT, MEMBERS, SET_NAME, is_heading
from stochvis.formats.tables.layout import MOST_COLUMNS, Column, Layout
from stochvis.formats.tables.rows import Row, filled, heading
from stochvis.formats.text import is_whole, number

_R_NAME = re.compile(r"[VX]\d+")


class FirstRow:
    """A row, from the ``margin`` on, as the header of the rows below it."""

    def __init__(self, row: Row, below: Sequence[Row], margin: int = 0) -> None:
        self.cells = filled(row.cells)[margin:][:MOST_COLUMNS]
        columns = Layout([Row(each.line, each.cells[margin:]) for each in below], self.cells)
        self.columns, self.height = [columns[at] for at in range(len(self.cells))], len(below)
        self.below = {cell for each in columns.columns for cell in each.values}
        self.over_numbers = [each.numbers or each.dates or _heads_answers(each) for each in self.columns]


def _heads_answers(column: Column) -> bool:
    are_answers = column.says_yes_and_no or (column.yes_or_no and column.at > 1)
    return are_answers and len(column.name) > 1 and not any(column.name.lower() in pair for pair in YES_AND_NO)


Rule = tuple[Callable[[FirstRow], bool], bool]


def _decide(rules: Sequence[Rule], row: FirstRow) -> bool:
    return row.height > 0 and next((is_header for applies, is_header in rules if applies(row)), False)


def _over_an_index(row: FirstRow) -> bool:
    """pandas and R leave the corner above their row numbers blank."""
    return len(row.cells) > 1 and not row.cells[0] and len(row.columns[0].cells) == row.height


def _pandas_own_names(row: FirstRow) -> bool:
    """0, 1, 2, … over what cannot be more such numbers."""
    ends, others = [cell for each in row.columns[:2] for cell in each.cells], row.columns[2:]
    numbered = row.cells[0] == "0" and counting(row.cells)
    return numbered and (not any(map(is_whole, ends)) or any(each.fractions for each in others))


def _p_over_numbers(row: FirstRow) -> bool:
    named = (each.cells for each in row.columns if each.key in PROBABILITY_NAMES)
    return any(2 * sum(number(cell) is not None or cell == "NaN" for cell in cells) > len(cells) for cells in named)


def _comes_again(row: FirstRow) -> bool:
    return not row.below.isdisjoint(row.cells)


# Of pairs.


def _has_a_number_or_no_corner(row: FirstRow) -> bool:
    return not row.cells[0] or any(number(cell) is not None for cell in row.cells)


def _over_values_or_numbered_ends(row: FirstRow) -> bool:
    return any(row.over_numbers[2:]) or (all(row.over_numbers[:2]) and row.height > 1)


def _over_one_numbered_end(row: FirstRow) -> bool:
    return any(row.over_numbers) and (row.height + len(row.cells) > 4 or row.columns[0].key == "id")


def _lower_case_over_capitals(row: FirstRow) -> bool:
    return row.height > 1 and all(map(str.islower, row.cells)) and all(name[0].isupper() for name in row.below)


def _names_roles(row: FirstRow) -> bool:
    roles = sum(map(is_heading, row.cells))
    return roles > 1 and not any(map(is_heading, row.below))


OF_PAIRS: tuple[Rule, ...] = (
    (_over_an_index, True),
    (_pandas_own_names, True),
    (_has_a_number_or_no_corner, False),
    (_over_values_or_numbered_ends, True),
    (_p_over_numbers, True),
    (_comes_again, False),
    (_over_one_numbered_end, True),
    (_lower_case_over_capitals, True),
    (_names_roles, True),
)


def heads_pairs(row: FirstRow) -> bool:
    return len(row.cells) >= (2 if "".join(row.cells[:1]) else 3) and _decide(OF_PAIRS, row)


# Of sets.


def _rs_own_names(row: FirstRow) -> bool:
    numbered = all(map(_R_NAME.fullmatch, row.cells)) and counting([cell[1:] for cell in row.cells])
    return numbered and len(row.cells) > 1 < row.height and not any(map(_R_NAME.fullmatch, row.below))


def _a_header_follows(row: FirstRow) -> bool:
    return any(ELEMENT.fullmatch(heading(cell)) for cell in row.below)


def _element_columns(row: FirstRow) -> int:
    return sum(bool(ELEMENT.fullmatch(each.key) or MEMBERS.fullmatch(each.key)) for each in row.columns)


def _names_sets(row: FirstRow) -> bool:
    beside_elements = _element_columns(row) and any(SET_NAME.fullmatch(each.key) for each in row.columns if each.key)
    over_a_counter = row.columns[0].counts_rows and SET_NAME.fullmatch(row.columns[0].key)
    return len(row.cells) > 1 and bool(beside_elements or over_a_counter)


def _names_elements(row: FirstRow) -> bool:
    return 2 * _element_columns(row) > len(row.cells)


def _words_over_numbers(row: FirstRow) -> bool:
    return row.height > 2 and not any(map(str.isdecimal, row.cells)) and all(map(str.isdecimal, row.below))


AT_THE_TOP: tuple[Rule, ...] = ((_over_an_index, True), (_pandas_own_names, True))
OF_SETS: tuple[Rule, ...] = (
    (_p_over_numbers, True),
    (_rs_own_names, True),
    (_comes_again, False),
    (_a_header_follows, False),
    (_names_sets, True),
    (_names_elements, True),
    (_words_over_numbers, True),
)


def heads_sets(row: FirstRow, topmost: bool) -> bool:
    return _decide(AT_THE_TOP * topmost + OF_SETS, row)
