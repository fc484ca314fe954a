"""A random graph reads back from each form, as networkx, pandas, NumPy and SciPy write it or as people type it."""

import io
import json
import sys

import networkx as nx
import numpy as np
import pytest
import scipy.io
from helpers import edge_set, random_graph, read, seeded

import stochvis
from stochvis import InputError
from stochvis.formats.catalogue import FORMATS
from stochvis.formats.graphs.writers import to_csv
from stochvis.generators.families import FAMILIES


def by(write, **settings):
    def written(graph):
        out = io.BytesIO()
        write(graph, out, **settings)
        return out.getvalue().decode()

    return written


def each(line, top="", bottom="", between="\n"):
    def written(graph):
        edges = between.join(line.format(u=u, v=v, at=at) for at, (u, v) in enumerate(graph.edges, 1))
        return top.format(n=len(graph), m=len(graph.edges)) + edges + bottom

    return written


def around(line, between):
    return lambda graph: "\n".join(line.format(v, between.join(map(str, graph[v]))) for v in graph)


def listing(opening, vertex, middle, edge, closing=""):
    """The vertices, then the edges, both by their place from 1."""

    def written(graph):
        place = {v: at for at, v in enumerate(graph, 1)}
        return "".join(
            [
                opening.format(n=len(graph)),
                *(vertex.format(place[v], v) for v in graph),
                middle.format(m=len(graph.edges)),
                *(edge.format(place[u], place[v]) for u, v in graph.edges),
                closing,
            ]
        )

    return written


def frame(graph):
    return nx.to_pandas_edgelist(graph, source="who", target="whom")


def array(graph):
    return nx.to_numpy_array(graph, dtype=int)


def market(graph, out):
    scipy.io.mmwrite(out, nx.to_scipy_sparse_array(graph))


# These keep any names.
NAMED = {
    "edge-list": [
        each("{u} {v}"),
        each("{u},{v}", "source,target\n"),
        each("| {u} | {v} |", "| x | y |\n|---|---|\n"),
        each('"{at}" "{u}" "{v}"', '"X1" "X2"\n'),
        each("{at};{u};{v}", "id;who;whom\n"),
        each("{u}\t{v}\t0\t0.9", "#node1\tnode2\tfusion\tcombined_score\n"),
        lambda graph: frame(graph).to_csv(),
        lambda graph: frame(graph).to_string(),
    ],
    "pairs": [
        each("({u}, {v})"),
        each("{u}-{v} 0.3"),
        each("{at}. {u} -- {v}"),
        each("{u} -> {v} (p=0.3)"),
        each("{u}-{v}", between=", "),
        each("{{{u}, {v}}}", "E = {{", "}", ", "),
    ],
    "attributes": [by(nx.write_edgelist), by(nx.write_edgelist, delimiter=","), each("{u} {v} p=0.3")],
    "adjacency-list": [by(nx.write_adjlist), around("{}: {}", " "), around("{} -> {}", ", "), around("{} {}", " ")],
    "multiline": [by(nx.write_multiline_adjlist)],
    "dictionary": [
        lambda graph: repr(nx.to_dict_of_lists(graph)),
        lambda graph: json.dumps(nx.to_dict_of_dicts(graph), indent=1),
    ],
    "node-link": [
        lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
        lambda graph: json.dumps(nx.cytoscape_data(graph)),
        lambda graph: repr([(str(u), str(v)) for u, v in graph.edges]),
    ],
    "matrix": [
        lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
        lambda graph: nx.to_pandas_adjacency(graph, dtype=int).to_string(),
    ],
    "counted": [each("{u} {v}", "{n} {m}\n"), each("{u} {v} 0.5", "{n}\n{m}\n")],
    "sif": [each("{u}\tpp\t{v}")],
    "lgl": [lambda graph: "".join(f"# {u}\n" + "".join(f"{v}\n" for v in graph[u]) for u in graph)],
    "gdf": [listing("nodedef>name VARCHAR,label VARCHAR\n", "{},{}\n", "edgedef>node1 INT,node2 INT\n", "{},{}\n")],
    "leda": [listing("LEDA.GRAPH\nstring\nvoid\n-2\n{n}\n", "|{{{1}}}|\n", "{m}\n", "{} {} 0 |{{}}|\n")],
    "mermaid": [listing("graph LR\n", "  n{}[{}]\n", "", "  n{} --- n{}\n")],
    "dot": [each("  {u} -- {v};", "graph {{\n", "\n}")],
    "graphml": [by(nx.write_graphml)],
    "gexf": [by(nx.write_gexf)],
    "gml": [by(nx.write_gml)],
    "pajek": [by(nx.write_pajek)],
}
# These number the vertices from 1, in order.
NUMBERED = {
    "edge-list": [lambda graph: repr(list(graph.edges)), by(lambda graph, out: np.savetxt(out, list(graph.edges)))],
    "matrix": [
        lambda graph: np.array2string(array(graph), threshold=sys.maxsize),
        lambda graph: json.dumps(array(graph).tolist()),
        lambda graph: "\n".join("".join(map(str, row)) for row in array(graph)),
        lambda graph: "\n".join(" ".join(map(str, row[: at + 1])) for at, row in enumerate(array(graph))),
        by(lambda graph, out: np.savetxt(out, array(graph), delimiter=",")),
    ],
    "matrix-market": [by(market), each("{u} {v} 1.0", "{n} {n} {m}\n")],
    "dimacs": [each("e {u} {v}", "p edge {n} {m}\n"), each("{u} {v}", "p tw {n} {m}\n")],
    "konect": [each("{u}\t{v}", "% sym unweighted\n% {m} {n} {n}\n")],
    "tgf": [listing("", "{} {}\n", "#\n", "{} {}\n")],
    "metis": [lambda graph: f"{len(graph)} {len(graph.edges)}\n" + around("{1}", " ")(graph)],
}
# And these from 0.
FROM_ZERO = {"graph6": [by(nx.write_graph6, header=False), by(nx.write_sparse6)]}

