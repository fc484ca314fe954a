"""A kidney pool on the stage: its arrows, its compatibility table, and its cycles and chains lined up."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask
from stochvis.generators import layouts
from stochvis.kidney.exchange import Exchange
from stochvis.kidney.generators import suits
from stochvis.kidney.pool import HIGHLY_SENSITISED, Pool
from stochvis.kidney.risk import Failure
from stochvis.matching.graph import Graph
from stochvis.view.scenes.lineup import Group, Lineup, Row, Sampler, by_length, lineup, with_odds
from stochvis.view.scenes.narration import percentage
from stochvis.view.scenes.scene import Board, Couple, Side
from stochvis.words import count

CYCLE_NAMES = {2: "two-way swap", 3: "three-way cycle", 4: "four-way cycle"}
BLOOD_ORDER = {"O": 0, "A": 1, "B": 2, "AB": 3}

# The most vertices that are drawn as couples, and the most with a table, whose cells are then under a pixel wide.
COUPLES, TABLE = 40, 600
# The most vertices of which a side panel shows every kind of row, and those who wait.
IN_FULL = 15


def as_percent(chance: float) -> str:
    return percentage(round(1_000_000 * chance), 1_000_000)


def board(pool: Pool, failure: Failure) -> Board:
    several = set(pool.several)

    def about(v: int) -> str:
        donor = f"Donor: blood group {pool.donor_blood[v]}." if pool.donor_blood[v] else ""
        if v in several:
            groups = f" (blood group {pool.donor_blood[v]})" if pool.donor_blood[v] else ""
            donor = f"Has several donors{groups}, of whom at most one gives."
        if pool.altruist[v]:
            return f"An altruist, with no patient. {donor}"
        patient = f"Patient: blood group {pool.patient_blood[v]}." if pool.patient_blood[v] else ""
        tissue = "Their blood groups suit, but their tissues may not." * _suits(
            pool.donor_blood[v], pool.patient_blood[v]
        )
        return f"{patient} {_sensitivity(pool, v)} {donor} {tissue}".strip()

    def why(u: int, v: int) -> str:
        return f"{_blood(pool.donor_blood[u], pool.patient_blood[v])} {_sensitivity(pool, v)}".strip()

    small = pool.n <= COUPLES
    return Board(
        pool.labels,
        pool.arcs,
        np.full(pool.m, 1 - failure, float),
        "arc",
        layouts.opened_out(Graph.build(pool.labels, pool.arcs)) if small else None,
        couples=_couples(pool) if small else None,
        vertex_notes=tuple(map(about, range(pool.n))),
        item_notes=tuple(why(u, v) for u, v in pool.arcs.tolist()) if pool.m <= 20_000 else None,
        givers=pool.givers,
        table=_table(pool) if pool.pairs and pool.n <= TABLE else None,
    )


def _couples(pool: Pool) -> tuple[Couple, ...]:
    sensitised = (pool.pra >= HIGHLY_SENSITISED).tolist()
    return tuple(
        Couple(None if pool.altruist[v] else pool.patient_blood[v], pool.donor_blood[v], sensitised[v], seat)
        for v, seat in enumerate(layouts.seated(pool.n, pool.arcs).tolist())
    )


def _suits(donor: str, patient: str) -> bool:
    known = donor in BLOOD_ORDER and patient in BLOOD_ORDER
    return known and bool(suits(np.array(BLOOD_ORDER[donor]), np.array(BLOOD_ORDER[patient])))


@cache
def _blood(donor: str, patient: str) -> str:
    """A file's arcs can contradict its blood groups."""
    if donor not in BLOOD_ORDER or patient not in BLOOD_ORDER:
        return ""
    if _suits(donor, patient):
        return f"The donor's group {donor} suits the patient's {patient}."
    return f"The pool lists this arc, though the donor's group {donor} does not suit the patient's {patient}."


def _sensitivity(pool: Pool, v: int) -> str:
    if math.isnan(pool.pra[v]):
        return ""
    reacts = "Highly sensitised: reacts" if pool.pra[v] >= HIGHLY_SENSITISED else "Reacts"
    return f"{reacts} to {percentage(round(10_000 * pool.pra[v]), 10_000)} of donors."


def _table(pool: Pool) -> tuple[Side, Side]:
    """By blood group, so that those who suit each other form blocks, and then by how sensitised a patient is."""

    def side(vertices: Ints, blood: Sequence[str], within: Floats) -> Side:
        order = sorted(
            vertices.tolist(), key=lambda v: (BLOOD_ORDER.get(blood[v], len(BLOOD_ORDER)), blood[v], within[v])
        )
        return Side(np.array(order), tuple(blood[v] for v in order))

    return (
        side(np.arange(pool.n), pool.donor_blood, np.zeros(pool.n)),
        side(np.flatnonzero(~pool.altruist), pool.patient_blood, np.nan_to_num(pool.pra)),
    )


def pool_lineup(pool: Pool) -> Lineup:
    return lineup(*_waiting(pool, NO_EDGES, Sampler(pool.arcs, pool.n), ""))


def exchange_lineup(
    pool: Pool, exchanges: Sequence[Exchange], chance: Floats, exists: Mask, kept: Exchange | None = None
) -> Lineup:
    """``chance`` is what was believed of each arc. A pair that is in several rounds' exchanges repeats."""
    sampler, groups = Sampler(pool.arcs, pool.n), []

    def group(title: str, routes: list[Ints], verb: str) -> Group:
        chances, whole = ([each[route].prod() for route in routes] for each in (chance, exists))
        return with_odds(sampler.of_rows(title, list(map(Row, routes))), np.array(chances), np.array(whole, bool), verb)

    cycles = [np.array(route) for exchange in exchanges for route in exchange.cycles]
    for length, name in CYCLE_NAMES.items():
        if alike := [route for route in cycles if len(route) == length]:
            groups.append(group(count(len(alike), name), alike, "survive"))
    chains = [np.array(route) for exchange in exchanges for route in exchange.chains]
    for lengths, which in by_length(np.array([len(route) for route in chains])):
        groups.append(group(f"{count(len(which), 'chain')} of {lengths}", [chains[at] for at in which], "stay whole"))
    held = [np.array(route) for route in kept.cycles + kept.chains] if kept else []
    if held:
        groups.append(sampler.of_rows(f"{count(len(held), 'exchange')} kept", list(map(Row, held))))
    return lineup(*groups, *_waiting(pool, np.concatenate([NO_EDGES, *cycles, *chains, *held]), sampler, "other "))


def brief_lineup(pool: Pool, exchange: Exchange) -> Lineup:
    """For a side panel. Of a large pool it has just the cycles and the chains, so that their captions can be read."""
    if pool.n <= IN_FULL or not len(exchange.arcs):
        groups = exchange_lineup(pool, [exchange], np.ones(pool.m), np.ones(pool.m, np.bool_))
        return tuple(replace(group, forecast="", outcome="") for group in groups)
    sampler, kinds = Sampler(pool.arcs, pool.n), {"cycle": exchange.cycles, "chain": exchange.chains}
    rows = {kind: [Row(np.array(route)) for route in routes] for kind, routes in kinds.items()}
    return lineup(*(sampler.of_rows(count(len(each), kind), each) for kind, each in rows.items()))


def _waiting(pool: Pool, arcs: Ints, sampler: Sampler, other: str) -> list[Group]:
    outside = sampler.outside(arcs)
    kinds = {"pair": outside[~pool.altruist[outside]], "altruist": outside[pool.altruist[outside]]}
    return [sampler.lone(count(len(vertices), other + noun), vertices) for noun, vertices in kinds.items()]
