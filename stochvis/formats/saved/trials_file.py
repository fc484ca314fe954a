"""The file behind ``--out``: a line of settings, then a line of JSON for each finished task."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from stochvis.errors import InputError, quoted

FORMAT = {"format": "stochvis-trials", "version": 1}


class Journal:
    def __init__(self, entries: list[Any], file: BinaryIO | None) -> None:
        self.entries, self._file = entries, file

    def add(self, entry: Any) -> None:
        if self._file:
            self._file.write(json.dumps(entry).encode() + b"\n")
            self._file.flush()


@contextmanager
def journal(path: str | None, settings: dict[str, Any]) -> Iterator[Journal]:
    """A file that holds anything else is left as it is."""
    if path is None:
        yield Journal([], None)
        return
    header = FORMAT | {"settings": settings}
    try:
        with Path(path).open("a+b") as file:
            file.seek(0)
            content = file.read()
            whole = content[: content.rfind(b"\n") + 1]  # a stop in mid-write leaves half a line
            lines: list[Any] = _parsed(whole, path) if content else [header]
            if not lines or not isinstance(lines[0], dict) or {key: lines[0].get(key) for key in FORMAT} != FORMAT:
                raise InputError(f"{quoted(path, 200)} is not a file of trials that this stochvis can add to.")
            if other := [name for name in settings if dict(lines[0].get("settings") or {}).get(name) != settings[name]]:
                raise InputError(
                    f"{quoted(path, 200)} holds trials with another {other[0].replace('_', ' ')}. Use a new file."
                )
            file.truncate(len(whole))
            kept = Journal(lines[1:], file)
            if not content:
                kept.add(header)
            yield kept
    except OSError as error:
        raise InputError(f"Cannot keep the trials in {quoted(path, 200)}: {error.strerror}.") from None


def _parsed(content: bytes, path: str) -> list[Any]:
    try:
        return [json.loads(line) for line in content.splitlines() if line.strip()]
    except ValueError:
        raise InputError(f"{quoted(path, 200)} is not a file of trials, or it is damaged.") from None
