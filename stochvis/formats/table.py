"""Text as rows of cells, whatever separates them."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from stochvis.errors import InputError, quoted
from stochvis.words import count

HEAD_ROWS = 200

_MARKER = re.compile(r"#|%|//")
_HASHTAG = re.compile(r"[,;\t ]#\w")
_INLINE_COMMENT = re.compile(r"\s+#(\s.*)?$")
_CONNECTOR = re.compile(r"\s+(?:--?|–|—|--?>|<->|→)\s+")
_DASHED = re.compile(r"\s*(\w+)(?:--?>?|–|—|→)(\w+)\s*")
_SPACED_DECIMAL_COMMA = re.compile(r"\s*[^\s,]+ +[^\s,]+ +\d+,\d+ ?%?\s*")
_ATTRIBUTES = re.compile(r"\s*\S+\s+\S+\s+\{.*\}\s*")
_WORD = re.compile(r'"([^"]*)"|(\{.*\}|[\d.,]+\s%|\S+)')
_DEFUSED = re.compile(r"'+[=+\-@]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060"))


class Row(NamedTuple):
    line: int
    cells: list[str]

    def refuse(self, cause: str) -> InputError:
        return InputError(f"Line {self.line:,}: {cause}")


@dataclass
class Table:
    """The first rows, to tell what kind of table it is, and the rest, to be read once."""

    head: list[Row]
    rest: Iterator[Row]
    spaced: bool = False  # only spaces part the cells, so a name with a space falls apart
    comments: list[Row] = field(default_factory=list)  # those above the first row

    @classmethod
    def of(cls, rows: Iterable[Row], spaced: bool = False, comments: Iterable[Row] = ()) -> "Table":
        filled = (row for row in rows if any(row.cells))
        return cls(list(islice(filled, HEAD_ROWS)), filled, spaced, list(comments))

    def rows(self, skip: int = 0) -> Iterator[Row]:
        return chain(self.head[skip:], self.rest)


def tidy_cell(cell: str) -> str:
    """Without padding or invisible marks, and without the apostrophe that keeps text from being a formula."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).replace("\xa0", " ")
    cell = cell.strip()
    return cell[1:] if cell[:1] == "'" and _DEFUSED.match(cell) else cell


def heading(cell: str) -> str:
    """A column's name, for comparing: lower case letters and digits only."""
    return re.sub(r"[\W_]", "", cell.lower())


def filled(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet pads a row with."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def split_table(text: str, notes: list[str], ragged: bool = False) -> Table:
    """In a ``ragged`` table rows differ in length, so one line with a separator is sign enough."""
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() - 1 :]
    hashtags = bool(_HASHTAG.search(text, 0, 100_000))

    def is_comment(line: str) -> bool:
        return bool(_MARKER.match(line.lstrip())) and not (hashtags and re.match(r"\s*#\w", line))

    sample = list(islice((line for line in lines_of(text) if line.strip() and not is_comment(line)), HEAD_ROWS))
    separator = declared[1] if declared else _separator(sample)
    if ragged and not separator:
        separator = next(
            (each for each in "\t;," if any(each in re.sub(r"\d,\d+ ?%?\s*$", "", line) for line in sample)),
            None,
        )
    dashed = not ragged and all(_DASHED.fullmatch(line) for line in sample)
    comments: list[Row] = []

    def lines() -> Iterator[str]:
        skipped, started, quoting = 0, False, False
        for at, line in enumerate(lines_of(text), 1):
            if not quoting and is_comment(line):
                if started:
                    skipped += 1
                elif len(comments) < HEAD_ROWS:
                    bare = line.strip().lstrip("#%/")
                    comments.append(Row(at, [tidy_cell(cell) for cell in bare.split(separator)]))
                line = "\n"
            elif not started:
                started = bool(line.strip())
            if separator and '"' in line and line.count('"') % 2:
                quoting = not quoting
            yield line
        if skipped:
            notes.append(f"Skipped {count(skipped, 'comment line')} among the data.")

    rows = _delimited(lines(), separator) if separator else _spaced(lines(), dashed)
    return Table.of(rows, separator is None, comments)


def lines_of(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))


def _separator(sample: list[str]) -> str | None:
    """The one that parts most lines, or None for spaces."""
    lines = [
        _INLINE_COMMENT.sub("", line) for line in re.sub(r'"[^"]*"', '""', "".join(sample)).rstrip("\n").split("\n")
    ]
    with_commas = [line for line in lines if "," in line]
    if 2 * sum(bool(_ATTRIBUTES.fullmatch(line)) for line in lines) > len(lines):
        return None
    if (
        with_commas
        and all(map(_SPACED_DECIMAL_COMMA.fullmatch, with_commas))
        and not any(";" in line for line in lines)
    ):
        return None
    for separator in "\t;,|":
        parted = [separator in line.strip(" ").rstrip(separator) for line in lines]
        if 2 * sum(parted) > len(parted) or (parted[-1] and 2 * sum(parted) == len(parted)):
            return separator
    return next((separator for separator in "\t;," if separator in lines[0].strip()), None)


def _delimited(lines: Iterator[str], separator: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(cell.endswith("\n") and separator in cell for cell in cells):
                raise Row(line, cells).refuse("a quotation mark opens here and never closes.")
            yield Row(line, [tidy_cell(cell) for cell in cells])
            line = reader.line_num + 1
    except csv.Error:
        raise Row(line, []).refuse("a cell is far too long; look for a quotation mark that never closes.") from None


def _spaced(lines: Iterator[str], dashed: bool) -> Iterator[Row]:
    for at, line in enumerate(lines, 1):
        cells = line.split()
        if line.isascii() and all(map(str.isalnum, cells)):
            yield Row(at, cells)
            continue
        line = _INLINE_COMMENT.sub("", line.strip())
        if dashed and (ends := _DASHED.fullmatch(line)):
            cells = list(ends.groups())
        elif len(ends_apart := _CONNECTOR.split(line)) == 2 and not re.search(r"\s[\d.]+%?$", ends_apart[1]):
            cells = [end.strip('"') for end in ends_apart]
        else:
            words = _WORD.findall(_CONNECTOR.sub(" ", line))
            if any(bare[-1:] in (",", ";") or bare[:1] == '"' for _, bare in words):
                raise Row(at, cells).refuse(f"{quoted(line)} is not separated like the other lines.")
            cells = [in_quotes or bare for in_quotes, bare in words]
        yield Row(at, [tidy_cell(cell) for cell in cells])


def write_csv(header: Iterable[str], rows: Iterable[Iterable[object]]) -> bytes:
    """With the byte-order mark that Excel needs, and an apostrophe before text that would run as a formula."""

    def defused(cell: object) -> object:
        if isinstance(cell, float) and math.isnan(cell):
            return ""
        risky = isinstance(cell, str) and re.match(r"\s*'*[=+\-@]", cell) and not re.fullmatch(r"-\d+", cell)
        return f"'{cell}" if risky else cell

    out = io.StringIO()
    # Text is always quoted, so that a name which starts with # is no comment.
    csv.writer(out, quoting=csv.QUOTE_NONNUMERIC).writerows(map(defused, row) for row in chain([header], rows))
    return out.getvalue().encode("utf-8-sig")
