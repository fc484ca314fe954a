"""Each line and column has a part in a reading, or the user is asked, and is offered only what has been tried."""

import io
import re

import pandas as pd
import pytest
from helpers import ROOT, edge_set, read

import stochvis
from stochvis import InputError
from stochvis.formats import offers
from stochvis.formats.options import Options, Question
from stochvis.formats.read import parse, parse_sets

TICKS = "Name,Mon,Tue,Wed,Starts\nAda,TRUE,TRUE,FALSE,8:15\nBen,TRUE,FALSE,FALSE,9:00\nCy,FALSE,TRUE,TRUE,8:45"
DOWN = "Ada,Ben,Cy\nMaps,Maps,Moss\nMoss,Tides,Maps"
PICKS = "Ada,Maps,Moss\nBen,Moss,Tides\nCy,Maps,Tides"


def size(kind, text, **options):
    if kind == "sets":
        system = parse_sets(text.encode(), Options(**options)).system
        return system.n, system.m
    reading = parse([("file", text.encode())], Options(**options), arcs=kind == "pool")
    found = reading.pool if kind == "pool" else reading.graph
    return found.n, found.m


@pytest.mark.parametrize(
    ("text", "vertices", "edges"),
    [
        ("7\n(0, 1)\n(1, 2)", 7, 2),
        ("5\n<0,1>\n<1,2>\n<2,3>\n<3,4>\n<4,0>", 5, 5),
        ("My graph\n\nn = 6\n1 -> 2\n2 -> 3", 6, 2),
        ("2024\n(1, 2)\n(2, 3)", 3, 2),
        ("2 3\n3\n1 1\n1 2\n2 1", 5, 3),
        ("Person,Shift,Keen\nAda,Mon,Yes\nAda,Tue,No\nBen,Mon,No\nBen,Tue,Yes", 4, 2),
        ("Ada Mon TRUE\nAda Tue FALSE\nBen Mon FALSE", 4, 1),
        ("Person,Shift,Unavailable\nAda,Mon,Yes\nAda,Tue,\nBen,Mon,No", 4, 2),
        ("source,target,directed\na,b,true\nb,c,false", 3, 2),
        ("home,away,goals,neutral\nPeru,Chad,1,FALSE\nChad,Fiji,2,TRUE\nFiji,Peru,0,FALSE", 3, 3),
        ("Name,Mon,Tue,Wed\nAda,Y,N,N\nBen,Y,Y,N", 5, 3),
        ("A: X Y\nB: X Y\nC: X N", 6, 6),
        ("Student,Project 1,Project 2\nA,X,Y\nB,Y,N", 5, 4),
        ("Match,Drug 1,Drug 2\nFirst,Aspirin,Warfarin\nSecond,Warfarin,Heparin", 3, 2),
        ("e,1,5\nv,1,2\ng,2,3", 5, 3),
        ("host,guest\n5,3\n1,2\n2,3\n3,4", 5, 4),
        ("1 2 5 1999\n2 3 7 2001", 3, 2),
        ('[{"from": 1, "to": 2, "available": true}, {"from": 1, "to": 3, "available": false}]', 3, 1),
        ('[{"from": 1, "to": 2, "busy": true}, {"from": 1, "to": 3}, {"from": 1, "to": 4, "busy": false}]', 4, 2),
        ('[{"from": 1, "to": 2, "dashes": true}, {"from": 1, "to": 3, "dashes": false}]', 3, 2),
        ('{"A": {"A": 0, "B": 4}, "B": {"A": 4, "B": 0, "C": 2}, "C": {"B": 2, "C": 0}}', 3, 2),
        ('{"Graph": {"Nodes": [{"ID": 1}, {"ID": 2}, {"ID": 3}], "Edges": [{"Src": 1, "Dest": 2}]}}', 3, 1),
    ],
)
def test_counts_and_answers_have_their_part(text, vertices, edges):
    assert size("graph", text) == (vertices, edges)


def test_y_and_n_are_ticks_only_among_themselves():
    assert parse_sets(b"A X Y\nB X Y\nC X N").system.labelled() == [[*"AXY"], [*"XYB"], [*"XCN"]]
    assert parse_sets(b",a,b,c\nS1,Y,N,N\nS2,Y,Y,N").system.labelled() == [["a"], ["a", "b"]]


def test_a_large_file_is_not_read_again_in_the_format_that_failed(monkeypatch):
    tried = []
    monkeypatch.setattr(offers, "SMALL", 1)
    monkeypatch.setattr(offers, "_tried", lambda file, _: tried.append(file.options.format))
    with pytest.raises(Question, match="Line 301"):
        read("".join(f"{at % 17} {at}\n" for at in range(300)) + "7")
    assert tried == ["choices", "adjacency-list"]


