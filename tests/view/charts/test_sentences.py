"""Charts of small tables of trials, whose numbers are worked out by hand or by SciPy."""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import stochvis
from stochvis import Graph
from stochvis.generators.growing import AtSize
from stochvis.generators.probabilities import Probabilities
from stochvis.matching.bounds import guaranteed_ratio
from stochvis.matching.compare import compare as compared
from stochvis.matching.graph import FAILS
from stochvis.matching.strategies import STRATEGIES
from stochvis.packing.sets import SetSystem
from stochvis.scenario import Scenario
from stochvis.trials.statistics import ratio
from stochvis.trials.tally import Trials
from stochvis.view.charts import compare, growth, kidney, packing, size, theory, weak
from stochvis.view.charts.figure import plotly_figure
from stochvis.view.charts.graph import omniscient_chart

STAR = Graph.from_edges(["ab", "ac", "ad", "de"], p=[0.8, 0.9, 0, 0.95])
PINNED = replace(STAR, pins=np.array([FAILS, 0, 0, 0], np.int8))
NAMES = ["adaptive", "non-adaptive"]

BEST = [10, 8, 12, 10]
SIZES = {"adaptive": [[6, 10], [5, 7], [7, 10], [6, 9]], "non-adaptive": [[4, 7], [3, 6], [5, 8], [4, 7]]}
QUERIES = {"adaptive": [[12, 15], [12, 17], [12, 16], [12, 20]], "non-adaptive": [[12, 24]] * 4}
LOAD = {"adaptive": [[1, 4, 0, 0], [2, 2, 1, 0]] * 2, "non-adaptive": [[0, 5, 0, 0]] * 4}


def tallied(sizes=SIZES, repeats=1):
    def outcome(name, i):
        row = {"size": sizes[name][i], "queries": QUERIES.get(name, QUERIES["adaptive"])[i], "hoped": [12, 12]}
        row["short"] = [[12] * 5, [0, 3, 4, 4, 4]]
        part = {"vertex load": LOAD.get(name, LOAD["adaptive"])[i], "edge asked": [1, 1, 0, i % 2]}
        return tuple({what: np.array(each) for what, each in counts.items()} for counts in (row, part))

    return Trials.tally([(best, {name: outcome(name, i) for name in sizes}) for i, best in enumerate(BEST)] * repeats)


TRIALS = tallied()


def said(chart):
    """The headline, which holds no interval, and then the small print."""
    assert not re.search(r"±|\d–\d", chart.sentence)
    return f"{chart.sentence} {chart.note}".strip()


def student(samples, digits=0):
    low, high = stats.ttest_1samp(samples, 0).confidence_interval()
    return f"{(low + high) / 2:.{digits}f} ± {(high - low) / 2:.{digits}f}"


def trace(chart, name):
    return next(each for each in plotly_figure(chart).data if each.name == name)


def column(chart, name):
    return [row[name] for row in chart.rows]


def test_convergence_shows_one_interval_in_its_band_hover_and_data():
    chart, share = compare.by_rounds(TRIALS, NAMES), ratio(SIZES["adaptive"], BEST)
    assert said(chart) == ("In 2 rounds, Algorithm 1 gets about 90% of the optimum, and Algorithm 2 about 70%.")
    band, line = plotly_figure(chart).data[:2]
    assert (line.x, line.y) == ((1, 2), pytest.approx((0.6, 0.9)))
    assert (band.x, band.y) == ((1, 2, 2, 1), (*share.high, *share.low[::-1]))
    assert line.customdata[1] == f"90.0% ({100 * share.low[1]:.1f}–{100 * share.high[1]:.1f})"
    assert (column(chart, "ratio_low")[:2], column(chart, "ratio_high")[:2]) == (list(share.low), list(share.high))
    assert column(chart, "queries") == [12, 17, 12, 24]


def test_queries_spent():
    chart = compare.by_queries(TRIALS, NAMES[::-1], STAR)
    assert said(chart) == ("Algorithm 1 gets about 90% by asking about 17 of the 4 edges.")
    assert trace(chart, "Adaptive (Algorithm 1)").x == (12, 17)


