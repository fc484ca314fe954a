"""KONECT's edge lists. In a bipartite one, each side is numbered from 1."""

import re

from stochvis.formats.file import File
from stochvis.formats.format import starts_with
from stochvis.formats.graphs.shared.draft import Reading, Sides
from stochvis.formats.graphs.shared.records import Records, columns_after
from stochvis.formats.numbered import whole, word_rows
from stochvis.formats.text import count_content_lines
from stochvis.limits import check_listed

_OPENING = (
    r"(?:[%#].*\n\s*){0,9}?%[ \t]*(bip|a?sym)(?:artite)?(?:[ \t]+[\w-]+)?[ \t]*\n"
    r"(?:%[ \t]*(\d{1,12})[ \t]+\d+[ \t]+\d+)?"  # the counts of the edges and of each side
)
fit = starts_with(_OPENING, comments=True)


def read_konect(file: File) -> Reading:
    check_listed(found := count_content_lines(file.text))
    opening = re.match(_OPENING, file.start, re.IGNORECASE)
    kind, stated = (opening[1].lower(), opening[2]) if opening else ("asym", None)
    records = Records(file)
    records.draft.directed = kind == "asym"
    if kind == "bip" and file.options.two_sided is None:
        records.draft.sides = Sides()
        file.notes.append("The file says that it is bipartite, so its two columns are two sides.")
    if stated and int(stated) != found:
        file.notes.append(f"The file says that it has {int(stated):,} edges, but it lists {found:,}.")
    for row in word_rows(file.text, "%#"):
        records.edge(str(whole(row, 0)), str(whole(row, 1)), columns_after(row.cells), row.line)
    return records.finish()
