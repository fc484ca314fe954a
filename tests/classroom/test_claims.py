"""What the course says, against networkx, brute force and runs of our own."""

import itertools
import math
import re
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers import close_to, reference_size
from lessons import step_of, words

import stochvis
from stochvis.classroom.lessons.deck import built_in_deck
from stochvis.classroom.lessons.lesson import built_in
from stochvis.classroom.lessons.staging import scenario_of
from stochvis.classroom.slides import Frame, Live, Picture, Special
from stochvis.generators import growing
from stochvis.generators.gallery import exhibit
from stochvis.kidney.experiment import Experiment, share_of_omniscient
from stochvis.matching.compare import compare
from stochvis.matching.strategies import STRATEGIES, strategy_named
from stochvis.scenario import PackingScenario, quick_packing
from stochvis.view.charts.packing import trial_work
from stochvis.view.style import STYLES


class Told:
    """One step of the course: its text before and after the answer, and its run."""

    def __init__(self, lesson, title):
        (at,) = (at for at, part in enumerate(built_in()[lesson].parts) if part.title == title)
        self.slide, self.run = (
            built_in_deck(lesson).slide(at),
            scenario_of(built_in()[lesson].parts[at].screen.settings),
        )
        self.frames = [each for each in (self.slide.frame, self.slide.answer) if each]
        self.text = " ".join(map(words, self.frames))
        self.note = "".join(run.text for frame in self.frames for run in frame.note)

    def says(self, *phrases):
        assert [each for each in phrases if each not in self.text] == []

    def share(self, which=0):
        """The share, and about its standard error."""
        value, low, high = re.findall(r"([\d.]+)% \(([\d.]+)–([\d.]+)\)", self.text)[which]
        return float(value) / 100, (float(high) - float(low)) / 392

    def agrees(self, trials, name, which=0):
        assert close_to(*self.share(which), *trials.ratio(name).at(-1)[:2])

    @property
    def right(self):
        (label,) = (each["label"] for each in self.slide.question["options"] if each["right"])
        return label

    def marked(self, style, frame=0):
        board, step = self.frames[frame].figure.panels[0].scene.board, step_of(self.frames[frame])
        return [tuple(board.labels[v] for v in board.items[item]) for item in step.marks[style]]

    def line(self, which=0):
        return [y for _, y, *_ in self.frames[-1].figure.chart["lines"][which]["points"]]


def shares(graph, names, rounds, trials=200):
    """From other draws than the lesson's."""
    return compare(graph, {name: STRATEGIES[name] for name in names}, rounds, 77, range(trials), last_only=True)


def asked(trace):
    return [edge for each in trace.rounds for edge in each.queried]


def found(trace):
    return reference_size(trace.graph, np.intersect1d(asked(trace), trace.existing))


def disjoint(sets):
    members = [each for one in sets for each in one]
    return len(members) == len(set(members))


def packings(sets):
    every = (itertools.combinations(sets, size) for size in range(len(sets) + 1))
    return [set(each) for each in itertools.chain(*every) if disjoint(each)]


def edges_of(told):
    return list(map(tuple, told.run.graph.labelled()))


@pytest.mark.parametrize("name", built_in())
def test_a_lesson_asks_twice_and_types_no_number_of_its_own(name):
    lesson = built_in()[name]
    assert (sum(bool(part.question and part.then) for part in lesson.parts) >= 2, lesson.notes) == (True, [])
    typed = re.sub(
        r"(?m)^@(?!right|wrong|hint|note).*|(Algorithm|Theorem|Lemma|Example) [AB]?[\d.]+|\$.*?\$", "", lesson.text
    )
    assert not re.search(r"\d", typed)


@pytest.mark.parametrize("name", built_in())
def test_a_question_is_a_guess_or_has_a_second_try_and_a_term_has_a_meaning(name):
    deck = built_in_deck(name)
    for slide in map(deck.slide, range(len(deck))):
        if slide.question and slide.question["kind"] in ("choice", "number"):
            assert ("Guess:" in words(slide.frame)) == slide.question["guess"] != bool(slide.question["hint"])
        for frame in filter(None, (slide.frame, slide.answer)):
            assert not re.search("Lemma|Theorem|Example", words(frame))
            for term in (run.text.lower() for runs in frame.prose for run in runs if run.look == "term"):
                assert any(form in (term, term[:-1]) or form.startswith(f"{term} ") for form in deck.terms), term


