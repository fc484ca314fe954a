"""The two games: playing the algorithm, and answering it with coins."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from stochvis.arrays import Ints
from stochvis.classroom.game import CoinGame, Game, chosen_edges
from stochvis.classroom.review import review
from stochvis.errors import InputError
from stochvis.formats.documents import shaped_like
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.matching.best.exact import Position, best_play
from stochvis.matching.graph import Graph
from stochvis.trials.jobs import Job
from stochvis.ui import state
from stochvis.ui.classroom.choosing import ask_for_edges
from stochvis.ui.text import show_error
from stochvis.ui.unpromised import Container
from stochvis.ui.widgets import controls, job_panel
from stochvis.ui.widgets.stage import stage
from stochvis.work.settings import PLAY_BUDGET, PLAY_GRAPH, PLAY_ROUNDS, PLAY_SEED

G = TypeVar("G")

PLAY_EDGES = 400


def _keep_an_earlier_board() -> None:
    """A game that was begun when the Florentine graph was the default goes on there."""
    work = state.work()
    records = str(work.games)  # which are not checked until a game is resumed
    if work.games and PLAY_GRAPH.key not in work.settings and exhibit("florentine").digest in records:
        work[PLAY_GRAPH] = "florentine"


def _board() -> tuple[Graph, int]:
    _keep_an_earlier_board()
    titles = {
        name: GALLERY[name].title if name in GALLERY else "The one on the Graph page" for name in PLAY_GRAPH.options
    }
    name = controls.choice("Graph", titles, width=235, **controls.kept(PLAY_GRAPH))
    rounds = controls.number("Rounds, R", PLAY_ROUNDS, width=125)
    graph = exhibit(name) if name in GALLERY else state.scenario().graph
    if not 0 < graph.m <= PLAY_EDGES or graph.n > 2 * PLAY_EDGES:
        raise InputError(f"A game needs a graph with 1 to {PLAY_EDGES} edges and at most {2 * PLAY_EDGES} vertices.")
    return graph, rounds


def _resumed(name: str, rules: list[Any], fresh: Callable[[], G], resume: Callable[[G, Any], None]) -> G:
    """The game under these rules, from where the visitor's work says that it had got to."""

    def make() -> G:
        try:
            with shaped_like("game in this browser's storage"):
                game, kept = fresh(), state.work().games.get(name)
                if kept and kept["rules"] == rules:
                    resume(game, kept)
                return game
        except InputError as error:
            show_error(f"Your game cannot be brought back, so this is a new one. {error}")
            return fresh()

    return state.remembered(name, tuple(rules), make)


def _start_again(name: str) -> None:
    state.work().games.pop(name, None)
    state.forget(name)


def _new_game() -> None:
    state.work()[PLAY_SEED] = None
    st.session_state.pop("hinted", None)
    _start_again("play")


def _think_ahead(graph: Graph, rounds: int) -> None:
    """While the player thinks, so that a hint or the review is ready when it is wanted."""

    def solve(_: range) -> float:
        return best_play(graph, rounds).value(Position(rounds))

    job_panel.job("best play", (graph.digest, rounds), lambda: Job(solve, lambda parts: parts[0], 1)).result()


def play(_bar: Container) -> None:
    with controls.toolbar():
        graph, rounds = _board()
        about = "The most queries at one vertex in one round. Algorithm 1 uses one."
        budget = controls.number("Budget", PLAY_BUDGET, width=125, help=about)
        about = "With a seed, everyone who opens this address plays the same draw. The Rounds page can reveal it."
        if state.work()[PLAY_GRAPH] not in GALLERY:
            about = (
                "A seed fixes the draw. The address does not hold your graph, so send that from the Rounds page first."
            )
        seed = controls.number("Seed", PLAY_SEED, value=None, placeholder="secret", width=150, help=about)
    rules = [graph.digest, rounds, budget, seed]
    game = _resumed("play", rules, lambda: Game(graph, rounds, budget, seed), Game.resume)
    turn = (*rules, len(game.played))
    games = state.work().games  # now, so that no newer run can come between a move and its record

    def ask(edges: Ints) -> None:
        game.ask(edges)
        games["play"] = {"rules": rules} | game.progress()

    def hint() -> None:
        st.session_state["hinted"] = turn

    if game.judged:
        _think_ahead(graph, rounds)
    if not game.over:
        hinted = st.session_state.get("hinted") == turn
        choosing = {"submit": "Test these edges", "perVertex": budget, "untestedOnly": True}
        actions = {"Hint": None if hinted else hint, "New game": _new_game}
        with st.container(key="working"), st.spinner("Working out the best move…"):
            scene = game.scene(hinted)
        ask_for_edges(scene, "game", graph, choosing, ask, actions, turn)
        return
    verdict, scenes = game.results()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(verdict)
        st.button("New game", type="primary", on_click=_new_game)
    for player, (column, scene) in enumerate(zip(st.columns(3), scenes, strict=True)):
        with column:
            stage(scene, f"result {player}", kind="still", titled=True, height="390px")
    if game.judged:
        with st.spinner("Judging your moves…"):
            judgement, moves = state.remembered("review", game.oracle, lambda: review(game))
        st.subheader(judgement)
        stage(moves, "review", kind="compact", height="520px")


def enter_coins(_bar: Container) -> None:
    def resume(game: CoinGame, kept: Any) -> None:
        game.answers = [chosen_edges(graph, edges).tolist() for edges in kept["answers"]]

    def answer(edges: Ints | None) -> None:
        """None takes the last answers back."""
        if edges is None:
            game.take_back()
        else:
            game.answers.append(edges.tolist())
        games["coins"] = {"rules": [graph.digest], "answers": list(game.answers)}

    with controls.toolbar():
        graph, rounds = _board()
    games = state.work().games  # now, so that no newer run can come between an answer and its record
    game = _resumed("coins", [graph.digest], lambda: CoinGame(graph, rounds), resume)
    game.rounds = rounds
    scene, waiting = game.scene()
    choosing = {"submit": "These exist, the rest fail", "only": waiting.tolist(), "style": "passed", "mayBeEmpty": True}
    actions = {
        "Take back": partial(answer, None) if game.answers else None,
        "Start again": partial(_start_again, "coins"),
    }
    ask_for_edges(scene, "coins", graph, choosing if len(waiting) else None, answer, actions, scene.data["key"])