def test_a_row_that_says_no_is_no_edge_however_far_down():
    rows = "".join(f"w{at},j{at},yes\n" for at in range(300))
    reading = read(f"worker,job,keen\n{rows}w0,j1,no")
    assert (reading.graph.m, frozenset(["w0", "j1"]) in edge_set(reading.graph)) == (300, False)
    assert 'The column "keen" says that 1 row is no edge.' in reading.notes
    with pytest.raises(InputError, match=r'Line 302: .*"maybe" is neither yes nor no'):
        read(f"worker,job,keen\n{rows}w0,j1,maybe")


@pytest.mark.parametrize(
    ("kind", "text", "cause", "offered"),
    [
        ("sets", "4 4 2\n1 2 3\n2 4\n3 4\n1 4", "may count what follows", {"--skip 1": (4, 4)}),
        ("sets", "2\nash elm\nelm oak\noak ash", "unlike the lines", {"--skip 1": (3, 3), "--format sets": (4, 4)}),
        ("sets", "2\n1 3\n3\n1 2 4", "only count what follows", {"--format sets": (4, 4)}),
        ("sets", "ash elm oak\na b\nb c", "unlike the lines", {"--skip 1": (3, 2), "--format sets": (6, 3)}),
        ("sets", "Teams for the spring, by Ada\n1 2 3\n3 4", "unlike the lines", {"--skip 1": (4, 2)}),
        ("sets", "Packing problem no 3\n1 2 3\n3 4", "unlike the lines", {"--skip 1": (4, 2)}),
        ("sets", "My sets\nash elm\nelm oak", "unlike the lines", {"--skip 1": (3, 2), "--format sets": (5, 3)}),
        ("sets", "My sets\n3 6\n1 2 3\n3 4\n4 5 6", "may count", {"--skip 2": (6, 3), "--format sets": (6, 4)}),
        ("graph", "1 2\n2 3\n3 4\n0 0", "only end the list", {"--format edge-list": (5, 3)}),
        ("graph", "0,0,1,2\n1,2,2,3", "would drop", {"--transpose": (4, 4), "--format edge-list": (3, 1)}),
        ("sets", "3 7 8 9\n2 7 9\n2 8 9\n3 6 7 8\n2 7 8", "counts the others", {"--drop 1": (4, 5)}),
        ("graph", "My graph\na b\nb c", "unlike the lines", {"--skip 1": (3, 2), "--format edge-list": (5, 3)}),
        ("graph", "when,who,whom\n2024-05-01,7,8\n2024-05-02,8,9", "holds dates", {"--ends 2 3": (3, 2)}),
        ("graph", "e 1 2\ne 2 3\ne 3 4", "a tag", {"--drop 1": (4, 3)}),
        ("graph", TICKS, '"Starts" is unlike the ticks', {"--drop 5": (6, 5)}),
        ("graph", DOWN, "looks like a vertex", {"--transpose --format adjacency-list": (6, 6)}),
        ("graph", ",Ada,Ben\nChoice 1,Maps,Moss\nChoice 2,Moss,Tides", "run down", {"--transpose": (5, 4)}),
        (
            "graph",
            f"Nom,Voeu 1,Voeu 2\n{PICKS}",
            "their choices",
            {"--format choices": (6, 6), "--format edge-list": (3, 3)},
        ),
        ("graph", "{1: [1, 2], 2: [2]}", "lists itself", {"--two-sided": (4, 3), "--no-two-sided": (2, 1)}),
        (
            "graph",
            "Person,Shift,Able,Keen\nAda,Mon,Yes,No\nAda,Tue,No,No\nBen,Mon,Yes,Yes",
            "which rows are edges",
            {"--drop 3": (4, 1), "--drop 4": (4, 2)},
        ),
        ("pool", "4\n1 3\n0 1 0 0\n1 0 1 0\n0 0 0 1\n0 0 1 0", "Line 2", {"--skip 2": (4, 5)}),
    ],
)
def test_each_offer_gives_what_it_says(kind, text, cause, offered):
    with pytest.raises(Question, match=cause) as asked:
        size(kind, text)
    assert {each.flags: size(kind, text, **each.options) for each in asked.value.answers} == offered
    for each in asked.value.answers:
        assert tuple(map(int, re.findall(r"\d+", each.gives))) == offered[each.flags]
        assert f"{each.flags} to read it {each.how} ({each.gives})" in str(asked.value)


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("graph", "Student,Choice 1,Choice 2", "a header but no rows"),
        ("graph", "Nom,Voeu 1,Voeu 2", "a header but no rows"),
        ("graph", "3\nAda\nBen\nCy\n2\n1 2\n2 3", "only count what follows"),
        ("graph", "1 2\n2 3\n3 4\n-1 -1", "only end the list"),
        ("graph", '[{"name": "Ada"}]', "a format that can be read"),
        ("sets", "3 3\n5 6 7\n2\n1 2\n2\n2 3\n2\n1 3", "only count what follows"),
        ("pool", "No,PatientBloodType,Age,DonorBloodType\n1,A,41,B\n2,B,56,A\n3,O,33,A", "blood groups, and no arcs"),
        ("pool", "patient,score,result\nAda,70,passed\nBen,55,failed", "none is headed as the donors"),
    ],
)
def test_with_nothing_to_offer_a_layout_that_reads_is_shown(kind, text, cause):
    with pytest.raises(Question, match=f"{cause}.* Rewrite it as") as asked:
        size(kind, text)
    assert not asked.value.answers
    assert size(kind, asked.value.plain[1])[1] == 2


