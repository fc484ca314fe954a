"""``stochvis kidney solve`` and ``stochvis kidney plan``."""

from argparse import Namespace
from typing import Any

from stochvis.api.kidney.exchange import Routes, clear
from stochvis.api.kidney.planner import plan_crossmatches
from stochvis.api.kidney.settings import leaves_out_arcs
from stochvis.cli.report import Report, facts, table, warn
from stochvis.cli.sources import file_bytes, given, load_pool, pool_and_caps
from stochvis.errors import InputError
from stochvis.formats.pools.crossmatches import Entered, read_results
from stochvis.formats.pools.draft import PoolReading
from stochvis.kidney.pool import Pool
from stochvis.limits import check_probability
from stochvis.scenario import KidneyScenario

_SOLVE = ("cycle_cap", "chain_cap", "failure", "risk", "objective")
_PLAN = (*_SOLVE, "rounds", "seed", "replan", "most_tests")


def _flags(arguments: Namespace, names: tuple[str, ...]) -> dict[str, Any]:
    if arguments.failure is not None:
        check_probability("--failure", arguments.failure)
    return given(arguments, *names)


def solve(arguments: Namespace) -> Report:
    flags = _flags(arguments, _SOLVE)
    pool, caps = pool_and_caps(load_pool(arguments), arguments)
    best = clear(pool, **(caps | flags), time_limit=arguments.time_limit)
    warn(best.notes)
    return Report(best.to_dict(), _matching(best, pool, "transplants", "optimal", "expected", "gap"))


def plan(arguments: Namespace) -> Report:
    flags, source = _flags(arguments, _PLAN), load_pool(arguments)
    if isinstance(source, PoolReading):
        pool, settings, entered = source.noted_pool, flags, Entered({})
    else:
        pool, settings, entered = source.pool, _saved_settings(source, flags), _saved_results(source)
    if arguments.results is not None:
        entered = entered.updated(_results_file(arguments.results, pool), pool)
    planned = plan_crossmatches(pool, results=entered, **settings)
    if arguments.out is not None:
        planned.save(arguments.out)
    warn(planned.notes)
    orders = table(planned.to_frame().to_dict("records")) or "Nothing to test."
    matching = _matching(planned, pool, "optimal", "expected")
    return Report(planned.to_dict(), f"{orders}\n\nThe final matching, on the results so far\n\n{matching}")


def _saved_settings(scenario: KidneyScenario, flags: dict[str, Any]) -> dict[str, Any]:
    settings = {name: getattr(scenario, name) for name in _PLAN} | flags
    if "failure" not in flags and settings["risk"] and not leaves_out_arcs(scenario.pool, settings["risk"]):
        del settings["failure"]  # every scenario has one, which is no reason for a note
    return settings


def _saved_results(scenario: KidneyScenario) -> Entered:
    rounds = {int(arc): r for r, arcs in enumerate(scenario.ordered, 1) for arc in arcs}
    return Entered.of(dict(scenario.results or ()), rounds)


def _results_file(source: str, pool: Pool) -> Entered:
    data = file_bytes(source)
    try:
        return read_results(data, pool)
    except InputError as error:  # there are two files that a line could be in
        raise InputError(f"--results: {error}") from None


def _matching(routes: Routes, pool: Pool, *totals: str) -> str:
    scores = ("score", "expected_score")[: 1 + (routes.score != routes.expected_score)]
    donors = routes.donors

    def named(route: list[str]) -> str:
        givers = [f"{pair} (donor {donors[pair]})" if pair in donors else pair for pair in route[:-1]]
        return " -> ".join([*givers, route[-1]])

    return "\n".join(
        [
            facts({name: getattr(routes, name) for name in (*totals, *scores * (pool.score is not None))}),
            *(f"cycle  {named([*cycle, cycle[0]])}" for cycle in routes.cycles),
            *(f"chain  {named(chain)}" for chain in routes.chains),
        ]
    )
