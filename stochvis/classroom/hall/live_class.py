"""A class as a state machine. Every change is an event of plain data, so playing its journal again restores it."""

from collections.abc import Callable, Iterable
from typing import Any

from stochvis.classroom.hall.activities.asking import Asking
from stochvis.classroom.hall.activities.base import Activity, Columns, Json
from stochvis.classroom.hall.activities.beating import Beating
from stochvis.classroom.hall.activities.couples.activity import Couples
from stochvis.classroom.hall.students import Student
from stochvis.errors import InputError
from stochvis.formats.tables.rows import write_csv
from stochvis.limits import check_whole

ACTIVITIES: dict[str, Callable[[Json], Activity]] = {each.kind: each for each in (Asking, Beating, Couples)}

# What the clicker leads through, by the names of lessons and activities. docs/teaching.md has its timetable.
LECTURE = ("one-matching", Beating.name, "augmenting-paths", Couples.name)


class LiveClass:
    def __init__(self, events: Iterable[Json] = ()) -> None:
        self.everyone: list[Student] = []
        self.students: dict[int, Student] = {}  # without those who were removed
        self.seats: dict[str, Student] = {}  # by the digest of a phone's token
        self.activities: list[Activity] = []
        self.latest: int | None = None  # the activity that is on, or that was left for the lobby
        self.in_lobby, self.door_is_open, self.ended = True, True, False
        for event in events:
            self.apply(event)

    @property
    def activity(self) -> Activity | None:
        return None if self.latest is None or self.in_lobby or self.ended else self.activities[self.latest]

    def apply(self, event: Json) -> Iterable[int]:
        """It returns the students whose phones have changed. An event that raises has changed nothing."""
        handlers: dict[str, Callable[..., Iterable[int]]] = {
            "join": self._join,
            "remove": self._remove,
            "door": self._door,
            "end": self._end,
            "begin": self._begin,
            "go": self._go,
            "move": self._move,
            "mark": self._mark,
        }
        return handlers[event["do"]](**{name: value for name, value in event.items() if name != "do"})

    def _join(self, name: str, seat: str | None) -> Iterable[int]:
        """A student without a ``seat`` is simulated."""
        student = self.students[len(self.everyone)] = Student(len(self.everyone), name, simulated=seat is None)
        self.everyone.append(student)
        if seat:
            self.seats[seat] = student
        return ()

    def _remove(self, students: list[int]) -> Iterable[int]:
        for number in [check_whole("A student", each, 0, len(self.everyone) - 1) for each in students]:
            self.everyone[number].removed = True
            self.students.pop(number, None)
        return students

    def _door(self, is_open: bool) -> Iterable[int]:
        self.door_is_open = bool(is_open)
        return ()

    def _end(self, ended: bool) -> Iterable[int]:
        self.ended = bool(ended)
        return self.students

    def _begin(self, setup: Json) -> Iterable[int]:
        self.activities.append(ACTIVITIES[setup["kind"]](setup))
        return self._go(len(self.activities) - 1)

    def _go(self, activity: int | None, place: Any = None) -> Iterable[int]:
        """Without an ``activity``, to the lobby. Without a ``place``, to where the activity was left."""
        if activity is not None:
            chosen = self.activities[check_whole("The activity", activity, 0, len(self.activities) - 1)]
            if place is not None:
                chosen.go(place)
            self.latest = activity
        self.in_lobby = activity is None
        return self.students

    def _move(self, student: int, given: Any) -> Iterable[int]:
        if self.activity is None or self.turn(student) is None:
            raise InputError("Nothing is being asked just now.")
        return self.activity.take(student, given)

    def _mark(self, activity: int, at: int, vote: int, marks: list[tuple[int, bool]]) -> Iterable[int]:
        if not isinstance(lesson := self.activities[activity], Asking):
            raise InputError("Only a lesson has answers to mark.")
        lesson.mark(at, vote, marks)
        return ()

    def turn(self, student: int) -> str | None:
        """Names what the student is asked for just now, if anything."""
        turn = self.activity.turn(student) if self.activity and student in self.students else None
        return turn and f"{self.latest} {turn}"

    def unfinished(self, name: str) -> int | None:
        """The activity of that name, if it was left halfway."""
        return next((at for at, each in enumerate(self.activities) if each.name == name and not each.finished), None)

    def _next_in_the_lecture(self) -> str | None:
        done = {each.name for each in self.activities if each.finished}
        return next((name for name in LECTURE if name not in done), None)

    @property
    def _kind(self) -> str:
        return self.activity.kind if self.activity else "ended" if self.ended else "lobby"

    def projector(self) -> Json:
        about = {"kind": self._kind, "number": self.latest, "doorIsOpen": self.door_is_open}
        if (activity := self.activity) is None:
            earlier = None if self.latest is None else self.activities[self.latest].title
            return about | {"next": self._next_in_the_lecture(), "earlier": earlier}
        ways = {name: way._asdict() for name, way in activity.ways().items()}
        return about | {"title": activity.title, "ways": ways} | activity.projector(self.students)

    def phone(self, student: int) -> Json:
        name = self.everyone[student].name
        about = {"kind": self._kind, "number": self.latest, "name": name, "turn": self.turn(student)}
        return about | ({"title": self.activity.title} | self.activity.phone(student) if self.activity else {})

    def results(self) -> bytes:
        """As CSV, with a row for each student."""
        columns: Columns = {
            "name": {each.number: each.name for each in self.everyone},
            "simulated": {each.number: "yes" if each.simulated else "no" for each in self.everyone},
            "removed": {each.number: "yes" if each.removed else "no" for each in self.everyone},
        }
        for number, activity in enumerate(self.activities, 1):
            for heading, cells in activity.results().items():
                columns[f"{number}. {activity.title}: {heading}"] = cells
        rows = ([cells.get(each.number, "") for cells in columns.values()] for each in self.everyone)
        return write_csv(columns, rows)
