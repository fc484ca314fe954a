"""The activity: its graph, the lecturer's steps through it, and whose coins have landed."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from random import Random
from typing import Any

import numpy as np

from stochvis.classroom.hall.activities.base import Columns, Json, Students, Way
from stochvis.classroom.hall.activities.couples import words as say
from stochvis.classroom.hall.activities.couples.run import NO_PATH, CouplesRun
from stochvis.classroom.hall.students import Student
from stochvis.errors import InputError
from stochvis.limits import check_whole

P, ROUNDS = 2 / 3, 5
# A hard couple has this many possible partners, and an easy one about as many again.
REACH = 4


def couples_graph(n: int, rng: Random) -> list[tuple[int, int]]:
    """Half of the couples are hard to match: they suit only a few easy ones, and their neighbours want the same few.

    So a free couple often finds all of its partners taken, and the augmenting paths are long.
    """
    if n <= REACH:
        return list(combinations(range(n), 2))
    seats = rng.sample(range(n), n)
    hard, easy = seats[: n // 2], seats[n // 2 :]
    edges = [(v, easy[(at + step) % len(easy)]) for at, v in enumerate(hard) for step in range(REACH)]
    for _ in range(REACH):
        order = rng.sample(easy, len(easy))
        edges += zip(order[::2], order[1::2], strict=False)
    return sorted({(min(edge), max(edge)) for edge in edges})


def couples_setup(students: Sequence[Student], rng: Random) -> Json:
    if len(students) < 2:
        raise InputError("This needs at least two students. To practise alone, add simulated ones.")
    edges = couples_graph(len(students), rng)
    return {
        "kind": Couples.kind,
        "students": [each.number for each in students],
        "names": [each.name for each in students],
        "edges": edges,
        "existing": [edge for edge in range(len(edges)) if rng.random() < P],
        "p": P,
        "rounds": ROUNDS,
    }


class Couples:
    """Place 0 is the start. Round r has its coins at 2r - 1 and its outcome at 2r, and the last place reveals the draw.

    The draw is fixed from the start, so a toss only uncovers a coin.
    """

    kind = name = "couples"
    title = "Everyone is a couple"

    def __init__(self, setup: Json) -> None:
        self.run = CouplesRun(setup)
        self.students: list[int] = setup["students"]
        self.vertex_of = {student: vertex for vertex, student in enumerate(self.students)}
        self.tossed: dict[int, int] = {}  # from an edge to the student who tossed its coin
        self.place, self.furthest, self.last = 0, 0, 2 * self.run.rounds + 1

    @property
    def round(self) -> int:
        return min((self.place + 1) // 2, self.run.rounds)

    @property
    def phase(self) -> str:
        if self.place in (0, self.last):
            return "revealed" if self.place else "start"
        return "tossing" if self.place % 2 else "outcome"

    @property
    def finished(self) -> bool:
        return self.place == self.last

    def ways(self) -> dict[str, Way]:
        onward = "Reveal the draw" if self.place == self.last - 1 else f"Round {self.round + 1}"
        forward = Way("Let the coins land" if self.phase == "tossing" else onward, self.place + 1)
        back = Way("Previous", self.place - 1 if self.place else None)
        return {"back": back, "forward": Way("Finish", None) if self.finished else forward}

    def go(self, place: Any) -> None:
        self.place = check_whole("The step", place, 0, min(self.last, self.furthest + 1))
        self.furthest = max(self.furthest, self.place)

    def _waiting(self) -> set[int]:
        """The edges whose coins are still in the air. They all land when the lecturer goes on."""
        is_open = self.phase == "tossing" and self.place == self.furthest
        return self.run.queried(self.round) - self.tossed.keys() if is_open else set()

    def _coin_of(self, student: int) -> int | None:
        if self.phase != "tossing" or self.place < self.furthest or student not in self.vertex_of:
            return None
        edge = self.run.tested_at(self.round, self.vertex_of[student])
        return None if edge in self.tossed else edge

    def turn(self, student: int) -> str | None:
        return None if self._coin_of(student) is None else str(self.round)

    def take(self, student: int, given: Any) -> Iterable[int]:
        edge = self._coin_of(student)
        assert edge is not None
        self.tossed[edge] = student
        return [self.students[vertex] for vertex in self.run.path_at(self.round, self.vertex_of[student]).vertices]

    def imitate(self, student: int, students: Students, rng: Random) -> Any:
        """A real student keeps the coin that they share with a simulated one."""
        ends = self.run.graph.edges[self._coin_of(student)]
        partners = (students.get(self.students[vertex]) for vertex in ends)
        return True if all(each is None or each.simulated for each in partners) else None

    @property
    def _rounds_done(self) -> int:
        return self.round - (self.phase == "tossing")

    def projector(self, students: Students) -> Json:
        run, r, waiting = self.run, self.round, self._waiting()
        real = {self.vertex_of.get(number) for number, each in students.items() if not each.simulated}
        paths = run.missed if self.finished else run.paths(r)
        # Not all of them may fit on the screen, and a simulated student does not look for their name.
        paths = sorted(paths, key=lambda path: real.isdisjoint(path.vertices))
        return {
            "phase": self.phase,
            "round": r,
            "sentence": say.to_the_hall(run, self.phase, r),
            "paths": [run.shown(path, self.phase, r, waiting) for path in paths],
            "coins": len(run.queried(r)),
            "waiting": len(waiting),
            "names": run.graph.labels if self.phase == "start" else [],
            "people": run.graph.n,
            "paired": 2 * len(run.trace.matching_after(self._rounds_done)),
            "omniscient": 2 * run.trace.omniscient,
            "draw": run.draw_in_counts() if self.finished else None,
        }

    def phone(self, student: int) -> Json:
        if (vertex := self.vertex_of.get(student)) is None:
            return {"phase": "late", "round": self.round, "words": [say.LATE], "path": None, "partners": []}
        run, r, waiting = self.run, self.round, self._waiting()
        path = run.path_at(r, vertex) if self.phase in ("tossing", "outcome") else NO_PATH
        coin = self._coin_of(student)
        return {
            "phase": self.phase,
            "round": r,
            "words": say.to_a_couple(run, self.phase, r, vertex, waiting),
            "path": run.shown(path.around(vertex), self.phase, r, waiting) if path.edges else None,
            "onPath": len(path.vertices),
            "tossFor": None if coin is None else run.name_across(coin, vertex),
            "partners": run.partners_of(vertex, r, waiting, self.finished),
        }

    def results(self) -> Columns:
        run, rounds = self.run, min(self.furthest // 2, self.run.rounds)
        tests = run.graph.degrees(run.trace.queried_after(rounds))
        cells = {
            "partner": [run.partner_name(rounds, vertex) or "" for vertex in range(run.graph.n)],
            "tests": tests.tolist(),
            "times moved": np.sum([run.moved(r) for r in range(rounds + 1)], axis=0).tolist(),
            "coins tossed": [list(self.tossed.values()).count(student) for student in self.students],
        }
        return {heading: dict(zip(self.students, column, strict=True)) for heading, column in cells.items()}
