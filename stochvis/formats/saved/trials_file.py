"""The file behind ``--out``: a line of settings, then a line of JSON for each finished task."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from stochvis.errors import InputError, quoted

FORMAT = "stochvis-trials"

# The settings that version 2 added, as version 1 implies them. A run that needs none of them is still written as
# version 1. Any other is not, since an earlier release would overlook them and add trials of another kind.
ADDED: dict[str, Any] = {"risk": None, "replan": False, "most_tests": None, "donors_apart": False}
_NAMES = {"replan": "choice of replan", "most_tests": "limit on tests", "donors_apart": "pool"}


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
    try:
        with Path(path).open("a+b") as file:
            file.seek(0)
            content = file.read()
            whole = content[: content.rfind(b"\n") + 1]  # a stop in mid-write leaves half a line
            lines: list[Any] = _parsed(whole, path) if content else [_header(settings)]
            if not lines or _version(lines[0]) not in (1, 2):
                raise InputError(f"{quoted(path, 200)} is not a file of trials that this stochvis can add to.")
            _check_same(ADDED | lines[0]["settings"], settings, path)
            file.truncate(len(whole))
            kept = Journal(lines[1:], file)
            if not content:
                kept.add(lines[0])
            yield kept
    except OSError as error:
        raise InputError(f"Cannot keep the trials in {quoted(path, 200)}: {error.strerror}.") from None


def is_version_1(path: str) -> bool:
    """False also for a file that cannot be read, which ``journal`` explains."""
    try:
        with Path(path).open("rb") as file:
            return _version(json.loads(file.readline(100_000))) == 1
    except (OSError, ValueError):
        return False


def _header(settings: dict[str, Any]) -> dict[str, Any]:
    needs_2 = any(settings[name] != implied for name, implied in ADDED.items())
    kept = {name: value for name, value in settings.items() if needs_2 or name not in ADDED}
    return {"format": FORMAT, "version": 2 if needs_2 else 1, "settings": kept}


def _version(header: Any) -> Any:
    ours = isinstance(header, dict) and header.get("format") == FORMAT and isinstance(header.get("settings"), dict)
    return header.get("version") if ours else None


def _check_same(kept: dict[str, Any], settings: dict[str, Any], path: str) -> None:
    # The pool's digest goes by the version, so a setting that changes the version is named before it.
    for name in (*ADDED, *settings):
        if kept.get(name) != settings[name]:
            what = _NAMES.get(name, name.replace("_", " "))
            raise InputError(f"{quoted(path, 200)} holds trials with another {what}. Use a new file.")


def _parsed(content: bytes, path: str) -> list[Any]:
    try:
        return [json.loads(line) for line in content.splitlines() if line.strip()]
    except ValueError:
        raise InputError(f"{quoted(path, 200)} is not a file of trials, or it is damaged.") from None
