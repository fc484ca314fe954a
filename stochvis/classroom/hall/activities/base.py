"""What a class needs of an activity."""

from collections.abc import Iterable, Mapping
from random import Random
from typing import Any, NamedTuple, Protocol

from stochvis.classroom.hall.students import Student

Json = dict[str, Any]
Students = Mapping[int, Student]
# From a column's heading to each student's cell.
Columns = dict[str, dict[int, object]]


class Way(NamedTuple):
    """A button of the lecturer's, and the ``place`` that it leads to. None is the lobby."""

    label: str
    place: Any


class Activity(Protocol):
    """It is made from the plain data of its setup, which holds all of its luck. So it can be played again from a file.

    ``name`` tells it from the other things on the lecturer's menu, and ``kind`` tells the browser how to show it.
    """

    kind: str
    name: str
    title: str

    @property
    def finished(self) -> bool:
        """Whether the lecturer has reached its end."""

    def ways(self) -> dict[str, Way]:
        """Those named "forward" and "back" are the clicker's."""

    def go(self, place: Any) -> None:
        """Going to the same place twice is going there once."""

    def turn(self, student: int) -> str | None:
        """Names what the student is asked for just now, if anything. Each turn takes one move."""

    def take(self, student: int, given: Any) -> Iterable[int]:
        """A student's move in their turn. It returns those whose phones have changed."""

    def imitate(self, student: int, students: Students, rng: Random) -> Any:
        """A simulated student's move in their turn, or None if they leave it to someone else."""

    def projector(self, students: Students) -> Json: ...

    def phone(self, student: int) -> Json: ...

    def results(self) -> Columns: ...
