"""What a user can tell a reader."""

from dataclasses import dataclass

PROBABILITY_NAMES = ("p", "prob", "probability")


@dataclass(frozen=True)
class Options:
    """The user's answers to what a file leaves open. None means: tell from the file."""

    probability: str | None = None  # the column or attribute that holds probabilities
    header: bool | None = None
    matrix: bool | None = None
    encoding: str | None = None
    format: str | None = None  # a name from the table of formats
    ends: tuple[str | int, str | int] | None = None  # the two columns of vertices, by name or by number from 1
    two_sided: bool | None = None  # whether the same name in those two columns means two vertices
