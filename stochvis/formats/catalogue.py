"""The table of formats. --format, the app's list and the manual follow from it.

Formats are asked in this order, so one that is a special case of another comes before it.
"""

from stochvis.errors import InputError, quoted
from stochvis.formats.format import Format
from stochvis.formats.graphs import (
    adjacency_list,
    choices,
    counted,
    dictionary,
    dimacs,
    dot,
    edge_list,
    gdf,
    gexf,
    gml,
    graph6,
    graphml,
    konect,
    leda,
    lgl,
    matrix,
    matrix_market,
    mermaid,
    metis,
    networkx_lists,
    node_link,
    pairs,
    pajek,
    preferences,
    sif,
    tgf,
)
from stochvis.formats.pools import arc_list, counted_pool, kep_solver, kidney_solver, preflib
from stochvis.formats.sets import braces, hif, incidence, set_list
from stochvis.formats.sets import counted as counted_sets
from stochvis.words import listed

# A file in one of these says what it is.
MARKED = [
    graphml.FORMAT,
    gexf.FORMAT,
    kep_solver.XML,
    preflib.FORMAT,
    pajek.FORMAT,
    dimacs.FORMAT,
    dot.FORMAT,
    gml.FORMAT,
    mermaid.FORMAT,
    gdf.FORMAT,
    leda.FORMAT,
    kep_solver.YAML,
    kidney_solver.FORMAT,
    counted_pool.FORMAT,
    matrix_market.FORMAT,
    graph6.FORMAT,
    kep_solver.JSON,
]
DOCUMENTS = [preferences.FORMAT, dictionary.FORMAT, node_link.FORMAT]
PLAIN = [
    konect.FORMAT,
    tgf.FORMAT,
    networkx_lists.BLOCKS,
    networkx_lists.EDGES,
    lgl.FORMAT,
    metis.FORMAT,
    choices.FORMAT,
    matrix.FORMAT,
    arc_list.FORMAT,
    edge_list.FORMAT,
    counted.FORMAT,
    adjacency_list.FORMAT,
    pairs.FORMAT,
    sif.FORMAT,
]
SETS = [
    hif.FORMAT,
    hif.XGI,
    incidence.FORMAT,
    braces.FORMAT,
    counted_sets.OR_LIBRARY,
    counted_sets.HMETIS,
    set_list.FORMAT,
]

# Any table may be one of these, with nothing to show it. So they are tried when it is refused.
UNMARKED = {
    "graph": [choices.FORMAT, adjacency_list.FORMAT, edge_list.FORMAT],
    "pool": [adjacency_list.FORMAT, arc_list.FORMAT],
    "sets": [set_list.FORMAT],
}

FORMATS = {each.name: each for each in [*MARKED, *DOCUMENTS, *PLAIN, *SETS]}


def formats_for(wanted: str) -> list[Format]:
    """A pool gives a graph, of its swaps, and a directed graph a pool. A pool's edge list is the table of arcs."""
    if wanted == "sets":
        return SETS
    return [each for each in [*MARKED, *DOCUMENTS, *PLAIN] if wanted == "graph" or each is not edge_list.FORMAT]


def format_named(name: str, wanted: str) -> Format:
    known = {each.name: each for each in formats_for(wanted)}
    key = name.strip().lower().replace("_", "-")
    key = arc_list.FORMAT.name if (key, wanted) == (edge_list.FORMAT.name, "pool") else key
    if key not in known:
        what = "sets" if wanted == "sets" else f"a {wanted}"
        raise InputError(f"There is no format {quoted(name)} for {what}. There are {listed(sorted(known))}.")
    return known[key]
