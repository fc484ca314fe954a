"""The two games: playing the algorithm, and answering it with coins."""

import secrets

import streamlit as st

from stochvis.classroom.game import CoinGame, Game
from stochvis.errors import InputError
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.matching.graph import Graph
from stochvis.ui import state
from stochvis.ui.classroom.choosing import ask_for_edges
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.stage import stage

PLAY_EDGES = 400


def _board() -> tuple[Graph, int]:
    titles = {
        name: each.title for name, each in GALLERY.items() if name in ("florentine", "petersen", "karate", "davis")
    }
    name = controls.choice(
        "Graph",
        titles | {"": "The one on the Graph page"},
        index=1,
        width=235,
        **controls.lasting("play graph"),
    )
    rounds = st.number_input("Rounds, R", 1, 10, 3, width=125, **controls.lasting("play rounds"))
    graph = exhibit(name) if name else state.scenario().graph
    if not 0 < graph.m <= PLAY_EDGES or graph.n > 2 * PLAY_EDGES:
        raise InputError(f"A game needs a graph with 1 to {PLAY_EDGES} edges and at most {2 * PLAY_EDGES} vertices.")
    return graph, rounds


def _count_up(name: str) -> None:
    st.session_state[name] = st.session_state.get(name, 0) + 1


def play() -> None:
    with controls.toolbar():
        graph, rounds = _board()
        about = "The most queries at one vertex in one round. Algorithm 1 uses one."
        budget = st.number_input("Budget", 1, 3, 1, width=125, help=about, **controls.lasting("play budget"))
        st.button("New game", icon=":material/casino:", on_click=_count_up, args=("games",))
        key = (graph.digest, rounds, budget, st.session_state.get("games"))
        # A seed that the visitor could see would give the draw away on the Rounds page.
        game = state.remembered("game", key, lambda: Game(graph, rounds, budget, secrets.randbelow(10**9)))
        hint = st.button("Hint", icon=":material/lightbulb:", disabled=game.over)
    if not game.over:
        rules = {"submit": "Test these edges", "perVertex": budget, "untestedOnly": True}
        ask_for_edges(game.scene(hint), "game", graph, rules, game.ask, opening=(*key, len(game.played)))
        return
    verdict, scenes = game.results()
    st.subheader(verdict)
    for column, scene in zip(st.columns(3), scenes, strict=True):
        with column:
            stage(scene, f"result {scene.title}", kind="still", titled=True, height="430px")


def class_decides() -> None:
    with controls.toolbar():
        graph, rounds = _board()
        st.button("Start again", icon=":material/replay:", on_click=_count_up, args=("coin games",))
        key = (graph.digest, st.session_state.get("coin games"))
        game = state.remembered("coin game", key, lambda: CoinGame(graph, rounds))
        game.rounds = rounds
        st.button("Take back the last answers", on_click=game.take_back, disabled=not game.answers)
    scene, waiting = game.scene()
    rules = (
        {"submit": "These exist, the rest fail", "only": waiting.tolist(), "style": "passed"} if len(waiting) else None
    )
    ask_for_edges(
        scene,
        "coins",
        graph,
        rules,
        lambda edges: game.answers.append(edges.tolist()),
        opening=(*key, scene.data["key"]),
    )
