"""The lessons that a visitor has: the built-in ones and their own."""

from stochvis.classroom.lessons.lesson import Lesson, built_in, parse_lesson
from stochvis.errors import InputError, quoted
from stochvis.work.settings import LESSON, LESSON_STEP
from stochvis.work.work import Work


def titles(work: Work) -> dict[str, str]:
    own = {entry.id: entry.name for entry in reversed(work.shelf.entries("lesson"))}
    return {name: lesson.title for name, lesson in built_in().items()} | own


def current(work: Work) -> str:
    return work[LESSON] if work[LESSON] in titles(work) else next(iter(built_in()))


def lesson_named(work: Work, name: str) -> Lesson:
    return built_in().get(name) or parse_lesson(work.shelf["lesson", name].content.instance.encode())


def choose(work: Work, name: str, step: int = 1) -> None:
    if name not in titles(work):
        raise InputError(f"there is no lesson {quoted(name)}")
    work[LESSON], work[LESSON_STEP] = name, step


def adopt(work: Work, data: bytes) -> None:
    from stochvis.classroom.lessons.deck import checked  # only now, since its charts are slow to import

    lesson = checked(parse_lesson(data)).lesson
    choose(work, work.shelf.add("lesson", lesson.title, lesson.text).id)
