"""Names that are none, and names that may be meant as one."""

import unicodedata
from collections.abc import Iterable

from stochvis.errors import InputError, quoted
from stochvis.formats.text import UNSAVED, is_error


def lookalikes(labels: Iterable[str], what: str) -> list[str]:
    """Those that differ only in case, width or the punctuation around them. An error value is refused."""
    seen: dict[str, str] = {}
    alike = []
    for label in labels:
        if is_error(label.rpartition(" ")[2]) or label.endswith(UNSAVED):
            raise InputError(f"A name is missing: in its place the spreadsheet has {quoted(label)}.")
        bare = unicodedata.normalize("NFKC", label).casefold().strip("()[]{}'\",;:").rstrip(".") or label
        if (first := seen.setdefault(bare, label)) != label:
            alike.append((first, label))
    return [f"Names that look alike are different {what}, such as {quoted(a)} and {quoted(b)}." for a, b in alike[:1]]
