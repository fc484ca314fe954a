"""The table of formats. --format, the app's list and the manual follow from it.

Formats are asked in this order, so one that is a special case of another comes before it.
"""

from stochvis.errors import InputError, quoted
from stochvis.formats.format import FITS, Format, has_key, has_root, starts_with, sure_if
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

SIDES, ROWS, TABLE = ("two_sided",), ("header", "two_sided"), ("header", "ends", "two_sided")

# A file in one of these says what it is.
MARKED = [
    Format("graphml", "GraphML", has_root("graphml"), graphml.read_graphml),
    Format("gexf", "GEXF", has_root("gexf"), gexf.read_gexf),
    Format("glasgow-xml", "Glasgow XML", has_root("data"), kep_solver.read_xml),
    Format("preflib", "PrefLib .wmd", preflib.fit, preflib.read_wmd),
    Format("pajek", "Pajek", starts_with(r"\*(network|vertices)\b"), pajek.read_pajek),
    Format("dimacs", "DIMACS", dimacs.fit, dimacs.read_dimacs),
    Format("dot", "DOT", dot.fit, dot.read_dot),
    Format("gml", "GML", gml.fit, gml.read_gml),
    Format("mermaid", "Mermaid", mermaid.fit, mermaid.read_mermaid),
    Format("gdf", "GDF", starts_with(r"nodedef>|(?s:.*)\nedgedef>"), gdf.read_gdf),
    Format("leda", "LEDA", starts_with(r"LEDA\.GRAPH"), leda.read_leda),
    Format("kep-yaml", "kep_solver YAML", kep_solver.fit_yaml, kep_solver.read_document),
    Format("kidney-solver", "kidney_solver", kidney_solver.fit, kidney_solver.read_solver_files),
    Format("counted-pool", "a counted pool", starts_with(r"Nr_Pairs\s*="), counted_pool.read_counted_pool),
    Format("matrix-market", "Matrix Market", matrix_market.fit, matrix_market.read_matrix_market, SIDES, (".mtx",)),
    Format("graph6", "graph6 or sparse6", graph6.fit, graph6.read_graph6),
    Format("kep-json", "kep_solver JSON", kep_solver.fit_json, kep_solver.read_document),
]
DOCUMENTS = [
    Format("preferences", "a pair of preference dictionaries", preferences.fit, preferences.read_preferences, SIDES),
    Format("dictionary", "a dictionary", dictionary.fit, dictionary.read_dictionary, SIDES),
    Format("node-link", "node-link JSON", lambda file: sure_if(file.document is not None), node_link.read_node_link),
]
PLAIN = [
    Format("konect", "KONECT", konect.fit, konect.read_konect, SIDES),
    Format("tgf", "TGF", tgf.fit, tgf.read_tgf),
    Format("multiline", "a multiline adjacency list", networkx_lists.fit_blocks, networkx_lists.read_blocks),
    Format("attributes", "edges with attributes", networkx_lists.fit_edges, networkx_lists.read_edges, SIDES),
    Format("lgl", "LGL", lgl.fit, lgl.read_lgl),
    Format("metis", "METIS", metis.fit, metis.read_metis),
    Format("choices", "a sheet of choices", choices.fit, choices.read_choices, ROWS),
    Format("matrix", "an adjacency matrix", matrix.fit, matrix.read_matrix, ROWS),
    Format("arcs", "a table of arcs", arc_list.fit, arc_list.read_arcs, ("header", "ends")),
    Format("edge-list", "an edge list", edge_list.fit_edge_list, edge_list.read_edge_list, TABLE),
    Format("counted", "edges under their counts", counted.fit, counted.read_counted, SIDES),
    Format("adjacency-list", "an adjacency list", adjacency_list.fit, adjacency_list.read_adjacency_list, ROWS),
    Format("pairs", "typed pairs", pairs.fit, pairs.read_pairs, ROWS),
    Format("sif", "SIF", sif.fit, sif.read_sif, SIDES, (".sif",)),
]
SETS = [
    Format("hif", "HIF", has_key("incidences"), hif.read_hif),
    Format("xgi", "XGI JSON", has_key("edge-dict"), hif.read_xgi),
    Format("incidence", "an incidence matrix", incidence.fit, incidence.read_incidence),
    Format("braces", "sets in brackets", braces.fit, braces.read_braces),
    Format("or-library", "OR-Library set partitioning", counted_sets.fit_or_library, counted_sets.read_or_library),
    Format("hmetis", "hMETIS", counted_sets.fit_hmetis, counted_sets.read_hmetis),
    Format("sets", "a set to a line", lambda file: FITS, set_list.read_sets, ("header",)),
]
# Naming these beats calling a file damaged.
NOT_READ = {
    "UCINET's DL": r"dl(\s*,?\s+n[rcm]?\s*=|\s+n\s+\d)",
    "Cytoscape's CX": r'\[\s*\{\s*"(CXVersion|numberVerification|metaData)"',
    "Tulip's TLP": r"\(tlp\s",
    "Netdraw's VNA": r"\*node data\s",
    "SteinLib's STP": r"33D32945\s",
    "TSPLIB's": r"NAME\s*:.*\n(.*\n){0,3}(TYPE|DIMENSION)\s*:",
    "RDF's Turtle": r"@(prefix|base)\s",
    "SQL": r"(create table|insert into)\s",
}
FORMATS = {each.name: each for each in [*MARKED, *DOCUMENTS, *PLAIN, *SETS]}


def formats_for(wanted: str) -> list[Format]:
    """A pool gives a graph, of its swaps, and a directed graph a pool. A pool's edge list is the table of arcs."""
    if wanted == "sets":
        return SETS
    return [each for each in [*MARKED, *DOCUMENTS, *PLAIN] if wanted == "graph" or each.name != "edge-list"]


def format_named(name: str, wanted: str) -> Format:
    known = {each.name: each for each in formats_for(wanted)}
    key = name.strip().lower().replace("_", "-")
    key = "arcs" if (key, wanted) == ("edge-list", "pool") else key
    if key not in known:
        what = "sets" if wanted == "sets" else f"a {wanted}"
        raise InputError(f"There is no format {quoted(name)} for {what}. There are {listed(sorted(known))}.")
    return known[key]
