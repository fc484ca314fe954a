"""Matrix Market, in coordinates or as an array."""

from stochvis.errors import quoted
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.records import Records
from stochvis.formats.numbered import check_count, whole, word_rows
from stochvis.formats.table import Row
from stochvis.formats.text import number
from stochvis.limits import check_size


def read_matrix_market(text: str, records: Records) -> Reading:
    banner, rows = text.lstrip().partition("\n")[0].lower(), word_rows(text, "%")
    size = next(rows, Row(1, []))
    height, width = whole(size, 0), whole(size, 1)
    dense, general = "array" in banner, "general" in banner
    check_size(max(height, width), 0 if dense else whole(size, 2))
    row_name, column_name = ("{}", "{}") if height == width else ("row {}", "column {}")
    for key in dict.fromkeys(
        [*map(row_name.format, range(1, height + 1)), *map(column_name.format, range(1, width + 1))]
    ):
        records.vertex(key, {})
    if height != width:
        records.draft.notes.append("The matrix is not square, so its rows and its columns are two sides.")
    records.draft.directed = general and height == width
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
            records.edge(row_name.format(u), column_name.format(v), {"weight": values[0]} if values else {})
    full = height * width if general else height * (height + (-1 if skew else 1)) // 2
    check_count(full if dense else whole(size, 2), found, "entries")
    return records.finish("Matrix Market")
