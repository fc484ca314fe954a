"""The first rows of a file, with the part that each column plays."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

MOST_ROWS, MOST_COLUMNS = 4, 30


@dataclass(frozen=True)
class Preview:
    """``names`` is the file's own header, if it has one. A column whose part is "" is not used."""

    parts: tuple[str, ...]
    names: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]

    @classmethod
    def of(cls, rows: Iterable[Sequence[str]], parts: Mapping[int, str], names: Sequence[str] = ()) -> "Preview":
        first = list(islice(rows, MOST_ROWS))
        width = min(max(map(len, [names, *first])), MOST_COLUMNS)

        def fitted(cells: Sequence[str]) -> tuple[str, ...]:
            return (*cells[:width], *[""] * (width - len(cells)))

        return cls(
            tuple(parts.get(column, "") for column in range(width)),
            fitted(names) if names else (),
            tuple(map(fitted, first)),
        )
