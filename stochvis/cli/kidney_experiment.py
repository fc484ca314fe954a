"""``stochvis kidney experiment``, which can keep its trials in a file and run them on a cluster."""

import sys
from argparse import Namespace
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from stochvis.api.kidney.experiment import KidneyTrials, checked_failures, risk_title
from stochvis.api.kidney.settings import CHAIN_CAP, CYCLE_CAP
from stochvis.arrays import Ints, frozen
from stochvis.cli.report import Report, table, warn
from stochvis.cli.sources import given, load_pool, pool_and_caps
from stochvis.cli.sweeps import finished
from stochvis.errors import InputError
from stochvis.formats.documents import shaped_like
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.saved.trials_file import ADDED, is_version_1, journal
from stochvis.kidney.experiment import UNPROVED, Experiment
from stochvis.limits import check_probability, check_trials
from stochvis.view.numbers import percent
from stochvis.words import count

_CAPS: dict[str, Any] = {"cycle_cap": CYCLE_CAP, "chain_cap": CHAIN_CAP}
_FLAGS = (*_CAPS, "rounds", "seed", "adaptive", "risk", "replan", "most_tests")

Failures = list[float | None]
Outcomes = dict[tuple[int, float | None], Ints]  # by trial and failure rate


def experiment(arguments: Namespace) -> Report:
    generated = given(arguments, "generator", "pairs", "altruists")
    if arguments.files and generated:
        raise InputError(f"Give either files or --{next(iter(generated))}, not both.")
    rates = arguments.failure and [check_probability("--failure", each) for each in arguments.failure]
    source = load_pool(arguments) if arguments.files else None
    pool, caps = pool_and_caps(source, arguments) if source else (None, {})
    setup = Experiment(pool, **generated, **(_CAPS | caps | given(arguments, *_FLAGS)))
    notes = list(pool.notes if pool else ())
    failures = checked_failures(setup, rates, notes)
    trials = check_trials(arguments.trials, 10 * len(failures))
    setup = _as_kept(setup, isinstance(source, PoolReading) and source.plain, arguments.out, notes)

    with journal(arguments.out, _settings(setup)) as kept:
        with shaped_like("file of trials"):
            shape = (setup.rounds + 3, UNPROVED + 1)
            outcomes = {
                (each["trial"], each["failure"]): np.array(each["outcome"], np.int64).reshape(shape)
                for each in kept.entries
            }
        warn(notes)
        tasks = [
            (trial, failure) for trial in range(trials) for failure in failures if (trial, failure) not in outcomes
        ]
        try:
            for place, outcome in finished(setup.outcome, tasks, arguments.scheduler):
                kept.add({"trial": tasks[place][0], "failure": tasks[place][1], "outcome": outcome.tolist()})
                outcomes[tasks[place]] = outcome
        except KeyboardInterrupt:
            _say_what_is_kept(arguments, setup, outcomes, failures)
            raise
    report = _report(arguments, setup, outcomes, failures, trials)
    return Report(report.data | {"notes": notes}, report.text)


def _as_kept(setup: Experiment, plain: bool, path: str | None, notes: list[str]) -> Experiment:
    """A run that version 1 of the file can hold is made on the pool as that version knows it.

    It has no scores or chances, one arc for all of a patient's donors, and nothing but arcs from a ``plain`` file.
    """
    pool = setup.pool
    if pool is None or path is None or any(getattr(setup, name, unset) != unset for name, unset in ADDED.items()):
        return setup
    if pool.has_parallel_arcs:
        if not is_version_1(path):
            return setup
        notes.append(
            "These trials were begun with one crossmatch for all the donors of a recipient, and go on so. "
            "A new file draws each donor's apart."
        )
    unknown = frozen(np.full(pool.n, np.nan), np.float64)
    return replace(setup, pool=replace(pool.merged, givers=None, pra=unknown) if plain else pool.merged)


def _settings(setup: Experiment) -> dict[str, Any]:
    pool = setup.pool
    apart = pool is not None and pool.has_parallel_arcs
    return asdict(replace(setup, pool=None)) | {"pool": pool and pool.digest, "donors_apart": apart}


def _say_what_is_kept(arguments: Namespace, setup: Experiment, outcomes: Outcomes, failures: Failures) -> None:
    """Only the trials before the first unfinished one are shown, since those that finish early are the easy ones."""
    whole = 0
    while whole < arguments.trials and all((whole, failure) in outcomes for failure in failures):
        whole += 1
    onward = " The same command goes on from what its --out file has kept." if arguments.out else ""
    warn([f"Stopped after {whole:,} of {count(arguments.trials, 'trial')}.{onward}"])
    if whole:
        print(_report(arguments, setup, outcomes, failures, whole).text, file=sys.stderr)


def _report(arguments: Namespace, setup: Experiment, outcomes: Outcomes, failures: Failures, trials: int) -> Report:
    by_failure = {failure: np.array([outcomes[trial, failure] for trial in range(trials)]) for failure in failures}
    result = KidneyTrials(by_failure, arguments.count_empty, setup.risk)
    data = result.to_dict()
    if data["unproved"]:
        warn(
            [f"{count(data['unproved'], 'search', 'searches')} stopped short of a proof, and the best found was used."]
        )
    shares, tests, rounds = [], [], range(setup.rounds + 1)
    for failure, share in result.shares.items():
        row = {"failure": risk_title(setup.risk, failure) if setup.risk else failure}
        shares.append(row | {"trials": share.trials} | {f"R = {r}": percent(share, r) for r in rounds})
        tests.append(row | {f"R = {r}": f"{result.tests[failure].value[r]:,.1f}" for r in rounds})
    return Report(
        data,
        f"Share of the omniscient transplants, with 95% intervals\n\n{table(shares)}\n\n"
        f"Crossmatches spent, on average\n\n{table(tests)}",
    )
