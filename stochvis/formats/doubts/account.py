"""What a reading makes of a file's first rows, as the rules look at it."""

from stochvis.formats.file import File
from stochvis.formats.tables.layout import Layout

END_PARTS, LIST_PARTS = ("vertex", "donor", "patient"), ("neighbour", "choice", "element")


class Account:
    """``names`` has those of each row. A table of pairs has ``ends``, and the ``others`` that they leave over."""

    def __init__(self, file: File, layout: Layout) -> None:
        self.file, self.layout, self.rows = file, layout, layout.rows
        self.filled = [each for each in layout.columns if each.cells and each.part != "row number"]
        self.lists = [each for each in self.filled if each.part in LIST_PARTS]
        ends = [each for each in layout.columns if each.part in END_PARTS]
        self.ends = ends if len(ends) == 2 and not layout.rest else []
        self.others = [each for each in self.filled if self.ends and each not in self.ends]
        places = [each.at for each in self.filled if each.part in (*END_PARTS, *LIST_PARTS, "person")]
        self.names = [[*filter(None, map(row.at, places))] for row in self.rows]
        self.of_sets, self.of_arcs = layout.rest == "element", any(each.part == "donor" for each in self.ends)
        self.is_taken_as_it_is = file.options.format in ("edge-list", "arcs", "sets")
        # Two columns that share their names speak for themselves.
        self.is_one_set = bool(self.ends) and self.ends[1].share_in(self.ends[0]) >= 0.25
