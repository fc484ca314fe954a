"""Beat the algorithm: everyone plays one small graph, each against a hidden draw of their own."""

from collections.abc import Iterable, Sequence
from math import comb
from random import Random
from typing import Any, NamedTuple

import numpy as np

from stochvis.classroom.game import Game, chosen_edges
from stochvis.classroom.hall.activities.base import Columns, Json, Students, Way
from stochvis.limits import MAX_SEED, check_whole
from stochvis.matching.graph import Graph
from stochvis.matching.play import hidden_edges, play
from stochvis.matching.strategies.adaptive import ADAPTIVE
from stochvis.view.scenes.narration import percentage
from stochvis.words import count

# Four rows of four. Whoever never undoes a pair strands the vertices on its rim, and loses about three games in five.
_NAMES = "ABCDEFGHIJKLMNOP"
_EDGES = """A-B B-C C-D E-F F-G G-H I-J J-K K-L N-O O-P
A-E B-E B-F C-F C-G D-G D-H E-I E-J F-J F-K G-K G-L H-L I-M J-N K-N K-O L-O L-P"""
P, ROUNDS = 0.5, 4

PLAYING, COMPARED = 0, 1
# A lead is put down to luck unless equal players would give one as lopsided less often than this.
LUCK = 0.05


def game_setup(rng: Random) -> Json:
    """Student k plays the draw of ``seed`` + k."""
    names = list(_NAMES)
    graph = Graph.build(names, [[names.index(end) for end in edge.split("-")] for edge in _EDGES.split()])
    positions = [(v % 4 + v // 4 % 2 / 2, v // 4) for v in range(graph.n)]
    board = {"labels": names, "edges": graph.edges.tolist(), "positions": positions, "p": P, "rounds": ROUNDS}
    return {"kind": Beating.kind, "board": board, "seed": rng.randrange(MAX_SEED // 2)}


class Score(NamedTuple):
    """The pairs that each player made on one draw."""

    you: int
    adaptive: int
    omniscient: int


def chance_of_luck(wins: int, losses: int) -> float:
    """The sign test: how often equal players would split their decided games at least as unevenly.

    >>> chance_of_luck(0, 5), chance_of_luck(3, 3)
    (0.0625, 1.0)
    """
    games = wins + losses
    return min(1.0, 2 * sum(comb(games, fewer) for fewer in range(min(wins, losses) + 1)) / (1 << games))


def finding(scores: Sequence[Score]) -> tuple[str, str]:
    """The headline, and whether luck could explain it."""
    if not scores:
        return "", ""
    ours, theirs, best = map(sum, zip(*scores, strict=True))
    wins, losses = sum(each.you > each.adaptive for each in scores), sum(each.you < each.adaptive for each in scores)
    our_share, their_share = (percentage(pairs, best) if best else "100%" for pairs in (ours, theirs))
    headline = (
        f"The class got {our_share} of what knowing everything would. On the same draws, Algorithm 1 got {their_share}."
    )
    level = len(scores) - wins - losses
    games = f"The class won {count(wins, 'game')}, lost {losses:,} and tied {level:,}."
    if ours == theirs:
        return headline, f"{games} In all, the two are level."
    is_clear = chance_of_luck(wins, losses) < LUCK and (ours > theirs) == (wins > losses)
    if not is_clear:
        return headline, f"{games} The difference could be luck."
    return headline, f"{games} {'The class' if ours > theirs else 'Algorithm 1'} leads by more than luck would explain."


class Beating:
    kind = name = "beating"
    title = "Beat the algorithm"

    def __init__(self, setup: Json) -> None:
        self.board, self._seed = setup["board"], setup["seed"]
        self.graph = Graph.build(self.board["labels"], self.board["edges"], self.board["p"])
        self.rounds = self.board["rounds"]
        self.first_choice = play(self.graph, ADAPTIVE, 1, 0).rounds[0].queried.tolist()
        self.games: dict[int, Game] = {}
        self.scores: dict[int, Score] = {}  # in the order of finishing
        self.place = PLAYING

    @property
    def finished(self) -> bool:
        return self.place == COMPARED

    def ways(self) -> dict[str, Way]:
        if self.finished:
            return {"back": Way("Play on", PLAYING), "forward": Way("Finish", None)}
        return {"back": Way("Previous", None), "forward": Way("Stop and compare", COMPARED)}

    def go(self, place: Any) -> None:
        self.place = check_whole("The step", place, PLAYING, COMPARED)

    def _game(self, student: int) -> Game:
        if student not in self.games:
            self.games[student] = Game(self.graph, self.rounds, 1, self._seed + student)
        return self.games[student]

    def _asked(self, student: int) -> list[list[int]]:
        return [each.queried.tolist() for each in self.games[student].played] if student in self.games else []

    def turn(self, student: int) -> str | None:
        return None if self.finished or student in self.scores else str(len(self._asked(student)))

    def take(self, student: int, given: Any) -> Iterable[int]:
        game = self._game(student)
        game.ask(chosen_edges(self.graph, given))
        if game.over:
            rival = play(self.graph, ADAPTIVE, self.rounds, self._seed + student)
            self.scores[student] = Score(len(game.matching), len(rival.matching), rival.omniscient)
        return [student]

    def imitate(self, student: int, students: Students, rng: Random) -> Any:
        """Pair off whoever is free. Once that cannot be done, ask about any edges at all."""
        game = self._game(student)
        untested = np.flatnonzero(~(game.oracle.confirmed | game.oracle.failed)).tolist()
        rng.shuffle(untested)
        paired = set(self.graph.edges[game.matching].ravel().tolist())
        return self._apart(untested, paired) or self._apart(untested, set())

    def _apart(self, edges: list[int], busy: set[int]) -> list[int]:
        chosen = []
        for edge, ends in zip(edges, self.graph.edges[edges].tolist(), strict=True):
            if busy.isdisjoint(ends):
                chosen.append(edge)
                busy.update(ends)
        return chosen

    def projector(self, students: Students) -> Json:
        scores = [score for student, score in self.scores.items() if student in students]
        firsts = [asked[0] for student in students if (asked := self._asked(student))]
        headline, verdict = finding(scores)
        return {
            "board": self.board,
            "scores": [score._asdict() for score in scores],
            "firsts": firsts,
            "headline": headline,
            "verdict": verdict,
            # While they play, it would be a hint.
            "firstChoice": self.first_choice if self.finished else None,
        }

    def phone(self, student: int) -> Json:
        score, game = self.scores.get(student), self.games.get(student)
        is_revealed = self.finished and score is not None
        confirmed = game.oracle.confirmed if game else np.zeros(self.graph.m, np.bool_)
        known = hidden_edges(self.graph, self._seed + student) if is_revealed else confirmed
        return {
            "board": self.board,
            "asked": self._asked(student),
            "existing": np.flatnonzero(known).tolist(),
            "score": score and score._asdict(),
            "revealed": is_revealed,
        }

    def results(self) -> Columns:
        headings = ("pairs", "Algorithm 1's pairs", "the omniscient's pairs")
        columns: Columns = {
            heading: {student: score[at] for student, score in self.scores.items()}
            for at, heading in enumerate(headings)
        }
        return columns | {"queries": {student: sum(map(len, self._asked(student))) for student in self.scores}}