def test_every_address_of_a_step_still_has_one():
    assert np.all(np.array([len(lesson.parts) for lesson in built_in().values()]) >= [9, 11, 9, 8, 7, 7, 8])


def test_no_word_comes_before_its_meaning():
    seen, defined = "", set()
    for deck in map(built_in_deck, built_in()):
        for slide in map(deck.slide, range(len(deck))):
            afterword = Frame(slide.frame.figure.afterword) if isinstance(slide.frame.figure, Live) else None
            for frame in filter(None, (slide.frame, slide.answer, afterword)):
                terms = {run.text for runs in frame.prose for run in runs if run.look == "term"} - defined
                # The rest are everyday words until a lesson narrows them.
                everyday = {"large", "new", "free", "plan", "set", "short", "long", "swap", "the rest", "exchange"}
                assert [each for each in terms - everyday if re.search(rf"\b{each}", seen)] == []
                defined |= terms
                seen += f" {words(frame)} {[each['label'] for each in (slide.question or {}).get('options', [])]}"
    assert {"vertex", "edge", "draw", "query", "round", "matching", "augmenting path", "omniscient"} <= defined


@pytest.mark.parametrize("name", [name for name in built_in() if name != "kidneys"])
def test_each_draw_on_show_is_typical(name):
    """Its first round, its result and its optimum all lie in the middle half of their distributions."""

    def profile(run):
        trace = run.played(quick_packing(run.system, run.exists)) if isinstance(run, PackingScenario) else run.trace
        return len(trace.matching_after(1)), len(trace.matching), trace.omniscient

    deck, runs = built_in_deck(name), {}
    for at, part in enumerate(built_in()[name].parts):
        for screen, frame in zip(part.screens, (deck.slide(at).frame, deck.slide(at).answer), strict=False):
            figure = frame and frame.figure
            if isinstance(figure, Picture) and figure.caption and step_of(frame).round:
                runs[figure.panels[0].scene.data["key"]] = scenario_of(screen.settings)
            elif isinstance(figure, Live | Special) and figure.kind in ("run", "queries", "promise", "stall"):
                runs[at] = scenario_of(screen.settings)
    assert runs
    for run in runs.values():
        seeds = range(1000, 1200 if run.source.m < 3000 else 1060)
        low, high = np.quantile([profile(run.changed(seed=seed)) for seed in seeds], [0.25, 0.75], axis=0)
        assert ((low <= profile(run)) & (profile(run) <= high)).all()


def test_one_matching():
    def told(title):
        return Told("one-matching", title)

    assert len(told("Pair them up").slide.question["solution"]) == told("Pair them up").run.graph.n / 2
    swap = told("A kidney for a kidney").run.pool
    assert (swap.patient_blood, swap.donor_blood, swap.arcs.tolist()) == (("A", "B"), ("B", "A"), [[0, 1], [1, 0]])
    plan, graph = told("The obvious plan"), exhibit("couples")
    trace = plan.run.trace
    passed, best = len(set(asked(trace)) & set(trace.existing)), reference_size(graph, trace.existing)
    plan.says(f"the {reference_size(graph)} orange", "chance of 50%", f"{passed} are confirmed and {7 - passed} have")
    assert (plan.right, passed < best) == ("Half of them", True)
    told("What we missed").says(f"left with {passed} blue", f"allows {best} pairs, and our plan found {passed}")
    optimum = stochvis.omniscient(graph, seed=77).mean
    assert 3.5 / optimum < 0.75  # a good part is left behind
    catch, game, luck = (told(each).slide.frame.figure for each in ("The catch", "Asking is costly", "Luck evens out"))
    assert (catch.tries, catch.reveal, game.kind, luck.tries) == (("toss", "p"), True, "queries", ("trials",))
    assert (game.settings["rounds"], luck.settings["rounds"], luck.strategies) == (1, 1, ("adaptive",))
    # The first game is on a typical draw, and not on the one that the next step asks about.
    assert told("Asking is costly").run.trace.omniscient == round(optimum)
    assert game.settings["seed"] != plan.run.seed
    told("Why not ask everything?").says("Take 14 couples", "13 at each")
    assert told("Why not ask everything?").slide.question["answer"] == math.comb(14, 2)
    assert round(math.comb(28, 2) / math.comb(14, 2)) == 4
    again = told("Ask again")
    again.says(f"us {found(stochvis.run(again.run.graph, rounds=1))} blue", "4 queries at a vertex in place of 13")
    assert again.slide.question["answer"] / 100 == pytest.approx(again.line()[-1], abs=0.001)
    ours = shares(again.run.graph, ["adaptive"], 4).ratio("adaptive").at(-1).value
    assert round(ours, 1) == round(again.line()[-1], 1) == 0.9
    assert (round(again.line()[0], 1), stochvis.omniscient(again.run.graph).mean > 0.99 * 7) == (0.5, True)
    assert (step_of(again.slide.frame).focus, "(" in again.text) == (None, False)  # no pair is faded