def test_the_headline_on_queries_goes_to_who_gets_as_much_for_less():
    trials = tallied(
        {"adaptive": [[6, 10], [5, 8], [7, 12], [6, 10]], "non-adaptive": [[4, each] for each in BEST]}, 30
    )
    trials.rows["adaptive"]["size"][0, -1] -= 1
    assert compare.by_queries(trials, NAMES, STAR).sentence == (
        "Algorithm 1 gets over 99% from about 17 queries, and Algorithm 2 100% from about 24."
    )


def test_no_headline_crowns_a_strategy_that_is_outside_the_budget():
    trials, names = tallied(SIZES | {"random-neighbours": [[4, each] for each in BEST]}), [*NAMES, "random-neighbours"]
    assert said(compare.by_rounds(trials, names)) == (
        "In 2 rounds, Algorithm 1 gets about 90% of the optimum, and Algorithm 2 about 70%. "
        "Random neighbours may ask more than R at a vertex, so its line is no fair match."
    )
    assert compare.by_queries(trials, names, STAR).sentence.startswith("Algorithm 1 gets about 90%")


def test_only_a_strategy_that_says_so_passes_the_budget():
    graph = stochvis.read("karate")
    for name, strategy in STRATEGIES.items():
        most = graph.degrees(np.concatenate([each.queried for each in stochvis.run(graph, name, 2).rounds])).max()
        assert (most <= 2) == strategy.within_budget


def test_where_no_edge_can_exist_the_theorems_promise_nothing():
    none = STAR.with_p(0)
    assert said(theory.guarantee(TRIALS, none)) == theory.about_the_rounds(none, 0.1) == theory.NO_EDGE
    assert {row["Rounds it asks for"] for row in theory.rounds_table(TRIALS, none, 0.1)} == {"needs p above 0"}


def test_with_nothing_to_match_theory_has_no_band_and_asks_for_no_more_trials():
    none = STAR.with_p(0)
    trials = stochvis.compare(none, NAMES, 2, 5)._trials
    chart = theory.guarantee(trials, none)
    assert [each.fill for each in plotly_figure(chart).data] == [None, None]
    assert chart.note.startswith("No draw had an edge to match")
    assert {row["Rounds that were enough here"] for row in theory.rounds_table(trials, none, 0.1)} == {
        theory.NO_OPTIMUM
    }


def test_one_pair_is_no_plural():
    chart = omniscient_chart(stochvis.omniscient(Graph.from_edges(["ab"], p=1)), 1)
    assert "gives 1 pair on average" in chart.sentence


def test_trial_by_trial():
    chart = compare.settling(TRIALS, NAMES[:1])
    assert said(chart) == (
        "In the latest trial Algorithm 1 matched 9 of a possible 10. Over all trials it stands at about 90%."
    )
    assert column(chart, "ratio") == pytest.approx([1, 17 / 18, 27 / 30, 36 / 40])
    assert plotly_figure(chart).data[1].customdata[0] == "100% (one trial)"
    assert np.isfinite(plotly_figure(chart).data[0].y).all()

    chart = compare.spread(TRIALS, NAMES)
    assert said(chart) == "Algorithm 1 found a best matching in 1 of 4 trials, and was at worst 2 short."
    bars, wilson = plotly_figure(chart).data[0], stats.binomtest(1, 4).proportion_ci(method="wilson")
    assert (bars.x, bars.y) == ((0, 1, 2), (0.25, 0.5, 0.25))
    low, high = 0.25 - bars.error_y.arrayminus[0], 0.25 + bars.error_y.array[0]
    assert (low + high) / 2 == pytest.approx((wilson.low + wilson.high) / 2)
    assert (low, high) == pytest.approx((chart.rows[0]["share_low"], chart.rows[0]["share_high"]))


