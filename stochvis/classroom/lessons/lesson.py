"""A lesson: a plain text file of prose, scenarios and questions. docs/teaching.md describes the format."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from itertools import takewhile

from stochvis.classroom.lessons import slips
from stochvis.classroom.lessons.language import language_of
from stochvis.classroom.lessons.parts import (
    ALONE,
    SETTINGS,
    STEP_SETTINGS,
    WITH_A_VALUE,
    Note,
    Part,
    Screen,
    words_of,
)
from stochvis.classroom.slides import ENGLISH, Language
from stochvis.errors import InputError, quoted
from stochvis.formats.tables.rows import Row
from stochvis.formats.text import decode
from stochvis.words import listed

MAX_LESSON_BYTES = 200_000
MAX_PARTS = 60
MAX_CHARTS = 10
FORMULA_LINES = 40
WORDS_A_MINUTE, MINUTES_A_TASK = 130, 0.7


@dataclass(frozen=True)
class Lesson:
    """``terms`` has a meaning for each form of a word. ``mended`` are the lines that were read as meant."""

    title: str
    about: str
    parts: tuple[Part, ...]
    text: str
    terms: dict[str, str]
    mended: tuple[int, ...]
    remarks: tuple[Note, ...]
    language: Language = ENGLISH

    @property
    def minutes(self) -> int:
        """Roughly, for a beginner."""
        screens = [screen for part in self.parts for screen in part.screens]
        words = sum(len(row.cells[0].split()) for screen in screens for row in screen.prose)
        tasks = sum(part.has_a_task for part in self.parts)
        return math.ceil(words / WORDS_A_MINUTE + tasks * MINUTES_A_TASK)

    @property
    def has_proof(self) -> bool:
        rows = (screen.settings.get("explain") for part in self.parts for screen in part.screens)
        return any(row and row.cells[1].lower() == "proof" for row in rows)

    @property
    def notes(self) -> list[str]:
        """What does not stop the lesson, but that its writer should know."""
        notes = sorted([*self.remarks, *(note for part in self.parts for note in part.notes())])
        return [f"Line {line}: {note}" for line, note in notes]


def _directive(line: int, content: str) -> Row:
    name, *words = content[1:].split() or [""]
    if name.lower() in (WITH_A_VALUE if words else ALONE):
        return Row(line, [name.lower(), *words])
    names = listed(WITH_A_VALUE, "or")
    raise Row(line, []).refuse(
        f"{quoted(content)} is neither @then, @cover nor a setting with a value; there are {names}."
    )


def _term(row: Row) -> dict[str, str]:
    words, _, meaning = words_of(row).cells[0].partition(":")
    forms = [form.strip().lower() for form in words.split(",")]
    if not (all(forms) and meaning.strip()):
        raise row.refuse("@term takes a word, a colon and its meaning, as in @term hub: a vertex with many edges.")
    return dict.fromkeys(forms, meaning.strip())


@dataclass
class _Draft:
    """A lesson being read, a line at a time. ``as_meant``, it mends the slips whose meaning is plain."""

    as_meant: bool
    title: str = ""
    language: Language | None = None
    about: list[str] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    terms: dict[str, str] = field(default_factory=dict)
    mended: list[int] = field(default_factory=list)
    remarks: list[Note] = field(default_factory=list)
    preamble: Screen = field(default_factory=lambda: Screen(0, {"source": Row(0, ["graph", "karate"])}))

    @property
    def screen(self) -> Screen:
        return self.parts[-1].screens[-1] if self.parts else self.preamble

    def read(self, line: int, content: str) -> None:
        if content.startswith("@"):
            self.directive(_directive(line, content))
        elif content.startswith("##"):
            self.parts.append(Part(content.lstrip("# "), self.screen.following(line, STEP_SETTINGS)))
        elif content.startswith("#") and not self.title and not self.parts:
            self.title = content.lstrip("# ")
        elif content:
            self.prose(Row(line, [content]))
        else:
            self.screen.paragraphs.append([])

    def prose(self, row: Row) -> None:
        self.step(row)
        self.screen.paragraphs[-1].append(self.meant(row, Row(row.line, [slips.words_as_meant(row.cells[0], True)])))
        if re.match(r"#\D", row.cells[0]):
            self.remarks.append((row.line, 'this is shown as text. A step starts with "## ". There are no comments.'))

    def directive(self, typed: Row) -> None:
        row = self.meant(typed, slips.directive_as_meant(typed))
        match row.cells[0]:
            case "about":
                self.about += row.cells[1:]
                self.remarks += [(row.line, note) for note in slips.braces_in_a_title(" ".join(row.cells))]
            case "language":
                if self.language not in (None, language := language_of(row)):
                    raise row.refuse("a lesson has one language, and an earlier line names another.")
                self.language = language
            case "term":
                self.terms |= _term(row)
            case name if name in SETTINGS:
                self.setting(row)
            case "then":
                self.step(row).answer(row)
            case "hint":
                self.step(row).add_hint(row)
            case "note":
                self.step(row).screens[-1].side_note.append(words_of(row))
            case "cover":
                self.step(row).screens[-1].is_cover = True
            case _:
                self.step(row).ask(row)

    def setting(self, row: Row) -> None:
        earlier = self.screen.own(row)
        overruled = self.screen.set(self.meant(row, (earlier and slips.joined(earlier, row)) or row))
        self.remarks += [(each.line, f"this has no effect, because of line {row.line}.") for each in overruled]
        self.remarks += [(row.line, note) for note in slips.repeated_names(row)]

    def step(self, row: Row) -> Part:
        """The one that this line is under."""
        if not self.parts:
            raise row.refuse('text and questions belong under a step, which starts with "## " and its title.')
        return self.parts[-1]

    def meant(self, typed: Row, mended: Row) -> Row:
        if not self.as_meant or mended == typed:
            return typed
        self.mended.append(typed.line)
        return mended


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Each with its number. The lines of one displayed formula count as one."""
    lines, at = [line.strip() for line in text.split("\n")], 0
    while at < len(lines):
        end = at + 1
        if lines[at].count("$$") % 2:
            rest = takewhile(lambda line: line and line[0] not in "@#", lines[end : end + FORMULA_LINES])
            end += next((count for count, line in enumerate(rest, 1) if "$$" in line), 0)
        yield at + 1, " ".join(lines[at:end])
        at = end