def test_augmenting_paths():
    def told(title):
        return Told("augmenting-paths", title)

    stuck, named = told("Add what you can"), told("The way out has a name")
    matchings = packings(edges_of(stuck))
    held = set(told("Find a way out").marked("matching"))
    # However the reader adds pairs, they end up at the next step's matching, and there is one way out of it.
    grown = [each for each in matchings if each >= set(stuck.marked("matching"))]
    assert all(each <= held for each in grown)
    assert set("ABCDEFGHIJ") - set(itertools.chain(*held)) == {"A", "F"}
    (perfect,) = (each for each in matchings if len(each) == 5)
    assert perfect - held == {("A", "B"), ("C", "D"), ("E", "F")}
    assert (set(named.marked("path")), named.right) == (perfect ^ held, "Always one")
    swap = named.slide.answer.figure.panels[0].scene
    assert set(map(tuple, named.run.graph.labelled(swap.steps[1].marks["matching"]))) == perfect

    hope = told("The hopeful matching")
    trace, graph = hope.run.trace, hope.run.graph
    first, second = trace.rounds[:2]
    have, hoped = len(first.queried) - len(first.failed), reference_size(graph, np.setdiff1d(range(20), first.failed))
    hope.says(
        f"with {hoped} pairs to our {have}", f"are {hoped - have} augmenting paths, with {len(second.queried)} unt"
    )
    whole = {tuple(path): trace.exists[path].all() for path in second.paths}
    told("Will a path work?").says(f"{sum(whole.values())} of the {len(whole)} paths came through")
    assert sorted(map(len, whole))[-2:] == [1, 3]
    assert (whole[max(whole, key=len)], told("Will a path work?").right) == (True, "One in four")
    told("Keep the best of what we know").says(
        f"now have {found(stochvis.run(graph, rounds=2, seed=hope.run.seed))} pairs"
    )


def test_constant_rounds():
    def told(title):
        return Told("constant-rounds", title)

    start = told("Where is the omniscient?")
    trace, graph = start.run.trace, start.run.graph
    first, second = trace.rounds[:2]
    held, hoped = len(first.queried) - len(first.failed), reference_size(graph, np.setdiff1d(range(120), first.failed))
    assert start.right == f"From {held} to {hoped}"
    assert held <= reference_size(graph, trace.existing) <= hoped
    difference = nx.Graph(graph.edges[np.setxor1d(first.matching, second.optimistic)].tolist())
    sizes = [difference.subgraph(each).size() for each in nx.connected_components(difference)]
    lengths = [size for size in sizes if size % 2]
    assert told("The gap is made of paths").slide.question["answer"] == len(lengths) == hoped - held
    assert max(lengths) == 3
    assert told("Long paths are the danger").slide.question["answer"] == sum(
        0.5 ** ((each + 1) / 2) for each in lengths
    )
    adversary = told("Be the adversary")
    assert adversary.slide.frame.figure.values == {"blue": held, "paths": hoped - held, "limit": 3}
    assert adversary.slide.question["answer"] == held // 2
    adversary.says(f"So {hoped - held - held // 2} paths stay short")
    assert max(degree for _, degree in difference.degree) <= 2  # nothing branches
    run = told("Bite after bite").slide.frame.figure.values["run"]
    gaps = [orange - blue for blue, orange in run]
    assert (run[1], gaps) == ((held, hoped), sorted(gaps, reverse=True))
    assert all(after < 0.75 * before for before, after in itertools.pairwise(gaps[:4]))  # against 1 in 32
    # The sliders' sums are held in tests/view/web/counting.test.js.
    assert told("A smaller gap").right == "The gap, as a share of blue"

    huge = told("What about a huge graph?")
    levels = [y for _, y, *_ in huge.slide.frame.figure.chart["lines"][0]["points"]]
    assert (min(levels) > 0.9, np.ptp(levels[1:]) < 0.03) == (True, True)
    huge.says("at 30,000 vertices")
    assert huge.line() == sorted(huge.line(), reverse=True)
    degree = 2 * growing.grown("denser", 30_000).m / 30_000
    assert (24 < degree < 30, huge.slide.question["answer"] < 100 * 6 / degree) == (True, True)
    whole = told("The whole argument")
    whole.says(f"{math.log(20) * 2**20 / 1e6:.1f} million rounds to lose at most a tenth")
    assert whole.line()[4] > 0.9


