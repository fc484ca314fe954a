"""Ask the room: a lesson whose questions go to the phones."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from random import Random
from typing import Any

from stochvis.classroom.hall.activities.base import Columns, Json, Students, Way
from stochvis.classroom.lessons.deck import LessonDeck
from stochvis.classroom.slides import Picture, Slide
from stochvis.errors import InputError
from stochvis.limits import check_whole
from stochvis.view.numbers import written_out
from stochvis.view.scenes.scene import Board

# A question's phases. Once its answer has been revealed, it never returns to the first two.
ASKING, TALLIED, REVEALED, EXPLAINED = "asking", "tallied", "revealed", "explained"
# In a place, it stands for asking once more.
AGAIN = "again"

LARGEST_GUESS = 1e12
# How often a simulated student is right, when first asked and after that.
SIMULATED_SKILL = (0.5, 0.75)


def lesson_setup(name: str, deck: LessonDeck) -> Json:
    """It describes each question in full, so that the results do not depend on building the lesson again."""
    slides = [deck.slide(at) for at in range(len(deck))]
    questions = [slide.question and _described(slide, slide.question) for slide in slides]
    return {"kind": Asking.kind, "name": name, "title": deck.title, "text": deck.lesson.text, "questions": questions}


def _described(slide: Slide, question: Json) -> Json:
    about = {"title": slide.title, "guess": question["guess"]}
    if question["kind"] == "number":
        return about | {"form": "number", "unit": question["unit"], "solution": question["answer"]}
    if question["kind"] == "choice":
        labels, rights = zip(*((each["label"], each["right"]) for each in question["options"]), strict=True)
        return about | {"form": "option", "choices": labels, "solution": rights.index(True)}
    assert isinstance(slide.frame.figure, Picture)
    choices = _item_names(slide.frame.figure.panels[0].scene.board)
    return about | {"form": "items", "choices": choices, "solution": question["solution"]}


def _item_names(board: Board) -> list[str]:
    link = " → " if board.shape == "arc" else " – "
    return [link.join(board.labels[v] for v in members if v >= 0) for members in board.items.tolist()]


@dataclass
class Answer:
    """The projector says whether it is ``right``, since the checks are the browser's."""

    given: Any
    right: bool | None = None


@dataclass
class Poll:
    """A question, with the answers of each time that it was asked."""

    question: Json
    phase: str = ASKING
    votes: list[dict[int, Answer]] = field(default_factory=lambda: [{}])

    @property
    def is_revealed(self) -> bool:
        return self.phase in (REVEALED, EXPLAINED)

    def enter(self, phase: str) -> None:
        if phase not in ((REVEALED, EXPLAINED) if self.is_revealed else (AGAIN, TALLIED, REVEALED)):
            raise InputError("This question has moved on.")
        if phase == AGAIN and self.votes[-1]:
            self.votes.append({})
        if phase != AGAIN and len(self.votes) > 1 and not self.votes[-1]:
            self.votes.pop()
        self.phase = ASKING if phase == AGAIN else phase

    def checked(self, given: Any) -> Any:
        """An answer from a phone, which is not trusted."""
        form, last = self.question["form"], len(self.question.get("choices", ())) - 1
        if form == "option":
            return check_whole("An option", given, 0, last)
        if form == "items":
            if not isinstance(given, list) or not given:
                raise InputError("Choose something in the picture first.")
            return sorted({check_whole("A choice", item, 0, last) for item in given})
        most = 100 if self.question["unit"] else LARGEST_GUESS
        if isinstance(given, bool) or not isinstance(given, int | float) or not 0 <= given <= most:
            raise InputError(f"Type a number from 0 to {written_out(most)}.")
        return given

    def in_words(self, given: Any) -> object:
        if self.question["form"] == "number":
            return given
        return "; ".join(self.question["choices"][each] for each in (given if isinstance(given, list) else [given]))

    def latest(self, student: int) -> Any:
        """While a vote is open, only their answer in that vote."""
        votes = self.votes[-1:] if self.phase == ASKING else self.votes
        return next((vote[student].given for vote in reversed(votes) if student in vote), None)


