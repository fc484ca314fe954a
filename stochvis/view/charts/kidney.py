"""Section 7's figure, and what a policy maker asks of the same trials."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from stochvis.arrays import Ints
from stochvis.kidney import experiment as ex
from stochvis.kidney.experiment import OMNISCIENT, PAPER, PAPER_FAILURE, WAITING, share_of_omniscient
from stochvis.trials.statistics import mean, ratio, stacked
from stochvis.view.charts.plot import Chart, Plot, columns_to_rows, share_columns, whole_ticks
from stochvis.view.numbers import percent, with_margin
from stochvis.words import count

PLANNING_TITLES = {"at-once": "All at once", "adaptive": "Adaptive", "replan": "Re-planning"}

FAILURES = (
    0.5,
    0.9,
    0.7,
    0.3,
    0.0,
    0.8,
    0.6,
    0.4,
    0.2,
    0.1,
)  # in the order of work, so a first curve comes early


def by_failure(outcomes: Sequence[Ints]) -> dict[float, Ints]:
    """Outcomes arrive trial by trial, and within a trial in the order of FAILURES."""
    return dict(
        sorted(
            (failure, np.array(outcomes[at :: len(FAILURES)])) for at, failure in enumerate(FAILURES[: len(outcomes)])
        )
    )


def paper_figure(outcomes: Mapping[float, Ints], count_empty: bool, paper_cap: int | None, dark: bool) -> Chart:
    shares = {failure: share_of_omniscient(each, count_empty) for failure, each in outcomes.items()}
    points = stacked(shares.values())
    plot = Plot("Failure rate of a crossmatch, f", "Share of the omniscient transplants", dark, percent=True)
    last = points.value.shape[1] - 1
    for r in range(last + 1):
        plot.shares(f"R = {r}", list(shares), points.at(..., r), series=last - r)
    if published := [value / 100 for (cap, _), value in PAPER.items() if cap == paper_cap]:
        marker = {"symbol": "star", "size": 15, "color": plot.colours["ink"]}
        plot.line(
            "Published in the paper",
            [PAPER_FAILURE] * len(published),
            published,
            mode="markers",
            marker=marker,
        )
    plot.x |= {"range": [-0.02, 0.92], "dtick": 0.1}
    plot.y["range"] = [0, 1.04]
    half = shares[PAPER_FAILURE]
    sentence = (
        f"When half of all crossmatches fail, testing nothing gives {percent(half, 0)} and "
        f"{count(last, 'round')} {'gives' if last == 1 else 'give'} {percent(half, last)}."
    )
    if not half.trials:
        sentence = "So far no draw has had any possible transplant when half of all crossmatches fail."
    elif left_out := sum(len(each) - shares[failure].trials for failure, each in outcomes.items()):
        sentence += f" Left out, over all rates: {count(left_out, 'draw')} with no possible transplant."
    if unproved := sum(int(each[:, :, ex.UNPROVED].sum()) for each in outcomes.values()):
        sentence += f" {count(unproved, 'search', 'searches')} stopped short of a proof."
    rows = [
        {"failure": failure} | row | {"trials": share.trials}
        for failure, share in shares.items()
        for row in columns_to_rows({"rounds": range(last + 1)} | share_columns("ratio", share))
    ]
    return Chart("What testing is worth", sentence, plot.figure(), rows)


def beside_the_paper(by_cap: Mapping[int, Sequence[Ints]]) -> list[dict[str, str]]:
    return [
        {
            "Cycles up to": str(cap),
            "Rounds": str(r),
            "The paper": f"{value:.1f}%",
            "Measured here": percent(share_of_omniscient(by_cap[cap]), r),
        }
        for (cap, r), value in PAPER.items()
    ]


def share_for_tests(outcomes: Mapping[str, Ints], dark: bool) -> Chart:
    """``outcomes`` has the same trials for each way of planning."""
    plot = Plot("Crossmatches, a point for each R", "Share of the omniscient transplants", dark, percent=True)
    rows, parts, lowest = [], [], 0.9
    for planning, each in outcomes.items():
        share, tests = share_of_omniscient(each), mean(each[:, :OMNISCIENT, ex.TESTS])
        title, rounds = PLANNING_TITLES[planning], len(tests.value) - 1
        plot.shares(title, tests.value.round(1), share, list(PLANNING_TITLES).index(planning))
        lowest = np.nanmin([lowest, *share.value, *share.low])
        parts.append(f"{title}: {percent(share, -1)} for {with_margin(tests.value[-1], tests.margin[-1])}.")
        columns = {"rounds": np.arange(rounds + 1), "tests": tests.value, "tests_stderr": tests.stderr}
        rows += [{"planning": planning} | row for row in columns_to_rows(columns | share_columns("ratio", share))]
    plot.y |= {"range": [np.floor(10 * lowest) / 10, 1.02], "rangemode": "normal"}  # the ways differ near the top
    everything = mean(each[:, OMNISCIENT, ex.TESTS])
    sentence = (
        f"The share after {count(rounds, 'round')}, and its crossmatches. {' '.join(parts)} "
        f"Testing everything takes {with_margin(everything.value, everything.margin)}."
    )
    if not share.trials:
        sentence = "So far no draw has had any possible transplant."
    elif left_out := len(each) - share.trials:
        sentence += f" The shares leave out {count(left_out, 'draw')} with no possible transplant."
    return Chart("Transplants for tests", sentence, plot.figure(), rows)


def tests_per_patient(outcomes: Ints, planning: str, dark: bool) -> Chart:
    tested = outcomes[:, :OMNISCIENT]
    each = mean(tested[:, :, ex.TESTS] / np.maximum(1, outcomes[:, [WAITING], ex.TRANSPLANTS]))
    most, rounds = mean(tested[:, :, ex.MOST_TESTS]), np.arange(tested.shape[1])
    plot = Plot("Rounds, R", "Crossmatches for one patient", dark)
    plot.line("On average", rounds, each.value, each.margin)
    plot.line("The most tested", rounds, most.value, most.margin, series=1)
    plot.x |= whole_ticks(rounds)
    sentence = (
        f"{PLANNING_TITLES[planning]}: after {count(int(rounds[-1]), 'round')} a patient has had "
        f"{with_margin(each.value[-1], each.margin[-1])} crossmatches "
        f"on average. Nobody had more than {tested[:, :, ex.MOST_TESTS].max()}."
    )
    columns = {
        "rounds": rounds,
        "mean": each.value,
        "mean_stderr": each.stderr,
        "most": most.value,
        "most_stderr": most.stderr,
    }
    return Chart("Tests per patient", sentence, plot.figure(), columns_to_rows(columns))


def who_gains(outcomes: Ints, planning: str, dark: bool) -> Chart:
    plot, rounds = (
        Plot("Rounds, R", "Share who get a kidney", dark, percent=True),
        np.arange(outcomes.shape[1] + OMNISCIENT),
    )
    columns: dict[str, Any] = {"rounds": rounds}
    groups, parts = (
        {
            "All patients": ex.TRANSPLANTS,
            "Highly sensitised": ex.TO_SENSITISED,
            "Blood group O": ex.TO_BLOOD_O,
        },
        [],
    )
    for series, (name, column) in enumerate(groups.items()):
        if outcomes[:, WAITING, column].any():
            share = ratio(outcomes[:, :OMNISCIENT, column], outcomes[:, WAITING, column], ex.SWAP)
            plot.shares(name, rounds, share, series)
            columns |= share_columns(name, share)
            parts.append(f"{name}: from {percent(share, 0)} to {percent(share, -1)}.")
    plot.x |= whole_ticks(rounds)
    sentence = " ".join([f"{PLANNING_TITLES[planning]}.", *parts[1:]])
    if len(parts) < 2:
        sentence = "This pool names no highly sensitised or blood group O patients."
    return Chart("Who gains", sentence, plot.figure(), columns_to_rows(columns))