def test_naive_testing():
    def told(title):
        return Told("naive-testing", title)

    def between(run, edges):
        return Counter("".join(ends) for ends in np.array(run.graph.groups)[run.graph.edges[edges]])

    trap = told("A graph with a trap")
    perfect = trap.run.graph.numbers(np.array(list(nx.max_weight_matching(nx.Graph(trap.run.graph.edges.tolist())))))
    assert (between(trap.run, perfect), trap.right) == ({"AB": 4, "CD": 8}, "None")
    assert trap.slide.answer.figure.panels[0].scene.grouping.steps[-1].pairs == [4, 0, 8]

    crowd, better = told("Why not ask at random?"), told("The same budget, better spent")
    graph, spent = crowd.run.graph, between(crowd.run, asked(crowd.run.trace))
    edges, degrees = between(crowd.run, np.arange(graph.m)), graph.degrees(np.array(asked(crowd.run.trace)))
    assert (crowd.right, spent["BC"] > 2 * spent["AB"], edges["BC"] > 20 * edges["AB"]) == ("On edges to C", True, True)
    assert ((degrees[:200] == 0).mean() > 0.5, set(degrees[200:400])) == (True, {7})
    assert between(crowd.run, asked(stochvis.run(graph, rounds=7)))["BC"] == 0
    trials = shares(graph, ["budgeted-random", "adaptive"], 7, 20)
    better.agrees(trials, "budgeted-random")
    assert better.share(1)[0] > 0.999 < trials.ratio("adaptive").value[0]

    hubs, largest = told("Drop the budget"), told("Larger still").run
    groups, grown = np.array(hubs.run.graph.groups), stochvis.counterexample("example-a.1", 256, trials=1).graph
    sizes = [[np.isin(each, names).sum() for names in (["B"], ["A", "D"])] for each in (groups, grown.groups)]
    assert sizes == [[16, 8], [16 * 16, 4 * 8]]
    hubs.agrees(shares(hubs.run.graph, ["random-neighbours"], 2), "random-neighbours")
    hubs.agrees(shares(grown, ["random-neighbours"], 4, 40), "random-neighbours", 1)
    assert (hubs.right, hubs.share(1)[0] < hubs.share(0)[0] - 0.2) == ("It falls", True)
    assert sum(hubs.slide.answer.figure.panels[0].scene.grouping.bands[1].queries) < 256 / 2
    assert between(largest, asked(largest.trace))["BC"] < 0.05 * len(asked(largest.trace))
    assert between(largest, asked(stochvis.run(largest.graph, rounds=largest.rounds, seed=largest.seed)))["BC"] == 1024
    assert (np.diff(told("Let a matching choose").line()) < 0).all()


def test_when_the_coins_differ():
    told = Told("naive-testing", "When the coins differ")
    blind = shares(told.run.graph, ["adaptive"], 1, 1000)
    knowing = compare(told.run.graph, {"adaptive": strategy_named("adaptive", "likeliest")}, 1, 77, range(1000))
    told.agrees(blind, "adaptive")
    told.agrees(knowing, "adaptive", 1)
    assert (blind.rows["adaptive"]["queries"] == knowing.rows["adaptive"]["queries"]).all()
    second_round = shares(told.run.graph, ["adaptive"], 2, 1000).ratio("adaptive")
    assert knowing.ratio("adaptive").value[0] == pytest.approx(second_round.value[0], abs=0.04)
    others = [replace(told.run.probabilities, seed=seed).apply(told.run.source) for seed in range(100, 140)]
    low, high = np.quantile([shares(each, ["adaptive"], 1).ratio("adaptive").value for each in others], [0.25, 0.75])
    assert low < told.share()[0] < high  # the chances on show are typical