def test_who_is_asked():
    chart = compare.per_vertex(TRIALS, NAMES, STAR)
    assert said(chart) == (
        "The most at one vertex was 2 queries, reached by Algorithm 1. Asking everything would take up to 3."
    )
    assert column(chart, "share") == pytest.approx([0.3, 0.6, 0.1, 1])
    assert chart.rows[1]["share_stderr"] == pytest.approx(stats.sem([0.8, 0.4] * 2))
    assert "reached" not in compare.per_vertex(TRIALS, NAMES[:1], STAR).sentence
    assert said(compare.most_asked(TRIALS, "adaptive", STAR)).endswith(
        "asked 2 edges in every trial, and 1 of 4 in none."
    )


def test_the_heat_map():
    chart = compare.heat_map({0.2: tallied({"adaptive": SIZES["non-adaptive"]}), 0.7: TRIALS}, "adaptive")
    *words, widest, _ = said(chart).split()
    assert " ".join(words) == (
        "In 2 rounds, Algorithm 1 gets about 90% of the optimum at p = 0.7, and about 70% at p = 0.2. "
        "Each row gives every edge the same p, in place of the graph's own chances. "
        "No cell's interval spans more than"
    )
    assert 0 <= float(widest) - 100 * max(row["ratio_high"] - row["ratio_low"] for row in chart.rows) < 0.1
    assert np.array(plotly_figure(chart).data[0].z) == pytest.approx(np.array([[0.4, 0.7], [0.6, 0.9]]))
    assert plotly_figure(chart).data[0].customdata[1][0].startswith("p = 0.7: 60.0% (")


def test_rounds_were_enough_once_the_low_end_is_past_the_target():
    share = tallied(repeats=10).ratio("adaptive")
    assert share.low[0] < 0.595 < share.value[0] < 0.605 < share.high[0]
    answers = [theory.rounds_enough(share, target) for target in (0.5, 0.595, 0.605, 0.89, 0.91, 0.99)]
    assert answers == ["1", "2", "2", "too few trials to tell", "too few trials to tell", "not within 2"]
    assert theory.rounds_enough(ratio([[9, 9]], [9]), 0.5) == "too few trials to tell"
    assert theory.rounds_enough(share, 0.99, exact=False) == "not shown within 2"


def test_the_theorems_take_the_least_p_that_is_not_zero():
    rows = theory.rounds_table(tallied(repeats=10), STAR, 0.2)
    # ln(10) / 0.8^10 = 21.4
    assert [list(row.values())[1:] for row in rows] == [["80.0%", "22", "2"], ["40.0%", "22", "2"]]
    # With L = 3, γ = 0.64 × 1.5, and the proof gives (2/3)(1 - 0.04²); L = 5 gives (3/4)(1 - 0.317²) = 0.674.
    chart = theory.guarantee(TRIALS, STAR)
    assert said(chart) == (
        "On any graph with p ≥ 0.8, the proof promises 67% after 2 adaptive rounds. Here we measure about 90%."
    )
    assert trace(chart, "Theorem 5.1's proof").y[1] == pytest.approx(0.75 * (1 - (1 - 0.512 / 0.75) ** 2) / 2)


@pytest.mark.parametrize(("epsilon", "p"), [(0.1, 0.5), (0.2, 0.8), (0.3, 0.15), (0.05, 0.97), (0.5, 0.6), (0.1, 1)])
def test_the_rounds_that_the_proof_needs_are_where_its_guarantee_arrives(epsilon, p):
    rounds = int(re.search(r"\*\*([\d,]+)\*\*", theory.about_the_rounds(STAR.with_p(p), epsilon))[1].replace(",", ""))
    before, after = guaranteed_ratio([rounds - 1, rounds], p)
    assert before < 1 - epsilon <= after
    assert rounds < np.log(2 / epsilon) / p ** (2 / epsilon)


def test_the_rounds_that_the_proof_needs_do_not_overflow():
    # L = 199: ln(1 / (1 - 0.99 × 1.01)) / (1.01 × 0.01^100) = 9.12 × 10^200.
    assert "**9.1 × 10²⁰⁰**" in theory.about_the_rounds(STAR.with_p(0.01), 0.01)


