import pytest
from streamlit.testing.v1 import AppTest
from visiting import press, run, visit

from stochvis.work.settings import PLAY_SEED


def fields(app):
    """Of each number, what the browser builds it with, and whether the run replaces what the browser has."""
    return {each.key: (each.proto.default, each.proto.set_value) for each in app.number_input}


def test_a_value_is_always_the_default_and_is_set_only_when_it_is_news():
    app = visit("Rounds")
    assert fields(app) == {"rounds": (5, True), "seed": (1, True)}
    assert fields(run(app.number_input("rounds").set_value(7))) == {"rounds": (7, False), "seed": (1, False)}
    assert fields(press(app, "Draw again")) == {"rounds": (7, False), "seed": (2, True)}


@pytest.mark.parametrize("page", ["Rounds", "Set packing"])
def test_a_run_that_changes_nothing_sets_no_control(page):
    app = run(visit(page))
    assert not [each.key for each in app.session_state["bindings"].controls.values() if each.edition]
    controls = [*app.selectbox, *app.slider, *app.segmented_control]
    assert controls
    assert not [each.key for each in controls if each.proto.set_value]


def hiding_page(container):
    import streamlit as st

    from stochvis.ui.widgets import binding, controls

    binding.begin_run()
    with getattr(controls, container)("More"):
        tie = binding.bound(
            "number", st.session_state.get("value", 1), lambda value: st.session_state.update(value=value)
        )
        controls.number_field("Number", 0, 9, **tie)
    binding.end_run()


@pytest.mark.parametrize("container", ["popover", "expander"])
def test_a_hidden_control_that_missed_the_news_does_not_bring_its_value_back(container):
    app = run(AppTest.from_function(hiding_page, args=(container,), default_timeout=120))
    unheard = app.number_input[0].set_value(7).root.get_widget_states()
    run(app).session_state["value"] = 3
    run(app)._run(unheard)  # as a browser does that has not built the control since
    assert (app.session_state["value"], app.number_input[0].value) == (3, 3)
    assert run(app.number_input[0].set_value(7)).session_state["value"] == 7


def interrupted_page():
    import streamlit as st

    from stochvis.ui.widgets import binding, controls

    def changed(value):
        if st.session_state.pop("interrupt", False):
            st.stop()
        st.session_state["value"] = value

    binding.begin_run()
    controls.number_field("Number", 0, 9, **binding.bound("number", st.session_state.get("value", 1), changed))
    if st.session_state.pop("cut short", False):
        st.rerun()
    binding.end_run()


def test_a_change_outlasts_a_run_that_ends_in_its_callback():
    app = run(AppTest.from_function(interrupted_page, default_timeout=120))
    app.session_state["interrupt"] = True
    run(app.number_input("number").set_value(7))
    assert run(app).session_state["value"] == 7


def test_news_is_told_again_after_a_run_that_was_cut_short():
    app = run(AppTest.from_function(interrupted_page, default_timeout=120))
    app.session_state["value"], app.session_state["cut short"] = 7, True
    assert fields(run(app)) == {"number": (7, True)}


def test_a_number_that_may_be_empty_stays_so_by_default():
    app = run(visit("Classroom", view="play").number_input(PLAY_SEED.key).set_value(7))
    seed = app.number_input(PLAY_SEED.key)
    assert (seed.value, seed.proto.HasField("default")) == (7, False)
