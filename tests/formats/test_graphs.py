import bz2
import csv
import gzip
import io
import json
import lzma
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from helpers import AWKWARD, edge_set, mutations, random_graph, read, seeded

from stochvis import Graph, InputError
from stochvis.formats.graphs import writers
from stochvis.formats.graphs.shared.draft import Draft
from stochvis.formats.pools.draft import PoolDraft
from stochvis.generators.gallery import exhibit

CLEAN = "source,target,p\nZoë Ng,01,0.3\n01,1,0.5\n"


def workbook(*rows):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


def zipped(data):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("graph.csv", data)
    return out.getvalue()


SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "cr": CLEAN.replace("\n", "\r"),
    "crlf and blank rows": CLEAN.replace("\n", "\r\n,,\r\n\r\n"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "title": "Who knows whom, 2024\n\n" + CLEAN,
    "columns in another order": "Probability, note, TO, From\n30%, x, 01, Zoë Ng\n50 %, y, 1, 01\n",
    "percent in the header": "a,b,p (%)\nZoë Ng,01,30\n01,1,50\n",
    "spaces and quotes": '# u v p\n"Zoë Ng" 01 0,3\n01 1 0,5 # the last\n',
    "an index column": ",source,target,prob\n0,Zoë Ng,01,0.3\n1,01,1,0.5\n",
    "decomposed accent": CLEAN.replace("ë", "e\u0308"),
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "xz": lzma.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
    "zip": zipped(CLEAN),
    "xlsx": workbook(["Our graph"], [], ["Source", "Target", "P"], ["Zoë Ng", "01", 0.3], ["01", 1.0, 0.5]),
    "dot": 'strict graph "g" { edge [p=0.5]; z [label="Zoë Ng"]; z -- "01" [p=0.3] /* c */ "01":n -- { 1 } }',
    "gml": 'graph [ node [ id 1 label "Zo&#235; Ng" ] node [ id 2 label "01" ] node [ id 3 label "1" ]\n'
    "edge [ source 1 target 2 p 0.3 ] edge [ source 2 target 3 p 0.5 ] edge [ source 3 target 2 ] ]",
    "cytoscape": json.dumps(
        {
            "elements": {
                "nodes": [
                    {"data": {"id": key, "name": name}} for key, name in zip("abc", ["Zoë Ng", "01", "1"], strict=True)
                ],
                "edges": [
                    {"data": {"source": "a", "target": "b", "p": 0.3}},
                    {"data": {"source": "b", "target": "c", "p": 0.5}},
                ],
            }
        }
    ),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(name):
    graph = read(SAVED[name]).graph
    assert {frozenset(pair): p for pair, p in zip(graph.labelled(), graph.p, strict=True)} == {
        frozenset(("Zoë Ng", "01")): 0.3,
        frozenset(("01", "1")): 0.5,
    }


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a b\nb c", "ab bc"),
        ("a-b\nb-c", "ab bc"),
        ("a -- b\nb -> c", "ab bc"),
        ("u v\nv w", "uv vw"),
        ("u,v\n1,2", "12"),
        ("p q\nq r", "pq qr"),
        ("c d\ne f", "cd ef"),
        ("Person,Friend\n1,2\n2,3", "12 23"),
        ("My graph of friends\n1 2\n2 3", "12 23"),
        ("0 1 {}\n1 2 {'weight': 4}", "01 12"),
        ("1 2 5\n2 3 7\n3 1 9", "12 23 13"),
        ("0 1 0.5\n1 2 0.5\n2 0 0.5", "01 12 02"),
        ("1,2\n2,1", "12"),
        ("0 1 0\n1 0 1\n0 1 0", "12 23"),
        (",a,b,c\na,,1,\nb,1,,x\nc,,1,", "ab bc"),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0", "ab bc"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0", "ab bc"),
        (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0", "01 12"),
        (",x,y\na,1,0\nb,1,1", "ax bx by"),
        ("[[1, 2], [2, 3]]", "12 23"),
        (",a,b,c,\na,0,1,0,\nb,1,0,1,\nc,0,1,0,", "ab bc"),
        ("From,To,,\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0", "ab bc"),
        ("```csv\na,b\nb,c\n```", "ab bc"),
        (",a,b,c\nA,0,1,0\nB,1,0,1\nC,0,1,0", "ab bc"),
        ("1 2 7 1999\n2 3 1 2001\n3 4 2 2003\n1 3 5 2010", "12 23 34 13"),
        ("0 1 1 5\n0 2 1 6\n0 3 1 7", "01 02 03"),
        ("c a comment\np edge 3 2\ne 1 2\ne 2 3", "12 23"),
        ('*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Matrix\n0 1 0\n1 0 1\n0 1 0', "ab bc"),
        ("digraph { rankdir=LR; subgraph s { a b } -> c }", "ac bc"),
    ],
)
def test_tables_are_told_apart(text, edges):
    assert edge_set(read(text).graph) == set(map(frozenset, edges.split()))


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek, nx.write_edgelist])
def test_what_networkx_writes_is_read(write):
    network, out = nx.les_miserables_graph(), io.BytesIO()
    write(network, out)
    reading = read(out.getvalue())
    assert edge_set(reading.graph) == set(map(frozenset, network.edges))
    assert not reading.has_probabilities


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_what_scipy_writes_is_read(dense, symmetry):
    matrix, out = nx.to_numpy_array(nx.petersen_graph()), io.BytesIO()
    scipy.io.mmwrite(out, matrix if dense else scipy.sparse.coo_array(matrix), symmetry=symmetry)
    assert set(map(tuple, read(out.getvalue()).graph.edges.tolist())) == set(nx.petersen_graph().edges)


