"""Text as rows of cells, whatever separates them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from stochvis.errors import quoted
from stochvis.formats.tables.rows import HEAD_ROWS, Row, Table, column, tidy_cell
from stochvis.formats.text import content_lines, is_comment, is_fraction, is_whole, lines_of, number, uncommented
from stochvis.words import count

_HASHTAG = re.compile(r"[,;\t ]#\w")
_CONNECTOR = re.compile(r"--?|–|—|--?>|<->|→")
_SPACED_DECIMAL_COMMA = re.compile(r"\s*[^\s,]+ +[^\s,]+ +\d+,\d+ ?%?\s*")
_TUPLES = re.compile(r"\s*(?>\([^()]*\)(?:\s+|$))++[^,;]*")
_WORD = re.compile(r'"([^"]*)"|(\([^()]*\)(?!\S)|[\d.,]++\s%|\S+)')
_MARKDOWN_RULE = re.compile(r"^(?=.*[|+])(?=.*--)[ \t|:+-]+$", re.MULTILINE)
_R_COLUMNS, _R_ROW = re.compile(r"\A\s*(\[,\d+\][ \t]*)+$", re.MULTILINE), re.compile(r"^ *\[\d+,\]", re.MULTILINE)
_BULLET = re.compile(r"^ *(?:\d+[.)]|[-*•]) +(?=\S+[ ,;\t]+\S)(?!\d+\.\s)", re.MULTILINE)
_SINGLE_QUOTES = re.compile(r"""(?<![^\s,;])'([^'"\n]+)'(?![^\s,;])""")
_UNTIDY = re.compile(r"[\s'\x80-\U0010ffff]")


def split_table(text: str, notes: list[str], ragged: bool = False) -> Table:
    """In a ``ragged`` table rows differ in length, so one line with a separator is sign enough."""
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    # A spreadsheet may save a million empty rows after the last.
    text = text[: text.find("\n", len(text.rstrip(" \t\n,;"))) + 1 or None]
    ruled = bool(_MARKDOWN_RULE.search(text[:2000]))
    text = _undecorated(text[declared.end() - 1 :] if declared else text, ruled)
    hashtags = bool(_HASHTAG.search(text, 0, 100_000))

    def is_remark(line: str) -> bool:
        return is_comment(line.lstrip()) and not (hashtags and re.match(r"\s*#\w", line))

    sample = list(islice((line[:5000] for line in lines_of(text) if line.strip() and not is_remark(line)), HEAD_ROWS))
    separator = declared[1] if declared else _separator(sample)
    if ragged and not separator:
        bare_lines = "".join(re.sub(r"\d,\d+ ?%?\s*$", "", line) for line in sample)  # without a decimal comma
        separator = next((each for each in "\t;," if each in bare_lines), None)
    comments: list[Row] = []

    def lines() -> Iterator[str]:
        skipped, started, quoting = 0, False, False
        for at, line in enumerate(lines_of(text), 1):
            if not quoting and is_remark(line):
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

    table = Table.of(_delimited(lines(), separator, notes) if separator else _spaced(lines()), not separator, comments)
    if _lacks_corner(table.head, sample):
        table.head[0].cells.insert(0, "")
    table.ruled = ruled
    return table


def _undecorated(text: str, ruled: bool) -> str:
    """Without a Markdown table's rules, R's margins, a list's bullets or Python's quotes. Lines keep their numbers."""
    first = [line for _, line in islice(content_lines(text), 20)]
    if len(first) > 1 and all(map(_BULLET.match, first)):
        return _BULLET.sub("", text)
    if first and all(map(_SINGLE_QUOTES.match, first)):
        return _SINGLE_QUOTES.sub(r'"\1"', text)
    if ruled:
        return re.sub(r"^[ \t]*\||\|[ \t]*$", "", _MARKDOWN_RULE.sub("", text), flags=re.MULTILINE)
    if _R_ROW.search(text, 0, 2000) or _R_COLUMNS.match(text):
        return _R_ROW.sub("", _R_COLUMNS.sub(lambda found: "\n" * found[0].count("\n"), text))
    return text


def _lacks_corner(head: list[Row], sample: list[str]) -> bool:
    """R's write.table and a printed data frame number their rows, but have no cell above the numbers."""
    if len(head) < 2 or len(head[0].cells) < 2 or any(len(row.cells) != len(head[0].cells) + 1 for row in head[1:]):
        return False
    numbers = column(head[1:], 0)
    if not all(map(is_whole, numbers)) or len(set(numbers)) < len(head) - 1:
        return False
    indented = sample[0].startswith("  ") and not sample[-1].startswith(" ")
    over_names = not any(number(cell) is not None for row in head for cell in row.cells[1:3])
    return indented or sample[1].startswith('"') or over_names


