"""Python's objects as files, so that the readers' rules hold for them too."""

import sys
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import networkx as nx

from stochvis.errors import PastLimit
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.records import Records
from stochvis.formats.options import Options
from stochvis.formats.pools.arc_list import as_pool
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.tables.rows import Row, filled, tidy_cell
from stochvis.formats.tables.workbook import MAX_CELLS
from stochvis.limits import check_listed, check_size
from stochvis.names import check_vertices, is_missing, name_of, ordered


def is_frame(value: object) -> bool:
    """Without importing pandas, which is slow."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def frame_file(frame: Any, options: Options | None = None, arcs: bool = False) -> File:
    """A DataFrame as a sheet. Its header is line 1, unless pandas only numbered the columns."""
    import pandas as pd

    if frame.size > MAX_CELLS:
        raise PastLimit(f"The table has more than {MAX_CELLS:,} cells, which is the limit.")
    check_listed(len(frame))
    headed = not isinstance(frame.columns, pd.RangeIndex)
    is_square = headed and set(frame.index) == set(frame.columns)
    only_numbers_rows = frame.index.names == [None] and frame.index.dtype.kind in "iu" and not is_square
    levels = range(0 if only_numbers_rows else frame.index.nlevels)
    columns = [*map(frame.index.get_level_values, levels), *(column for _, column in frame.items())]
    names = [*(frame.index.names[level] for level in levels), *frame.columns]
    rows = zip(*(map(_cell, column.tolist()) for column in columns), strict=True)
    sheet = [Row(line, filled([*cells])) for line, cells in enumerate(rows, 1 + headed)]
    options = options or Options()
    sheet = ([Row(1, [*map(_cell, names)])] if headed else []) + [row for row in sheet if row.cells]
    keeps_its_top = not (options.skip or options.transpose)
    told = options if options.header is not None or not keeps_its_top else replace(options, header=headed)
    return File("DataFrame", "", sheet, told, arcs)


def _cell(value: object) -> str:
    if isinstance(value, list | set | frozenset):
        return ", ".join(map(_cell, ordered(value)))
    return "" if is_missing(value) else tidy_cell(name_of(value))


def document_file(document: object) -> File:
    """As if it had been read from JSON."""
    file = File("Python")
    file.document = document
    return file


def digraph_pool(graph: nx.DiGraph) -> PoolReading:
    """As the same graph in GraphML, but a vertex is always called as it is."""
    check_size(len(graph), graph.number_of_edges())
    check_vertices(graph)
    records = Records(File("DiGraph", arcs=True), ordered=True, strict=False)
    for vertex, attributes in graph.nodes(data=True):
        records.vertex(str(vertex), _stated(attributes) | {"label": str(vertex)})
    for u, v, attributes in graph.edges(data=True):
        records.edge(str(u), str(v), _stated(attributes))
    return as_pool(records.finish(), assumed=False)


def _stated(attributes: Mapping[Any, Any]) -> dict[str, object]:
    return {name: value for name, value in attributes.items() if isinstance(name, str) and not is_missing(value)}
