"""A lesson as phones get it: each picture as it stands on the projector, and no answer until it is revealed."""

import json
from dataclasses import replace

import numpy as np

from stochvis.arrays import NO_EDGES
from stochvis.classroom.proofs.figure import latest_formulas
from stochvis.classroom.slides import Deck, Figure, Frame, Live, Picture, Question, Run, Slide, told
from stochvis.view.scenes.groups.counts import Grouping
from stochvis.view.scenes.lineup import Lineup, Told
from stochvis.view.scenes.scene import Panel

# A larger picture stays on the projector, unless the question is answered on it.
MOST_BYTES = 40_000

_PARTS = ("legend", "tips", "sentence", "counters")
_OF_AN_OPEN_QUESTION = ("kind", "unit", "guess", "language")


class PhoneDeck:
    def __init__(self, deck: Deck, revealed: bool) -> None:
        self.deck, self.revealed = deck, revealed
        self.title, self.key, self.scored, self.terms = deck.title, deck.key, deck.scored, deck.terms
        self.language = deck.language

    def __len__(self) -> int:
        return len(self.deck)

    def slide(self, at: int) -> Slide:
        slide = self.deck.slide(at)
        frame = _frame(slide.frame, is_clicked="solution" in (slide.question or {}))
        if self.revealed:
            return replace(slide, frame=frame, answer=slide.answer and _frame(slide.answer))
        return Slide(slide.title, frame, slide.question and _unanswered(slide.question))


def _unanswered(question: Question) -> Question:
    options = {"options": [{"label": each["label"]} for each in question["options"]]} if "options" in question else {}
    return {name: question[name] for name in _OF_AN_OPEN_QUESTION if name in question} | options


def _frame(frame: Frame, is_clicked: bool = False) -> Frame:
    if formulas := latest_formulas(frame.figure):  # a proof's figure stays on the projector, with its code
        return replace(frame, prose=[*([Run(each)] for each in formulas), *frame.prose], figure=None)
    figure = _figure(frame.figure)
    if isinstance(figure, Live):
        is_pinned = any(edge["pin"] for edge in figure.graph["edges"])
        if is_pinned or _is_large(figure.graph):
            return told(None, "This step is on the screen.")  # its words follow its figure
    if isinstance(figure, Picture) and not is_clicked and _is_large([each.scene.data for each in figure.panels]):
        figure = None
    return replace(frame, figure=figure)


def _is_large(data: object) -> bool:
    return len(json.dumps(data, separators=(",", ":"))) > MOST_BYTES


def _figure(figure: Figure | None) -> Figure | None:
    if isinstance(figure, Live):  # each phone tosses coins of its own
        return replace(figure, settings=figure.settings | {"seed": None})
    if not isinstance(figure, Picture):
        return figure
    arrangement = figure.arrangement or figure.panels[0].scene.arrangements[0]
    figure = replace(figure, parts=tuple(part for part in figure.parts if part in _PARTS), arrangement=arrangement)
    return replace(figure, panels=tuple(_alone(panel, figure) for panel in figure.panels))


def _alone(panel: Panel, figure: Picture) -> Panel:
    """The panel's step as a scene of its own, with only what the figure shows of it."""
    scene, at = panel.scene, panel.at
    step = scene.steps[at]
    hidden = set(figure.hidden) - {"matching"}  # a choice of pairs starts from it
    shown = replace(
        step,
        sentence=step.sentence if "sentence" in figure.parts else "",
        counters=step.counters if "counters" in figure.parts else (),
        marks={style: NO_EDGES if style in hidden else items for style, items in step.marks.items()},
        defines={letter: items for letter, items in step.defines.items() if scene.terms.get(letter) not in hidden},
        answered=np.concatenate([each.answered for each in scene.steps[: at + 1]]),
        lineup=_as_told(step.lineup, step.told) if figure.arrangement in ("rows", "table") else (),
        picks=(),
        events={},
    )
    grouping = _so_far(scene.grouping, at) if scene.grouping and figure.arrangement == "groups" else None
    return Panel(
        replace(
            scene,
            board=replace(scene.board, pins=None),
            steps=(shown,),
            secret=scene.secret or not figure.reveal,
            grouping=grouping,
            chart=(),
            pseudocode=(),
            omniscient=None,
        )
    )


def _as_told(lineup: Lineup, so_far: Told) -> Lineup:
    return tuple(
        replace(
            group,
            forecast=group.forecast if so_far >= Told.FORECASTS else "",
            outcome=group.outcome if so_far >= Told.OUTCOMES else "",
        )
        for group in lineup
    )


def _so_far(grouping: Grouping, at: int) -> Grouping:
    now = grouping.steps[at]
    blocks = [block if now.complete else replace(block, unasked=0, last_asked=now.round) for block in grouping.blocks]
    bands = [
        replace(band, queries=[*band.queries[: now.rounds], fresh])
        for band, fresh in zip(grouping.bands, now.fresh, strict=True)
    ]
    return replace(grouping, blocks=blocks, bands=bands, steps=[now])
