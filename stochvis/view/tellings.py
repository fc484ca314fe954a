"""What the Counterexamples page says about each construction, and the settings that it opens with."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from stochvis.generators.parameters import Parameter


class Bands(NamedTuple):
    """Some bands of a graph by group: how a sentence says where they are, and the two groups of each."""

    where: str
    ends: tuple[set[str], ...]


class Position(NamedTuple):
    """One position of a construction's switch."""

    title: str
    arguments: dict[str, Any]


@dataclass(frozen=True)
class Telling:
    """The keys of ``switch`` are in addresses, and its first position is the one that fails.

    ``seed`` opens on a typical draw: its optimum, and what each strategy falls short by in each position, all lie
    in the middle half of their distributions.
    """

    title: str
    built: str
    prize: Bands  # where the losing strategy should have asked
    sink: Bands  # where it asks instead
    argument: str
    challenge: str  # in place of the argument, for a strategy of one's own
    starved: str
    size: Parameter
    free_rounds: bool  # else R follows from the other settings
    seed: int
    others: tuple[Parameter, ...]
    switch_label: str
    switch: dict[str, Position]
    sizes: tuple[int, ...]
    budget_rule: str
    afterword: str


ABOUT_A_CHALLENGE = (
    "The paper built this graph against another strategy, so yours may well pass. Both strategies here get the same "
    "draw, and at most R queries at a vertex.\n\nWhere yours falls short, step back to the round in which the two "
    "part. Choose **The paper's** under Strategy to see what the graph was made for."
)

STALL = (
    "Algorithm 2 plans maximum matchings, and hears no answer. Once two have used up the rungs, "
    "the hubs may take either half. **You choose.**"
)


def _p(default: float) -> Parameter:
    return Parameter("p", "Chance of an edge, p", default, 0.05, 1.0, 0.05)


TELLINGS = {
    "example-3.1": Telling(
        "Random queries (Example 3.1)",
        "A–B and C–D have few edges. B–C has every possible one.",
        Bands("in A–B and C–D", ({"A", "B"}, {"C", "D"})),
        Bands("in B–C", ({"B", "C"},)),
        "Every vertex of C knows all of B, so random picks from C use up B's budget. By the time a vertex of A has "
        "its turn, its few neighbours are often full.",
        "The best matching pairs A with B and C with D. But every vertex of C also knows all of B, and a pair of "
        "B and C can leave a vertex of A and one of D alone. Does your strategy find its way past that?",
        "never asked",
        Parameter("size", "Size, n", 400, 4, 800, 2),
        True,
        1,
        (_p(0.9),),
        "Who picks first",
        {
            "random-order": Position("Random order", {}),
            "a-first": Position("A first", {"first": "A"}),
            "c-first": Position("C first", {"first": "C"}),
        },
        (24, 50, 100, 200, 400, 800),
        "R = ln(n)/p, rounded up, or n/2 if that is less",
        "Let A pick first and the loss goes away, since A then claims B before "
        "C can. But an algorithm that does not know "
        "the construction cannot know that order.\n\nR is a hard budget at both "
        "ends of an edge here. If each vertex could "
        "add R queries of its own whatever it had received, A would never go unasked.",
    ),
    "example-a.1": Telling(
        "Random neighbours (Example A.1)",
        "The hubs in A know all of B, and those in D all of C. A vertex of B has one rung to C.",
        Bands("on the rungs", ({"B", "C"},)),
        Bands("at the hubs", ({"A", "B"}, {"C", "D"})),
        "A vertex of B has one rung among many edges to A, so a random pick seldom hits it. Most picks land on the "
        "few hubs in A and D, and a hub can use only one.",
        "Most of the value is in the rungs between B and C, each hidden among many edges to the few hubs in A and D. "
        "A hub can use only one partner. Does your strategy ask the rungs?",
        "rung not asked",
        Parameter("size", "Size, t", 1024, 4, 4096),
        False,
        8,
        (
            _p(0.5),
            Parameter("alpha", "Budget exponent, α", 0.25, 0.05, 0.95, 0.05),
            Parameter("beta", "Hub exponent, β", 0.5, 0.05, 0.95, 0.05),
        ),
        "Spend the budget on",
        {"neighbours": Position("Neighbours", {}), "matchings": Position("Matchings", {"matchings": True})},
        (16, 64, 256, 1024, 4096),
        "R = t^α queries for each vertex, with t^β vertices in A and in D",
        "The share falls towards zero although the budget grows with the graph."
        "\n\nA maximum matching cannot crowd the hubs, so Algorithm 2 must ask the rungs. "
        "Switch to matchings, and the share rises with the size instead. Only on the smallest graphs do they lose.",
    ),
    "theorem-5.2": Telling(
        "Unlucky matchings (Theorem 5.2)",
        "A knows all of B1 and B2, and D all of C1 and C2. A vertex of B has one rung to C.",
        Bands("in A–B2 and C2–D", ({"A", "B2"}, {"C2", "D"})),
        Bands("in A–B1 and C1–D", ({"A", "B1"}, {"C1", "D"})),
        "Algorithm 2 may pick any maximum matching. "
        "The proof picks ones that serve B2 and C2 twice and then only B1 and C1. "
        "Where both of a vertex's queries fail it stays alone, however many "
        "rounds follow. Algorithm 1 sees that, and goes back.",
        "A and D have room for only half of B and C. The other half must pair along the rungs, and only answers tell "
        "which rungs exist. Does your strategy save A and D for the vertices whose rungs fail?",
        "two queries at most",
        Parameter("size", "Size, t", 200, 4, 1000, 2),
        True,
        11,
        (_p(0.5),),
        "Ties between matchings",
        {
            "the-proofs-schedule": Position("The proof's schedule", {}),
            "random-ties": Position("Random ties", {"random_ties": True}),
        },
        (20, 50, 100, 200, 400, 1000),
        "R = 1 + log₂ t, rounded up",
        "**The paper prints 5/6; its construction gives 11/12.** At p = 1/2 the "
        "proof rightly finds t/4 vertices left alone, "
        "and then takes t/4 edges off the optimum of 3t/2. "
        "An edge covers two vertices, so the loss is t/8, which leaves "
        "11t/8.\n\nThe theorem's lesson is untouched: "
        "Algorithm 2 can stall short of the optimum. It takes the proof's own "
        "choice of matchings: with random ties, more rounds close the gap.",
    ),
}
