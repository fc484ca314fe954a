"""From files to the graph, pool, sets or saved run that they hold."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from stochvis.errors import InputError
from stochvis.formats.catalogue import FORMATS, MARKED, NOT_READ, SETS
from stochvis.formats.choosing import attempt, read_file
from stochvis.formats.documents import shaped_like
from stochvis.formats.file import File
from stochvis.formats.format import SURE
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.offers import PLAIN_LAYOUTS, question_for
from stochvis.formats.options import Options, Question
from stochvis.formats.pools import kidney_solver, preflib
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.saved.scenarios import Saved, from_dict, is_scenario
from stochvis.formats.sets.draft import SetReading
from stochvis.formats.tables.header import naming_row
from stochvis.formats.vertex_table import graph_with, pool_with, vertex_table
from stochvis.scenario import PackingScenario

Parsed = Reading | PoolReading | Saved

_ONE_AT_A_TIME = (
    "Give one file at a time. Two are read together only if they are a table of vertices and its edges, "
    "a .wmd and its .dat, or an .input and its .ndds."
)
# Three names in braces, or before a probability.
_A_SET = re.compile(r"(\w+ ?= ?)?\{[\w ']+(,[\w ']+){2,}\}|(\w+[ ,]+){3,}p ?=")


def parse(files: Sequence[tuple[str, bytes]], options: Options | None = None, *, arcs: bool = False) -> Parsed:
    """One graph, pool or scenario from named files. With ``arcs``, a directed graph in any format is a pool."""
    return parse_opened([File.open(name, data, options, arcs) for name, data in files])


def parse_sets(data: bytes, options: Options | None = None, name: str = "") -> SetReading | PackingScenario:
    return parse_opened_sets(File.open(name, data, options))


def parse_any(files: Sequence[File]) -> Parsed | SetReading:
    """Sets too, if the file or the user says so, or if it is no graph and has a line that only a set has."""
    if holds_sets(files):
        return parse_opened_sets(files[0])
    try:
        return parse_opened(files)
    except Question:
        if len(files) > 1 or files[0].options.format or not any(_A_SET.match(line[:500]) for line in files[0].lines):
            raise
        return parse_opened_sets(files[0])


def holds_sets(files: Sequence[File]) -> bool:
    """Whether the file says so, or the user does."""
    named = (files[0].options.format or "").strip().lower() if files else ""
    if named:
        return len(files) == 1 and named in (each.name for each in SETS)
    return len(files) == 1 and any(FORMATS[name].fit(files[0]) == SURE for name in ("hif", "xgi"))


def parse_opened(files: Sequence[File]) -> Parsed:
    if len(files) != 1:
        return _together(files)
    (file,) = files
    if saved := _saved(file):
        return saved
    if not file.options.format and holds_sets(files):
        raise InputError("This file holds sets. Open it on the Set packing page, or with `stochvis pack`.")
    return _read(file, "pool" if file.arcs else "graph")


def parse_opened_sets(file: File) -> SetReading | PackingScenario:
    saved = _saved(file)
    if isinstance(saved, PackingScenario):
        return saved
    if saved or (not file.options.format and _is_marked(file)):
        raise InputError(
            "This file holds a graph or a kidney pool. Sets go one to a line, their elements apart by spaces or commas."
        )
    return _read(file, "sets")


def _saved(file: File) -> Saved | None:
    if file.options.format and not file.start.startswith("{"):
        return None
    with shaped_like("JSON file"):
        return from_dict(file.document) if is_scenario(file.document) else None


def _is_marked(file: File) -> bool:
    return any(each.fit(file) == SURE for each in MARKED)


def _read(file: File, wanted: str) -> Any:
    options, top = file.options, file.below(file.options.skip) if file.options.skip else file
    if not options.format:
        if top.xml_root in ("html", "svg") or (top.start.startswith(("<?xml", "<!DOCTYPE")) and not _is_marked(top)):
            raise InputError("This XML is not GraphML, GEXF or a Glasgow kidney pool.")
        if name := next((name for name, mark in NOT_READ.items() if re.match(mark, top.bare, re.IGNORECASE)), None):
            raise Question(f"This is {name} format, which cannot be read.", plain=PLAIN_LAYOUTS[wanted])
    if (options.drop or options.transpose) and not _is_plain(top):
        raise InputError("The file is no table, so it has no columns to leave out or to swap with its rows.")
    if isinstance(outcome := attempt(read_file, file, wanted), InputError):
        raise question_for(outcome, file, wanted, _is_plain(top))
    return outcome


def _is_plain(file: File) -> bool:
    """Lines of text or a sheet, with nothing that says what format they are in."""
    try:
        return not _is_marked(file) and file.document is None
    except InputError:  # damaged JSON
        return False


def _together(files: Sequence[File]) -> Reading | PoolReading:
    if any(_is_marked(file) and (file.options.skip or file.options.drop or file.options.transpose) for file in files):
        raise InputError("These files are no tables, so they cannot be reshaped.")
    if files and all(kidney_solver.fit(file) == SURE for file in files):
        return replace(kidney_solver.read_solver_files(*files), format=FORMATS["kidney-solver"].title)
    if len(files) == 2 and all(preflib.fit(file) == SURE for file in files):
        wmd, dat = sorted(files, key=preflib.is_dat)
        if preflib.is_dat(dat):
            return replace(preflib.read_wmd(wmd, dat), format=FORMATS["preflib"].title)
    if len(files) != 2 or any(_is_marked(file) or file.document is not None for file in files):
        raise InputError(_ONE_AT_A_TIME)
    return _with_vertices(*files)


def _with_vertices(*files: File) -> Reading | PoolReading:
    """The edges are in the file whose header names the ends. Failing that, each is tried."""
    named = [file for file in files if naming_row(file.top) is not None and not _lists_pairs(file)]
    outcomes = [attempt(_joined, edges, files[edges is files[0]]) for edges in named or files]
    refusals = [each for each in outcomes if isinstance(each, InputError)]
    readings = [each for each in outcomes if isinstance(each, Reading | PoolReading)]
    if len(readings) == 1:
        return readings[0]
    if len(named) == 1 and refusals:
        raise refusals[0] if isinstance(refusals[0], Question) else InputError(f"{named[0].name}: {refusals[0]}")
    raise InputError(f"Neither file is the one that lists the other's vertices. {_ONE_AT_A_TIME}")


def _lists_pairs(file: File) -> bool:
    """A roster of pairs has the columns donor and patient too."""
    return any("blood" in cell.lower() for row in file.top.head[:1] for cell in row.cells)


def _joined(edges: File, vertices: File) -> Reading | PoolReading | None:
    edges = replace(edges.afresh(), options=replace(edges.options, two_sided=False))
    reading = parse_opened([edges])
    if isinstance(reading, PoolReading):
        table = vertex_table(vertices, reading.pool.labels)
        return pool_with(table, reading) if table else None
    assert isinstance(reading, Reading)
    table = vertex_table(vertices, reading.graph.labels)
    return graph_with(table, reading, edges) if table else None
