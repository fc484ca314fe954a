"""``stochvis kidney solve`` and ``stochvis kidney experiment``."""

import sys
from argparse import Namespace
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from stochvis.api.kidney import CHAIN_CAP, CYCLE_CAP, KidneyTrials, clear
from stochvis.arrays import Ints
from stochvis.cli.report import Report, facts, table, warn
from stochvis.cli.sources import given, load_pool
from stochvis.cli.sweeps import finished
from stochvis.errors import InputError
from stochvis.formats.documents import shaped_like
from stochvis.formats.saved.trials_file import journal
from stochvis.kidney.experiment import UNPROVED, Experiment
from stochvis.limits import check_probability, check_trials
from stochvis.view.numbers import percent
from stochvis.words import count

CAPS: dict[str, Any] = {"cycle_cap": CYCLE_CAP, "chain_cap": CHAIN_CAP}

Outcomes = dict[tuple[int, float], Ints]  # by trial and failure rate


def solve(arguments: Namespace) -> Report:
    failure = check_probability("--failure", arguments.failure)
    pool, caps, notes = load_pool(arguments)
    rules = CAPS | caps | given(arguments, *CAPS)
    best = clear(replace(pool, notes=notes), **rules, failure=failure, time_limit=arguments.time_limit)
    data = best.to_dict()
    totals = {name: data[name] for name in ("transplants", "optimal", "expected", "gap")}
    lines = [f"cycle  {' -> '.join([*cycle, cycle[0]])}" for cycle in best.cycles]
    lines += [f"chain  {' -> '.join(chain)}" for chain in best.chains]
    return Report(data, "\n".join([facts(totals), *lines]))


def experiment(arguments: Namespace) -> Report:
    generated = given(arguments, "generator", "pairs", "altruists")
    if arguments.files and generated:
        raise InputError(f"Give either files or --{next(iter(generated))}, not both.")
    failures = [check_probability("--failure", each) for each in dict.fromkeys(arguments.failure or [0.5])]
    pool, caps, notes = load_pool(arguments) if arguments.files else (None, {}, ())
    setup = Experiment(pool, **generated, **(CAPS | caps | given(arguments, *CAPS, "rounds", "seed", "adaptive")))
    trials = check_trials(arguments.trials, 10 * len(failures))
    settings = asdict(replace(setup, pool=None)) | {"pool": pool and pool.merged.digest}
    settings = {name: value for name, value in settings.items() if name not in ("risk", "replan", "most_tests")}

    with journal(arguments.out, settings) as kept:
        with shaped_like("file of trials"):
            shape = (setup.rounds + 3, UNPROVED + 1)
            outcomes = {
                (each["trial"], each["failure"]): np.array(each["outcome"], np.int64).reshape(shape)
                for each in kept.entries
            }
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
    return Report(report.data | {"notes": list(notes)}, report.text)


def _say_what_is_kept(arguments: Namespace, setup: Experiment, outcomes: Outcomes, failures: list[float]) -> None:
    """Only the trials before the first unfinished one are shown, since those that finish early are the easy ones."""
    whole = 0
    while whole < arguments.trials and all((whole, failure) in outcomes for failure in failures):
        whole += 1
    onward = " The same command goes on from what its --out file has kept." if arguments.out else ""
    warn([f"Stopped after {whole:,} of {count(arguments.trials, 'trial')}.{onward}"])
    if whole:
        print(_report(arguments, setup, outcomes, failures, whole).text, file=sys.stderr)


def _report(arguments: Namespace, setup: Experiment, outcomes: Outcomes, failures: list[float], trials: int) -> Report:
    by_failure = {failure: np.array([outcomes[trial, failure] for trial in range(trials)]) for failure in failures}
    result = KidneyTrials(by_failure, arguments.count_empty)
    data = result.to_dict()
    if data["unproved"]:
        warn([f"{count(data['unproved'], 'solve')} ran out of time, and the best found was used."])
    rows = [
        {"failure": failure, "trials": share.trials} | {f"R = {r}": percent(share, r) for r in range(setup.rounds + 1)}
        for failure, share in result.shares.items()
    ]
    return Report(data, f"Share of the omniscient transplants, with 95% intervals\n\n{table(rows)}")
