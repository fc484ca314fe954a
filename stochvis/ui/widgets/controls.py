"""Controls that several pages share, so that each kind looks and behaves the same everywhere."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from stochvis.generators.gallery import GALLERY
from stochvis.generators.parameters import Parameter
from stochvis.generators.probabilities import MODELS, P, Probabilities
from stochvis.limits import MAX_SEED
from stochvis.matching.strategies import STRATEGIES
from stochvis.ui import state

T = TypeVar("T")

MOST_ROUNDS = 50


def bound(key: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show ``value`` and report a change. The value lives outside the widget."""
    # On every run: the browser may build the widget anew, and then shows only what that run told it.
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(st.session_state[key])}


def lasting(key: str) -> dict[str, Any]:
    """Arguments that keep a widget's own value from page to page."""
    return {"key": key, "persist_state": "session"}


def view_bar() -> Any:
    """The row at the top of a page for its views, with room beside them."""
    return st.container(horizontal=True, vertical_alignment="center", key="views")


def toolbar() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom", key="toolbar")


def parameter_input(parameter: Parameter, **widget: Any) -> float:
    """A number field for a whole number, a slider for a fraction."""
    if "value" not in widget and widget.get("persist_state"):
        widget["value"] = parameter.default
    if isinstance(parameter.default, int):
        return int(
            st.number_input(
                parameter.label, int(parameter.least), int(parameter.most), step=int(parameter.step), **widget
            )
        )
    return float(st.slider(parameter.label, parameter.least, parameter.most, step=parameter.step, **widget))


def parameter_inputs(parameters: Sequence[Parameter], prefix: str, **widget: Any) -> dict[str, float]:
    return {each.name: parameter_input(each, **lasting(f"{prefix} {each.name}"), **widget) for each in parameters}


def choice(label: str, titles: Mapping[Any, str], **widget: Any) -> Any:
    """One of a list, by key."""
    return st.selectbox(label, list(titles), format_func=titles.__getitem__, filter_mode=None, **widget)


def switch(label: str, titles: Mapping[Any, str], key: str, **widget: Any) -> Any:
    """One of a few, all in view, by key. The first is the default."""
    options = list(titles)
    return st.segmented_control(
        label,
        options,
        default=options[0],
        required=True,
        format_func=titles.__getitem__,
        **lasting(key),
        **widget,
    )


def views(options: Mapping[str, T], key: str, width: int | str = "stretch") -> T:
    """The parts of a page, of which only the chosen one is computed."""
    return options[
        switch(
            "View",
            {name: name for name in options},
            key,
            label_visibility="collapsed",
            width=width,
            wrap=True,
        )
    ]


def graph_input() -> None:
    name = state.current_exhibit()
    titles = ({} if name else {"": state.scenario().name}) | {key: each.title for key, each in GALLERY.items()}
    choice(
        "Graph",
        titles,
        width=235,
        **bound("graph", name or "", lambda key: state.choose_exhibit(key) if key else None),
    )


def strategy_input() -> None:
    titles = {name: strategy.title for name, strategy in STRATEGIES.items()}
    current = state.scenario().strategy
    choice(
        "Strategy",
        titles,
        width=270,
        help=STRATEGIES[current].summary,
        **bound("strategy", current, lambda name: state.change(strategy=name)),
    )


def p_input() -> None:
    probabilities = state.scenario().probabilities
    if probabilities.model == "same":
        changed = bound(
            "p",
            float(probabilities.arguments["p"]),
            lambda p: state.change(probabilities=Probabilities.same(p)),
        )
        parameter_input(P, width=180, **changed)
    else:
        where = "Set on the Graph page."
        st.text_input("Probabilities", MODELS[probabilities.model].title, disabled=True, help=where, width=200)


def rounds_input(value: int, changed: Callable[[int], None], least: int = 1, most: int = MOST_ROUNDS) -> None:
    st.number_input("Rounds, R", min(least, value), max(most, value), width=125, **bound("rounds", value, changed))


def seed_inputs(value: int, changed: Callable[[int], None], again: bool = True) -> None:
    st.number_input("Seed", 0, MAX_SEED, width=125, **bound("seed", value, changed))
    if again:
        st.button("Draw again", icon=":material/casino:", on_click=changed, args=((value + 1) % MAX_SEED,))


def scenario_rounds() -> None:
    rounds_input(state.scenario().rounds, lambda rounds: state.change(rounds=rounds))


def scenario_seed(again: bool = True) -> None:
    seed_inputs(state.scenario().seed, lambda seed: state.change(seed=seed), again)


def ties_input() -> None:
    titles = {"grow": "Grow it from the last matching", "random": "Pick it afresh at random"}
    st.radio(
        "How Algorithm 1 picks $O_r$ among the maximum matchings",
        list(titles),
        format_func=titles.__getitem__,
        **bound("ties", state.scenario().ties, lambda ties: state.change(ties=ties)),
    )


def epsilon_input() -> float:
    return float(
        st.slider("Share of the optimum we may lose, ε", 0.01, 0.5, 0.1, 0.01, width=260, **lasting("epsilon"))
    )
