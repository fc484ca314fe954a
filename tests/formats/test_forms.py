"""The forms that people type and that tools write: each is read right, or the user is asked."""

import csv
import io
import json
import re
import shlex
import tarfile
import zipfile

import pytest
from helpers import ROOT, edge_set, read

from stochvis import InputError
from stochvis.cli import main
from stochvis.formats.catalogue import FORMATS
from stochvis.formats.options import Question


def edges(text):
    """From "ab bc", or from "Ada~Ben;Ben~Cy" where names are longer."""
    return (
        {frozenset(pair.split("~")) for pair in text.split(";")} if "~" in text else set(map(frozenset, text.split()))
    )


@pytest.mark.parametrize(
    "text",
    [
        "(a, b), (b, c)",
        "{{a,b},{b,c}}",
        "<a,b>\n<b,c>",
        "(a, b): 0.3\n(b, c): 0.4",
        "a-b-c",
        "a → b ← c",
        "a-b;0,3\nb-c;0,5",
        "a-b 3\nb-c 5",
        "My graph\n\n1) a-b\n2) b-c",
        "1. a, b\n2. b, c",
        "e1 = (a, b)\ne2 = (b, c)",
        "G = (V, E)\nV = {a, b, c}, E = {(a,b),(b,c)}",
        "vertices\na\nb\nc\nedges\na b\nb c",
        "'a','b'\n'b','c'",
        "a\tb\nb c",
        "b: [a, c]",
        "b -> {a c}",
        "Vertex a: b\nVertex b: a c\nVertex c: b",
        "b: a(0.3), c(2)",
        'node,neighbours\nb,"a,c"',
        "graph = {\n  'b': {'a', 'c'},  # the middle\n  'a': set(),\n}",
        "{('a', 'b'): 0.3, ('b', 'c'): 0.5}",
        "G.add_edges_from([('a', 'b'), ('b', 'c')])",
        '{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}',
        '{"a": {"a": 0, "b": 1, "c": 0}, "b": {"a": 1, "b": 0, "c": 1}, "c": {"a": 0, "b": 1, "c": 0}}',
        '{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}',
        '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": 0, "target": 1}, [1, 2]]}',
        '[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}},'
        '{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]',
        ",Unnamed: 0,x,y\n0,0,a,b\n1,1,b,c",
        "0,1\na,b\nb,c",
        "Gene A,Gene B\na,b\nb,c",
        "start,end,source,target\n1999,2004,a,b\n2001,2004,b,c",
        "SUID,name\n61,a (binds) b\n62,b (binds) c",
        "b pp a c",
        "a -1 b\nb -1 c",
        "A =\n\n a 0 1 0\n b 1 0 1\n c 0 1 0",
        ",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0",
        ",a,b,c\na,0,4,inf\nb,4,0,2\nc,inf,2,0",
        "flowchart TD\n  subgraph one\n  x[a] & z{c} -- knows --> y((b))\n  end\n  style x fill:#f9f %% pink",
    ],
)
def test_a_path_on_three_vertices(text):
    graph = read(text).graph
    assert (edge_set(graph), graph.n) == (edges("ab bc"), 3)


@pytest.mark.parametrize(
    "text",
    [
        "[0 1 0; 1 0 1; 0 1 0]",
        "array([[0., 1., 0.],\n       [1., 0., 1.],\n       [0., 1., 0.]], dtype=float32)",
        r"\begin{pmatrix} 0 & 1 & 0 \\ 1 & 0 & 1 \\ 0 & 1 & 0 \end{pmatrix}",
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0",
        '"V1" "V2" "V3"\n"1" 0 1 0\n"2" 1 0 1\n"3" 0 1 0',
        '"","X1","X2","X3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0',
        "3 3\n0 1 0\n1 0 1\n0 1 0",
        "0 1 0\n0 1\n0",
        "<COOrdinate sparse array\n\twith 2 stored elements>\n  Coords\tValues\n  (1, 2)\t1\n  (2, 3)\t1",
        "%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2",
        "from,to\n1,2.0\n2,3.0",
        "3 2\n1 2\n2 3",
        "2\n1 2\n2 3",
        "1 2\t7\n2 3\t9",
    ],
)
def test_the_same_path_by_numbers(text):
    assert edge_set(read(text).graph) == edges("12 23")


