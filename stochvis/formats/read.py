"""From the bytes of files to the graph, pool, sets or saved run that they hold."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from stochvis.errors import InputError
from stochvis.formats.catalogue import DOCUMENTS, MARKED, SETS, format_named, formats_for
from stochvis.formats.choosing import read_best, read_told
from stochvis.formats.documents import shaped_like
from stochvis.formats.file import File
from stochvis.formats.format import SURE, Format
from stochvis.formats.graphs import matrix
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools import arc_list, kidney_solver, preflib
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.saved.scenarios import Saved, from_dict, is_scenario
from stochvis.formats.sets import hif
from stochvis.formats.sets.draft import SetReading
from stochvis.scenario import PackingScenario

Parsed = Reading | PoolReading | Saved


def parse(files: Sequence[tuple[str, bytes]], options: Options | None = None, *, arcs: bool = False) -> Parsed:
    """One graph, pool or scenario from named files. With ``arcs``, a directed graph in any format is a pool."""
    opened = [File.open(name, data, options, arcs) for name, data in files]
    if len(opened) != 1:
        return _together(opened)
    file = opened[0]
    if saved := _saved(file):
        return saved
    if hif.FORMAT.fit(file) == SURE:
        raise InputError("This file holds sets. Open it on the Set packing page, or with `stochvis pack`.")
    parsed: Reading | PoolReading = _read(file, "pool" if arcs else "graph")
    if arcs and isinstance(parsed, Reading):
        return replace(arc_list.as_pool(parsed), format=parsed.format)
    return parsed


def parse_sets(data: bytes, options: Options | None = None, name: str = "") -> SetReading | PackingScenario:
    file = File.open(name, data, options)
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
    options = file.options
    if options.format:
        return read_told(format_named(options.format, wanted), file, formats_for(wanted))
    if file.xml_root in ("html", "svg") or (file.start.startswith(("<?xml", "<!DOCTYPE")) and not _is_marked(file)):
        raise InputError("This XML is not GraphML, GEXF or a Glasgow kidney pool.")
    return read_best(file, SETS if wanted == "sets" else _allowed(formats_for(wanted), options))


def _allowed(formats: list[Format], options: Options) -> list[Format]:
    """What the user has said of a table rules out some ways to read one."""
    if options.matrix:
        return [*MARKED, *DOCUMENTS, replace(matrix.FORMAT, fit=lambda file: SURE)]
    if options.ends:
        table = [each for each in formats if "ends" in each.takes]
        return [*MARKED, *DOCUMENTS, *table[:-1], replace(table[-1], fit=lambda file: SURE)]
    return [each for each in formats if options.matrix is None or each is not matrix.FORMAT]


def _together(files: list[File]) -> PoolReading:
    if files and all(kidney_solver.FORMAT.fit(file) == SURE for file in files):
        return replace(kidney_solver.read_solver_files(files), format=kidney_solver.FORMAT.title)
    if len(files) == 2 and all(preflib.FORMAT.fit(file) == SURE for file in files):
        wmd, dat = sorted(files, key=preflib.is_dat)
        if preflib.is_dat(dat):
            return replace(preflib.read_wmd(wmd, dat), format=preflib.FORMAT.title)
    raise InputError(
        "Give one file at a time. Only a .wmd with its .dat, or an .input with its .ndds, are read together."
    )
