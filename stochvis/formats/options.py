"""What a user can tell a reader, and how a reader asks."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from stochvis.errors import InputError
from stochvis.formats.preview import Preview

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

    @property
    def edge_list(self) -> bool:
        """Whether the user has said that a table is a list of pairs, so that doubts about that are not raised."""
        return self.format in ("edge-list", "arcs") or self.ends is not None or self.matrix is False


@dataclass(frozen=True)
class Answer:
    """One way to read a file: ``how`` follows the words "read it", and ``value`` is for that field of the options.

    >>> Answer("as one side", "two_sided", False).flag, Answer("with these ends", "ends", ("a b", 3)).flag
    ('--no-two-sided', "--ends 'a b' 3")
    """

    how: str
    option: str
    value: Any

    @property
    def flag(self) -> str:
        name = self.option.replace("_", "-")
        if isinstance(self.value, bool):
            return f"--{name}" if self.value else f"--no-{name}"
        return shlex.join([f"--{name}", *map(str, self.value if isinstance(self.value, tuple) else [self.value])])


TWO_SIDES, ONE_SIDE = Answer("as two sides", "two_sided", True), Answer("as one set of vertices", "two_sided", False)


class Question(InputError):
    """A refusal that the user may be able to settle. The app shows ``cause`` over a button for each answer."""

    def __init__(self, cause: str, answers: Sequence[Answer] = (), preview: Preview | None = None) -> None:
        ways = ", or ".join(f"{answer.flag} to read it {answer.how}" for answer in answers)
        super().__init__(f"{cause} Add {ways}." if ways else cause)
        self.cause, self.answers, self.preview = cause, tuple(answers), preview


def ask_sides(cause: str, of_a_pool: bool) -> Question:
    """A pool's donors and patients are one set of pairs."""
    return Question(cause, [ONE_SIDE] if of_a_pool else [TWO_SIDES, ONE_SIDE])
