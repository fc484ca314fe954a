"""The Classroom page's games and exercises."""

import secrets
from typing import Any

import streamlit as st

from stochvis.classroom.exercises import EXERCISES, Verdict
from stochvis.classroom.game import CoinGame, Game, chosen_edges
from stochvis.errors import InputError
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.limits import MAX_SEED
from stochvis.matching.graph import Graph
from stochvis.ui import controls, state
from stochvis.ui.stage import Message, fill_window, stage
from stochvis.ui.text import literal
from stochvis.view.scenes.scene import Scene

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


def _ask(
    scene: Scene,
    name: str,
    graph: Graph,
    rules: dict[str, Any] | None,
    answered: Any,
    above: int = 198,
    opening: object = None,
) -> None:
    """A stage on which edges are chosen. An answer to an earlier picture, from a double click, is dropped."""

    def received(message: Message) -> None:
        if message.get("key") == scene.data["key"]:
            try:
                answered(chosen_edges(graph, message.get("selected")))
            except InputError as error:
                state.complain(error)

    stage(
        scene,
        name,
        kind="compact",
        height=fill_window(above, 460),
        select=rules,
        received=received,
        opening=opening,
    )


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
        _ask(game.scene(hint), "game", graph, rules, game.ask, opening=(*key, len(game.played)))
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
    _ask(
        scene,
        "coins",
        graph,
        rules,
        lambda edges: game.answers.append(edges.tolist()),
        opening=(*key, scene.data["key"]),
    )


def exercises() -> None:
    seed = state.kept("exercise seed", lambda: 1)

    def set_seed(value: int) -> None:
        st.session_state["exercise seed"] = value % MAX_SEED

    with controls.toolbar():
        kind = controls.choice(
            "Exercise", {name: name for name in EXERCISES}, width=270, **controls.lasting("exercise kind")
        )
        controls.seed_inputs(seed, set_seed, again=False)
        st.button("Another", icon=":material/casino:", on_click=set_seed, args=(seed + 1,))
        exercise = state.remembered("exercise", (kind, seed), lambda: EXERCISES[kind](seed))
        verdicts: list[Verdict] = state.remembered("verdicts", (kind, seed), list)
        solved = st.button("Show a solution")

    def check(answer: object) -> None:
        verdicts[:] = [exercise.check(answer)]

    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        if exercise.answer == "number":
            size = st.number_input(
                "Edges in the matching",
                0,
                20,
                None,
                placeholder="How many?",
                label_visibility="collapsed",
                width=170,
                key=f"size {seed}",
            )
            st.button("Check", type="primary")  # pressing it commits the field, as Enter does
            if size is not None:
                check(size)
        elif exercise.answer == "yes or no":
            st.button("It is done", on_click=check, args=(True,))
            st.button("It can go on", on_click=check, args=(False,))
        for right, why in verdicts:
            (st.success if right else st.warning)(f"**{'Right.' if right else 'Not yet.'}** {literal(why)}")
        if not verdicts:
            st.caption("Any right answer counts, and a wrong one is explained.", width="stretch")
    rules = {"submit": "Check"} if exercise.answer == "edges" and not solved else None
    _ask(
        exercise.solution if solved else exercise.scene,
        "exercise",
        exercise.moment.graph,
        rules,
        check,
        272,
        (kind, seed, solved),
    )
