import json
import os
import subprocess
import sys

import own_strategies
import pytest
from helpers import SAMPLES
from own_strategies import by_a_set, greedy

import stochvis
from stochvis.cli import main

FILE = own_strategies.__file__
RECORDED = SAMPLES / "v3-recorded.stochvis.json"


@pytest.fixture(autouse=True)
def own_path(monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())


def test_a_function_in_a_file_plays_as_it_does_from_python(command):
    karate, mine = stochvis.read("karate"), ("--strategy", f"{FILE}:greedy")
    assert command("run", "karate", *mine) == stochvis.run(karate, greedy).to_dict()
    assert command("compare", "karate", "--trials", 5, "--strategy", "edcs", *mine) == (
        stochvis.compare(karate, ["edcs", greedy], trials=5).to_dict()
    )
    assert command("counterexample", "theorem-5.2", "--size", 8, "--trials", 5, *mine) == (
        stochvis.counterexample("theorem-5.2", 8, greedy, trials=5).to_dict()
    )


def test_what_it_prints_stays_out_of_the_json(command):
    assert command("run", "karate", "--strategy", f"{FILE}:{by_a_set.__name__}")["strategy"] == "by_a_set"


def test_a_strategy_that_walks_a_set_gives_the_same_output_each_time():
    words = [sys.executable, "-m", "stochvis", "run", "karate", "--json", "--strategy", f"{FILE}:by_a_set"]
    unset = {name: value for name, value in os.environ.items() if name != "PYTHONHASHSEED"}
    first, second = (json.loads(subprocess.check_output(words, env=unset)) for _ in range(2))
    assert first == second


def test_a_file_may_import_its_neighbours_and_is_not_run_as_a_script(command, tmp_path):
    (tmp_path / "my_neighbour.py").write_text("def idle(known): return []")
    for student in ("a", "b"):
        (tmp_path / f"{student}.py").write_text("from my_neighbour import idle as mine\nassert __name__ != '__main__'")
    words = [word for student in "ab" for word in ("--strategy", f"{tmp_path / student}.py:mine")]
    assert list(command("compare", "karate", "--trials", 1, *words)["strategies"]) == ["mine", "mine-2"]


def test_its_own_exception_is_not_turned_into_a_line():
    with pytest.raises(KeyError) as raised:
        main(["run", "karate", "--strategy", f"{FILE}:broken"])
    assert str(raised.traceback[-1].path) == FILE


@pytest.mark.parametrize("command_words", [("run", "karate"), ("compare", "karate"), ("app", "--no-browser")])
@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("nowhere.py:greedy", "There is no file"),
        (FILE, "Name the function too"),
        (f"{FILE}:gredy", 'no function "gredy"; it has greedy, careless'),
        (f"{FILE}:nx", 'no function "nx"'),
        (f"{RECORDED}:greedy", "must be in a .py file"),
        ("greedy", "no strategy"),
    ],
)
def test_a_bad_word_is_one_line(refusal, command_words, word, cause):
    assert cause in refusal(*command_words, "--strategy", word)


def test_a_recording_replays_and_cannot_be_made_another_run(command, refusal):
    assert command("run", RECORDED) == stochvis.read(RECORDED, kind="run").to_dict()
    for flag in ("--seed", "--rounds", "--p"):
        assert "not its code" in refusal("run", RECORDED, flag, 1)
    assert command("run", RECORDED, "--seed", 9, "--strategy", f"{FILE}:careless")["strategy"] == "careless"
    assert command("run", RECORDED, "--strategy", "edcs")["existing"] == command("run", RECORDED)["existing"]