def test_nothing_is_promised_for_pinned_edges():
    for row in theory.rounds_table(TRIALS, PINNED, 0.1):
        assert ("Promises" in row, row["Rounds it asks for"]) == (False, "does not cover pinned edges")
    assert theory.about_the_rounds(PINNED, 0.1).startswith("The theorems do not cover pinned edges.")
    for chart in (theory.guarantee(TRIALS, PINNED), theory.lemma_4_3(TRIALS, PINNED, 3)):
        assert "not cover pinned edges" in chart.sentence
        assert not re.search("proof|bound|guarantee", f"{chart.sentence} {chart.rows} {plotly_figure(chart).data}")


def test_the_lemmas():
    # Round 2 has 12 - 1.5 × (6, 5, 7, 6) = 3, 4.5, 1.5, 3 against 3 paths; at L = 1, 0, 2, -2, 0 against none.
    chart = theory.lemma_4_2(TRIALS, 3)
    assert (said(chart), column(chart, "bound")) == ("The count met its bound in 7 of 8 rounds.", [12, 3])
    assert said(theory.lemma_4_2(TRIALS, 1)).endswith("From round 2 the bound is at or below zero, and says nothing.")
    chart = theory.lemma_4_3(TRIALS, STAR, 3)
    assert said(chart) == ("Round 1 gains about 6 pairs, against a bound of about 6.4.")
    assert (column(chart, "observed"), column(chart, "bound")) == ([6, 3], pytest.approx([6.4, 0.64 * (10 - 9)]))


def test_weak_vertices():
    graph, beta = STAR.with_vertex_p([0.1, 0.6, 0.7, 0.95, 0.95]), Probabilities("beta")
    chance = stats.beta.cdf(0.65, *beta.arguments.values())
    assert said(weak.counted(graph, beta, 0.65)) == (
        "At δ = 0.65, 2 of the 5 vertices count as weak. "
        f"Each is weak with chance g = {chance:.3g}, so on average {5 * chance:.1f} vertices are."
    )
    # ln(5) / 0.9^10 = 4.6
    chart = weak.theorems(TRIALS, graph, 0.9, 0.4)
    assert said(chart) == (
        "Algorithm 1 is promised about 4.2 pairs after 5 rounds. In 2 rounds it matches about 9. "
        f"The promise is {student(0.6 * (np.array(BEST) - 3))}, and half of that for Algorithm 2."
    )
    assert chart.rows[90]["non-adaptive_guarantee"] == pytest.approx(0.6 * 7 / 2)


def test_appendix_ds_corollaries():
    beta, uniform = Probabilities("beta"), Probabilities("uniform")
    chart = weak.corollaries(TRIALS, 30, beta, 0.5, 0.4)
    promised = 0.6 * (np.mean(BEST) - 30 * stats.beta.cdf(column(chart, "delta"), 5, 2)).clip(0)
    assert column(chart, "adaptive_guarantee") == pytest.approx(promised)
    assert column(chart, "non-adaptive_guarantee") == pytest.approx(promised / 2)
    # ln(5) / 0.5^10 = 1,648.1
    pairs = student(0.6 * (np.array(BEST) - 30 * stats.beta.cdf(0.5, 5, 2)))
    assert ("after 1,649 rounds" in chart.sentence, chart.note.startswith(f"The promise is {pairs},")) == (True, True)

    empty = said(weak.corollaries(TRIALS, 20, uniform, 0.9, 0.1))
    assert empty.startswith("Vacuous at δ = 0.9")
    assert empty.endswith(f"δ = ε, promises {student(0.9 * (np.array(BEST) - 0.1 * 20))}.")
    assert said(weak.corollaries(TRIALS, 100, uniform, 0.05, 0.1)).endswith("δ = ε, is vacuous.")


def test_the_corollaries_trials_draw_new_chances_each_time():
    """A lone edge between two uniform vertices exists a quarter of the time, whatever one draw of them gave."""
    run = Scenario("", Graph.from_edges(["ab"]), Probabilities("uniform", seed=3), rounds=1)
    trials = weak.measured(run, range(600))
    assert run.graph.p[0] != pytest.approx(0.25, abs=0.1)
    assert trials["afresh"].omniscient.mean() == pytest.approx(0.25, abs=4 * (0.25 * 0.75 / 600) ** 0.5)
    assert trials["these"].omniscient.mean() == pytest.approx(run.graph.p[0], abs=4 * (0.25 / 600) ** 0.5)
    assert list(weak.measured(run.changed(probabilities=Probabilities("adversary")), range(1))) == ["these"]


