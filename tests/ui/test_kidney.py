import pytest
from visiting import press, run, settled, visit


@pytest.mark.parametrize("view", ["The paper's figure", "Policy"])
def test_the_kidney_experiment_shows_its_charts(view):
    app = settled(visit("Kidney exchange", kidney_view=view))
    assert app.get("plotly_chart")
    assert "not for clinical decisions" in app.caption[0].value


@pytest.mark.parametrize("view", ["One pool", "Your own pool"])
def test_every_kidney_control_goes_to_both_ends(view):
    app = visit("Kidney exchange", kidney_view=view)
    for kind, key in [
        ("number_input", "kidney cycle_cap"),
        ("number_input", "kidney chain_cap"),
        ("number_input", "rounds"),
        ("slider", "kidney failure"),
    ]:
        for end in ("min", "max"):
            widget = getattr(app, kind)(key)
            app = run(widget.set_value(type(widget.value)(getattr(widget, end))))
            assert not app.error


def test_a_pools_swaps_go_to_the_rounds_page():
    app = press(visit("Kidney exchange"), "Send its two-way swaps to the Rounds page")
    assert set(app.session_state["scenario"].graph.p) == {0.25}
