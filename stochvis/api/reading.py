"""``read``: a file, a DataFrame or a gallery name."""

from collections.abc import Sequence
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Literal, TypedDict, Union, Unpack, overload

from stochvis.api.generated import generated
from stochvis.errors import InputError, quoted, warn
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.objects import frame_file, is_frame
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse_opened, parse_opened_sets
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_BYTES
from stochvis.matching.graph import Graph
from stochvis.matching.trace import Trace
from stochvis.packing.sets import SetSystem
from stochvis.scenario import KidneyScenario, PackingScenario, Scenario
from stochvis.words import listed

if TYPE_CHECKING:
    import pandas as pd

    from stochvis.api.traces import MatchingTrace, PackingTrace

FilePath = str | PathLike[str]
Source = Union[FilePath, IO[str], IO[bytes], "pd.DataFrame"]

KINDS = {"graph": Graph, "pool": Pool, "sets": SetSystem, "run": Trace}
_TYPES = {"format": str, "encoding": str, "p_column": str | Integral}


class ReadingOptions(TypedDict, total=False):
    """The commands' flags of the same names."""

    format: str | None
    p_column: str | int | None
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
def read(*sources: Source, kind: Literal["run"]) -> "MatchingTrace | PackingTrace": ...
def read(*sources: Source, kind: str | None = None, **options: Unpack[ReadingOptions]) -> object:
    """The graph or kidney pool in a file, or by its name: the gallery's, or a generator's as in addresses.

    A file is a path, an open file or a DataFrame. A pool may come in two, and so may a graph's vertices and edges.

    ``kind="sets"`` reads a set to a line, and ``kind="pool"`` takes any list of pairs for a pool's arcs. A scenario
    file gives its instance, or with ``kind="run"`` its trace. The options are the commands' flags: ``format``,
    ``p_column``, ``ends``, ``two_sided``, ``header``, ``matrix`` and ``encoding``. What was merged, dropped or assumed
    comes as a warning.

    >>> read("karate")
    Graph(34 vertices, 78 edges)
    """
    if kind is not None and kind not in KINDS:
        raise InputError(f"There is no kind {quoted(kind)}; choose from {', '.join(KINDS)}.")
    if not sources or not all(map(is_source, sources)):
        raise InputError("Give the path of a file, an open file, a DataFrame, or a name from the gallery.")
    parsed = _parsed(sources, kind, _options(options))
    found = _content(parsed, kind == "run")
    if kind is not None and not isinstance(found, KINDS[kind]):
        what = quoted(sources[0], 200) if isinstance(sources[0], str | PathLike) else "This"
        raise InputError(f"{what} holds {found!r}, which is not of the kind {quoted(kind)}.")
    for note in getattr(parsed, "notes", ()):
        warn(note)
    return found


def pool_in(source: Source) -> Pool:
    """Its notes come with the results, and not as warnings."""
    pool = _content(_parsed([source], "pool", Options()), trace=False)
    assert isinstance(pool, Pool)
    return pool


def is_source(value: object) -> bool:
    return isinstance(value, str | PathLike) or is_frame(value) or hasattr(value, "read")


def _options(given: ReadingOptions) -> Options:
    values = {name: _option(name, value) for name, value in given.items()}
    return Options(values.pop("p_column", None), **values)


def _option(name: str, value: Any) -> Any:
    if name not in (known := list(ReadingOptions.__annotations__)):
        raise InputError(f"There is no option {quoted(name)}; choose from {listed(known, 'or')}.")
    if value is None:
        return None
    if name == "ends":
        if not (isinstance(value, tuple | list) and len(value) == 2):
            raise InputError('ends takes two columns, by name or by number from 1, as in ends=("from", "to").')
        return value
    if name in _TYPES:
        if not isinstance(value, _TYPES[name]):
            raise InputError(f"{name} takes a name, not {quoted(value)}.")
        return str(value)
    if value not in (True, False):
        raise InputError(f"{name} takes True or False, not {quoted(value)}.")
    return bool(value)


def opened(source: Any, options: Options | None = None, arcs: bool = False) -> File:
    if is_frame(source):
        return frame_file(source, options, arcs)
    if isinstance(source, str | PathLike):
        path = Path(source).expanduser()
        hint = "" if path.suffix or options is None else f", and the gallery has only {', '.join(GALLERY)}"
        return File.open(path.name, path_bytes(path, hint), options, arcs)
    try:
        data = source.read(MAX_BYTES + 1)
    except UnicodeError:
        raise InputError('The file is not text in the encoding that it was opened with. Open it with "rb".') from None
    except (OSError, ValueError) as error:
        raise InputError(f"The open file cannot be read: {error}") from None
    name = Path(str(getattr(source, "name", ""))).name
    return File.open(name, data.encode(errors="replace") if isinstance(data, str) else bytes(data), options, arcs)


def _parsed(sources: Sequence[Source], kind: str | None, options: Options) -> Any:
    only = sources[0] if len(sources) == 1 and isinstance(sources[0], str | PathLike) else ""
    if (name := str(only).lower()) in GALLERY and not Path(only).is_file():
        return Reading(exhibit(name), "gallery")
    if made := generated(sources, *([kind] if kind in ("graph", "pool", "sets") else [])):
        return made
    files = [opened(source, options, arcs=kind == "pool") for source in sources]
    if kind != "sets":
        return parse_opened(files)
    if len(files) > 1:
        raise InputError("Sets come in one file.")
    return parse_opened_sets(files[0])


def _content(parsed: Any, trace: bool) -> object:
    if trace and isinstance(parsed, Scenario | PackingScenario):
        from stochvis.api.traces import matched, packed  # which take their input from here

        return matched(parsed) if isinstance(parsed, Scenario) else packed(parsed)
    if isinstance(parsed, Reading | Scenario):
        return parsed.graph
    if isinstance(parsed, PoolReading):
        return parsed.noted_pool
    return parsed.pool if isinstance(parsed, KidneyScenario) else parsed.system


def path_bytes(path: FilePath, hint: str = "") -> bytes:
    """One byte past the limit at most, which is enough for the reader to refuse."""
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(path, 200)}{hint}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {quoted(path, 200)}: {error.strerror}.") from None
