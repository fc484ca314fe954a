import socket
import subprocess
import sys
import threading

import networkx as nx
import pytest
from helpers import close_to, work_until_stopped

import stochvis
from stochvis.cli import main
from stochvis.formats.saved.scenarios import to_file
from stochvis.kidney.experiment import Experiment
from stochvis.scenario import Scenario
from stochvis.trials.stopping import stoppable

EXPERIMENT = [
    "kidney",
    "experiment",
    "--pairs",
    30,
    "--altruists",
    1,
    "--chain-cap",
    2,
    "--failure",
    0.3,
    0.6,
    "--rounds",
    2,
]


def test_info_and_run(command):
    assert command("info", "karate") == {
        "kind": "graph",
        "vertices": 34,
        "edges": 78,
        "maximum_matching": 13,
        "notes": [],
    }
    printed = command("run", "karate", "--p", 0.6, "--rounds", 3, "--seed", 2)
    assert (
        printed == stochvis.run(stochvis.Graph.from_networkx(nx.karate_club_graph(), p=0.6), "adaptive", 3, 2).to_dict()
    )
    assert list(printed["rounds"][0]) == ["optimistic", "queried", "failed", "matching"]
    assert printed["omniscient"] == len(nx.max_weight_matching(nx.Graph(printed["existing"])))


def test_a_files_own_probabilities_apply_unless_p_is_given(command, tmp_path):
    (path := tmp_path / "graph").write_text("u,v,p\na,b,1\nc,d,0\n")
    assert command("run", path)["existing"] == [["a", "b"]]
    assert command("run", path, "--p", 0)["existing"] == []


def test_a_scenario_file_is_a_source(command, tmp_path):
    scenario = Scenario.from_gallery("davis").changed(strategy="edcs", seed=9, rounds=2)
    (path := tmp_path / "saved").write_bytes(to_file(scenario))
    assert command("run", path) == scenario.trace.to_dict()
    assert command("run", path, "--seed", 3) == command(
        "run", "davis", "--strategy", "edcs", "--rounds", 2, "--seed", 3
    )


def test_compare_and_counterexample(command):
    printed = command(
        "compare", "petersen", "--rounds", 3, "--trials", 600, "--strategy", "adaptive", "--strategy", "edcs"
    )
    assert close_to(printed["omniscient"]["mean"], printed["omniscient"]["stderr"], 126703 / 32768)
    assert list(printed["strategies"]) == ["adaptive", "edcs"]
    first = printed["strategies"]["adaptive"][0]
    assert (first["round"], first["ratio"]) == (
        1,
        pytest.approx(first["mean"] / printed["omniscient"]["mean"]),
    )
    assert close_to(first["ratio"], first["ratio_stderr"], 2.5 / (126703 / 32768))
    assert command("compare", "karate", "--p", 0, "--trials", 1)["omniscient"] == {"mean": 0, "stderr": None}
    printed = command("counterexample", "theorem-5.2", "--size", 100, "--rounds", 8, "--trials", 30)
    assert printed["ratio"] + 4 * printed["ratio_stderr"] < printed["adaptive_ratio"]


def test_pack_and_solve(command, tmp_path):
    (sets := tmp_path / "sets").write_text("a b c\nd e f\na d g\nb e h\nc f i\n")
    sizes = [len(command("pack", sets, "--p", 1, "--structure-size", size)["rounds"][-1]["packing"]) for size in (2, 3)]
    assert (sizes, command("pack", sets, "--p", 1)["omniscient"]) == ([2, 3], 3)
    (arcs := tmp_path / "arcs").write_text("a,b\nb,c\nc,a\nb,a\n")
    assert command("kidney", "solve", arcs)["cycles"] == [["a", "b", "c"]]
    assert command("kidney", "solve", arcs, "--failure", 0.5)["cycles"] == [["a", "b"]]
    results = command("kidney", "experiment", arcs, "--failure", 0, 1, "--rounds", 1, "--trials", 2)["results"]
    assert [(each["failure"], each["rounds"], each["ratio"]) for each in results] == [
        (0, 0, 1),
        (0, 1, 1),
        (1, 0, None),
        (1, 1, None),
    ]


