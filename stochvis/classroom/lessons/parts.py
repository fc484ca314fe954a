"""A lesson's steps, each with its screens and the settings that are in force on them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from stochvis.classroom.lessons import slips
from stochvis.classroom.mathematics.formulas import unset
from stochvis.formats.tables.rows import Row

SOURCES = ("graph", "generate", "edges", "sets", "pool", "link", "counterexample")
# These say how the source is run, and hold until they change or a new source comes.
RUN_SETTINGS = ("p", "strategy", "ties", "rounds", "seed", "swap", "failure", "cycles", "chains", "place")
# These say what is on the screen, and hold for one step.
SUBJECTS = ("at", "mark", "chart", "recap")
STEP_SETTINGS = (*SUBJECTS, "reveal", "hide", "beside", "try", "explain")
SETTINGS = (*SOURCES, *RUN_SETTINGS, "arrangement", "show", *STEP_SETTINGS)
# A screen may have several of these, which their first words tell apart.
REPEATED = ("mark", "recap")
OPTIONS = ("right", "wrong")
WITH_A_VALUE = (*SETTINGS, "ask", *OPTIONS, "hint", "note", "term", "about", "language")
STILL_EXPLAINERS = ("moves", "promise")
ALONE = ("then", "cover")

Settings = dict[str, Row]
Note = tuple[int, str]  # on a line of the file


@dataclass
class Screen:
    """``settings`` holds each setting that is in force, with the line that set it."""

    line: int
    settings: Settings
    paragraphs: list[list[Row]] = field(default_factory=lambda: [[]])
    side_note: list[Row] = field(default_factory=list)
    is_cover: bool = False

    def following(self, line: int, without: tuple[str, ...] = ()) -> "Screen":
        return Screen(line, {key: row for key, row in self.settings.items() if row.cells[0] not in without})

    @property
    def prose(self) -> list[Row]:
        return [row for paragraph in self.paragraphs for row in paragraph]

    def own(self, row: Row) -> Row | None:
        """The earlier line of this screen that ``row`` would replace."""
        earlier = self.settings.get(_key(row))
        return earlier if earlier and earlier.line > self.line else None

    def set(self, row: Row) -> list[Row]:
        """Returns the lines of this screen that no longer have any effect."""
        name, before = row.cells[0], list(self.settings.values())
        inherited = [key for key, each in self.settings.items() if each.line < self.line or not self.line]
        for key in inherited:
            anew = name in SOURCES and key != "show"  # a new scenario starts from the defaults
            if anew or (name in SUBJECTS and self.settings[key].cells[0] in (*SUBJECTS, "explain")):
                del self.settings[key]
        self.settings[_key(row)] = row
        in_force = {each.line for each in self.settings.values()}
        return [each for each in before if each.line > self.line and each.line not in in_force]


def _key(row: Row) -> str:
    name = row.cells[0]
    return "source" if name in SOURCES else " ".join(row.cells[: 2 if name in REPEATED else 1])


@dataclass
class Part:
    """One step. If it has a ``question``, an @ask line or the options to choose from, ``then`` follows the answer.

    In a game, ``then`` follows its end.
    """

    title: str
    screen: Screen
    question: list[Row] = field(default_factory=list)
    then: Screen | None = None
    hint: list[Row] = field(default_factory=list)

    @property
    def screens(self) -> list[Screen]:
        return [self.screen, self.then] if self.then else [self.screen]

    @property
    def is_game(self) -> bool:
        return "try" in self.screen.settings and "queries" in " ".join(self.screen.settings["try"].cells).lower()

    @property
    def has_a_task(self) -> bool:
        """Whether the reader answers or plays, and does not only look."""
        explainer = self.screen.settings.get("explain")
        is_worked = explainer is not None and explainer.cells[1].lower() not in STILL_EXPLAINERS
        return bool(self.question) or "try" in self.screen.settings or is_worked

    def ask(self, row: Row) -> None:
        if self.then:
            raise row.refuse("the question belongs before @then.")
        if self.question and "ask" in (row.cells[0], self.question[0].cells[0]):
            raise row.refuse("a step has one question: either @ask, or options after @right and @wrong.")
        self.question.append(row)

    def add_hint(self, row: Row) -> None:
        if self.then or not self.question:
            raise row.refuse("@hint belongs after a question, and before @then.")
        self.hint.append(words_of(row))

    def answer(self, row: Row) -> None:
        if self.then or not (self.question or self.is_game):
            raise row.refuse("@then comes once in a step, after its question or its @try queries.")
        self.then = self.screen.following(row.line)

    def notes(self) -> Iterator[Note]:
        texts = [rows for screen in self.screens for rows in (*screen.paragraphs, screen.side_note) if rows]
        is_live = any("try" in screen.settings for screen in self.screens)
        for rows in [*texts, *([row] for row in (*self.question, *self.hint))]:
            yield from ((row.line, note) for row in rows for note in unset(" ".join(row.cells), is_live))
            text = " ".join(cell for row in rows for cell in row.cells)
            yield from ((rows[0].line, note) for note in slips.stray_braces(text))
        yield from ((self.screen.line, note) for note in slips.braces_in_a_title(self.title))
        if row := self._meant_for_the_answer():
            yield row.line, "this is shown with the question. If it is for after the answer, put @then above it."

    def _meant_for_the_answer(self) -> Row | None:
        """The first line under a question and its words, in a step that has no @then."""
        prose = self.screen.prose
        if self.then or not (self.question and prose):
            return None
        asked = self.question[-1].line
        if asked < prose[0].line:  # its words follow it, up to the last question mark
            asked = max((row.line for row in prose if "?" in row.cells[0]), default=prose[-1].line)
        return min((row for row in (*prose, *self.screen.settings.values()) if row.line > asked), default=None)


def words_of(row: Row) -> Row:
    """What follows the directive, as a line of prose."""
    return Row(row.line, [" ".join(row.cells[1:])])
