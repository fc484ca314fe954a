"""What a format is: a name, a way to recognise it and a way to read it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

from stochvis.formats.file import File
from stochvis.formats.options import Answer


class Grade(IntEnum):
    NO = 0
    FITS = 1  # the reading accounts for the whole file, as another one also might
    SURE = 2  # a mark, or an agreement that is no chance


class Fit(NamedTuple):
    """``why`` is a sentence on what speaks for a reading that fits, or against one that does not."""

    grade: Grade
    why: str = ""


NO, FITS, SURE = map(Fit, Grade)


@dataclass(frozen=True)
class Format:
    name: str  # for --format
    title: str  # as it follows "read as"
    fit: Callable[[File], Fit]  # from the first rows, so that asking every format costs little
    read: Callable[[File], Any]
    takes: tuple[str, ...] = ()  # which of the options header, ends and two_sided mean something to it
    endings: tuple[str, ...] = ()  # of a file's name; they count only where the content leaves a doubt

    @property
    def answer(self) -> Answer:
        return Answer(f"as {self.title}", {"format": self.name})

    @property
    def label(self) -> str:
        """For a list of formats."""
        bare = re.sub("^an? ", "", self.title)
        return bare if re.match(r"\w*[_\d]|h[A-Z]", bare) else bare[0].upper() + bare[1:]


def sure_if(found: object) -> Fit:
    return SURE if found else NO


def starts_with(pattern: str, comments: bool = False) -> Callable[[File], Fit]:
    """Recognises a format by its opening. That is looked for below any comments, unless it is one itself."""
    opening = re.compile(pattern, re.IGNORECASE)
    return lambda file: sure_if(opening.match(file.start if comments else file.bare))


def has_root(tag: str) -> Callable[[File], Fit]:
    return lambda file: sure_if(file.xml_root == tag)


def has_key(key: str) -> Callable[[File], Fit]:
    return lambda file: sure_if(isinstance(file.document, dict) and key in file.document)
