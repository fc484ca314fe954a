"""Where a class is kept: a file with a line of JSON for each event, after one that says what the file is."""

import hashlib
import json
import os
import secrets
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from stochvis.errors import InputError, PastLimit

FORMAT, VERSION = "stochvis class", 1
CODE_DIGITS = 5
KEPT_DAYS = 30  # after its last event
MOST_KEPT = 500
MOST_BYTES = 20_000_000


def folder() -> Path:
    return Path(os.environ.get("STOCHVIS_CLASSES") or user_data_path("stochvis", appauthor=False) / "classes")


def is_code(text: object) -> bool:
    return isinstance(text, str) and len(text) == CODE_DIGITS and text.isascii() and text.isdigit()


def seal(secret: str) -> str:
    """What is kept of the lecturer's key and of a phone's token. The file then lets nobody pass for them."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _path(code: str) -> Path:
    return folder() / f"{code}.jsonl"


def _kept() -> list[Path]:
    return [path for path in folder().glob("*.jsonl") if is_code(path.stem)]


def is_kept(code: str) -> bool:
    return is_code(code) and _path(code).is_file()


def forget_the_old() -> None:
    for path in _kept():
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > KEPT_DAYS * 24 * 3600:
                path.unlink()


def _line(data: dict[str, Any]) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode() + b"\n"


class Journal:
    """``lock`` is the seal of the lecturer's key. Lines that the disk refuses wait in ``unsaved``."""

    def __init__(self, code: str, lock: str, size: int) -> None:
        self.code, self.lock, self.path = code, lock, _path(code)
        self.size, self.unsaved = size, b""

    @classmethod
    def start(cls, key: str) -> "Journal":
        """Under a code that no kept class has."""
        if len(_kept()) >= MOST_KEPT:
            raise PastLimit(f"This server keeps {MOST_KEPT} classes, which is the limit. Delete one that has ended.")
        header = _line({"format": FORMAT, "version": VERSION, "lock": seal(key)})
        try:
            folder().mkdir(parents=True, exist_ok=True)
            while True:
                code = str(10 ** (CODE_DIGITS - 1) + secrets.randbelow(9 * 10 ** (CODE_DIGITS - 1)))
                with suppress(FileExistsError), _path(code).open("xb") as file:
                    file.write(header)
                    return cls(code, seal(key), len(header))
        except OSError as error:
            raise InputError(
                f"The server cannot keep a class on its disk: {error.strerror}. "
                "Start it with STOCHVIS_CLASSES set to a folder that it may write to."
            ) from None

    @classmethod
    def read(cls, code: str) -> tuple["Journal", list[dict[str, Any]]]:
        """With its events. A last line that a crash cut short is left out, and later written over."""
        content = _path(code).read_bytes()
        whole = content[: content.rfind(b"\n") + 1]
        header, *events = map(json.loads, whole.splitlines())
        if header["format"] != FORMAT or header["version"] > VERSION:
            raise InputError("This class was held with a later release of stochvis. Upgrade to open it.")
        return cls(code, header["lock"], len(whole)), events

    @property
    def is_full(self) -> bool:
        return self.size + len(self.unsaved) >= MOST_BYTES

    def append(self, event: dict[str, Any]) -> None:
        self.unsaved += _line(event)
        self.save()

    def save(self) -> None:
        with suppress(OSError):
            with self.path.open("r+b") as file:
                file.seek(self.size)
                file.write(self.unsaved)
                file.truncate()
            self.size, self.unsaved = self.size + len(self.unsaved), b""

    def delete(self) -> None:
        self.path.unlink(missing_ok=True)
