"""What is said of an exchange and of the risk, on the stage and in the planner alike."""

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.kidney.exchange import Exchange
from stochvis.kidney.pool import Pool
from stochvis.kidney.risk import own_rates
from stochvis.scenario import KidneyScenario
from stochvis.view.scenes.pool import CYCLE_NAMES, as_percent
from stochvis.words import count, listed


def described(exchange: Exchange) -> str:
    """Such as "2 two-way swaps and 1 chain"."""
    lengths = [len(cycle) for cycle in exchange.cycles]
    parts = [count(lengths.count(length), name) for length, name in CYCLE_NAMES.items() if length in lengths]
    parts += [count(len(exchange.chains), "chain")] if exchange.chains else []
    return listed(parts) if parts else "no cycle or chain"


def unproved(exchange: Exchange) -> str:
    return "" if exchange.optimal else " (The search was cut short, so a better choice may exist.)"


def as_score(score: float) -> str:
    """
    >>> as_score(1234.0), as_score(19.196092), as_score(0.00123)
    ('1,234', '19.2', '0.00123')
    """
    return f"{score:.3g}" if abs(score) < 1 else f"{score:,.2f}".rstrip("0").removesuffix(".")


def spread(rates: Floats) -> str:
    """
    >>> spread(np.array([0.5, 0.05])), spread(np.array([0.2]))
    ('5% to 50%', '20%')
    """
    return " to ".join(dict.fromkeys([as_percent(rates.min()), as_percent(rates.max())]))


def risk_told(scenario: KidneyScenario) -> str:
    if scenario.risk is None or not scenario.pool.m:
        chance = f"{100 * scenario.failure:g}%"
        return f"A donor may suit other patients, but each crossmatch fails with a chance of {chance}."
    rates = own_rates(scenario.pool, scenario.risk)
    silent = np.isnan(rates)
    source = "its patient's PRA" if scenario.risk == "pra" else "the file's p"
    rest = f" ({as_percent(scenario.failure)} without one)" if silent.any() else ""
    return f"By {source}, a crossmatch fails with a chance of {spread(rates[~silent])}{rest}."


def _worth(scenario: KidneyScenario, arcs: Ints) -> str:
    transplants = count(len(arcs), "transplant")
    if scenario.pool.score is None or scenario.objective == "transplants":
        return transplants
    return f"{transplants} with a score of {as_score(scenario.pool.score[arcs].sum())}"


def _if_all_pass(pool: Pool, kept: Exchange, plan: Exchange) -> Ints:
    """The plan's arcs, with those of each kept cycle and chain that shares nobody with it."""
    taken = pool.arcs[plan.arcs]
    staying = [route for route in kept.cycles + kept.chains if not np.isin(pool.arcs[list(route)], taken).any()]
    return np.concatenate([plan.arcs, *staying])


def what_is_kept(scenario: KidneyScenario, kept: Exchange) -> str:
    if not len(kept.arcs):
        return "No cycle or chain has passed yet."
    return f"What has passed gives {_worth(scenario, kept.arcs)}."


def what_is_hoped(scenario: KidneyScenario, kept: Exchange, plan: Exchange, tests: int) -> str:
    """Follows a sentence that counts the plan's new crossmatches."""
    passing = {1: "it passes", 2: "both pass"}.get(tests, "all pass")
    return f"If {passing}, that makes {_worth(scenario, _if_all_pass(scenario.pool, kept, plan))}."


def nothing_improves(scenario: KidneyScenario, kept: Exchange, plan: Exchange) -> str:
    """For a round of re-planning that is empty."""
    test = "test" if scenario.most_tests is None else f"test within the limit of {scenario.most_tests:,} for a patient"
    if not plan.optimal:
        return f"{what_is_kept(scenario, kept)} The search was cut short before it found a test that could add to that."
    if not len(kept.arcs):
        aim = "a transplant" if scenario.pool.score is None or scenario.objective != "score" else "a score above 0"
        return f"No {test} could lead to {aim}."
    return f"{what_is_kept(scenario, kept)} No {test} could improve on that."
