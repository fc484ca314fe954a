"""GUESS's GDF, which Gephi also writes."""

import csv

from stochvis.errors import quoted
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import content_lines, count_content_lines
from stochvis.limits import check_listed


def read_gdf(file: File) -> Reading:
    check_listed(count_content_lines(file.text.partition("edgedef>")[2]) - 1)
    records, section, names = Records(file), "", list[str]()
    for line, content in content_lines(file.text):
        if content.lower().startswith(("nodedef>", "edgedef>")):
            section, names = content[:4].lower(), [name.strip().split(" ")[0] for name in content[8:].split(",")]
            continue
        mark = "'" if content.startswith("'") or ",'" in content else '"'
        cells = [cell.strip() for cell in next(csv.reader([content[:100_000]], quotechar=mark, skipinitialspace=True))]
        ends = 1 if section == "node" else 2
        if not section or not ends <= len(cells) <= len(names) or not all(cells[:ends]):
            raise Row(line, cells).refuse(f"{quoted(content)} does not fit the columns that the GDF defines.")
        attributes = dict(zip(names[ends:], cells[ends:], strict=False))
        if section == "node":
            records.vertex(cells[0], attributes)
        else:
            directed = attributes.get("directed", "").lower() == "true"
            records.draft.directed |= directed
            records.edge(cells[0], cells[1], attributes, line, mutual=not directed)
    return records.finish()
