"""A kidney pool on the stage: its arrows, its compatibility table, and its cycles and chains lined up."""

import math
from collections.abc import Sequence

import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints, Mask
from stochvis.generators import layouts
from stochvis.kidney.clearing import Exchange
from stochvis.kidney.pool import HIGHLY_SENSITISED, Pool
from stochvis.matching.graph import Graph
from stochvis.view.scenes.lineup import Group, Lineup, Row, Sampler, by_length, lineup, with_odds
from stochvis.view.scenes.narration import percentage
from stochvis.view.scenes.scene import Board, Side
from stochvis.words import count

CYCLE_NAMES = {2: "two-way swap", 3: "three-way cycle", 4: "four-way cycle"}
BLOOD_ORDER = {"O": 0, "A": 1, "B": 2, "AB": 3}

# The most vertices with captions, and with a table, whose cells are then under a pixel wide.
CAPTIONS, TABLE = 40, 600


def board(pool: Pool, failure: float) -> Board:
    def about(v: int) -> str:
        donor = f"Donor: blood group {pool.donor_blood[v]}." if pool.donor_blood[v] else ""
        if pool.altruist[v]:
            return f"An altruist, with no patient. {donor}"
        patient = f"Patient: blood group {pool.patient_blood[v]}." if pool.patient_blood[v] else ""
        return f"{patient} {_sensitivity(pool, v)} {donor}".strip()

    def why(u: int, v: int) -> str:
        known = pool.donor_blood[u] and pool.patient_blood[v]
        blood = f"The donor's group {pool.donor_blood[u]} suits the patient's {pool.patient_blood[v]}." if known else ""
        return f"{blood} {_sensitivity(pool, v)}".strip()

    def caption(v: int) -> str:
        if pool.altruist[v]:
            return f"altruist, gives {pool.donor_blood[v]}" if pool.donor_blood[v] else "altruist"
        parts = [
            f"{verb} {group}"
            for verb, group in (("needs", pool.patient_blood[v]), ("gives", pool.donor_blood[v]))
            if group
        ]
        return ", ".join(parts) + (" ★" if pool.pra[v] >= HIGHLY_SENSITISED else "")

    small = pool.n <= CAPTIONS
    return Board(
        pool.labels,
        pool.arcs,
        np.full(pool.m, 1 - failure),
        "arc",
        layouts.opened_out(Graph.build(pool.labels, pool.arcs)) if small else None,
        captions=tuple(map(caption, range(pool.n))) if small else None,
        vertex_notes=tuple(map(about, range(pool.n))),
        item_notes=tuple(why(u, v) for u, v in pool.arcs.tolist()) if pool.m <= 20_000 else None,
        table=_table(pool) if pool.pairs and pool.n <= TABLE else None,
    )


def _sensitivity(pool: Pool, v: int) -> str:
    if math.isnan(pool.pra[v]):
        return ""
    reacts = "Highly sensitised: reacts" if pool.pra[v] >= HIGHLY_SENSITISED else "Reacts"
    return f"{reacts} to {percentage(round(10_000 * pool.pra[v]), 10_000)} of donors."


def _table(pool: Pool) -> tuple[Side, Side]:
    """By blood group, so that those who suit each other form blocks, and then by how sensitised a patient is."""

    def side(vertices: Ints, blood: Sequence[str], within: Floats) -> Side:
        order = sorted(vertices.tolist(), key=lambda v: (BLOOD_ORDER.get(blood[v], len(BLOOD_ORDER)), within[v]))
        return Side(np.array(order), tuple(blood[v] for v in order))

    return (
        side(np.arange(pool.n), pool.donor_blood, np.zeros(pool.n)),
        side(np.flatnonzero(~pool.altruist), pool.patient_blood, np.nan_to_num(pool.pra)),
    )


def pool_lineup(pool: Pool) -> Lineup:
    return lineup(*_waiting(pool, NO_EDGES, Sampler(pool.arcs, pool.n), ""))


def exchange_lineup(pool: Pool, exchanges: Sequence[Exchange], chance: Floats, exists: Mask) -> Lineup:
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
    return lineup(*groups, *_waiting(pool, np.concatenate([NO_EDGES, *cycles, *chains]), sampler, "other "))


def _waiting(pool: Pool, arcs: Ints, sampler: Sampler, other: str) -> list[Group]:
    outside = sampler.outside(arcs)
    kinds = {"pair": outside[~pool.altruist[outside]], "altruist": outside[pool.altruist[outside]]}
    return [sampler.lone(count(len(vertices), other + noun), vertices) for noun, vertices in kinds.items()]
