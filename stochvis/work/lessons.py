"""The lessons that a visitor has: the built-in ones and their own."""

import time
from dataclasses import replace

from stochvis.classroom.lessons.lesson import Lesson, built_in, every_built_in, parse_lesson, proofs, title_in
from stochvis.errors import InputError, quoted
from stochvis.work.settings import LESSON, LESSON_STEP
from stochvis.work.shelf import Entry
from stochvis.work.work import Work


def published(work: Work) -> list[Entry]:
    """The latest draft of each of the visitor's lessons, in the order of their first drafts."""
    drafts: dict[str, list[Entry]] = {}
    for entry in reversed(work.shelf.entries("lesson")):
        drafts.setdefault(title_of(entry), []).append(entry)
    return [max(each, key=lambda entry: entry.settings.get("uploaded", entry.made)) for each in drafts.values()]


def title_of(entry: Entry) -> str:
    """Drafts of one lesson share it, though each has a name of its own on the shelf."""
    try:
        return title_in(entry.content.instance)
    except InputError:
        return entry.name


def titles(work: Work) -> dict[str, str]:
    latest = {entry.id: title_of(entry) for entry in published(work)}
    drafts = [entry for entry in work.shelf.entries("lesson") if entry.id not in latest]
    earlier = {entry.id: f"{entry.name}, an earlier draft" for entry in drafts}
    course = {name: lesson.title for name, lesson in built_in().items()}
    return course | {name: f"Seminar: {lesson.title}" for name, lesson in proofs().items()} | latest | earlier


def _exists(work: Work, name: str) -> bool:
    return name in every_built_in() or ("lesson", name) in work.shelf


def current(work: Work) -> str:
    return work[LESSON] if _exists(work, work[LESSON]) else next(iter(built_in()))


def lesson_named(work: Work, name: str) -> Lesson:
    return every_built_in().get(name) or parse_lesson(work.shelf["lesson", name].content.instance.encode())


def choose(work: Work, name: str, step: int = 1) -> None:
    if not _exists(work, name):
        raise InputError(f"there is no lesson {quoted(name)}")
    work[LESSON], work[LESSON_STEP] = name, step


def adopt(work: Work, data: bytes, uploaded: bool = False) -> None:
    """A draft that is ``uploaded`` again becomes the latest. One that Back returns to does not."""
    from stochvis.classroom.lessons.shared import shared_deck  # only now, since its charts are slow to import

    lesson = shared_deck(data).lesson
    entry = work.shelf.add("lesson", lesson.title, lesson.text)
    if uploaded:
        work.shelf.put(replace(entry, settings={"uploaded": time.time()}))
    choose(work, entry.id)
