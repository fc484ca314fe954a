"""Writing files into a folder that may hold someone else's. Ours have a signature near their start."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from stochvis.errors import InputError, quoted
from stochvis.words import listed


def _cannot_write(error: OSError, folder: Path) -> InputError:
    return InputError(f"Cannot write {quoted(str(error.filename or folder), 200)}: {error.strerror}.")


def _is_ours(path: Path, signatures: Iterable[bytes]) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(1000)
    except OSError as error:
        raise _cannot_write(error, path) from None
    return any(signature in start for signature in signatures)


def check_free(folder: Path, names: Iterable[str], signatures: Collection[bytes]) -> None:
    if theirs := [name for name in names if (folder / name).exists() and not _is_ours(folder / name, signatures)]:
        raise InputError(
            f"{quoted(str(folder / theirs[0]), 200)} is there already, and stochvis did not write it. "
            "Nothing was written: move it, or choose another folder."
        )


def write_files(folder: Path, files: Mapping[str, bytes], signatures: Collection[bytes]) -> None:
    try:
        check_free(folder, files, signatures)
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise _cannot_write(error, folder) from None


def left_over(folder: Path, pattern: str, written: Collection[str], signatures: Collection[bytes]) -> str:
    """The names of our files that an earlier run wrote, and this one did not."""
    there = (path for path in sorted(folder.glob(pattern), key=str) if path.is_file() and path.name not in written)
    names = [path.name for path in there if _is_ours(path, signatures)]
    return listed(names) if names else ""