def _separator(sample: list[str]) -> str | None:
    """The one that parts most lines, or None for spaces."""
    lines = [uncommented(line) for line in re.sub(r'"[^"]*"', '""', "".join(sample)).rstrip("\n").split("\n")]
    with_commas = [line for line in lines if "," in line]
    has_decimal_commas = with_commas and all(map(_SPACED_DECIMAL_COMMA.fullmatch, with_commas))
    is_spaced = all(map(_TUPLES.fullmatch, lines)) or _tabs_are_spaces(lines)
    if is_spaced or (has_decimal_commas and not any(";" in line for line in lines)):
        return None
    only_commas_on_top = re.fullmatch(r"\w+(,\w+)+|[^,;\t|]+(,[^,;\t|]+){2,}", lines[0])
    if only_commas_on_top and all(line.count(",") == lines[0].count(",") for line in lines):
        return ","  # any other is within a cell
    for separator in "\t;,|":
        parted = [separator in line.strip(" ").rstrip(separator) for line in lines]
        if 2 * sum(parted) > len(parted) or (parted[-1] and 2 * sum(parted) == len(parted)):
            return separator
    return next((separator for separator in "\t;," if separator in lines[0].strip()), None)


def _tabs_are_spaces(lines: list[str]) -> bool:
    """Whether both part the cells, as in "a b<tab>4". The space of "Ada Lee<tab>4" is part of a name."""
    words = [line.split() for line in lines]
    tabbed = [line.strip().split("\t") for line in lines if "\t" in line.strip()]
    if not tabbed or len(set(map(len, words))) > 1 or any(mark in line for line in lines for mark in ',;"'):
        return False
    if not any(" " in cell.strip() for cells in tabbed for cell in cells):
        return len(tabbed) < len(lines)
    if all(number(word) is not None for each in words for word in each):
        return True
    firsts, seconds = ({each[at] for each in words} for at in (0, 1))
    are_two_ends = bool(firsts & seconds) or all(len(word) == 1 for word in firsts | seconds)
    two_words_and_a_number = all(len(cells[0].split()) == 2 and number(cells[1]) is not None for cells in tabbed)
    return two_words_and_a_number and (are_two_ends or all(is_fraction(cells[1]) for cells in tabbed))


def _delimited(lines: Iterator[str], separator: str, notes: list[str]) -> Iterator[Row]:
    cut: list[str] = []

    def without_comments() -> Iterator[str]:
        for line in lines:
            if ("# " in line or "// " in line) and '"' not in line:
                # Only from within a cell: one that is "#" or "# of calls" names a column.
                bare = uncommented(line.rstrip())
                if bare != line.rstrip() and separator in bare and not bare.endswith(separator):
                    cut.append(line.strip()[len(bare.strip()) :].strip())
                    line = bare + "\n"
            yield line

    reader = csv.reader(without_comments(), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(cell.endswith("\n") and separator in cell for cell in cells):
                raise Row(line, cells).refuse("a quotation mark opens here and never closes.")
            yield Row(line, [tidy_cell(cell) for cell in cells] if _UNTIDY.search("".join(cells)) else cells)
            line = reader.line_num + 1
    except csv.Error:
        raise Row(line, []).refuse("a cell is far too long; look for a quotation mark that never closes.") from None
    if cut:
        notes.append(f"Skipped {count(len(cut), 'comment')} at the end of a line, such as {quoted(cut[0])}.")


def _spaced(lines: Iterator[str]) -> Iterator[Row]:
    for at, line in enumerate(lines, 1):
        cells = line.split()
        if line.isascii() and "".join(cells).replace(".", "").isalnum():
            yield Row(at, cells)
            continue
        line = uncommented(line.strip())
        words = _WORD.findall(line)
        if any(bare[-1:] in (",", ";") or bare[:1] == '"' for _, bare in words):
            raise Row(at, cells).refuse(f"{quoted(line)} is not separated like the other lines.")
        if len(words) > 2 and _CONNECTOR.fullmatch(words[1][1]):
            del words[1]
        yield Row(at, [tidy_cell(in_quotes or bare) for in_quotes, bare in words])
