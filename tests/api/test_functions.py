import json
import warnings

import networkx as nx
import pytest
from helpers import SAMPLES, edge_set
from own_strategies import careless, greedy

import stochvis
from stochvis import Graph, InputError

SWAPS = nx.DiGraph(["ab", "ba", "bc", "cb"])


@pytest.fixture
def pool_file():
    return SAMPLES / "v1-kidney.stochvis.json"


def test_each_result_is_the_json_of_its_command(command, pool_file, tmp_path):
    (sets := tmp_path / "sets.txt").write_text("a b c\nc d e\ne f g\nb d f\n")
    karate, pool, caps = stochvis.read("karate"), stochvis.read(pool_file), ("--cycle-cap", 2, "--chain-cap", 1)
    assert stochvis.run(karate, seed=3).to_dict() == command("run", "karate", "--seed", 3)
    assert stochvis.compare(karate, trials=9).to_dict() == command("compare", "karate", "--trials", 9)
    assert stochvis.pack(stochvis.read(sets, kind="sets"), p=0.8).to_dict() == command("pack", sets, "--p", 0.8)
    assert stochvis.counterexample("example-3.1", 8, seed=2, first="C").to_dict() == command(
        "counterexample", "example-3.1", "--size", 8, "--seed", 2, "--first", "C"
    )
    assert stochvis.clear(pool, 2, 1, failure=0.3).to_dict() == command(
        "kidney", "solve", pool_file, *caps, "--failure", 0.3
    )
    assert stochvis.kidney_experiment(pairs=12, failure=[0.7, 0.2], rounds=1, trials=3).to_dict() == command(
        "kidney", "experiment", "--pairs", 12, "--failure", 0.7, 0.2, "--rounds", 1, "--trials", 3
    )


def test_whatever_takes_a_graph_takes_a_networkx_one():
    network = nx.petersen_graph()
    nx.set_edge_attributes(network, {(0, 1): 0.9}, "p")
    graph = Graph.from_networkx(network)
    for call in (stochvis.run, stochvis.pack, lambda each: stochvis.compare(each, trials=5)):
        assert call(network).to_dict() == call(graph).to_dict()
    assert stochvis.omniscient(network) == stochvis.omniscient(graph)
    assert stochvis.omniscient(nx.petersen_graph()).mean == pytest.approx(126703 / 32768)


def test_a_digraph_is_a_pool():
    network = nx.DiGraph(["ab", "ba", "xc", "cd", "de"])
    network.nodes["x"]["altruist"] = True
    result = stochvis.clear(network, chain_cap=2)
    assert (result.transplants, result.optimal, result.cycles, result.chains) == (4, True, [["a", "b"]], [list("xcd")])
    assert result.to_frame()[["donor", "patient"]].sum(axis=1).tolist() == ["ab", "ba", "xc", "cd"]


def test_the_plan_covers_each_swap_and_results_steer_the_matching(tmp_path):
    plan = stochvis.plan_crossmatches(SWAPS, rounds=2, failure=0.2)
    by_round = [{row["donor"] + row["patient"] for row in plan.crossmatches if row["round"] == r} for r in (1, 2)]
    assert sorted(map(sorted, by_round)) == [["ab", "ba"], ["bc", "cb"]]
    assert plan.expected == pytest.approx(2 * 0.8**2)
    assert json.loads(json.dumps(plan.to_dict())).keys() >= {"crossmatches", "cycles", "chains", "expected"}
    (file := tmp_path / "results.csv").write_text("donor,patient,result\nb,c,failed\na,b,passed\n")
    for results in (file, {("b", "c"): False, ("a", "b"): True}):
        later = stochvis.plan_crossmatches(SWAPS, 2, results, failure=0.2)
        assert (later.cycles, later.expected, later.crossmatches) == ([["a", "b"]], 1.6, plan.crossmatches)


def test_reading_takes_options_and_warns_of_what_it_dropped(tmp_path):
    (file := tmp_path / "mine.csv").write_text("source,target,chance\na,b,0.9\nb,a,0.9\nb,c,0.2\n")
    with pytest.warns(UserWarning, match="1 repeat"):
        graph = stochvis.read(file, p_column="chance")
    assert (graph.labelled(), graph.p.tolist()) == ([["a", "b"], ["b", "c"]], [0.9, 0.2])
    with warnings.catch_warnings(action="ignore"):
        pool = stochvis.read(str(file), kind="pool")
    assert stochvis.clear(pool).cycles == [["a", "b"]]
    assert edge_set(stochvis.run(pool).graph) == {frozenset("ab")}