def test_one_round_or_many():
    def told(title):
        return Told("one-round-or-many", title)

    price, karate = told("The price of not waiting"), exhibit("karate")
    price.says(f"all {len(asked(stochvis.run(karate, 'non-adaptive', 3, price.run.seed)))} queries")
    trials = shares(karate, ["adaptive", "non-adaptive"], 3)
    price.agrees(trials, "non-adaptive")
    price.agrees(trials, "adaptive", 1)

    def size(edges):
        return len(nx.max_weight_matching(nx.Graph(edges)))

    leaves, clash = told("What the plan leaves"), told("The rest can clash")
    plan, hoped, edges = leaves.marked("matching"), clash.marked("optimistic"), edges_of(leaves)
    rest = [edge for edge in edges if edge not in plan]
    assert (len(leaves.marked("best")), size(edges), size(plan), size(rest), leaves.right) == (
        10,
        10,
        3,
        7,
        "Seven",
    )
    assert (clash.marked("matching"), disjoint(hoped), set(hoped) <= set(rest), len(hoped)) == (plan, True, True, 7)
    assert (size(plan + hoped), clash.right, sum(not disjoint([edge, *plan]) for edge in hoped)) == (7, "Seven", 3)
    tosses = [list(itertools.compress(hoped, coins)) for coins in itertools.product((0, 1), repeat=len(hoped))]
    assert (np.mean([size(plan + each) - size(plan) for each in tosses]), set(clash.run.graph.p)) == (2, {0.5})

    stops = told("Where the argument stops")
    scene, gains = stops.slide.frame.figure.panels[0].scene, []
    edges = list(map(tuple, scene.board.items.tolist()))
    for pairs, step in enumerate(scene.steps):
        plan, hoped = ([edges[edge] for edge in step.marks[style]] for style in ("matching", "optimistic"))
        rest = [edge for edge in edges if edge not in plan]
        assert (size(plan), disjoint(hoped), set(hoped) <= set(rest)) == (pairs, True, True)
        assert len(hoped) == size(rest) >= size(edges) - pairs
        gains.append(size(plan + hoped) - pairs)
        assert f"gains {gains[-1] or 'nothing'}" in step.sentence
    assert (gains, stops.right) == ([10, 8, 6, 4, 2, 0, 0, 0, 0, 0, 0], "Five")

    stalls, promise = told("A plan that stalls"), told("Half is only the promise")
    trace, bottom = stalls.run.trace, np.isin(stalls.run.graph.groups, ["B2", "C2"])
    assert set(trace.graph.degrees(np.array(asked(trace)))[bottom]) == {2}
    draws = stalls.slide.frame.figure.values["draws"]
    draw = draws[0]
    assert (draw["plans"]["top"]["pairs"], stalls.right) == (found(trace), "Nothing")
    assert draw["plans"]["top"]["halves"]["bottom"]["coins"] == [False, False]
    assert all(each["plans"]["random"]["pairs"] > each["plans"]["top"]["pairs"] for each in draws)
    assert set(Counter(trace.graph.groups).values()) == {draw["plans"]["top"]["halves"]["top"]["size"] / 2}
    assert [each["colour"] for each in promise.slide.frame.figure.chart["lines"]] == ["ink", "blue"]
    # Once the rungs are answered, Algorithm 1 has more queries for the vertices that were unlucky twice.
    rival = stochvis.run(trace.graph, rounds=stalls.run.rounds, seed=stalls.run.seed)
    load = rival.graph.degrees(np.array(asked(rival), int))
    unlucky = rival.graph.degrees(rival.matching_after(2)) == 0
    assert load[unlucky & bottom].min() > 2
    assert reference_size(trace.graph, trace.existing) > 0.98 * trace.graph.n / 2  # a hub for nearly everyone else
    assert bottom.mean() / 4 == pytest.approx(1 / 12)
    assert (np.ptp(promise.line()[-6:]) < 0.005, promise.line(1)[-1] > 0.999) == (True, True)
    assert promise.share()[0] == pytest.approx(11 / 12, abs=0.015)


def test_one_colour_has_one_meaning_in_the_lesson_on_the_half():
    deck, meanings = built_in_deck("one-round-or-many"), set()
    for frame in (each for at in range(2, 5) for each in (deck.slide(at).frame, deck.slide(at).answer) if each.figure):
        meanings |= set(frame.figure.panels[0].scene.legend.items())
    assert sorted(style for style, _ in meanings) == ["best", "matching", "optimistic"]
    assert not re.search(r"\brounds?\b", " ".join(words(deck.slide(at).frame) for at in range(len(deck))))


def test_a_hue_has_one_meaning_in_every_picture():
    hues = {}
    for name, style in STYLES.items():
        hues.setdefault(style.colour, set()).update([name] if style.on != "chart" else [])
    assert (hues["purple"], hues["orange"]) == ({"path"}, {"optimistic"})
    assert hues["red"] == {"failed", "broke", "stranded"}
    assert {style.colour for style in STYLES.values() if "cross" in style.badge and style.on != "item"} == set()


