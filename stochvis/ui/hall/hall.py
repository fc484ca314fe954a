"""One class while it is being held: its state, its journal, and the lines to its phones and projectors.

All of it runs on the server's event loop. Only building a lesson or a graph goes to a thread.
"""

import asyncio
from collections import defaultdict
from random import SystemRandom
from typing import Any

from stochvis.classroom.hall.activities.asking import Asking, lesson_setup
from stochvis.classroom.hall.activities.base import Json
from stochvis.classroom.hall.activities.beating import Beating, game_setup
from stochvis.classroom.hall.activities.couples.activity import Couples, couples_setup
from stochvis.classroom.hall.journal import MOST_BYTES, Journal, seal
from stochvis.classroom.hall.live_class import ACTIVITIES, LiveClass
from stochvis.classroom.hall.presentation import Presentation, compact, presentation
from stochvis.classroom.hall.students import unused_name
from stochvis.classroom.lessons.lesson import every_built_in
from stochvis.errors import InputError, PastLimit
from stochvis.ui.hall.lines import Line, Refused

MOST_STUDENTS = 500
# For one student, or for the lecturer. Past that, the oldest gives way.
MOST_LINES = 3
SIMULATED = 100
# In each tick, a simulated student whose turn it is moves with this chance.
EAGERNESS = 0.15

# The events that a projector sends as they are.
_STEERING = ("go", "door", "end", "remove", "mark")


class Hall:
    def __init__(self, journal: Journal, events: list[Json]) -> None:
        """It may take seconds."""
        self.journal, self.live, self._rng = journal, LiveClass(events), SystemRandom()
        self.projectors: list[Line] = []
        self.phones: dict[int, list[Line]] = defaultdict(list)
        self._steering = asyncio.Lock()
        self._presentation = None if self.live.latest is None else self._presentation_of(self.live.latest)

    @property
    def is_empty(self) -> bool:
        return not (self.projectors or any(self.phones.values()) or self.journal.unsaved)

    def record(self, event: Json) -> None:
        if self.journal.is_full and event["do"] != "end":
            raise PastLimit(f"This class has filled its {MOST_BYTES // 10**6} MB. End it, and start another.")
        changed = self.live.apply(event)
        self.journal.append(event)
        for line in [*self.projectors, *(line for student in changed for line in self.phones[student])]:
            line.wake()

    def connect(self, lines: list[Line], line: Line) -> None:
        lines.append(line)
        for old in lines[:-MOST_LINES]:
            old.cut(Refused("elsewhere", "This class is now open in another tab."))
        self._wake_projectors()

    def disconnect(self, lines: list[Line], line: Line) -> None:
        lines.remove(line)
        self._wake_projectors()

    def _wake_projectors(self) -> None:
        for line in self.projectors:
            line.wake()

    def admit(self, token: str) -> int:
        """The student who has this token, or else a new one."""
        live, seat = self.live, seal(token)
        if seat not in live.seats:
            if live.ended:
                raise Refused("door", "This class has ended.")
            if not live.door_is_open:
                raise Refused("door", "The lecturer has closed the door. You will join if it opens again.")
            if len(live.students) >= MOST_STUDENTS:
                raise Refused("door", f"This class has {MOST_STUDENTS} students, which is the limit.")
            self._join(seat)
        return live.seats[seat].number

    def _join(self, seat: str | None) -> None:
        name = unused_name({each.name for each in self.live.everyone}, self._rng)
        self.record({"do": "join", "name": name, "seat": seat})

    def hear(self, student: int, message: Json) -> None:
        """A move for any turn but the student's present one is late, or has been counted already."""
        if message.get("turn") and message["turn"] == self.live.turn(student):
            self.record({"do": "move", "student": student, "given": message.get("given")})

    def for_phone(self, student: int) -> dict[str, str]:
        if student not in self.live.students:
            raise Refused("removed", "The lecturer has removed you from this class.")
        parts = {"view": compact(self.live.phone(student))}
        if self._presentation and isinstance(lesson := self.live.activity, Asking):
            parts["deck"] = self._presentation.for_phones(lesson.at, lesson.is_revealed)
        return parts

    def for_projector(self) -> dict[str, str]:
        roster: list[object] = [
            [each.number, each.name, each.simulated, each.simulated or bool(self.phones[each.number])]
            for each in self.live.students.values()
        ]
        view = self.live.projector() | {"unsaved": bool(self.journal.unsaved)}
        parts = {"view": compact(view), "roster": compact(roster)}
        if self._presentation and self.live.activity:
            parts["deck"] = self._presentation.projected
        return parts

    async def steer(self, message: Json) -> None:
        """One order at a time, since the lecturer may have two tabs."""
        async with self._steering:
            if message["do"] == "open":
                await self._open(message["name"], message.get("text"))
            elif message["do"] == "rehearse":
                self._rehearse()
            elif message["do"] == "go" and message["activity"] not in (None, self.live.latest):
                raise InputError("The class has moved on to something else.")
            elif message["do"] in _STEERING:
                self.record(message)
            else:
                raise InputError("This page is from another release of stochvis. Reload it.")

    async def _open(self, name: str, text: Any) -> None:
        """Go on with the activity of that name, or begin it. A lesson of the lecturer's own comes with its ``text``."""
        if self.live.activity is not None:  # the second of two clicks
            return
        if (unfinished := self.live.unfinished(name)) is not None:
            shown = await asyncio.to_thread(self._presentation_of, unfinished)
            self.record({"do": "go", "activity": unfinished})
        elif name in (Beating.name, Couples.name):
            shown, students = None, list(self.live.students.values())
            setup = game_setup(self._rng) if name == Beating.name else couples_setup(students, self._rng)
            await asyncio.to_thread(ACTIVITIES[name], setup)  # so that no kernel is compiled on the loop
            self.record({"do": "begin", "setup": setup})
        else:
            shown = await asyncio.to_thread(presentation, every_built_in()[name].text if text is None else text)
            self.record({"do": "begin", "setup": lesson_setup(name, shown.deck)})
        self._presentation = shown

    def _presentation_of(self, activity: int) -> Presentation | None:
        return presentation(lesson.text) if isinstance(lesson := self.live.activities[activity], Asking) else None

    def _rehearse(self) -> None:
        students = self.live.students.values()
        for _ in range(min(SIMULATED - sum(each.simulated for each in students), MOST_STUDENTS - len(students))):
            self._join(None)

    def tick(self) -> None:
        """Simulated students move only while a lecturer is watching."""
        live = self.live
        if self.journal.unsaved:
            self.journal.save()
            self._wake_projectors()
        if not self.projectors or live.activity is None or self.journal.is_full:
            return
        for number, student in live.students.items():
            moves = student.simulated and live.turn(number) and self._rng.random() < EAGERNESS
            if moves and (given := live.activity.imitate(number, live.students, self._rng)) is not None:
                self.record({"do": "move", "student": number, "given": given})
