"""Whether a row is a header, where it does not name the ends. A weak sign gives way if its words come again."""

import re
from collections.abc import Sequence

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
        self.comes_again = not self.below.isdisjoint(self.cells)
        self.over_numbers = [each.numbers or each.dates or _heads_answers(each) for each in self.columns]


def _heads_answers(column: Column) -> bool:
    are_answers = column.says_yes_and_no or (column.yes_or_no and column.at > 1)
    return are_answers and len(column.name) > 1 and not any(column.name.lower() in pair for pair in YES_AND_NO)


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


# Of pairs.


def _over_values_or_numbered_ends(row: FirstRow) -> bool:
    return any(row.over_numbers[2:]) or (all(row.over_numbers[:2]) and row.height > 1)


def _over_one_numbered_end(row: FirstRow) -> bool:
    return any(row.over_numbers) and (row.height + len(row.cells) > 4 or row.columns[0].key == "id")


def _lower_case_over_capitals(row: FirstRow) -> bool:
    return row.height > 1 and all(map(str.islower, row.cells)) and all(name[0].isupper() for name in row.below)


def _names_roles(row: FirstRow) -> bool:
    roles = sum(map(is_heading, row.cells))
    return roles > 1 and not any(map(is_heading, row.below))


def heads_pairs(row: FirstRow) -> bool:
    if not row.height or len(row.cells) < (2 if "".join(row.cells[:1]) else 3):
        return False
    if _over_an_index(row) or _pandas_own_names(row):
        return True
    are_words = bool(row.cells[0]) and all(number(cell) is None for cell in row.cells)
    has_a_weak_sign = _over_one_numbered_end(row) or _lower_case_over_capitals(row) or _names_roles(row)
    has_a_strong_sign = _over_values_or_numbered_ends(row) or _p_over_numbers(row)
    return are_words and (has_a_strong_sign or (has_a_weak_sign and not row.comes_again))


# Of sets.


def _rs_own_names(row: FirstRow) -> bool:
    numbered = all(map(_R_NAME.fullmatch, row.cells)) and counting([cell[1:] for cell in row.cells])
    return numbered and len(row.cells) > 1 < row.height and not any(map(_R_NAME.fullmatch, row.below))


def _element_columns(row: FirstRow) -> int:
    return sum(bool(ELEMENT.fullmatch(each.key) or MEMBERS.fullmatch(each.key)) for each in row.columns)


def _names_sets(row: FirstRow) -> bool:
    beside_elements = _element_columns(row) and any(SET_NAME.fullmatch(each.key) for each in row.columns if each.key)
    over_a_counter = row.columns[0].counts_rows and SET_NAME.fullmatch(row.columns[0].key)
    return len(row.cells) > 1 and bool(beside_elements or over_a_counter)


def _words_over_numbers(row: FirstRow) -> bool:
    return row.height > 2 and not any(map(str.isdecimal, row.cells)) and all(map(str.isdecimal, row.below))


def heads_sets(row: FirstRow, topmost: bool) -> bool:
    if not row.height or not row.cells:
        return False
    if (topmost and (_over_an_index(row) or _pandas_own_names(row))) or _p_over_numbers(row) or _rs_own_names(row):
        return True
    a_header_follows = any(ELEMENT.fullmatch(heading(cell)) for cell in row.below)
    has_a_weak_sign = _names_sets(row) or 2 * _element_columns(row) > len(row.cells) or _words_over_numbers(row)
    return has_a_weak_sign and not (row.comes_again or a_header_follows)
