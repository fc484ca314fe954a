"""Saving the list of crossmatches where the laboratory's results may already be."""

import secrets
import shutil
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from stochvis.errors import InputError, quoted
from stochvis.formats.pools.crossmatches import order_csv, order_list, read_results
from stochvis.formats.tables.rows import filled, heading
from stochvis.formats.tables.splitting import split_table
from stochvis.formats.text import decode
from stochvis.kidney.pool import Pool
from stochvis.limits import MAX_BYTES

_HEADINGS = {"round", "donor", "donorpair", "testwith", "patient", "result"}


def save_order_list(
    path: str | PathLike[str], pool: Pool, plan: Sequence[Iterable[int]], results: Mapping[int, bool]
) -> None:
    """A file that exists is replaced only if it is such a list, and the new one has all of its results."""
    target, data = Path(path).expanduser(), order_csv(pool, order_list(pool, plan, results).values())
    try:
        if not target.is_file() or not target.stat().st_size:
            target.write_bytes(data)
            return
        with target.open("r+b") as file:  # so that a file which is marked read-only is refused
            held = _results_in(file.read(MAX_BYTES + 1), pool)
        if held is None:
            raise InputError(f"{quoted(path, 200)} holds more than a list of this pool's crossmatches. Use a new file.")
        if not held.items() <= results.items():
            raise InputError(f"{quoted(path, 200)} holds results that would be lost. Give them too, or use a new file.")
        _replace(target.resolve(), data)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path, 200)}: {error.strerror}.") from None


def _results_in(data: bytes, pool: Pool) -> dict[int, bool] | None:
    """None for a file with anything else in it, such as a column of remarks."""
    try:
        skipped = list[str]()
        table = split_table(decode(data, []), skipped, False)
        rows = [filled(row.cells) for row in table.rows()]
        if skipped or table.comments or not rows or not set(map(heading, rows[0])) <= _HEADINGS:
            return None
        return read_results(data, pool).passed if max(map(len, rows)) == len(rows[0]) else None
    except InputError:
        return None


def _replace(target: Path, data: bytes) -> None:
    """In one step, so that a full disk cannot cost the results."""
    # Not in a temporary folder, whose owner alone could then open the file on Windows.
    fresh = target.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        fresh.touch(target.stat().st_mode, exist_ok=False)
        fresh.write_bytes(data)
        shutil.copymode(target, fresh)
        fresh.replace(target)
    finally:
        fresh.unlink(missing_ok=True)
