"""What the searches for cycles and for chains both work on."""

from typing import NamedTuple

import numpy as np

from stochvis.arrays import Floats, Ints
from stochvis.solver.generated.relaxation import Prices


class Network(NamedTuple):
    """The usable arcs, grouped by donor. A route's key is the sum of its arcs' keys."""

    out: Ints  # where each vertex's arcs begin
    tails: Ints
    heads: Ints
    chance: Floats
    gain: Floats
    keys: Ints
    forbidden: Ints  # the keys of routes, sorted


class Costs(NamedTuple):
    """The solver's prices. Bit i of a vertex's ``marks`` says that it is in the group whose toll is ``tolls[i]``."""

    duals: Floats
    marks: Ints
    tolls: Floats
    inside: Floats  # for each arc, the tolls of the groups that hold both its ends

    @classmethod
    def of(cls, prices: Prices, network: Network) -> "Costs":
        marks, inside = 2 ** np.arange(len(prices.tolls)) @ prices.groups, np.zeros(len(network.heads))
        if len(prices.tolls):
            _, first, kind = np.unique(marks, return_index=True, return_inverse=True)
            kinds = prices.groups[:, first]
            inside = ((kinds.T * prices.tolls) @ kinds)[kind[network.tails], kind[network.heads]]
        return cls(prices.duals, marks, prices.tolls, inside)


class Goal(NamedTuple):
    """Routes whose reduced cost is above ``floor``: the best from each start, or ``every`` one."""

    floor: float
    every: bool = False
    spread: bool = False  # raise the duals along each find, so that the next goes elsewhere
    patience: int = 2**62  # steps from one start, after which any find will do
    steps: int = 2**62  # steps from one start in all


class Progress(NamedTuple):
    """Of the search from one start, in reduced costs."""

    best: float  # what a route must beat: the goal's floor, or the best find
    steps: int
    missed: float  # a bound on the routes that it had no steps or no room for


class Finds(NamedTuple):
    """Filled by a search, a row for each route."""

    routes: Ints  # arcs of the network, padded with -1
    worth: Floats
    filled: Ints  # a single number: the rows in use
    most: Floats  # for each start, a bound on the reduced cost of its routes

    @classmethod
    def room_for(cls, routes: int, length: int, vertices: int) -> "Finds":
        return cls(np.full((routes, length), -1), np.empty(routes), np.zeros(1, np.int64), np.zeros(vertices))