def parse_lesson(data: bytes, as_meant: bool = True) -> Lesson:
    if len(data) > MAX_LESSON_BYTES:
        raise InputError(f"A lesson may have at most {MAX_LESSON_BYTES // 1000} kB.")
    text, draft = decode(data, []), _Draft(as_meant)
    for line, content in _lines(text):
        draft.read(line, content)
    if not draft.title or not 0 < len(draft.parts) <= MAX_PARTS:
        raise InputError(
            f'A lesson needs a title after "# ", and from 1 to {MAX_PARTS} steps, each with a title after "## ".'
        )
    if sum(any("chart" in each.settings for each in part.screens) for part in draft.parts) > MAX_CHARTS:
        raise InputError(f"A lesson may have at most {MAX_CHARTS} steps with a chart.")
    mended, remarks = tuple(dict.fromkeys(draft.mended)), tuple(draft.remarks)
    about, language = " ".join(draft.about), draft.language or ENGLISH
    return Lesson(draft.title, about, tuple(draft.parts), text, draft.terms, mended, remarks, language)


def title_in(text: str) -> str:
    """Of a lesson that has opened before, without reading the rest."""
    titles = (line.strip().lstrip("# ") for line in text.split("\n") if line.strip().startswith("#"))
    return next(filter(None, titles), "")


def _lessons_in(folder: str) -> dict[str, Lesson]:
    """By the name in their links. The files are numbered to keep them in order."""
    paths = sorted(files("stochvis.classroom").joinpath(folder).iterdir(), key=lambda path: path.name)
    named = ((re.fullmatch(r"\d+-([\w-]+)\.txt", path.name), path) for path in paths)  # not .DS_Store and the like
    return {name[1]: parse_lesson(path.read_bytes()) for name, path in named if name}


@cache
def built_in() -> dict[str, Lesson]:
    """The beginner's course."""
    return _lessons_in("course")


@cache
def proofs() -> dict[str, Lesson]:
    return _lessons_in("proofs")


def every_built_in() -> dict[str, Lesson]:
    return built_in() | proofs()


def course_terms(until: Lesson | None = None) -> dict[str, str]:
    """Those of the built-in lessons before ``until``."""
    earlier = takewhile(lambda lesson: lesson is not until, built_in().values())
    return {form: meaning for lesson in earlier for form, meaning in lesson.terms.items()}
