"""A lesson as slides. Each is made when it is first wanted, and screens with the same settings share their work."""

import json
import threading
from collections.abc import Callable, Hashable, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar, cast

from stochvis.classroom.lessons.charts import measured
from stochvis.classroom.lessons.explainers import explainer
from stochvis.classroom.lessons.language import written_in
from stochvis.classroom.lessons.lesson import Lesson, built_in, course_terms, every_built_in, parse_lesson
from stochvis.classroom.lessons.live import live_figure, live_numbers
from stochvis.classroom.lessons.numbers import numbers_at, ready
from stochvis.classroom.lessons.parts import RUN_SETTINGS, Part, Screen, Settings
from stochvis.classroom.lessons.pictures import panel, picture
from stochvis.classroom.lessons.prose import Numbers, filled, paragraph
from stochvis.classroom.lessons.questions import question
from stochvis.classroom.lessons.staging import Staged, blamed_on, one_of, scenario_of, staged
from stochvis.classroom.mathematics.formulas import mathematics_data
from stochvis.classroom.slides import Figure, Frame, Language, Live, Picture, Run, Slide, Special, digest
from stochvis.errors import InputError
from stochvis.formats.tables.rows import Row
from stochvis.memory import uncounted
from stochvis.trials import prices
from stochvis.trials.costs import Meter, metered, spend
from stochvis.trials.stopping import checkpoint, holding

T = TypeVar("T")

SHORTEN = "give the lesson fewer charts, formulas, rounds or steps, or smaller graphs"
BYTES_A_LETTER = 100  # of a lesson's text, once it is read and on its slides


class Shown(NamedTuple):
    """``numbers`` are those of the figure as it opens."""

    run: Staged
    figure: Figure
    numbers: Numbers


def _identity(settings: Settings, *more: str) -> Hashable:
    return tuple(tuple(row.cells) for name, row in settings.items() if name in ("source", *RUN_SETTINGS, *more))


def _frame(screen: Screen, shown: Shown, language: Language) -> Frame:
    numbers = live_numbers(shown.figure, shown.numbers) if isinstance(shown.figure, Live) else shown.numbers
    numbers = written_in(language, numbers)
    prose = [paragraph(rows, numbers) for rows in screen.paragraphs if rows]
    return Frame(prose, shown.figure, paragraph(screen.side_note, numbers))


def _afterword(part: Part, shown: Shown, language: Language) -> Sequence[Sequence[Run]]:
    """What a step with @try says once its game is over."""
    if part.question:
        raise part.question[0].refuse("a question needs a figure that stands still. Put @try after @then.")
    if part.then is None:
        return []
    if changed := [row for row in (*part.then.settings.values(), *part.then.side_note) if row.line > part.then.line]:
        raise changed[0].refuse("after a game, @then takes only text.")
    return _frame(part.then, shown, language).prose


def _recap(rows: list[Row], numbers: Numbers) -> Special:
    for row in rows:
        with blamed_on(row):
            one_of(row.cells[1], built_in())
    tiles = [
        built_in_deck(row.cells[1]).cover | {"words": filled(row, " ".join(row.cells[2:]), numbers)} for row in rows
    ]
    return Special("recap", {"tiles": tiles})


def _written_out(slide: Slide) -> Slide:
    """Each picture has data of its own, even where screens share a run."""
    figures = [frame.figure for frame in (slide.frame, slide.answer) if frame]
    for each in (each for figure in figures if isinstance(figure, Picture | Special) for each in figure.panels):
        checkpoint()
        spend(prices.written_scene(len(json.dumps(each.scene.data))), SHORTEN)
    formulas = slide.formulas
    for formula, work in formulas.items():
        spend(prices.formula(len(formula), work), SHORTEN)
    for formula in formulas:
        checkpoint()
        mathematics_data([formula])  # now, while it can be stopped
    return slide