@pytest.mark.parametrize(
    "words",
    [
        "info karate",
        "run karate",
        "compare karate --trials 5",
        "counterexample example-a.1 --size 16",
        "kidney experiment --pairs 9 --trials 3",
    ],
)
def test_without_json_there_is_a_table(words, capsys):
    assert main(words.split()) == 0
    assert capsys.readouterr().out.count("\n") > 2


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("info nowhere", "the gallery has only"),
        ("info .", "Cannot read"),
        ("run karate --p 2", "--p must be"),
        ("run karate --p nan", "--p must be"),
        ("run karate --rounds many", "--rounds"),
        ("run karate --seed -1", "seed"),
        ("run karate --strategy magic", "choose from"),
        ("compare karate --trials 0", "trials"),
        ("compare karate --rounds 0", "rounds"),
        ("counterexample theorem-5.2 --size 7", "even"),
        ("counterexample theorem-5.2 --size 8 --alpha 0.1", "belongs to example-a.1"),
        ("kidney experiment --failure 1.5", "--failure"),
        ("kidney experiment --cycle-cap 9", "cycle cap"),
        ("kidney experiment --pairs 999999", "pairs"),
        ("app --port 0", "--port"),
        ("dance", "invalid choice"),
    ],
)
def test_bad_input_is_one_line_and_status_2(refusal, words, cause):
    assert cause in refusal(*words.split())


def test_a_malformed_line_and_a_busy_port_are_named(refusal, tmp_path):
    (path := tmp_path / "graph").write_text("a b\nb c\nd\n")
    assert "Line 3" in refusal("run", path, "--json")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Cannot listen" in refusal("app", "--port", taken.getsockname()[1])


def test_help_imports_nothing_heavy():
    code = (
        "import sys, stochvis.cli as c; c.parser().format_help(); "
        "print(sorted({'numpy', 'numba', 'streamlit'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_an_interrupted_sweep_resumes_with_the_same_numbers(command, refusal, tmp_path):
    out = tmp_path / "trials.jsonl"
    command(*EXPERIMENT, "--trials", 3, "--out", out)
    out.write_bytes(out.read_bytes()[:-20])
    assert command(*EXPERIMENT, "--trials", 5, "--out", out) == command(*EXPERIMENT, "--trials", 5)
    assert len(out.read_text().splitlines()) == 1 + 5 * 2
    assert "another seed" in refusal(*EXPERIMENT, "--seed", 2, "--out", out)
    (other := tmp_path / "thesis.txt").write_text("my thesis")
    assert "not a file of trials" in refusal(*EXPERIMENT, "--out", other)
    assert other.read_text() == "my thesis"


def test_ctrl_c_stops_the_trial_under_way_and_keeps_the_finished_ones(command, capsys, monkeypatch, tmp_path):
    words = [*map(str, EXPERIMENT), "--out", str(out := tmp_path / "trials.jsonl")]
    real, inside, freed = Experiment.outcome, threading.Event(), threading.Event()

    def outcome(setup, task):
        if task[0] < 2:
            return real(setup, task)
        work_until_stopped(inside, freed)

    def ctrl_c():
        if inside.is_set() and out.read_text().count("\n") == 5:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, stoppable(ctrl_c):
        patch.setattr(Experiment, "outcome", outcome)
        assert main([*words, "--trials", "9", "--json"]) == 130
    assert freed.wait(30)
    printed, said = capsys.readouterr()
    assert (printed, "Stopped after 2 of 9 trials" in said) == ("", True)
    main([*words, "--trials", "2"])
    assert capsys.readouterr().out in said
    assert command(*words, "--trials", 3) == command(*EXPERIMENT, "--trials", 3)
