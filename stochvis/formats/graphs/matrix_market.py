"""Matrix Market, in coordinates or as an array."""

import re
from itertools import chain

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.format import FITS, NO, SURE, Fit
from stochvis.formats.graphs.matrix import ENTRIES
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.numbered import check_count, whole, word_rows
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import count_content_lines, is_whole, number
from stochvis.limits import check_size

_BANNER = re.compile(r"%%?MatrixMarket.*", re.IGNORECASE)
_COMMENTED_SIZE = re.compile(r"^%[ \t]*(\d{1,9})[ \t]+(\d{1,9})[ \t]+(\d{1,9})[ \t]*$", re.MULTILINE)


def fit(file: File) -> Fit:
    """Without its banner, it shows by a first line that counts the rows, the columns and the entries."""
    if _BANNER.match(file.start):
        return SURE
    rows = [line.split() for line in file.lines]
    if len(rows) < 2 or len(rows[0]) != 3 or not all(map(is_whole, rows[0])):
        return NO
    height, width, entries = map(int, rows[0])
    are_places = (
        len(row) > 1
        and all(is_whole(at) and 0 < int(at) <= most for at, most in zip(row, (height, width), strict=False))
        for row in rows[1:]
    )
    if not all(are_places) or entries != count_content_lines(file.text) - 1:
        return NO
    return SURE if height == width or entries > 9 or len(rows[1]) == 2 else FITS if entries > 2 else NO


def read_matrix_market(file: File) -> Reading:
    found_banner, rows, records = _BANNER.match(file.start), word_rows(file.text, "%#"), Records(file)
    banner, size = found_banner[0].lower() if found_banner else "general", next(rows, Row(1, []))
    if not found_banner:
        file.notes.append(f"Line {size.line} was read as the counts of a matrix's rows, columns and entries.")
    dense, general = "array" in banner, "general" in banner
    commented = _COMMENTED_SIZE.search(file.start)
    if commented and not dense and int(commented[3]) == count_content_lines(file.text):
        size, rows = Row(1, list(commented.groups())), chain([size], rows)
    height, width = whole(size, 0), whole(size, 1)
    check_size(max(height, width), 0 if dense else whole(size, 2))
    two_sided = height != width or file.options.two_sided
    records.draft.sides = None  # the names below say it
    row_name, column_name = ("row {}", "column {}") if two_sided else ("{}", "{}")
    keys = chain(map(row_name.format, range(1, height + 1)), map(column_name.format, range(1, width + 1)))
    for key in dict.fromkeys(keys):
        records.vertex(key, {})
    if height != width:
        file.notes.append("The matrix is not square, so its rows and its columns are two sides.")
    records.draft.directed = general and not two_sided
    value_name = ENTRIES if (file.options.probability or "").strip().lower() == ENTRIES else "weight"
    skew = "skew" in banner
    places = ((u, v) for v in range(1, width + 1) for u in range(1 if general else v + skew, height + 1))
    found = 0
    for row in rows:
        found += 1
        u, v = next(places, (0, 0)) if dense else (whole(row, 0, 1, height), whole(row, 1, 1, width))
        values = row.cells if dense else row.cells[2:]
        if None in map(number, values):
            raise row.refuse(f"{quoted(' '.join(values))} is not a number.")
        if not values or any(map(number, values)):
            for i, j in [(u, v), (v, u)][: 2 if two_sided and not general and u != v else 1]:
                records.edge(row_name.format(i), column_name.format(j), {value_name: values[0]} if values else {})
    full = height * width if general else height * (height + (-1 if skew else 1)) // 2
    check_count(full if dense else whole(size, 2), found, "entries")
    return records.finish()
