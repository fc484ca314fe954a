"""The pages of an app that was started with --strategy, and of one that was not."""

import sys
from contextlib import suppress

import own_strategies
import pytest
from helpers import SAMPLES, read
from visiting import current, press, run, scenes, settled, visit, words

import stochvis
from stochvis.cli.strategies import offer_in_the_app
from stochvis.formats.saved.scenarios import to_file, to_link
from stochvis.matching.strategies import STRATEGIES, loaded
from stochvis.scenario import Scenario
from stochvis.view.tellings import TELLINGS
from stochvis.work.records import from_records, to_records
from stochvis.work.work import Work

RECORDED = (SAMPLES / "v3-recorded.stochvis.json").read_bytes()


def captions(app):
    return " ".join(each.value for each in app.caption)


def unload():
    for name in loaded():
        del STRATEGIES[name]


@pytest.fixture
def start(monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())
    yield lambda *names: offer_in_the_app([f"{own_strategies.__file__}:{name}" for name in names])
    unload()


def test_rounds_opens_on_it_and_what_is_shared_needs_no_code(start):
    start("greedy")
    app = visit("Rounds")
    assert (app.selectbox("strategy").value, scenes(app)[0]["title"]) == ("greedy", "greedy")
    file, link, steps = to_file(current(app)), to_link(current(app)), scenes(app)[0]["steps"]
    unload()
    assert read(file).trace.to_dict() == stochvis.run(stochvis.read("karate"), own_strategies.greedy).to_dict()
    assert scenes(visit("Rounds", s=link))[0]["steps"] == steps


@pytest.mark.parametrize("view", ["convergence", "asked", "size"])
def test_it_joins_compare(start, view):
    start("greedy")
    app = settled(press(visit("Compare", view=view, rounds=2), "Start over"))
    assert app.checkbox("compare greedy").value
    assert '"name":"greedy"' in app.get("plotly_chart")[0].proto.spec
    assert ("stop at 1,000 vertices" in captions(app)) == (view == "size")


@pytest.mark.parametrize("name", TELLINGS)
def test_it_meets_each_counterexample_on_algorithm_1s_draw(start, name):
    start("greedy")
    app = visit("Counterexamples", example=name)
    mine, adaptive = scenes(app)
    assert (mine["title"], mine["exists"]) == ("greedy", adaptive["exists"])
    app = settled(press(app, "Start over"))
    assert "greedy gets" in words(app)
    assert "starved" in scenes(run(app.selectbox("challenger").set_value("the-papers")))[0]["legend"]


@pytest.mark.parametrize("page", ["Rounds", "Compare", "Counterexamples"])
def test_a_visitor_gets_one_line_and_the_terminal_gets_the_traceback(start, page, capsys):
    start("broken")
    app = visit(page)
    with suppress(stochvis.InputError, KeyError):  # only Compare has a job to wait for
        settled(app)
    (error,) = run(app).error
    assert "In round 2, broken raised" in error.value
    assert "own_strategies.py" in capsys.readouterr().err


def test_no_address_or_file_loads_code():
    word = f"{own_strategies.__file__}:greedy"
    assert current(visit("Rounds", strategy=word)).strategy == "adaptive"
    with pytest.raises(stochvis.InputError, match="damaged"):
        read(to_file(Scenario.from_gallery("petersen")).replace(b'"adaptive"', f'"{word}"'.encode()))
    assert not loaded()


def test_a_recording_outlasts_a_reload_and_gives_way_to_a_change():
    app = visit("Rounds", read(RECORDED))
    assert app.selectbox("strategy").value == "greedy (recorded)"
    assert "Algorithm 1 takes over" in captions(app)
    back, losses = from_records(to_records(app.session_state["work"]))
    assert (to_file(back.run("matching")), losses) == (to_file(current(app)), [])
    app = press(app, "Draw again")
    assert (app.selectbox("strategy").value, len(app.error), "takes over" in captions(app)) == ("adaptive", 0, False)


def test_a_restart_without_it_keeps_the_rest_of_the_run(start):
    start("greedy")
    (work := Work()).change("matching", seed=7)
    records = to_records(work)
    unload()
    back, (loss,) = from_records(records)
    assert (back.run("matching").strategy, back.run("matching").seed, '"greedy"' in loss) == ("adaptive", 7, True)
