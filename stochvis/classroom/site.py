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
from stochvis.classroom.lessons.lesson import built_in, every_built_in, proofs
from stochvis.classroom.opening import opening_game
from stochvis.classroom.slides import Deck, deck_data
from stochvis.view.style import looks
from stochvis.view.web import html_page, script, style_sheet

INDEX, EXERCISES, EXPLORE = "index.html", "exercises.html", "explore.html"
TITLE = "Matching with few queries"

# A lesson's key is the digest of its text. Browsers hold the steps that they have seen under these earlier ones too.
EARLIER_KEYS = {
    "one-matching": ["94ddf6b175caafd4"],
    "augmenting-paths": ["5da40c6b90ed23d1"],
    "constant-rounds": ["53c1766d2b907ee1"],
    "naive-testing": ["fd08e7af12539a5c"],
    "one-round-or-many": ["1e9234264c89dc41"],
    "set-packing": ["09ef0520837d8b52"],
}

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


def _built_in_name(deck: LessonDeck) -> str:
    """Empty for a lecturer's own lesson, whatever its file is called."""
    return next((name for name, lesson in built_in().items() if lesson.text == deck.lesson.text), "")


def _index_page(decks: dict[str, LessonDeck], seminar: dict[str, LessonDeck], title: str, exercises: int) -> str:
    keys = {name: " ".join([deck.key, *EARLIER_KEYS.get(_built_in_name(deck), [])]) for name, deck in decks.items()}
    return _rendered(
        "index",
        title=title,
        decks=decks,
        seminar=seminar,
        keys=keys,
        exercises=exercises,
        looks=looks(),
        css=style_sheet("stage", "live"),
        script=script("deck/index"),
        data=_json(
            {
                "game": opening_game(),
                "first": next(iter(decks or seminar)),
                "covers": [deck.cover for deck in decks.values()],
            }
        ),
    )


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


def site(lessons: Sequence[tuple[str, LessonDeck]], seed: int = 1, title: str = TITLE) -> dict[str, str]:
    """Each file's text by its name: the index, a page for each lesson, any exercises on those lessons, and Explore."""
    decks = dict(zip(_file_names([name for name, _ in lessons]), (deck for _, deck in lessons), strict=True))
    exercises, home = ExerciseDeck(seed, set(map(_built_in_name, decks.values()))), ("All lessons", INDEX)
    seminar = {name: deck for name, deck in decks.items() if deck.lesson in proofs().values()}
    course = {name: deck for name, deck in decks.items() if name not in seminar}
    return {
        INDEX: _index_page(course, seminar, title, len(exercises)),
        **_chained(course, ("Exercises", EXERCISES) if exercises else home),
        **_chained(seminar, home),
        **({EXERCISES: deck_page(exercises, home)} if exercises else {}),
        EXPLORE: explore_page(),
    }


def zipped(files: Mapping[str, str | bytes], folder: str = "course") -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(f"{folder}/{name}", text)
    return buffer.getvalue()
