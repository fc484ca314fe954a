"""A file being read, and the views of it that formats are recognised by. Each view is worked out once."""

import re
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from stochvis.cached import cached_property
from stochvis.errors import InputError, PastLimit
from stochvis.formats.documents import MAX_PYTHON, parse_json, parse_python
from stochvis.formats.numbered import word_rows
from stochvis.formats.options import Options
from stochvis.formats.tables.grid import grid_of
from stochvis.formats.tables.layout import Layout
from stochvis.formats.tables.reshaping import reshaped
from stochvis.formats.tables.rows import HEAD_ROWS, Row, Table
from stochvis.formats.tables.splitting import split_table
from stochvis.formats.tables.workbook import sheet_rows
from stochvis.formats.text import content_lines, count_content_lines, decode
from stochvis.formats.unpack import is_zip, unpack
from stochvis.limits import check_listed
from stochvis.memory import BUDGET

_JSON = re.compile(r"""\{\s*(\}|"[^"\n]*"\s*:)|\[\s*(\]|\{\s*"[^"\n]*"\s*:|\[\s*["\[])""")
_NESTED = re.compile(
    r"""(?>(?:from|import)\s.*\n)*+(?:\w+\s*=\s*)?(?>[\w.]+\(\s*)*+
    (?: \[\s*(?:\w*\(|[\[{\]]) | \(\s*\(                               # a list of lists
      | \{\s*(?:[({}] | (?:"[^"\n]*"|'[^'\n]*'|[\w.]+)\s*:)            # a dictionary, or a set of sets
      | \[.*\]\n\w+\s*=\s*\[ )                                         # one list after another""",
    re.VERBOSE,
)
_LIST_OF_PAIRS = re.compile(r'(?:\A|"(?:edges|links)": ?)\[(?=\[)')
_XML_ROOT = re.compile(r"(?>\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE(?>[^\[>]|\[.*?\])*+>)*+<(?:\w+:)?(\w+)[\s>/]", re.DOTALL)
_LONG_LINE = re.compile(r"^.{100000,}", re.MULTILINE)
CELL_BYTES = 150


def _reserve_for_the_longest_line(text: str) -> None:
    """Readers count rows before they read any, but they split a row whole. A few kilobytes can unpack to a huge one."""
    if BUDGET.applies:
        cells = (text.count(mark, *line.span()) for line in _LONG_LINE.finditer(text) for mark in " ,;|\t")
        BUDGET.reserve(CELL_BYTES * max(cells, default=0))


@dataclass
class File:
    """Unpacked and decoded. A workbook has a ``sheet`` and no text. With ``arcs``, a kidney pool is wanted."""

    name: str
    text: str = ""
    sheet: list[Row] | None = None
    options: Options = field(default_factory=Options)
    arcs: bool = False
    notes: list[str] = field(default_factory=list)
    layout: Layout | None = None  # what a reader made of the first rows, for ``doubts`` to check

    @classmethod
    def open(cls, name: str, data: bytes, options: Options | None = None, arcs: bool = False) -> "File":
        options, notes = options or Options(), list[str]()
        name, data = unpack(name, data, notes)
        if is_zip(data):
            return cls(name, "", sheet_rows(data, notes), options, arcs, notes)
        _reserve_for_the_longest_line(text := decode(data, notes, options.encoding))
        return cls(name, text, None, options, arcs, notes)

    def afresh(self) -> "File":
        """The same file with notes of its own, for one reading among several."""
        other = copy(self)
        other.notes = list(self.notes)
        return other

    def told(self, **options: Any) -> "File":
        other = self.afresh()
        other.options = replace(self.options, **options)
        return other

    def below(self, line: int) -> "File":
        """The lines after it, which keep their numbers."""
        parts = self.text.split("\n", min(line, len(self.text)))
        sheet = self.sheet and [row for row in self.sheet if row.line > line]
        text = "\n" * line + parts[-1] if len(parts) > line else ""
        return replace(self, text=text, sheet=sheet, notes=list(self.notes))

    def reshaped(self) -> "File":
        """After the options skip, drop and transpose."""
        options = self.options
        file = self.below(options.skip) if options.skip else self
        if options.skip and not (file.sheet or file.lines):
            raise InputError(f"Nothing is left below line {options.skip:,}.")
        if not (options.drop or options.transpose):
            return file
        file = file.afresh()
        sheet = reshaped(file.table(), file.height, options.drop or (), bool(options.transpose))
        return replace(file, text="", sheet=sheet)

    @cached_property
    def start(self) -> str:
        return self.text[:200_000].lstrip()

    @cached_property
    def lines(self) -> list[str]:
        """The first lines that are neither blank nor comments."""
        return [line for _, line in islice(content_lines(self.start), HEAD_ROWS)]

    @cached_property
    def bare(self) -> str:
        """The start of the text without its comments and blank lines."""
        return "".join(f"{line}\n" for _, line in islice(content_lines(self.start), 2000))

    @cached_property
    def xml_root(self) -> str:
        found = _XML_ROOT.match(self.start)
        return found[1].lower() if found else ""

    @cached_property
    def grid(self) -> str | None:
        return grid_of(self.text)

    @cached_property
    def document(self) -> Any:
        """The value that the whole text spells in JSON or Python. None for other text, and for a mere grid."""
        if not _NESTED.match(self.bare) or self.grid is not None:
            return None
        if pairs := _LIST_OF_PAIRS.search(self.text, 0, 10_000_000):
            check_listed(self.text.count("[", pairs.end(), self.text.find("]]", pairs.end()) + 1))
        try:
            return parse_json(self.text)
        except InputError:
            if (value := parse_python(self.text)) is None and _JSON.match(self.bare):
                raise
            if len(self.text) > MAX_PYTHON and re.match(r"[^\[({]*\{[^:{}]*:", self.bare):
                raise PastLimit(f"A Python dictionary may have {MAX_PYTHON:,} characters. Save it as JSON.") from None
            return value

    def table(self, ragged: bool = False) -> Table:
        """From its first row, each time."""
        if self.sheet is not None:
            return Table.of(self.sheet)
        if self.grid is not None:
            return replace(Table.of(word_rows(self.grid, "")), bracketed=True)
        return split_table(self.text, self.notes, ragged)

    @cached_property
    def top(self) -> Table:
        """For its first rows alone."""
        return self.afresh().table()

    @cached_property
    def height(self) -> int:
        """How many rows the table has, without splitting them."""
        if self.sheet is not None:
            return len(self.sheet)
        if len(self.top.head) < HEAD_ROWS:
            return len(self.top.head)
        return count_content_lines(self.text if self.grid is None else self.grid)