def test_the_omniscient_chart():
    chart = omniscient_chart(stochvis.omniscient(Graph.from_edges(["ab", "cd"], p=0.3)), 2)
    assert "gives 0.6 pairs on average. If all existed, there would be 2." in chart.sentence
    assert column(chart, "share") == pytest.approx([0.49, 0.42, 0.09])


def test_set_packing():
    system = SetSystem.build("abcde", [[0, 1, 2], [1, 2, 3], [2, 3, 4]], [0.8, 0, 0.9])
    chart = packing.by_rounds(tallied(SIZES | {"exact": [[n, n] for n in BEST]}), system)
    assert said(chart) == (
        "In 2 rounds, Algorithm 4 gets about 90% of the optimum, and Algorithm 5 about 70%. "
        "Solving each round exactly gives 100%."
    )
    assert [level.y for level in chart.levels] == pytest.approx([2 / 3, 4 / 15])
    # η = 1/6 needs s = 2, and (1/2) × 3 × 2 × ln(4) / 0.8² = 6.5.
    table = packing.theorem_table(tallied(repeats=10), system, 0.5)
    assert [row["Theorem 6.3"] for row in table] == ["33.3%", "2", "7", "1"]
    assert table[0]["Theorem 6.4"] == "13.3%"


def test_a_counterexample_as_it_grows():
    def sized(loser):
        return tallied({"loser": [each[loser:] for each in SIZES["non-adaptive"]], "adaptive": [[9], [7], [11], [9]]})

    settings = {"p": 0.8, "alpha": 0.25, "beta": 0.5}
    chart = growth.curve("example-a.1", STRATEGIES["random-neighbours"], settings, {16: sized(1), 4096: sized(0)})
    assert said(chart).startswith("At size 4,096, Random neighbours gets about 40%, and Algorithm 1 about 90%.")
    assert column(chart, "loser_ratio") == pytest.approx([0.7, 0.4])
    assert column(chart, "bound") == pytest.approx([1, 2 * 8 / 65 + 128 / (0.8 * 4096)])


# For each trial, the rows R = 0, R = 1, omniscient and waiting; the columns are those of Experiment.outcome.
OUTCOMES = np.array(
    [
        [[2, 0, 1, 0, 0, 0], [6, 1, 2, 10, 1, 0], [8, 2, 3, 50, 9, 0], [20, 5, 10, 0, 0, 0]],
        [[3, 1, 0, 0, 0, 0], [4, 2, 3, 14, 3, 1], [4, 2, 4, 70, 9, 0], [20, 5, 10, 0, 0, 0]],
        [[0, 0, 0, 0, 0, 0], [0, 0, 0, 6, 2, 0], [0, 0, 0, 30, 9, 0], [20, 10, 5, 0, 0, 0]],
    ]
)


def test_the_kidney_figure():
    perfect = OUTCOMES[:2, [2, 2, 2, 3]]
    chart = kidney.paper_figure({0.0: perfect, 0.5: OUTCOMES}, False, None)
    assert said(chart) == (
        "When half of all crossmatches fail, 1 round of tests turns about 50% of the possible transplants "
        "into about 88%. "
        "Left out, over all rates: 1 draw with no possible transplant. "
        "1 search stopped short of a proof, and used the best found."
    )
    assert trace(chart, "R = 0").y == (1, 0.5)
    assert all(0 <= y <= 1 for each in plotly_figure(chart).data for y in each.y)
    assert all(row["ratio_low"] < row["ratio_high"] for row in chart.rows)
    assert "about 67% of the possible transplants into about 92%" in said(
        kidney.paper_figure({0.5: OUTCOMES}, True, None)
    )