@pytest.mark.parametrize(
    "names",
    [
        ("Jean-Luc", "Mary", "Anne-Marie"),
        ("HLA-A", "IL-2", "IL-6"),
        ("0-0", "0-1", "1-1"),
        ("GO:1", "GO:2", "GO:3"),
        ("f(x)", "g(y)", "[z]"),
        ("(0, 0)", "(0, 1)", "(1, 1)"),
        ("http://a.example/x", "http://b.example", "C#"),
        ("-1", "-2", "1.10"),
    ],
)
@pytest.mark.parametrize("separator", [" ", "\t", ";"])
def test_names_may_hold_the_punctuation_of_other_forms(names, separator):
    a, b, c = names
    assert edge_set(read(f"{a}{separator}{b}\n{b}{separator}{c}").graph) == {frozenset((a, b)), frozenset((b, c))}


@pytest.mark.parametrize(
    "text",
    [
        "a - b p=0.3\nb - c (p = 80%)",
        "a -- b [p=0.3];\nb -- c [color=red, p=0.8];",
        "(a, b, p=0.3), (b, c, p=0.8)",
        "a,b,{'p': np.float64(0.3)}\nb,c,{'kind': 'x, y', \"p\": '0.8'}",
        "a b p=0.3\nb c weight=2 p=0.8",
        "b: a(p=0.3), c(p=0.8)",
        "{'b': {'a': {'p': 0.3}, 'c': {'p': 0.8}}}",
        "graph LR\na ---|p=0.3| b ---|p=0.8| c",
    ],
)
def test_probabilities_are_read_wherever_they_are_called_p(text):
    graph = read(text).graph
    assert dict(zip(map(frozenset, graph.labelled()), graph.p, strict=True)) == {
        frozenset("ab"): 0.3,
        frozenset("bc"): 0.8,
    }


def test_a_bare_number_after_a_pair_is_a_probability_once_named():
    assert read("a-b 0.3\nb-c 0.8").numeric_columns == ("column 3",)
    assert read("a-b 0.3\nb-c 0.8", probability="3").graph.p.tolist() == [0.3, 0.8]
    assert read("".join(f"{v} {v + 1} {{}}\n" for v in range(300)) + "x y {'p': 0.1}").graph.p[-1] == 0.1


def test_counts_and_lists_of_vertices_bring_those_without_an_edge():
    for text in ("5 2\n1 2\n2 3\n", "V = {1, 2, 3, 4, 5}\nE = {1-2, 2-3}", "5 2\n2\n1 3\n2\n\n\n", "2: 1 3\n4:\n5:"):
        assert sorted(read(text).graph.labels) == list("12345"), text


def test_two_sides_stay_apart():
    for text, options in [
        ("% bip unweighted\n1 1\n1 2\n2 1\n", {}),
        ("1 1\n1 2\n2 1\n", {"two_sided": True}),
        ("1: 1 2\n2: 1", {"two_sided": True}),
    ]:
        assert edge_set(read(text, **options).graph) == edges("left 1~right 1;left 1~right 2;left 2~right 1")
    assert edge_set(read("nurse,day,night\nAda,1,0.5\nBen,0,1").graph) == edges("Ada~day;Ada~night;Ben~night")


