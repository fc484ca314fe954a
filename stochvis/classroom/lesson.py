"""A lesson: a plain text file of prose and scenarios. docs/teaching.md describes the format."""

import re
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from stochvis.classroom.staging import SETTINGS, SOURCES, Staged, staged
from stochvis.errors import InputError, quoted
from stochvis.formats.table import Row
from stochvis.formats.text import decode
from stochvis.words import listed

MAX_LESSON_BYTES = 200_000
MAX_PARTS = 60

_NUMBER = re.compile(r"\$[^$]*\$|\{(\w+)\}")


@dataclass
class Part:
    """``settings`` holds each setting that is in force, with the line that set it."""

    title: str
    line: int
    settings: dict[str, Row]
    prose: list[Row] = field(default_factory=list)

    def told(self) -> tuple[str, Staged]:
        """The prose with its numbers filled in from the scenario, and the scenario on the stage."""
        shown = staged(self.settings)

        def fill(row: Row) -> str:
            def value(match: re.Match[str]) -> str:
                if match[1] and match[1] not in shown.numbers:
                    raise row.refuse(f"there is no number {quoted(match[1])} here; there are {listed(shown.numbers)}.")
                return shown.numbers[match[1]]() if match[1] else match[0]

            return _NUMBER.sub(value, row.cells[0])

        return " ".join(map(fill, self.prose)), shown


@dataclass(frozen=True)
class Lesson:
    title: str
    parts: tuple[Part, ...]
    text: str


def parse_lesson(data: bytes) -> Lesson:
    if len(data) > MAX_LESSON_BYTES:
        raise InputError(f"A lesson may have at most {MAX_LESSON_BYTES // 1000} kB.")
    text, title, parts = decode(data, []), "", list[Part]()
    settings = {"source": Row(0, ["graph", "karate"])}
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        row = Row(line, [content])
        if content.startswith("##"):
            settings = {name: each for name, each in settings.items() if name != "at"}
            parts.append(Part(content.lstrip("# "), line, settings))
        elif content.startswith("#") and not title and not parts:
            title = content.lstrip("# ")
        elif content.startswith("@"):
            name, *words = content[1:].split() or [""]
            if (name := name.lower()) not in (*SOURCES, *SETTINGS) or not words:
                raise row.refuse(
                    f"{quoted(content)} is not a setting with a value; there are {listed([*SOURCES, *SETTINGS], 'or')}."
                )
            if name in SOURCES:  # a new scenario starts from the defaults
                for earlier in [each for each in settings if not parts or settings[each].line < parts[-1].line]:
                    del settings[earlier]
            settings["source" if name in SOURCES else name] = Row(line, [name, *words])
        elif content and not parts:
            raise row.refuse('text belongs under a step, which starts with "## " and its title.')
        elif content:
            parts[-1].prose.append(row)
    if not title or not 0 < len(parts) <= MAX_PARTS:
        raise InputError(
            f'A lesson needs a title after "# ", and from 1 to {MAX_PARTS} steps, each with a title after "## ".'
        )
    return Lesson(title, tuple(parts), text)


@cache
def built_in() -> dict[str, Lesson]:
    """By the name in their links. The files are numbered to keep them in order."""
    paths = sorted(files(__package__).joinpath("lessons").iterdir(), key=lambda path: path.name)
    return {path.name.split("-", 1)[1].removesuffix(".txt"): parse_lesson(path.read_bytes()) for path in paths}