def test_the_kidney_policy_charts():
    thrifty = OUTCOMES.copy()
    thrifty[:, 1, [0, 3]] = [8, 7], [4, 9], [0, 2]
    chart = kidney.share_for_tests({"at-once": OUTCOMES, "replan": thrifty})
    assert said(chart) == (
        "There are too few trials to tell whether re-planning gets more transplants than testing all at once. "
        f"Testing everything takes {student([50, 70, 30])} crossmatches. "
        "The shares leave out 1 draw with no possible transplant. "
        "2 searches stopped short of a proof, and used the best found."
    )
    assert [(trace(chart, name).x, trace(chart, name).y) for name in ("All at once", "Re-planning")] == [
        ((0, 10), (0.5, 0.875)),
        ((0, 6), (0.5, 1)),
    ]
    assert "no draw has had" in kidney.share_for_tests(dict.fromkeys(["at-once", "replan"], OUTCOMES[2:])).sentence
    assert said(kidney.tests_per_patient(OUTCOMES, "adaptive")) == (
        "In 1 round a patient has about 0.5 crossmatches, and nobody had more than 3. Planning: adaptive."
    )
    assert said(kidney.who_gains(OUTCOMES, "replan")) == (
        "Testing takes a highly sensitised patient's chance from about 5% to about 15%. Planning: re-planning."
    )


@pytest.mark.parametrize(
    ("gained", "tests", "finding"),
    [
        ([1, -1], [40, 42], "gets about as many transplants as testing all at once, from about a third fewer tests"),
        ([4, 6], [59, 61], "gets more transplants than testing all at once, with no clear difference in tests"),
        ([-4, -6], [74, 76], "gets fewer transplants than testing all at once, from about a quarter more tests"),
        ([15, -15], [40, 42], "too few trials to tell"),
    ],
)
def test_policy_says_of_replanning_only_what_the_trials_bear_out(gained, tests, finding):
    at_once = np.zeros((20, 4, 6), int)
    at_once[:, :, 0], at_once[:, 1, 3] = [30, 80, 100, 200], 60
    replanned = at_once.copy()
    replanned[:, 1, 0], replanned[:, 1, 3] = 80 + np.resize(gained, 20), np.resize(tests, 20)
    assert finding in kidney.share_for_tests({"at-once": at_once, "replan": replanned}).sentence


def test_sizes_headlines_give_the_first_value_at_the_first_size_and_the_last_at_the_last():
    def at(vertices, edges, pairs, queries):
        outcome = (10, {"adaptive": ({"size": np.array([pairs]), "queries": np.array([queries])}, {})})
        return AtSize(vertices, edges, Trials.tally([outcome] * 3))

    results = [at(30, 50, 9, 30), at(100, 500, 8, 150), at(1000, 10_000, 7, 2000)]
    charts = (size.share_by_size, size.queries_by_size, size.asked_by_size)
    assert [make(results, [30, 100, 1000], ["adaptive"]).sentence for make in charts] == [
        "Algorithm 1 gets about 90% at 30 vertices, and about 70% at 1,000.",
        "Its queries at a vertex are about 2 at 30 vertices, and about 4 at 1,000.",
        "Of all the edges it asks about 60% at 30 vertices, and about 20% at 1,000.",
    ]


def test_algorithm_2s_lead_is_explained_only_where_it_has_one():
    names, dense = ["adaptive", "non-adaptive"], stochvis.read("complete_100").with_p(0.05)
    trials = compared(dense, {name: STRATEGIES[name] for name in names}, 70, 1, range(20))
    sizes, spent = ([trials.rows[name][part][:, -1].mean() for name in names] for part in ("size", "queries"))
    assert sizes[0] < sizes[1]
    note = compare.by_queries(trials, names, dense).note
    offered, asked = (int(each.replace(",", "")) for each in re.findall(r"about (\d[\d,]+)", note))
    assert note.startswith("Algorithm 2 is ahead because it asks more")
    assert [asked, offered] == pytest.approx(spent, rel=0.02)
    assert not compare.by_queries(trials, names[:1], dense).note
    assert not compare.by_queries(TRIALS, names, STAR).note
