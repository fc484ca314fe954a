"""The first rows of a table, with each column described once and the part that a reading gives it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from stochvis.cached import cached_property
from stochvis.errors import quoted
from stochvis.formats.tables import cells as kinds
from stochvis.formats.tables.rows import Row, column, heading
from stochvis.formats.text import is_error, is_whole, number
from stochvis.words import listed_up_to

MOST_COLUMNS, SHOWN_ROWS, SHOWN_COLUMNS = 100, 4, 30

_KEY = re.compile("(id|no|number|code|name|symbol|title|label)$")
_FLAGS = {"yes", "no", "y", "n", "true", "false", "t", "f", "x", "-", "na", "n/a", "nan", "none", "null"}


@dataclass(frozen=True, eq=False)
class Column:
    """``name`` is empty without a header, ``cells`` are those that are not blank, and an unused one has no ``part``."""

    at: int
    name: str
    cells: list[str]
    part: str = ""

    @property
    def key(self) -> str:
        return heading(self.name)

    @property
    def called(self) -> str:
        """To start a sentence."""
        return f"The column {self.shown}" if self.name else self.shown.capitalize()

    @property
    def shown(self) -> str:
        return quoted(self.name) if self.name else f"column {self.at + 1}"

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def numbers(self) -> bool:
        return kinds.numeric(self.cells)

    @cached_property
    def whole_numbers(self) -> bool:
        return all(map(is_whole, self.cells))

    @cached_property
    def fractions(self) -> bool:
        return kinds.fractions(self.cells)

    @cached_property
    def ticks(self) -> bool:
        return {"0"} <= self.values <= {"0", "1", "0.0", "1.0"}

    @cached_property
    def yes_or_no(self) -> bool:
        return any(2 * sum(cell.lower() in pair for cell in self.cells) > len(self.cells) for pair in kinds.YES_AND_NO)

    @property
    def says_yes_and_no(self) -> bool:
        return self.yes_or_no and any({*pair} <= {*map(str.lower, self.values)} for pair in kinds.YES_AND_NO)

    @property
    def blood_groups(self) -> bool:
        """Pairs too may be called A and B."""
        groups = {cell.upper().rstrip("+-") for cell in self.values}
        says_so = bool(groups & {"O", "AB"} or re.search("blood|abo|bt$", self.key))
        return says_so and groups <= {"O", "0", "A", "B", "AB"}

    @property
    def kind(self) -> str:
        """Of most cells."""
        are_ticks = 2 * sum(cell.lower() in (*_FLAGS, "0", "1", "✓") for cell in self.cells) > len(self.cells)
        usual = Counter(map(kinds.kind, self.cells)).most_common(1)[0][0]
        return "tick" if are_ticks else {"amount": "number", "letter": "word", "code": "word"}.get(usual, usual)

    @cached_property
    def dates(self) -> bool:
        return kinds.times(self.cells)

    @cached_property
    def counts_rows(self) -> bool:
        return kinds.counting(self.cells)

    @cached_property
    def distinct(self) -> bool:
        return len(self.values) == len(self.cells)

    @cached_property
    def names(self) -> bool:
        """Mostly words, which are no dates and do not only say yes or no."""
        words = [cell for cell in self.cells if number(cell) is None and cell.lower() not in _FLAGS]
        return 2 * sum(not is_error(word) for word in words) > len(self.cells) and not self.dates

    def share_in(self, other: "Column") -> float:
        return kinds.share_among(self.cells, other.values)

    def is_twin_of(self, other: "Column") -> bool:
        """As an id is of a name: each value of one goes with one value of the other, and that is no chance."""
        one_stem = self.name and _KEY.sub("", self.key) == _KEY.sub("", other.key) and self.key != other.key
        if len(self.cells) != len(other.cells) or len(self.values) < 2 or (self.distinct and not one_stem):
            return False
        return len({*zip(self.cells, other.cells, strict=True)}) == len(self.values) == len(other.values)


@dataclass(frozen=True, eq=False)
class Layout:
    """The ``rows`` of data under the header's ``names``. Columns beyond those in ``parts`` have the part ``rest``.

    It is ``settled`` if the file itself says what the parts are, as a header that names the ends does.
    """

    rows: Sequence[Row]
    names: Sequence[str] = ()
    parts: Mapping[Any, str] = field(default_factory=dict)
    rest: str = ""
    settled: bool = False
    counted: bool = False  # the counts above the rows have been read

    @cached_property
    def columns(self) -> list[Column]:
        width = max([len(self.names), *(len(row.cells) for row in self.rows)])
        return [self._column(at) for at in range(min(width, MOST_COLUMNS))]

    def _column(self, at: int) -> Column:
        return Column(at, "".join(self.names[at : at + 1]), column(self.rows, at), self.parts.get(at, self.rest))

    def __getitem__(self, at: int) -> Column:
        return self.columns[at] if at < len(self.columns) else self._column(at)

    def having(self, part: str) -> list[Column]:
        return [self[at] for at in sorted({*range(len(self.columns)), *self.parts} - {None}) if self[at].part == part]

    def shown(self) -> "Layout":
        """As much as a preview needs."""
        rows = [Row(row.line, row.cells[:SHOWN_COLUMNS]) for row in self.rows[:SHOWN_ROWS]]
        return replace(self, rows=rows, names=self.names[:SHOWN_COLUMNS])

    def ignored(self, but: Sequence[str] = ()) -> list[str]:
        """The note on columns without a part."""
        names = [each.name or f"column {each.at + 1}" for each in self.columns if each.cells and not each.part]
        shown = [quoted(name) for name in names if name not in but]
        return [f"Ignored {listed_up_to(5, shown)}."] if shown else []