def test_set_packing():
    def told(title):
        return Told("set-packing", title)

    def sets(each):
        return list(map(tuple, each.run.system.labelled()))

    teams, stuck = told("Teams of three"), told("Stuck again")
    assert 3 * max(map(len, packings(sets(teams)))) == teams.run.system.n
    held = set(stuck.marked("matching"))
    (larger,) = (each for each in packings(sets(stuck)) if len(each) > len(held))
    assert (len(held - larger), len(larger - held), told("Are more rounds enough?").right) == (2, 3, "No, never")

    swaps = told("A round of swaps")
    assert disjoint(swaps.marked("optimistic"))
    assert swaps.marked("leaving")
    for trap, k in ((told("Are more rounds enough?"), 3), (told("Two against k"), 4)):
        blue, better = trap.marked("matching"), trap.marked("optimistic", 1)
        assert (len(blue), len(better), disjoint(better), set(map(len, blue + better))) == (2, k, True, {k})
        assert not any(disjoint([one, other]) for one in blue for other in better)
    assert told("Two against k").right == "Four"
    # A larger trap: a blue set for each vertex of a cubic graph, and a better one for each edge, which blocks its ends.
    cubic = nx.petersen_graph()
    swaps = itertools.chain(*(itertools.combinations(cubic.edges, size) for size in range(1, 7)))
    assert all(len(set(itertools.chain(*coming))) >= len(coming) for coming in swaps)
    assert len(cubic) / cubic.size() == 2 / 3
    promise = told("What is promised")
    promise.says("sets of 3 that is 67%")
    promise.agrees(trial_work(promise.run.changed(seed=77), ["adaptive"])(range(60)), "adaptive")
    assert [len(promise.slide.frame.figure.chart[each]) for each in ("lines", "levels")] == [1, 1]


def test_kidneys():
    def told(title):
        return Told("kidneys", title)

    end = told("Who gets a kidney")
    pool, scene = end.run.pool, end.slide.frame.figure.panels[0].scene
    suited = {
        (u, v)
        for u, donor in enumerate(pool.donor_blood)
        for v, patient in enumerate(pool.patient_blood[:8])
        if u != v and set(donor) - {"O"} <= set(patient)
    }
    assert set(map(tuple, pool.arcs.tolist())) < suited  # so an arrow needs more than the blood groups
    assert nx.is_eulerian(nx.DiGraph(told("What testing is worth").marked("optimistic")))
    assert list(zip(pool.patient_blood, pool.donor_blood, strict=True)).count(("A", "O")) == 1
    spoilt = told("Arrows are only hopes")
    assert (spoilt.right, nx.is_eulerian(nx.DiGraph([*spoilt.marked("confirmed"), ("3", "1")]))) == ("None", True)
    chain = nx.DiGraph(spoilt.marked("matching", 1))
    assert [pool.altruist[pool.labels.index(each)] for each in nx.topological_sort(chain)] == [True, False, False]
    tested = {arc for step in scene.steps if step.phase == "plan" for arc in step.marks["optimistic"]}
    told("Test some spares").says(f"{len(tested)} crossmatches, of {len(pool.arcs)} possible")
    (gamble,) = scene.steps[-1].marks["broke"]
    assert gamble not in tested
    got, untested, best = map(int, re.findall(r"\d+", end.text))
    assert untested < got == len(end.marked("matching")) <= best

    worth = told("What testing is worth")
    ours = share_of_omniscient([Experiment(pairs=60, seed=77).outcome((trial, 0.5)) for trial in range(40)])
    assert close_to(*worth.share(0), *ours.at(0)[:2])
    assert close_to(*worth.share(1), *ours.at(5)[:2])
    chart = worth.slide.answer.figure.chart
    assert (len(chart["lines"]), chart["x"]["stressed"][0]) == (3, 0.5)
    assert all(worth.line(at) == sorted(worth.line(at), reverse=True) for at in range(3))
    assert (np.diff(np.subtract(worth.line(2), worth.line(0))) > 0).all()  # more to gain

    paper = told("The paper's own results")
    paper.says("reports 29.8% without tests, and 84.0% after")
    assert [value for rows in paper.slide.frame.figure.values["groups"].values() for _, value in rows] == [
        29.8,
        50.6,
        84.0,
        22.2,
        69.3,
    ]
    assert len(told("The whole course").slide.frame.figure.values["tiles"]) == len(built_in()) - 1
