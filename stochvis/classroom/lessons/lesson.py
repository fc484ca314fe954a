"""A lesson: a plain text file of prose, scenarios and questions. docs/teaching.md describes the format."""

from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from stochvis.classroom.lessons.mathematics import unset
from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import decode
from stochvis.words import listed

MAX_LESSON_BYTES = 200_000
MAX_PARTS = 60
MAX_CHARTS = 10

SOURCES = ("graph", "generate", "edges", "sets", "pool", "link", "counterexample")
# These say how the source is run, and hold until they change or a new source comes.
RUN_SETTINGS = ("p", "strategy", "ties", "rounds", "seed", "swap", "failure", "cycles", "chains", "place")
# These say what is on the screen, and hold for one step.
SUBJECTS = ("at", "mark", "chart")
STEP_SETTINGS = (*SUBJECTS, "reveal", "hide", "beside", "try")
SETTINGS = (*SOURCES, *RUN_SETTINGS, "arrangement", "show", *STEP_SETTINGS)
OPTIONS = ("right", "wrong")

Settings = dict[str, Row]


@dataclass
class Screen:
    """``settings`` holds each setting that is in force, with the line that set it."""

    line: int
    settings: Settings
    paragraphs: list[list[Row]] = field(default_factory=lambda: [[]])

    def following(self, line: int, without: tuple[str, ...] = ()) -> "Screen":
        return Screen(line, {key: row for key, row in self.settings.items() if row.cells[0] not in without})

    def set(self, row: Row) -> None:
        name = row.cells[0]
        inherited = [key for key, each in self.settings.items() if each.line < self.line or not self.line]
        for key in inherited:
            anew = name in SOURCES and key != "show"  # a new scenario starts from the defaults
            if anew or (name in SUBJECTS and self.settings[key].cells[0] in SUBJECTS):
                del self.settings[key]
        self.settings["source" if name in SOURCES else f"mark {row.cells[1]}" if name == "mark" else name] = row


@dataclass
class Part:
    """One step. If it has a ``question``, an @ask line or the options to choose from, ``then`` follows the answer.

    In a game, ``then`` follows its end.
    """

    title: str
    screen: Screen
    question: list[Row] = field(default_factory=list)
    then: Screen | None = None

    @property
    def screens(self) -> list[Screen]:
        return [self.screen, self.then] if self.then else [self.screen]

    @property
    def is_game(self) -> bool:
        return "try" in self.screen.settings and "queries" in " ".join(self.screen.settings["try"].cells).lower()

    def ask(self, row: Row) -> None:
        if self.then:
            raise row.refuse("the question belongs before @then.")
        if self.question and "ask" in (row.cells[0], self.question[0].cells[0]):
            raise row.refuse("a step has one question: either @ask, or options after @right and @wrong.")
        self.question.append(row)

    def answer(self, row: Row) -> None:
        if self.then or not (self.question or self.is_game):
            raise row.refuse("@then comes once in a step, after its question or its @try queries.")
        self.then = self.screen.following(row.line)


@dataclass(frozen=True)
class Lesson:
    title: str
    about: str
    parts: tuple[Part, ...]
    text: str

    @property
    def notes(self) -> list[str]:
        """What does not stop the lesson, but that its writer should know."""
        screens = [screen for part in self.parts for screen in part.screens]
        rows = [row for screen in screens for paragraph in screen.paragraphs for row in paragraph]
        rows += [row for part in self.parts for row in part.question]
        return [f"Line {row.line}: {note}" for row in sorted(rows) for note in unset(" ".join(row.cells))]


def _directive(line: int, content: str) -> Row:
    name, *words = content[1:].split() or [""]
    row, names = Row(line, [name.lower(), *words]), [*SETTINGS, "ask", *OPTIONS, "about"]
    if row.cells == ["then"] or (row.cells[0] in names and words):
        return row
    raise row.refuse(f"{quoted(content)} is neither @then nor a setting with a value; there are {listed(names, 'or')}.")


def parse_lesson(data: bytes) -> Lesson:
    if len(data) > MAX_LESSON_BYTES:
        raise InputError(f"A lesson may have at most {MAX_LESSON_BYTES // 1000} kB.")
    text, title, about, parts = decode(data, []), "", "", list[Part]()
    screen = Screen(0, {"source": Row(0, ["graph", "karate"])})
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        row = _directive(line, content) if content.startswith("@") else Row(line, [content])
        name = row.cells[0] if content.startswith("@") else None
        if content.startswith("##"):
            parts.append(Part(content.lstrip("# "), screen.following(line, STEP_SETTINGS)))
        elif content.startswith("#") and not title and not parts:
            title = content.lstrip("# ")
        elif name == "about":
            about = " ".join(row.cells[1:])
        elif name in SETTINGS:
            screen.set(row)
        elif not content:
            screen.paragraphs.append([])
        elif not parts:
            raise row.refuse('text and questions belong under a step, which starts with "## " and its title.')
        elif name == "then":
            parts[-1].answer(row)
        elif name:
            parts[-1].ask(row)
        else:
            screen.paragraphs[-1].append(row)
        screen = parts[-1].screens[-1] if parts else screen
    if not title or not 0 < len(parts) <= MAX_PARTS:
        raise InputError(
            f'A lesson needs a title after "# ", and from 1 to {MAX_PARTS} steps, each with a title after "## ".'
        )
    if sum(any("chart" in each.settings for each in part.screens) for part in parts) > MAX_CHARTS:
        raise InputError(f"A lesson may have at most {MAX_CHARTS} steps with a chart.")
    return Lesson(title, about, tuple(parts), text)


@cache
def built_in() -> dict[str, Lesson]:
    """By the name in their links. The files are numbered to keep them in order."""
    paths = sorted(files("stochvis.classroom").joinpath("course").iterdir(), key=lambda path: path.name)
    return {path.name.split("-", 1)[1].removesuffix(".txt"): parse_lesson(path.read_bytes()) for path in paths}