ROUNDS = 12
TREES = ["Alder", "Beech", "Cedar", "Elder", "Hazel", "Larch", "Maple", "Olive", "Pine", "Rowan", "Teak", "Willow"]
NAMINGS = {"words": TREES, "letters": "abcdefghijkl", "from 1": range(1, 13), "from 0": range(12)}
CASES = [
    pytest.param(name, write, namings, id=f"{name} {kind}{at}")
    for kind, forms, namings in [("", NAMED, list(NAMINGS)), ("n", NUMBERED, ["from 1"]), ("z", FROM_ZERO, ["from 0"])]
    for name, writers in forms.items()
    for at, write in enumerate(writers)
]


def random_network(rng, namings):
    """Without a lone vertex, which most forms cannot hold, and with more edges than vertices."""
    n = int(rng.integers(6, 13))
    names = list(NAMINGS[rng.choice(namings)])[:n]
    network = nx.empty_graph(names)
    while len(network.edges) <= n or nx.number_of_isolates(network):
        network.add_edge(*(names[at] for at in rng.choice(n, 2, replace=False)))
    return network


def edges_of(network):
    return {frozenset(map(str, edge)) for edge in network.edges}


def test_every_format_of_graphs_is_written():
    assert {*NAMED, *NUMBERED, *FROM_ZERO, "choices", "preferences"} == {
        name for name, each in FORMATS.items() if ".graphs." in each.read.__module__
    }


@pytest.mark.parametrize(("name", "write", "namings"), CASES)
def test_a_random_graph_reads_back_the_same(name, write, namings):
    for rng in seeded(ROUNDS):
        network = random_network(rng, namings)
        text = write(network)
        for graph in (read(text).graph, read(text, format=name).graph):
            assert (edge_set(graph), graph.n) == (edges_of(network), len(network)), text


def damaged(text, rng):
    """With one line cut short, run on, joined to the next, lost, or replaced by a stray remark."""
    lines = text.rstrip("\n").split("\n")
    at = int(rng.integers(len(lines)))
    line = lines[at]
    lines[at : at + 1] = [
        [line[: int(rng.integers(len(line) + 1))]],
        [f"{line} ???"],
        [line + "".join(lines[at + 1 : at + 2])],
        [],
        ["see the other sheet"],
    ][rng.integers(5)]
    return "\n".join(lines)


@pytest.mark.parametrize(("name", "write", "namings"), CASES)
def test_with_a_line_damaged_the_rest_is_read_right_or_noted_or_refused(name, write, namings):
    """Damage can leave a sound line that says something else, so the edges of one vertex may differ."""
    for rng in seeded(ROUNDS):
        network = random_network(rng, namings)
        text = write(network)
        usual, broken = read(text).notes, damaged(text, rng)
        try:
            reading = read(broken)
        except InputError as error:
            refusal = str(error)
            assert refusal.endswith(".") and "\n" not in refusal, broken  # noqa: PT018
            continue
        lost, gained = edges_of(network) - edge_set(reading.graph), edge_set(reading.graph) - edges_of(network)
        local = all(not changed or frozenset.intersection(*changed) for changed in (lost, gained))
        cut_list = "\n" not in text.strip() and len(gained) <= 1
        assert local or cut_list or set(reading.notes) - set(usual), broken


def test_a_saved_csv_gives_the_same_run_under_the_same_seed():
    for graph in [FAMILIES["random"].generate(n=300, m=900), *(random_graph(rng) for rng in seeded(30))]:
        reading = read(to_csv(graph))
        assert (reading.graph.labels, reading.graph.edges.tolist()) == (graph.labels, graph.edges.tolist())
        assert (stochvis.run(reading.graph).to_dict(), reading.notes) == (stochvis.run(graph).to_dict(), ())