class Asking:
    """A place is a step's number from 0, and perhaps a phase for its question."""

    kind = "asking"

    def __init__(self, setup: Json) -> None:
        self.name, self.title, self.text = setup["name"], setup["title"], setup["text"]
        self.polls = {at: Poll(question) for at, question in enumerate(setup["questions"]) if question}
        self.at, self.last = 0, len(setup["questions"]) - 1

    @property
    def poll(self) -> Poll | None:
        return self.polls.get(self.at)

    @property
    def is_revealed(self) -> bool:
        return self.poll is not None and self.poll.is_revealed

    @property
    def finished(self) -> bool:
        return self.at == self.last and (self.poll is None or self.is_revealed)

    def ways(self) -> dict[str, Way]:
        at, poll = self.at, self.poll
        onward = Way("Continue", [at + 1]) if at < self.last else Way("Finish", None)
        previous = Way("Previous", [at - 1] if at else None)
        if poll is None:
            return {"back": previous, "forward": onward}
        tally, reveal = Way("What the room said", [at, TALLIED]), Way("Show the answer", [at, REVEALED])
        return {
            ASKING: {"back": previous, "other": reveal, "forward": tally},
            TALLIED: {"back": Way("Ask again", [at, AGAIN]), "forward": reveal},
            REVEALED: {"back": previous, "forward": Way("Explain", [at, EXPLAINED])},
            EXPLAINED: {"back": Way("Previous", [at, REVEALED]), "forward": onward},
        }[poll.phase]

    def go(self, place: Any) -> None:
        at, *phase = place
        check_whole("The step", at, 0, self.last)
        if phase:
            self.polls[at].enter(*phase)
        self.at = at

    def turn(self, student: int) -> str | None:
        poll = self.poll
        is_wanted = poll is not None and poll.phase == ASKING and student not in poll.votes[-1]
        return f"{self.at} {len(poll.votes)}" if poll and is_wanted else None

    def take(self, student: int, given: Any) -> Iterable[int]:
        poll = self.polls[self.at]
        poll.votes[-1][student] = Answer(poll.checked(given))
        return [student]

    def mark(self, at: int, vote: int, marks: list[tuple[int, bool]]) -> None:
        answers = self.polls[at].votes[vote]
        for answer, right in [(answers[student], bool(right)) for student, right in marks]:
            answer.right = right

    def imitate(self, student: int, students: Students, rng: Random) -> Any:
        poll = self.polls[self.at]
        question, solution = poll.question, poll.question["solution"]
        knows = rng.random() < SIMULATED_SKILL[len(poll.votes) > 1]
        if question["form"] == "number":
            is_exact = knows and not question["guess"]
            guess = solution if is_exact else round(solution * math.exp(rng.gauss(-0.15, 0.2 if knows else 0.5)))
            return min(guess, 100) if question["unit"] else guess
        slip = rng.randrange(len(question["choices"]))
        if knows:
            return solution
        return slip if question["form"] == "option" else [slip, *rng.sample(solution, len(solution) // 2)]

    def projector(self, students: Students) -> Json:
        if (poll := self.poll) is None:
            return {"at": self.at, "phase": None, "votes": []}
        votes = [
            [{"student": student, **vars(answer)} for student, answer in vote.items() if student in students]
            for vote in poll.votes
        ]
        return {"at": self.at, "phase": poll.phase, "votes": votes}

    def phone(self, student: int) -> Json:
        if (poll := self.poll) is None:
            return {"at": self.at, "phase": None, "vote": 0, "given": None}
        phase = REVEALED if poll.is_revealed else poll.phase
        return {"at": self.at, "phase": phase, "vote": len(poll.votes), "given": poll.latest(student)}

    def results(self) -> Columns:
        columns: Columns = {}
        for at, poll in self.polls.items():
            for number, vote in enumerate(filter(None, poll.votes), 1):
                heading = f"step {at + 1}, {poll.question['title']}" + (f", vote {number}" if number > 1 else "")
                columns[heading] = {student: poll.in_words(answer.given) for student, answer in vote.items()}
                if marks := {student: int(each.right) for student, each in vote.items() if each.right is not None}:
                    columns[f"{heading}: right"] = dict(marks)
        return columns