@pytest.mark.parametrize(
    "make",
    [
        lambda: stochvis.run(nx.petersen_graph(), careless, seed=4),
        lambda: stochvis.run(nx.petersen_graph(), lambda known: []),
        lambda: stochvis.run(nx.petersen_graph(), ties="random"),
        lambda: stochvis.pack(["abc", "cde", "efg"], "non-adaptive"),
    ],
)
def test_a_saved_trace_comes_back_without_any_code(make, tmp_path):
    trace = make()
    trace.save(file := tmp_path / "run.json")
    assert stochvis.read(file, kind="run").to_dict() == trace.to_dict()
    assert stochvis.read(file).labelled() == trace.graph.labelled()
    trace.save(str(page := tmp_path / "run.HTML"))
    assert page.read_text(encoding="utf-8").startswith("<!doctype html>")


def test_a_function_is_played_once_however_often_its_run_is_shown_or_saved(tmp_path):
    rounds = []
    trace = stochvis.run(nx.petersen_graph(), lambda known: rounds.append(known.round) or greedy(known), 2)
    trace._repr_html_()
    trace.save(tmp_path / "run.json")
    assert rounds == [1, 2]


def test_an_interrupt_reaches_the_function_and_leaves_nothing_running():
    calls = []

    def interrupted(known):
        calls.append(known.round)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        stochvis.compare(nx.gnm_random_graph(200, 9000, 1), interrupted)
    assert calls == [1]


PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: stochvis.run("karate"), "stochvis.read"),
        (lambda: stochvis.omniscient([(0, 1)]), 'got "list"'),
        (lambda: stochvis.run(PATH, 5), "a name or a function"),
        (lambda: stochvis.run(PATH, "mine.py:greedy"), "no strategy"),
        (lambda: stochvis.run(PATH, greedy, ties="x"), "no tie rule"),
        (lambda: stochvis.run(PATH, greedy, rounds=2.5), "rounds"),
        (lambda: stochvis.run(PATH).save("run.png"), "must end in"),
        (lambda: stochvis.run(PATH).save(SAMPLES / "nowhere" / "run.json"), "Cannot write"),
        (lambda: stochvis.run(PATH, rounds=0).save(SAMPLES / "nowhere" / "run.json"), "at least one round"),
        (lambda: stochvis.compare(PATH, []), "at least one"),
        (lambda: stochvis.compare(PATH, trials=0), "trials"),
        (lambda: stochvis.compare(PATH, seed=-1), "seed"),
        (lambda: stochvis.counterexample("x", 8), "no counterexample"),
        (lambda: stochvis.counterexample("theorem-5.2", 8, alpha=0.2), "belongs to example-a.1"),
        (lambda: stochvis.counterexample("example-a.1", 8, alpha="x"), "α"),
        (lambda: stochvis.counterexample("example-3.1", 8, first="E"), "no group"),
        (lambda: stochvis.counterexample("example-3.1", 8, greedy, first="A"), "own strategy"),
        (lambda: stochvis.pack([1, 2]), "not a set"),
        (lambda: stochvis.pack(["ab"], greedy), "no strategy"),
        (lambda: stochvis.pack(["ab"], structure_size=0), "size"),
        (lambda: stochvis.pack(["ab"], time_limit=0), "time limit"),
        (lambda: stochvis.clear(PATH), "who gives to whom"),
        (lambda: stochvis.clear(SWAPS, cycle_cap=9), "cycle cap"),
        (lambda: stochvis.plan_crossmatches(SWAPS, 1, {("a", "c"): True}), "no arc"),
        (lambda: stochvis.plan_crossmatches(SWAPS, 1, {("a", "b"): "failed"}), "True"),
        (lambda: stochvis.kidney_experiment(SWAPS, pairs=9), "not both"),
        (lambda: stochvis.kidney_experiment(generator="x"), "no generator"),
        (lambda: stochvis.kidney_experiment(failure=[]), "at least one"),
        (lambda: stochvis.read(), "path"),
        (lambda: stochvis.read("karatee"), "the gallery has only"),
        (lambda: stochvis.read("karate", kind="pool"), "holds Graph"),
        (lambda: stochvis.read("karate", kind="x"), "no kind"),
        (lambda: stochvis.read("karate", sep=";"), 'no option "sep"'),
        (lambda: stochvis.read("karate", ends="ab"), "two columns"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