class LessonDeck:
    """The whole of it is one request, however many visitors have its slides made."""

    scored = False

    def __init__(
        self, lesson: Lesson, earlier_terms: dict[str, str] | None = None, grown: Callable[[], None] = lambda: None
    ) -> None:
        """``grown`` is called whenever more of it has been made."""
        self.lesson, self.title, self.key = lesson, lesson.title, digest(lesson.text)
        self.language = lesson.language
        self.terms = (earlier_terms or {}) | lesson.terms
        self._made: dict[Hashable, Any] = {}
        self._meter, self._making, self._grown = Meter(SHORTEN), threading.Lock(), grown

    def __len__(self) -> int:
        return len(self.lesson.parts)

    def slide(self, at: int) -> Slide:
        return self._in_turn(at, lambda: _written_out(self._slide(self.lesson.parts[at])))

    @property
    def cover(self) -> dict[str, Any]:
        """The run or the marks of the screen with @cover, or else of the first."""
        return self._in_turn("cover", self._cover)

    @property
    def size(self) -> float:
        """About how many bytes it holds so far."""
        return BYTES_A_LETTER * len(self.lesson.text) + self._meter.spent.kept

    def _in_turn(self, key: Hashable, make: Callable[[], T]) -> T:
        """One visitor makes it while others wait. If that one leaves, the next goes on from the last whole slide."""
        if key not in self._made:
            with holding(self._making):
                before = self._made.copy()
                try:
                    with self._paying():
                        self._once(key, make)
                except BaseException:
                    self._made = before  # since the meter has forgotten it
                    raise
            self._grown()
        return cast(T, self._made[key])

    def _paying(self) -> AbstractContextManager[object]:
        return metered(self._meter)

    def _cover(self) -> dict[str, Any]:
        screens = [screen for part in self.lesson.parts for screen in part.screens]
        settings = next((each for each in screens if each.is_cover), screens[0]).settings
        run = self._staged(settings)
        figure = picture(settings, run, [panel(settings, run)])
        (shown,) = figure.panels
        return {
            "scene": shown.scene.data,
            "step": shown.step,
            "arrangement": figure.arrangement,
            "hidden": figure.hidden,
        }

    def _once(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._made:
            self._made[key] = make()
        return cast(T, self._made[key])

    def _staged(self, settings: Settings) -> Staged:
        return self._once(_identity(settings), lambda: staged(scenario_of(settings)))

    def _shown(self, settings: Settings) -> Shown:
        run = self._staged(settings)
        panels = [panel(settings, run)]
        numbers = dict(numbers_at(run, panels[0]))
        if "try" in settings:
            return Shown(run, live_figure(settings, run), numbers)
        if rows := [row for row in settings.values() if row.cells[0] == "recap"]:
            return Shown(run, _recap(rows, written_in(self.language, numbers)), numbers)
        if row := settings.get("explain"):
            with blamed_on(row):
                return Shown(run, explainer(row.cells[1:], run, picture(settings, run, panels).panels[0]), numbers)
        if row := settings.get("chart"):
            with blamed_on(row):
                chart = self._once(_identity(settings, "chart"), partial(measured, run.scenario, *row.cells[1:]))
            return Shown(run, chart.figure, numbers | ready(chart.numbers))
        if row := settings.get("beside"):
            rival = self._staged(settings | {"strategy": Row(row.line, ["strategy", *row.cells[1:]])})
            if run.scene.grouping:
                panels = [panel(settings, staged(run.scenario, rival.scenario))]
            panels.append(panel(settings, rival))
            theirs = numbers_at(rival, panels[1])
            numbers |= {f"other_{name}": value for name, value in theirs.items()}
        return Shown(run, picture(settings, run, panels), numbers)

    def _slide(self, part: Part) -> Slide:
        before, language = self._shown(part.screen.settings), self.language
        frame = _frame(part.screen, before, language)
        if isinstance(before.figure, Live):
            afterword = _afterword(part, before, language)
            return Slide(part.title, replace(frame, figure=replace(before.figure, afterword=afterword)))
        if not part.question:
            return Slide(part.title, frame)
        then = part.then or part.screen.following(0)
        after = before if then.settings == part.screen.settings else self._shown(then.settings)
        asked = question(part, before.run, before.figure, written_in(language, before.numbers), after.numbers)
        answer = replace(_frame(then, after, language), figure=None if after is before else after.figure)
        return Slide(part.title, frame, asked | language.data, answer)


DeckOf = Callable[[Lesson], LessonDeck]


class _BuiltInDeck(LessonDeck):
    def _paying(self) -> AbstractContextManager[object]:
        return uncounted()


@cache
def built_in_deck(name: str) -> LessonDeck:
    """All visitors share it."""
    lesson = every_built_in()[name]
    return _BuiltInDeck(lesson, course_terms(lesson) if name in built_in() else {})


def checked(lesson: Lesson, deck_of: DeckOf = LessonDeck) -> LessonDeck:
    """With every slide made, so that a mistake shows now, and not in front of the class."""
    deck = deck_of(lesson)
    for at in range(len(deck)):
        deck.slide(at)
    return deck


def own_deck(data: bytes, check: bool = True, deck_of: DeckOf = LessonDeck) -> LessonDeck:
    """A lecturer's lesson. Without ``check``, only the slides that are wanted are made, unless a slip was mended.

    A lesson may have been written around a slip. If it works only as typed, it opens so, and its notes name the lines.
    """
    lesson = parse_lesson(data)
    if not (check or lesson.mended):
        return deck_of(lesson)
    try:
        return checked(lesson, deck_of)
    except InputError as error:
        if not lesson.mended:
            raise
        note = f"this looks like a slip, but is read as typed. With it mended, the lesson would not open. {error}"
        typed = parse_lesson(data, as_meant=False)
        with suppress(InputError):
            remarks = (*typed.remarks, *((line, note) for line in lesson.mended))
            return checked(replace(typed, remarks=remarks), deck_of)
        raise