@pytest.mark.parametrize(
    ("text", "cause", "flag", "answered"),
    [
        ("a-b, b-c", "edge list or typed pairs", "--format pairs", "ab bc"),
        ("a,b,c\nb,c,d\nc,d,e", 'drop "c", which looks like a vertex', "--format adjacency-list", "ab ac bc bd cd ce"),
        ("1 2 3\n2 4 5\n3 6 7", 'drop "3"', "--format adjacency-list", "12 13 24 25 36 37"),
        ("a b\nb c\nd", "Line 3: an edge needs two", "--format adjacency-list", "ab bc"),
        ("4 5\n1 2\n2 3\n3 4\n1 4", "count 5 edges, and 4 follow", "--format counted", "12 23 34 14"),
        ("1 -> 2, 3\n2 -> 4, 5", "neighbour or a weight", "--format adjacency-list", "12 13 24 25"),
        ("day,host,guest\n2024-01-01,a,b\n2024-01-02,c,d", "holds dates", "--ends 2 3", "ab cd"),
        ("from,to,name1,name2\n1990,1995,a,b\n1991,1995,b,c", "The ends could be", "--ends 3 4", "ab bc"),
        ("user,item\n1,2\n2,1", "same numbers", "--two-sided", "user 1~item 2;user 2~item 1"),
        ("1 1\n2 2\n1 2", "2 of the 3 edges", "--no-two-sided", "12"),
        ("1,0,0\n0,0,1", "2 rows and 3 columns", "--two-sided", "row 1~column 1;row 2~column 3"),
        ("1 1 0\n0 1 1\n1 0 1", "not symmetric", "--no-two-sided", "12 23 13"),
        ("x,a,b,c\nd,3,5,2\ne,0,0,4", "a name and then only numbers", "--format matrix", "da db dc ec"),
    ],
)
def test_where_no_reading_fits_or_two_do_the_user_is_asked(text, cause, flag, answered):
    with pytest.raises(Question, match=cause) as asked:
        read(text)
    assert flag in str(asked.value)
    answer = next(each for each in asked.value.answers if each.flags == flag)
    assert edge_set(read(text, **answer.options).graph) == edges(answered)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (",Ada,Ben,Cy\nAda,0,1,0\nBne,1,0,1\nCy,0,1,0", {}, 'the row "Bne" has no column, and the column "Ben" has no'),
        ("f(1,2)\nf(2,3)", {}, r'a vertex called "f\(1". Rewrite it'),
        (",Ada,Ben,Cy", {}, "a header but no rows"),
        ("[[0 1 ... 0]\n [1 0 ... 1]]", {}, "in place of its middle"),
        ("(a, b)\n(b, c\n(c, d)", {}, "Line 2"),
        ("V = {a, b, c}\nE = {ab, bc}", {}, "not among the vertices"),
        ("{'a': ['b'], 'a': ['c']}", {}, 'the key "a" twice'),
        ("[('a', 'b', 'c')]", {}, "more than two vertices"),
        ("id,name\n1,Ada\n2,Ben", {}, "a list of vertices"),
        ("Dhc\nDhc", {}, "2 graphs"),
        ("a,b\nx,y", {"ends": ("a", "c")}, 'no column "c" to take an end from; it has "a" and "b"'),
        ("a,b\nx,y", {"ends": (2, "b")}, "different columns"),
        ("graph { a -- b }", {"two_sided": True}, "read as DOT, which has no two sides"),
        ("a b", {"format": "edges"}, 'no format "edges" for a graph. There are adjacency-list, '),
        ("a-b\nb-c", {"format": "edge-list"}, "Add --format pairs"),
    ],
)
def test_a_refusal_names_the_true_cause(text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


def test_python_is_never_run(tmp_path):
    with pytest.raises(InputError):
        read(f"[(1, 2), open({str(tmp_path / 'made')!r}, 'w')]")
    assert not list(tmp_path.iterdir())


def test_the_preview_shows_the_part_of_each_column():
    preview = read(",x,y,p,year\n0,a,b,0.3,1999\n1,b,c,0.8,2001").preview
    assert [each.part for each in preview.columns] == ["row number", "vertex", "vertex", "probability", ""]
    assert (preview.names, preview.rows[0].cells) == (["", "x", "y", "p", "year"], ["0", "a", "b", "0.3", "1999"])


def test_an_archive_may_hold_a_readme_too():
    zipped, tarred = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(zipped, "w") as archive, tarfile.open(fileobj=tarred, mode="w:bz2") as tar:
        for name, data in [("g/README.g", b"About it"), ("g/out.g", b"a b\nb c\n")]:
            archive.writestr(name, data)
            member = tarfile.TarInfo(name)
            member.size = len(data)
            tar.addfile(member, io.BytesIO(data))
    for packed in (zipped, tarred):
        reading = read(packed.getvalue())
        assert (edge_set(reading.graph), reading.notes) == (edges("ab bc"), ('Read only "g/out.g" from the archive.',))


def test_the_flags_answer_what_the_command_asks(command, refusal, tmp_path):
    (path := tmp_path / "jobs.csv").write_text("note,worker,job\nx,1,1\ny,1,2\nz,2,1\n")
    assert "Add --two-sided to read it as two sides" in refusal("info", path, "--ends", "worker", "3")
    assert command("info", path, "--ends", "worker", "3", "--two-sided")["vertices"] == 4
    assert command("info", path, "--format", "adjacency-list", "--header")["vertices"] == 5


def test_the_manual_lists_the_table_of_formats():
    manual = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    rows = [f"| `{each.name}` | {each.label} | " for each in FORMATS.values()]
    assert [row for row in rows if row not in manual] == []


# Two vertices cover every edge of this one, so its listed matching of 3 cannot be.
CORRECTED = {"adjlist_arrow.txt": "6/6/2"}


def answer_of(words, capsys):
    """As the table of checks writes it, or None and the refusal."""
    status = main([*words, "--json"])
    out, err = capsys.readouterr()
    if status:
        assert (status, "damaged" in err and words[1].endswith(("json", "cx2"))) == (2, False), err
        return None, err
    data = json.loads(out)
    if words[0] == "info":
        found = [data["vertices"], data["edges"], data["maximum_matching"]]
    else:
        found = [len(data["existing"]), data["omniscient"]] if words[0] == "pack" else [data["transplants"]]
    return "/".join(map(str, found)), err


def test_every_check_of_the_forms(forms, capsys):
    for folder in forms:
        checks = list(csv.DictReader((folder / "forms.tsv").read_text("utf-8").splitlines(), delimiter="\t"))
        assert checks
        for check in checks:
            words = [str(folder / word) if (folder / word).is_file() else word for word in check["command"].split()]
            words.insert(1 + (words[0] == "kidney"), str(folder / check["file"]))
            (found, said), right = answer_of(words, capsys), CORRECTED.get(check["file"], check["right"])
            offers = map(shlex.split, re.findall(r"(--.*?) to read it", said))
            offered = [answer_of([*words, *flags], capsys)[0] for flags in offers]
            assert None not in offered, (check, said)
            if found is not None or check["rule"] == "read":
                assert found == right, (check, said)
            elif "offer" in check["rule"] or (offered and "offer" in check["remark"]):
                assert right in offered, (check, said)
            elif "no offer" in check["remark"]:
                assert not offered, (check, said)


@pytest.mark.parametrize(
    ("words", "right"),
    [
        ("kidney solve percent_pool.xlsx --risk file", {"expected": 0.04}),
        ("info xgi.json", {"kind": "sets", "sets": 3}),
        ("kidney solve merged_score.xlsx --objective score", {"score": 100}),
        (
            "kidney plan pool_for_results.csv --replan --results results_error_cell_first.csv",
            {"cycles": [["Cy", "Dee"]]},
        ),
        (
            "kidney solve scores_far_apart.csv --cycle-cap 2 --objective score",
            {"score": 2_000_000_003, "optimal": True},
        ),
        ("kidney solve scores_tiny.csv --objective transplants-then-score", {"score": 8e-7}),
        ("best gephi_nodes.csv gephi_edges.csv --p 1", {"first_queries": [["Ada", "Ben"], ["Cy", "Dee"]]}),
    ],
)
def test_the_checks_that_do_not_fit_the_table(forms, command, words, right):
    files = {path.name: path for folder in forms for path in folder.iterdir()}
    if "xgi.json" not in files:
        pytest.skip("these inputs are in another folder of forms")
    data = command(*(files.get(word, word) for word in words.split()))
    assert {name: data[name] for name in right} == right
