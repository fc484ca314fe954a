"""The one error that users are meant to see, and warnings."""

import sys
import warnings
from itertools import takewhile
from pathlib import Path
from traceback import walk_stack


class InputError(ValueError):
    """Input that cannot be used. The message is one line of plain text that names the cause."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows in place of a traceback through our code."""
        return [f"InputError: {self}"]


class PastLimit(InputError):
    """Input that is too large, however it is read."""


def quoted(text: object, most: int = 40) -> str:
    """A user's text as it goes into a message: in quotes, on one line, and short."""
    shown = "".join(char if char.isprintable() else " " for char in str(text)[: most + 1])
    return f'"{shown[:most]}…"' if len(shown) > most else f'"{shown}"'


def warn(note: str) -> None:
    """At the line that called into the package."""
    package = str(Path(__file__).parent)
    frames = takewhile(lambda each: each[0].f_code.co_filename.startswith(package), walk_stack(sys._getframe()))
    warnings.warn(note, stacklevel=1 + len(list(frames)))
