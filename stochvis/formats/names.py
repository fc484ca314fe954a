"""The note on names that may be meant as one."""

import unicodedata
from collections.abc import Iterable

from stochvis.errors import quoted


def lookalikes(labels: Iterable[str], what: str) -> list[str]:
    """Those that differ only in case, width or the punctuation around them."""
    seen: dict[str, str] = {}
    for label in labels:
        bare = unicodedata.normalize("NFKC", label).casefold().strip("()[]{}'\",;:").rstrip(".") or label
        if (first := seen.setdefault(bare, label)) != label:
            return [f"Names that look alike are different {what}, such as {quoted(first)} and {quoted(label)}."]
    return []
