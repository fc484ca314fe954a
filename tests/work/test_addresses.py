from urllib.parse import parse_qsl

import pytest

from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.families import FAMILIES
from stochvis.scenario import Scenario
from stochvis.work.addresses import address_of, follow
from stochvis.work.settings import VIEWS
from stochvis.work.work import Work

# Addresses are public, so each of these must keep working. Every value differs from its default.
WHOLE = [
    ("Graph", "view=editor&graph=bipartite_3_4_5_6&p=edges_0.1_0.3_7"),
    ("Rounds", "graph=davis&p=0.35&strategy=edcs&rounds=7&seed=42&ties=random"),
    ("Compare", "view=size&p=0.3&rounds=2&seed=3&ties=random&strategies=adaptive+edcs&family=grid"),
    ("Compare", "view=theory&graph=grid_2_3&p=own&rounds=2&seed=3&ties=random&strategies=none&epsilon=0.2&length=5"),
    ("Compare", "view=weak&graph=petersen&p=1&rounds=2&seed=3&ties=random&strategies=edcs&epsilon=0.2&delta=0.4"),
    ("Compare", "view=asked&graph=petersen&p=0&rounds=2&seed=3&ties=random&strategies=edcs&strategy=edcs"),
    ("Counterexamples", "view=paper&example=theorem-5.2&switch=random-ties&size=8&rounds=3&seed=77&p=0.6"),
    ("Counterexamples", "view=paper&example=example-a.1&switch=matchings&size=9&seed=77&p=0.6&alpha=0.3&beta=0.7"),
    (
        "Set packing",
        "view=trials&sets=planted_9_5_3_2&p=0.9&strategy=exact&swap=2&rounds=3&seed=4&epsilon=0.3&exact=no",
    ),
    (
        "Kidney exchange",
        "view=pool&pool=sparse_9_2_3&risk=pra&failure=0.2&cycles=2&chains=1&rounds=0&seed=5&planning=replan&tests=2",
    ),
    ("Kidney exchange", "view=figure&pools=sparse&pairs=9&altruists=2&cycles=3&chains=1&planning=adaptive&empty=yes"),
    (
        "Kidney exchange",
        "view=policy&pools=sparse&pairs=9&altruists=2&cycles=3&chains=1&planning=replan&risk=pra&failure=0.3",
    ),
    ("Kidney exchange", "view=planner&risk=pra&failure=0.2&cycles=2&chains=1&rounds=1&planning=at-once&tests=0"),
    ("Classroom", "view=lessons&lesson=kidneys&step=4"),
    ("Classroom", "view=play&graph=petersen&rounds=2&budget=2&seed=5"),
    ("Classroom", "view=class&graph=davis&rounds=4"),
    ("Classroom", "view=exercises&exercise=done&seed=12"),
]


def followed(page, query, work=None):
    work = work or Work()
    return work, follow(work, page, dict(parse_qsl(query)))[1]


@pytest.mark.parametrize(("page", "query"), WHOLE)
def test_an_address_is_taken_whole_and_written_again(page, query):
    work, problems = followed(page, query)
    assert (problems, address_of(work, page)) == ([], dict(parse_qsl(query)))


@pytest.mark.parametrize("view", ["pool", "figure", "policy"])
@pytest.mark.parametrize(("switch", "planning"), [("yes", "adaptive"), ("no", "at-once")])
def test_an_address_with_the_adaptive_switch_means_what_it_did(view, switch, planning):
    work, _ = followed("Kidney exchange", f"view={view}&planning=replan")
    assert followed("Kidney exchange", f"view={view}&adaptive={switch}", work)[1] == []
    assert address_of(work, "Kidney exchange")["planning"] == planning


@pytest.mark.parametrize(("query", "replan"), [("", True), ("&rounds=2", False), ("&rounds=2&planning=replan", True)])
def test_a_planners_address_from_before_replanning_plans_its_rounds_at_once(query, replan):
    assert followed("Kidney exchange", f"view=planner{query}")[0].run("planner").replan == replan


def test_an_address_sets_the_run_that_it_names():
    run = followed("Rounds", "graph=random_9_12_5&p=.3&rounds=7&seed=42&utm_source=mail")[0].run("matching")
    assert run.graph.edges.tolist() == FAMILIES["random"].generate(5, n=9, m=12).edges.tolist()
    assert (set(run.graph.p), run.rounds, run.seed) == ({0.3}, 7, 42)


@pytest.mark.parametrize(("page", "view"), [(page, view) for page, views in VIEWS.items() for view in views.options])
def test_a_views_own_address_undoes_whatever_another_visitor_had_set(page, view):
    theirs = Work()
    for each in WHOLE:
        followed(*each, theirs)
    address = address_of(followed(page, f"view={view}")[0], page)
    assert (follow(theirs, page, address), address_of(theirs, page)) == ((page, []), address)


@pytest.mark.parametrize(
    ("page", "query", "cause"),
    [
        ("Rounds", "rounds=0", '"0" is not a whole number from 1 to 1,000'),
        ("Rounds", "seed=1.5", "whole number"),
        ("Rounds", "p=nan", "a number from 0 to 1"),
        ("Rounds", "p=beta_5", "needs 3 numbers"),
        ("Rounds", "graph=my-12345678", "not in the gallery or in this browser's list"),
        ("Rounds", "graph=random_4_99_1", "at most 6 edges"),
        ("Rounds", "graph=path_999999999", "from 1 to 200,000"),
        ("Rounds", "colour=red", "not a setting"),
        ("Compare", "view=nowhere&rounds=3", "convergence, size"),
        ("Compare", "strategies=adaptive+luck", "sampled-matchings or edcs"),
        ("Kidney exchange", "adaptive=1", "yes or no"),
        ("Kidney exchange", "planning=luck", "at-once, adaptive or replan"),
        ("Kidney exchange", "risk=file", "no chances of passing"),
        ("Kidney exchange", "tests=-1", "from 0 to 1,000"),
        ("Classroom", "lesson=juggling", "no lesson"),
        ("Classroom", "text=abc", "damaged"),
    ],
)
def test_a_bad_parameter_gets_one_message_and_changes_nothing(page, query, cause):
    work, (problem,) = followed(page, query)
    assert cause in problem
    assert (address_of(work, page), work.shelf) == (address_of(Work(), page), {})


def test_a_shared_run_keeps_its_link_until_it_is_changed():
    work, link = Work(), to_link(Scenario.from_gallery("davis").changed(step=4))
    assert follow(work, "Graph", {"s": link}) == ("Rounds", [])
    assert (address_of(work, "Rounds"), work.run("matching").step) == ({"s": link}, 4)
    work.change("matching", seed=2)
    assert address_of(work, "Rounds")["graph"] == "davis"
