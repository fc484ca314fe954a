"""From the SOURCE words of a command to what they hold."""

import sys
from argparse import Namespace
from pathlib import Path

from stochvis.cli.report import warn
from stochvis.errors import InputError, quoted
from stochvis.formats.draft import Options, Reading
from stochvis.formats.read import parse_graph
from stochvis.generators.gallery import GALLERY
from stochvis.generators.probabilities import Probabilities
from stochvis.limits import MAX_BYTES, check_probability
from stochvis.scenario import Scenario


def file_bytes(source: str, hint: str = "") -> bytes:
    """One byte past the limit at most, which is enough for the reader to refuse."""
    try:
        if source == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with open(source, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(source, 200)}{hint}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {quoted(source, 200)}: {error.strerror}.") from None


def options(arguments: Namespace) -> Options:
    return Options(arguments.p_column, arguments.header, arguments.matrix, arguments.encoding)


def load_graph(source: str, arguments: Namespace) -> Reading:
    if source in GALLERY and not Path(source).is_file():
        return Reading(GALLERY[source].make(), "gallery")
    return parse_graph(
        file_bytes(source, f", and the gallery has only {', '.join(GALLERY)}"), options(arguments)
    )


def load_scenario(arguments: Namespace) -> Scenario:
    """The source, with each flag that was given laid over it."""
    reading = load_graph(arguments.source, arguments)
    scenario = Scenario(arguments.source, reading.graph, Probabilities("own"))
    flags = {name: getattr(arguments, name, None) for name in ("rounds", "seed", "strategy", "ties")}
    if arguments.p is not None:
        flags["probabilities"] = Probabilities.same(check_probability("--p", arguments.p))
    if not arguments.json:
        warn(reading.notes)
    return scenario.changed(**{name: value for name, value in flags.items() if value is not None})
