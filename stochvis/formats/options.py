"""What a user can tell a reader, and how a reader asks."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.tables.layout import Layout
from stochvis.words import listed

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
    # A table is reshaped first, in this order, and the options above are for what comes of that.
    skip: int | None = None  # lines at the top
    drop: tuple[str | int, ...] | None = None  # columns to leave out, by name or by number from 1
    transpose: bool | None = None

    def __post_init__(self) -> None:
        if self.skip is not None and (type(self.skip) is not int or self.skip < 0):
            raise InputError(f"The lines to skip must be a whole number from 0, not {quoted(self.skip)}.")

    @property
    def edge_list(self) -> bool:
        """Whether the user has said that a table is a list of pairs, so that doubts about that are not raised."""
        return self.format in ("edge-list", "arcs") or self.ends is not None or self.matrix is False


@dataclass(frozen=True)
class Answer:
    """One way to read a file: ``how`` follows the words "read it", and ``gives`` says what came of trying it.

    >>> Answer("as one side", {"two_sided": False}).then(Answer("with these ends", {"ends": ("a b", 3)})).flags
    "--no-two-sided --ends 'a b' 3"
    """

    how: str
    options: Mapping[str, Any]
    gives: str = ""

    def then(self, other: "Answer") -> "Answer":
        return Answer(", ".join(filter(None, [self.how, other.how])), {**self.options, **other.options})

    @property
    def flags(self) -> str:
        words = []
        for option, value in self.options.items():
            words.append(f"--{'no-' if value is False else ''}{option.replace('_', '-')}")
            words += [] if isinstance(value, bool) else map(str, value if isinstance(value, tuple) else [value])
        return shlex.join(words)


TWO_SIDES = Answer("as two sides", {"two_sided": True})
ONE_SIDE = Answer("as one set of vertices", {"two_sided": False})


class Question(InputError):
    """A refusal with the ways on: ``answers`` to choose from, or a ``plain`` layout's name and example."""

    def __init__(
        self,
        cause: str,
        answers: Sequence[Answer] = (),
        preview: Layout | None = None,
        plain: tuple[str, str] | None = None,
    ) -> None:
        message = cause
        if answers:
            message += f" Add {', or '.join(f'{each.flags} to read it {each.how} ({each.gives})' for each in answers)}."
        elif plain:
            lines = listed(f'"{line}"' for line in plain[1].splitlines())
            message += f" Rewrite it as {plain[0]}, like the lines {lines}."
        super().__init__(message)
        self.cause, self.answers, self.preview, self.plain = cause, tuple(answers), preview, plain


class Weight(Enum):
    RIVAL = 1  # the reading is possible, and is offered beside the others
    FAULT = 2  # it is never offered, though the user may insist on it
    HOPELESS = 3  # the file lacks what any reading needs


class Doubt(Question):
    """The file may be in another format than the one that has ``failed``."""

    def __init__(
        self, cause: str, answers: Sequence[Answer] = (), weight: Weight = Weight.FAULT, failed: str = ""
    ) -> None:
        super().__init__(cause, answers)
        self.weight, self.failed = weight, failed


def skipping(line: int) -> Answer:
    return Answer("without line 1" if line == 1 else f"without lines 1 to {line}", {"skip": line})


def ask_sides(cause: str, of_a_pool: bool) -> Question:
    """A pool's donors and patients are one set of pairs."""
    return Question(cause, [ONE_SIDE] if of_a_pool else [TWO_SIDES, ONE_SIDE])