def test_a_weight_is_a_probability_only_when_the_user_says_so():
    for text, column in [
        ("a,b,weight\nx,y,0.2", "weight"),
        ("x y 0.2", "column 3"),
        (",x,y\nx,0,0.2\ny,0.2,0", "entries"),
        ("graph { x -- y [weight=0.2] }", "weight"),
    ]:
        reading = read(text)
        assert (reading.graph.p.tolist(), reading.numeric_columns) == ([0.5], (column,))
        assert read(text, probability=column).graph.p.tolist() == [0.2]


def test_the_notes_say_what_was_done():
    notes = " ".join(read("digraph { a -> b [p=0.1]; b -> a [p=0.2]; a -> a; b -> A }").notes)
    for done in (
        "Directions were ignored",
        "Dropped 1 loop",
        "Merged 1 repeated edge",
        "more than one probability",
        "no probability",
        "look alike",
    ):
        assert done in notes


def test_what_a_file_leaves_open_is_said_and_can_be_answered():
    names = "Host,Guest\nAda,Ben\nBen,Cy"
    assert "If it names the columns" in read(names).notes[0]
    assert read(names, header=True).graph.m == 2
    polish = "Łódź,Kraków".encode("cp1250")
    assert "Windows-1252" in read(polish).notes[0]
    assert read(polish, encoding="cp1250").graph.labels == ("Łódź", "Kraków")
    assert read("0 1 0\n1 0 1\n0 1 0", matrix=False).graph.labels == ("0", "1")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("", "No vertices or edges"),
        ("a b\nc\nd e", "Line 2: an edge needs two vertices"),
        ("alone\na b\nb c", "Line 1, .* is unlike the lines below it"),
        ("a,b\nc,\nd,e", "Line 2: an edge needs two vertices"),
        ("a b\nMary Ann Bob", "Line 2.*comma between names"),
        ("1 2\n2 3 4 5", "Line 2.*4 cells"),
        ("a b\nc d\ne, f", "Line 3.*not separated like"),
        ('a,b\n"c,d\ne,f\n', "Line 2: a quotation mark"),
        ("u,v,p\na,b,30", 'Line 2: the probability "30"'),
        ("u,v,p\na,b,inf", "Line 2: the probability"),
        ("u,v,p,prob\na,b,0.1,0.2", "could each be"),
        ("source,target\n", "no edges"),
        ("target,p\na,0.3\nb,0.5", "holds probabilities rather than vertices"),
        (",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0", 'Line 3: the entry "."'),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1", "4 rows and 3 columns"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1", "looks like an adjacency matrix"),
        ("Zoë,José\nRené,Chloé\n".encode() + b"a,\xe9", "Line 3 has a damaged character"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        (gzip.compress(b"a b\n" * 100, mtime=0)[:-9], "cut short"),
        ("p edge 3 5\ne 1 2", "5 edges, but it lists 1"),
        ("*Vertices 2\n*Edges\n1 3", "Line 3: expected a number from 1 to 2"),
        ("graph { a -- b", "bracket is still open"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', "not in its list"),
        ('{"nodes": [\n', "Line 2: the JSON is damaged"),
        ("[" * 100_000, "nested too deeply"),
        ('<!DOCTYPE g [<!ENTITY a "aa">]><graphml><graph><node id="&a;"/></graph></graphml>', "entities"),
        ("p edge 999999999 1\ne 1 2", "limit is 200,000"),
        ("*Vertices 999999999", "limit is 200,000"),
        ("%%MatrixMarket matrix coordinate pattern general\n9 9 999999999", "limit is 2,000,000"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_files_get_one_message_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_sizes_past_the_limits_are_refused():
    with pytest.raises(InputError, match="50 MB"):
        read(gzip.compress(bytes(60_000_000), 1, mtime=0))
    far = openpyxl.Workbook()
    far.active["A1"] = far.active["XFD1048576"] = "x"
    far.save(out := io.BytesIO())
    with pytest.raises(InputError, match="as far as XFD1048576"):
        read(out.getvalue())


@pytest.mark.parametrize(
    ("top", "line"),
    [
        ("", "a b\n"),
        ("donor,patient\n", "a,b\n"),
        ("*Vertices 2\n*Edges\n", "1 2\n"),
        ("graph {\n", "a--b\n"),
        ("", "(1,2)\n"),
        ("", "a b {}\n"),
    ],
)
def test_one_edge_too_many_is_refused_before_any_is_read(top, line, monkeypatch):
    monkeypatch.setattr(Draft, "edge", lambda *_: pytest.fail("it was parsed"))
    monkeypatch.setattr(PoolDraft, "arc", lambda *_: pytest.fail("it was parsed"))
    with pytest.raises(InputError, match="more than 2,000,000"):
        read(top + line * 2_000_001)


def described(graph):
    return {frozenset(pair): rest for pair, *rest in zip(graph.labelled(), graph.p, graph.pins, strict=True)}, set(
        graph.labels
    )


@pytest.mark.parametrize("write", [writers.to_csv, writers.to_graphml, writers.to_json])
def test_exports_read_back_the_same(write):
    for rng in seeded(150):
        shape = random_graph(rng, most=len(AWKWARD))
        labels, pins = rng.permutation(AWKWARD)[: shape.n].tolist(), rng.integers(-1, 2, shape.m)
        graph = Graph.build(
            labels, shape.edges, rng.random(shape.m), pins=pins, positions=rng.random((shape.n, 2)) * 100
        )
        back = read(write(graph)).graph
        assert described(back) == described(graph)
        assert write is writers.to_csv or back.digest == graph.digest
    staged = exhibit("theorem-5.2").with_vertex_p(np.linspace(0, 1, 36))
    assert write is writers.to_csv or read(write(staged)).graph.digest == staged.digest


def test_a_spreadsheet_sees_no_formula():
    graph = Graph.from_edges([("=1+1", "+x"), ("@y", "-z")])
    cells = [cell for row in csv.reader(io.StringIO(writers.to_csv(graph).decode("utf-8-sig"))) for cell in row]
    assert {"'=1+1", "'+x", "'@y", "'-z"} <= set(cells)


def _written(write):
    out = io.BytesIO()
    write(nx.path_graph("abcd"), out)
    return out.getvalue()


FUZZED = {
    **{
        name: SAVED[name]
        for name in ("clean", "utf-16", "spaces and quotes", "gzip", "xz", "xlsx", "dot", "gml", "cytoscape")
    },
    **{
        write.__name__: _written(write)
        for write in (nx.write_graphml, nx.write_gexf, nx.write_pajek, nx.write_edgelist)
    },
    "matrix": ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "dimacs": "p edge 3 2\ne 1 2\ne 2 3\n",
    "market": "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 1\n",
}


@pytest.mark.parametrize("name", FUZZED)
def test_a_mutated_file_gives_a_graph_or_our_own_error(name):
    data = FUZZED[name]
    for damaged in mutations(data.encode() if isinstance(data, str) else data, 400):
        try:
            outcome = read(damaged).graph.n
        except InputError as error:
            outcome = "\n" not in str(error)
        assert outcome


def test_every_graph_of_the_corpus(corpus, command):
    rows = list(csv.DictReader((corpus / "graphs.tsv").read_text("utf-8").splitlines(), delimiter="\t"))
    assert rows
    for row in rows:
        info = command("info", corpus / "graphs" / row.pop("file"))
        assert {name: str(info[name]) for name in row} == row
