"""A lesson, written out once for the projector and for all phones."""

import json
from functools import cache

from stochvis.classroom.hall.activities.base import Json
from stochvis.classroom.hall.phone_slides import PhoneDeck
from stochvis.classroom.lessons.deck import LessonDeck, built_in_deck
from stochvis.classroom.lessons.lesson import every_built_in
from stochvis.classroom.lessons.shared import shared_deck
from stochvis.classroom.slides import deck_data


def compact(data: Json | list[object] | None) -> str:
    return json.dumps(data, separators=(",", ":"), allow_nan=False)


class Presentation:
    """Making one builds every slide, which may take seconds."""

    def __init__(self, deck: LessonDeck) -> None:
        self.deck, self.projected = deck, compact(deck_data(deck))
        self._slides = {
            (at, revealed): compact(deck_data(PhoneDeck(deck, revealed), [at]))
            for at in range(len(deck))
            for revealed in {False, bool(deck.slide(at).question)}
        }

    def for_phones(self, at: int, revealed: bool) -> str:
        return self._slides[at, revealed]


@cache
def _of_the_course(name: str) -> Presentation:
    return Presentation(built_in_deck(name))


def presentation(text: str) -> Presentation:
    """By its text, since a built-in lesson may be another one by the time that a class is opened again."""
    name = next((name for name, lesson in every_built_in().items() if lesson.text == text), None)
    return _of_the_course(name) if name else Presentation(shared_deck(text.encode()))