def test_a_large_file_is_tried_only_a_few_ways(monkeypatch):
    tried = []
    monkeypatch.setattr(offers, "TRIED_CHARACTERS", 1)
    monkeypatch.setattr(offers, "read_file", lambda *_, **__: tried.append(1))
    with pytest.raises(Question):
        read(DOWN)
    assert len(tried) == offers.FEWEST_TRIALS


def test_a_table_is_reshaped_by_flags_and_in_python(command, tmp_path):
    text = "Rota\nfor May\nName,Ada,Ben,Total\nMon,1,1,2\nTue,0,1,1\nWed,1,0,1"
    (path := tmp_path / "rota.csv").write_text(text)
    assert command("info", path, "--skip", 2, "--drop", "total", "--transpose")["edges"] == 4
    frame = pd.read_csv(io.StringIO(text), skiprows=2)
    with pytest.warns(UserWarning, match="two sides"):
        graphs = [stochvis.read(path, skip=2, drop=[4]), stochvis.read(frame, drop="Total", transpose=True)]
    wanted = {frozenset(each.split()) for each in ("Ada Mon", "Ben Mon", "Ben Tue", "Ada Wed")}
    assert [*map(edge_set, graphs)] == [wanted, wanted]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("a,b\nb,c", {"skip": 2}, "Nothing is left below line 2"),
        ("a,b\nb,c", {"skip": 10**30}, "Nothing is left"),
        ("a,b\nb,c", {"skip": -1}, "a whole number from 0"),
        ("a,b\nb,c", {"skip": "1"}, "a whole number from 0"),
        ("u,v\nb,c", {"drop": "w"}, 'no column "w" to leave out; it has "u" and "v"'),
        ("u,v\nb,c", {"drop": [1, 2]}, "No vertices or edges"),
        ("junk\nu,v\nb,c\nd", {"skip": 1}, "Line 4: an edge needs two"),
        ("graph { a -- b }", {"transpose": True}, "no table"),
    ],
)
def test_a_reshaping_that_cannot_be_is_refused(text, options, cause):
    with pytest.raises(InputError, match=cause):
        stochvis.read(io.StringIO(text), **options)


@pytest.mark.parametrize(
    "text",
    [
        "u,v,p\na,b,0.8\nb,c,NaN",
        "graph [ edge [ source 0 target 1 p 0.8 ] edge [ source 1 target 2 p NaN ] ]",
        '[{"from": "a", "to": "b", "p": 0.8}, {"from": "b", "to": "c", "p": NaN}]',
    ],
)
def test_nan_is_a_missing_probability(text):
    reading = read(text)
    assert (reading.graph.p.tolist(), reading.notes[-1]) == ([0.8, 0.5], "1 edge had no probability and got 0.5.")


def test_the_note_on_numbers_names_them_all_or_says_how_many_more():
    for columns, ending in ((7, '"s6".'), (25, '"s19" and 5 more.')):
        header, row = (",".join(form.format(at) for at in range(columns)) for form in ("s{}", "0.{}5"))
        assert read(f"source,target,{header}\na,b,{row}").notes[-1].endswith(ending)


def test_flags_for_graphs_never_make_a_graph_of_sets():
    assert size("sets", "a b c\nc d", matrix=True) == (4, 2)
    with pytest.raises(InputError, match="no columns to take the ends from"):
        size("sets", "a b c\nc d", ends=(1, 2))


def test_arcs_under_their_counts_keep_their_scores():
    pool = parse([("file", b"4 3\n1 2 70\n2 1 55\n2 3 62")], arcs=True).pool
    assert (pool.n, pool.scores.tolist()) == (4, [70, 55, 62])


def test_matrix_market_has_entries():
    text = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.3\n3 2 0.8"
    assert read(text, probability="entries").graph.p.tolist() == [0.3, 0.8]


def test_info_reads_the_manuals_sets(command, tmp_path):
    example = (ROOT / "docs" / "formats.md").read_text("utf-8").split("```sets\n")[1].partition("```")[0]
    (path := tmp_path / "sets.txt").write_text(example)
    assert [command("info", path)[name] for name in ("kind", "elements", "sets")] == ["sets", 6, 3]


def test_no_offer_turns_the_header_into_an_edge():
    with pytest.raises(Question) as asked:
        read("Tutor,Pupil,Room,Chance\nJo,Zoe,R1,0.8\nJo,Li,R2,0.4\nAnn,Li,R1,0.9\nBo,Zoe,R3,0.2")
    assert {each.flags for each in asked.value.answers} == {"--ends 1 2", "--ends 1 3", "--ends 2 3"}
