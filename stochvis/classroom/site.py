"""The course as plain files: each page holds all that it needs, so it works from a disk, a host or a frame."""

import io
import json
import re
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any

from stochvis.classroom.exercises import ExerciseDeck
from stochvis.classroom.explore import explore_data
from stochvis.classroom.lessons.deck import LessonDeck, built_in_deck
from stochvis.classroom.lessons.lesson import every_built_in, proofs
from stochvis.classroom.slides import Deck, deck_data
from stochvis.view.style import looks
from stochvis.view.web import html_page, script, style_sheet

INDEX, EXERCISES, EXPLORE = "index.html", "exercises.html", "explore.html"

# In every page, so that a later run can tell its own files from anyone else's.
SIGNATURE = '<meta name="generator" content="stochvis">'


def _rendered(template: str, **values: Any) -> str:
    return html_page(template, signature=SIGNATURE, **values)


def _json(data: dict[str, Any]) -> str:
    """The template's own JSON would sort the styles out of their painting order."""
    return json.dumps(data, separators=(",", ":"))


def deck_page(deck: Deck, onward: tuple[str, str] | None = None) -> str:
    """``onward`` is the last button's label and its file. Without it, the page stands alone."""
    has_proof = isinstance(deck, LessonDeck) and deck.lesson.has_proof
    return _rendered(
        "deck",
        title=deck.title,
        language=deck.language.tag,
        css=style_sheet("stage", "live", "deck", "deck/figures", *(["proofs"] if has_proof else [])),
        script=script("proofs/page" if has_proof else "deck/page"),
        deck=_json(deck_data(deck)),
        onward=onward,
        explore=onward and EXPLORE,
    )


def explore_page() -> str:
    css = style_sheet("stage", "live", "editor", "explore")
    return _rendered("explore", css=css, script=script("explore/page"), data=_json(explore_data()))


def _index_page(decks: dict[str, LessonDeck], seminar: dict[str, LessonDeck]) -> str:
    data = _json({"looks": looks(), "covers": [deck.cover for deck in decks.values()]})
    return _rendered("index", decks=decks, seminar=seminar, looks=looks(), script=script("deck/index"), data=data)


def _file_names(names: Sequence[str]) -> list[str]:
    taken = [INDEX, EXERCISES, EXPLORE]
    for name in names:
        stem = re.sub(r"[\W_]+", "-", name).strip("-").lower()[:60] or "lesson"
        numbered = (f"{stem}{f'-{copy}' * (copy > 1)}.html" for copy in range(1, len(taken) + 2))
        taken.append(next(each for each in numbered if each not in taken))
    return taken[3:]


def whole_course() -> list[tuple[str, LessonDeck]]:
    return [(name, built_in_deck(name)) for name in every_built_in()]


def _chained(decks: dict[str, LessonDeck], last: tuple[str, str]) -> dict[str, str]:
    """Their pages, each of which leads on to the next."""
    onward = [*(("Next lesson", name) for name in list(decks)[1:]), last]
    return {name: deck_page(deck, after) for (name, deck), after in zip(decks.items(), onward, strict=False)}


def site(lessons: Sequence[tuple[str, LessonDeck]], seed: int = 1) -> dict[str, str]:
    """Each file's text by its name: the index, a page for each lesson, the exercises of this seed, and Explore."""
    decks = dict(zip(_file_names([name for name, _ in lessons]), (deck for _, deck in lessons), strict=True))
    seminar = {name: deck for name, deck in decks.items() if deck.lesson in proofs().values()}
    course = {name: deck for name, deck in decks.items() if name not in seminar}
    return {
        INDEX: _index_page(course, seminar),
        **_chained(course, ("Exercises", EXERCISES)),
        **_chained(seminar, ("All lessons", INDEX)),
        EXERCISES: deck_page(ExerciseDeck(seed), ("All lessons", INDEX)),
        EXPLORE: explore_page(),
    }


def zipped(files: Mapping[str, str | bytes], folder: str = "course") -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(f"{folder}/{name}", text)
    return buffer.getvalue()
