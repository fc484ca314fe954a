"""``read``: a file or a gallery name, as the commands take one."""

import warnings
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypedDict, Unpack, overload

from stochvis.api.traces import MatchingTrace, PackingTrace, matched, packed
from stochvis.errors import InputError, quoted
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse, parse_sets
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_BYTES
from stochvis.matching.graph import Graph
from stochvis.packing.sets import SetSystem
from stochvis.scenario import KidneyScenario, PackingScenario, Scenario
from stochvis.words import listed

Source = str | PathLike[str]

KINDS = {"graph": Graph, "pool": Pool, "sets": SetSystem, "run": MatchingTrace | PackingTrace}


class ReadingOptions(TypedDict, total=False):
    """The commands' flags of the same names."""

    format: str | None
    p_column: str | None
    ends: tuple[str | int, str | int] | None
    two_sided: bool | None
    header: bool | None
    matrix: bool | None
    encoding: str | None


@overload
def read(*sources: Source, kind: None = None, **options: Unpack[ReadingOptions]) -> Graph | Pool: ...
@overload
def read(*sources: Source, kind: Literal["graph"], **options: Unpack[ReadingOptions]) -> Graph: ...
@overload
def read(*sources: Source, kind: Literal["pool"], **options: Unpack[ReadingOptions]) -> Pool: ...
@overload
def read(*sources: Source, kind: Literal["sets"], **options: Unpack[ReadingOptions]) -> SetSystem: ...
@overload
def read(*sources: Source, kind: Literal["run"]) -> MatchingTrace | PackingTrace: ...
def read(*sources: Source, kind: str | None = None, **options: Unpack[ReadingOptions]) -> object:
    """The graph or kidney pool in a file, or a graph of the gallery by its name. A pool may come in two files.

    ``kind="sets"`` reads a set to a line, and ``kind="pool"`` takes any list of pairs for a pool's arcs. A scenario
    file gives its instance, or with ``kind="run"`` its trace. The options are the commands' flags: ``format``,
    ``p_column``, ``ends``, ``two_sided``, ``header``, ``matrix`` and ``encoding``. What was merged, dropped or assumed
    comes as a warning.

    >>> read("karate")
    Graph(34 vertices, 78 edges)
    """
    if kind is not None and kind not in KINDS:
        raise InputError(f"There is no kind {quoted(kind)}; choose from {', '.join(KINDS)}.")
    if not sources or not all(isinstance(source, str | PathLike) for source in sources):
        raise InputError("Give the path of a file, or a name from the gallery.")
    parsed = _parsed([Path(source).expanduser() for source in sources], kind, _options(options))
    found = _content(parsed, kind == "run")
    if kind is not None and not isinstance(found, KINDS[kind]):
        raise InputError(f"{quoted(sources[0], 200)} holds {found!r}, which is not of the kind {quoted(kind)}.")
    for note in getattr(parsed, "notes", ()):
        warnings.warn(note, stacklevel=2)
    return found


def _options(given: ReadingOptions) -> Options:
    known = list(ReadingOptions.__annotations__)
    for name in given.keys() - known:
        raise InputError(f"There is no option {quoted(name)}; choose from {listed(known, 'or')}.")
    ends = given.get("ends")
    if ends is not None and not (isinstance(ends, tuple | list) and len(ends) == 2):
        raise InputError('ends takes two columns, by name or by number from 1, as in ends=("from", "to").')
    return Options(**{"probability" if name == "p_column" else name: value for name, value in given.items()})  # type: ignore[arg-type]


def _parsed(paths: list[Path], kind: str | None, options: Options) -> Any:
    if len(paths) == 1 and (name := str(paths[0]).lower()) in GALLERY and not paths[0].is_file():
        return Reading(exhibit(name), "gallery")
    hint = "" if paths[0].suffix else f", and the gallery has only {', '.join(GALLERY)}"
    files = [(path.name, path_bytes(path, hint)) for path in paths]
    if kind != "sets":
        return parse(files, options, arcs=kind == "pool")
    if len(files) > 1:
        raise InputError("Sets come in one file.")
    return parse_sets(files[0][1], options, files[0][0])


def _content(parsed: Any, trace: bool) -> object:
    if trace and isinstance(parsed, Scenario | PackingScenario):
        return matched(parsed) if isinstance(parsed, Scenario) else packed(parsed)
    if isinstance(parsed, Reading | Scenario):
        return parsed.graph
    if isinstance(parsed, PoolReading):
        return replace(parsed.pool, notes=parsed.notes)
    return parsed.pool if isinstance(parsed, KidneyScenario) else parsed.system


def path_bytes(path: Source, hint: str = "") -> bytes:
    """One byte past the limit at most, which is enough for the reader to refuse."""
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(path, 200)}{hint}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {quoted(path, 200)}: {error.strerror}.") from None
