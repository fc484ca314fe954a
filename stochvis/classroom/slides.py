"""Slides: what a lesson or a set of exercises shows and asks, as the data that the browser's deck plays."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from stochvis.classroom.mathematics.formulas import formulas_in, mathematics_data
from stochvis.view.scenes.scene import Panel
from stochvis.view.style import looks

# What can stand around a picture.
PARTS = ("legend", "tips", "phases", "sentence", "controls", "tools", "counters", "code", "curve")

# Its "kind" names the browser's check, and the rest is what that check needs.
Question = dict[str, Any]


class Language(NamedTuple):
    """A ``tag`` such as "pt-BR", and the marks that its numbers have."""

    tag: str
    decimal: str
    thousands: str

    @property
    def data(self) -> dict[str, Any]:
        """What it adds to a deck's data, or a question's."""
        return {} if self == ENGLISH else {"language": self._asdict()}


ENGLISH = Language("en", ".", ",")


class Run(NamedTuple):
    """``look`` is empty, "term" for a word that is being defined, or the style that the words name."""

    text: str
    look: str = ""


@dataclass(frozen=True)
class Picture:
    """One stage, or two side by side. ``hidden`` are styles, and ``reveal`` shows the hidden draw."""

    panels: tuple[Panel, ...]
    parts: tuple[str, ...]
    arrangement: str | None = None
    hidden: tuple[str, ...] = ()
    reveal: bool = False
    caption: str = ""


@dataclass(frozen=True)
class Graphic:
    """A chart, as ``charts.slide`` gives it."""

    chart: dict[str, Any]
    caption: str


@dataclass(frozen=True, kw_only=True)
class Live:
    """A figure that the reader plays with, in the ways that ``tries`` names. The browser makes its scenes or lines.

    ``graph`` is as the editor holds one, and ``settings`` are those that it opens with.
    """

    kind: str
    tries: tuple[str, ...]
    graph: dict[str, Any]
    settings: dict[str, Any]
    strategies: tuple[str, ...]
    kit: dict[str, Any]
    caption: str
    # Of a game: those whose pairs it counts, and the prose for when it is over.
    players: tuple[str, ...]
    afterword: Sequence[Sequence[Run]] = ()
    # Of a run: the round and phase of its step, and the rest as in a Picture.
    at: dict[str, Any] | None = None
    parts: tuple[str, ...] = ()
    arrangement: str | None = None
    hidden: tuple[str, ...] = ()
    reveal: bool = False


@dataclass(frozen=True)
class Special:
    """A figure with a layout of its own, in view/web/deck/figures/. ``values`` are what its ``kind`` needs."""

    kind: str
    values: dict[str, Any]
    panels: tuple[Panel, ...] = ()
    caption: str = ""


Figure = Picture | Graphic | Live | Special


@dataclass(frozen=True)
class Frame:
    """One screen. Without a ``figure`` it keeps the question's, with the answer on it."""

    prose: Sequence[Sequence[Run]] = field(default_factory=list)
    figure: Figure | None = None
    note: Sequence[Run] = ()


def told(figure: Figure | None, *paragraphs: str) -> Frame:
    return Frame([[Run(text)] for text in paragraphs], figure)


@dataclass(frozen=True)
class Slide:
    title: str
    frame: Frame
    question: Question | None = None
    answer: Frame | None = None

    @property
    def formulas(self) -> dict[str, int]:
        """As ``formulas_in`` gives them."""
        frames = [frame for frame in (self.frame, self.answer) if frame]
        figures = [frame.figure for frame in frames]
        afterwords = [figure.afterword for figure in figures if isinstance(figure, Live)]
        values = [figure.values for figure in figures if isinstance(figure, Special)]
        return formulas_in([self.question, [(frame.prose, frame.note) for frame in frames], afterwords, values])


class Deck(Protocol):
    """``key`` tells it from any other, so that a browser can keep its answers. With ``scored``, a score comes last.

    ``terms`` are the meanings of words.
    """

    title: str
    key: str
    scored: bool
    terms: dict[str, str]
    language: Language

    def __len__(self) -> int: ...

    def slide(self, at: int) -> Slide: ...


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def deck_data(deck: Deck, wanted: Iterable[int] | None = None) -> dict[str, Any]:
    """The slides at these places, or all of them. A scene or a glyph that several show is written once."""
    scenes: dict[str, Any] = {}

    def panel(each: Panel) -> dict[str, Any]:
        data = each.scene.data
        name = digest([data[part] for part in ("key", "legend", "title")])
        scenes[name] = data
        return {"scene": name, "step": each.step}

    def frame(each: Frame | None) -> dict[str, Any] | None:
        if each is None:
            return None
        panels = {"panels": list(map(panel, each.figure.panels))} if isinstance(each.figure, Picture | Special) else {}
        return vars(each) | {"figure": each.figure and vars(each.figure) | panels}

    chosen = {at: deck.slide(at) for at in range(len(deck)) if wanted is None or at in wanted}
    slides = {
        at: vars(each) | {"frame": frame(each.frame), "answer": frame(each.answer)} for at, each in chosen.items()
    }
    about = {"title": deck.title, "key": deck.key, "count": len(deck), "scored": deck.scored, "looks": looks()}
    mathematics = mathematics_data(formula for each in chosen.values() for formula in each.formulas)
    return about | deck.language.data | mathematics | {"terms": deck.terms, "slides": slides, "scenes": scenes}
