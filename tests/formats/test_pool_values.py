"""Scores, chances, PRAs and donors, as pools give them."""

import json

import networkx as nx
import numpy as np
import pytest

from stochvis import InputError
from stochvis.api.given import as_pool
from stochvis.formats.options import Options
from stochvis.formats.read import parse

WMD = "3,4\n1,Pair 1\n2,Pair 2\n3,Altruist 3\n1,0,0\n0,1,2.5\n0,2,0\n2,0,1e1\n"
INPUT = "2\t2\n1\t0\t0\n0\t1\t2.5\n-1\t-1\t-1\n"
SWAP = nx.DiGraph([("a", "b", {"weight": 2.5}), ("b", "a", {"weight": 0})])


def reading(*texts, **options):
    return parse([("file", text.encode()) for text in texts], Options(**options), arcs=True)


def by_arc(pool, values):
    return {f"{pool.donor(arc)}>{pool.labels[v]}": values[arc] for arc, v in enumerate(pool.arcs[:, 1])}


def glasgow(**donors):
    """Each donor has an own recipient, a blood group and scores by recipient."""
    data = {
        name: {"sources": [own], "bloodtype": blood, "matches": [{"recipient": r, "score": to[r]} for r in to]}
        for name, (own, blood, to) in donors.items()
    }
    return json.dumps({"data": data, "recipients": {"a": {"bloodtype": "A"}, "b": {"bloodtype": "B"}}})


@pytest.mark.parametrize(
    "text",
    [
        WMD,
        INPUT,
        "Nr_Pairs = 2\nNr_NDD = 0\nNr_Arcs = 2\n(1,0), 0.3, 0\n(0,1), 0.3, 2.5\n",
        glasgow(x=("a", "O", {"b": 2.5}), y=("b", "O", {"a": 0})),
        "schema: 1\ndonors:\n  x:\n    recipients: [a]\n    matches: [{recipient_id: b, score: 2.5}]\n"
        "  y:\n    recipients: [b]\n    matches: [{recipient_id: a, score: 0}]\n",
        "<data>"
        + "".join(
            f'<entry donor_id="{u}"><sources><source>{u}</source></sources><matches><match><recipient>{v}</recipient>'
            f"<score>{score}</score></match></matches></entry>"
            for u, v, score in SWAP.edges(data="weight")
        )
        + "</data>",
        "donor;patient;weight;Score\na;b;70;2,5\nb;a;80;0\n",
        "a,b,2.5\nb,a,0\n",
        "\n".join(nx.generate_graphml(SWAP)),
        "digraph { a -> b [score=2.5]; b -> a [score=0] }",
    ],
    ids=lambda text: text[:12],
)
def test_scores_stay_with_their_arcs_and_0_is_one(text):
    pool = reading(text).pool
    assert (pool.arcs[:2].tolist(), pool.scores[:2].tolist(), pool.p) == ([[0, 1], [1, 0]], [2.5, 0], None)


def test_a_matrix_gives_scores_or_chances():
    text = "patient/donor,a,b,c\na,0,0.2,0\nb,0.7,0,0\nc,0,1,0"
    scored, risky = reading(text).pool, reading(text, probability="entries").pool
    assert by_arc(scored, scored.score) == by_arc(risky, risky.p) == {"a>b": 0.7, "b>a": 0.2, "b>c": 1}
    assert scored.p is risky.score is None


@pytest.mark.parametrize(
    ("column", "first", "second", "named"),
    [
        ("p", "0.99", "", None),
        ("Probability", "99%", "NA", None),
        ("p (%)", "99", "", None),
        ("success rate", ".99", "", None),
        ("p_fail", "0.01", "", None),
        ("failure %", "1", "", None),
        ("weight", "0.99", "", "weight"),
        ("odds", "0.99", "", "3"),
    ],
)
def test_chances_of_passing(column, first, second, named):
    pool = reading(f"donor,patient,{column}\na,b,{first}\nb,a,{second}", probability=named).pool
    np.testing.assert_array_equal(pool.p, [0.99, np.nan])
    assert pool.score is None


def test_a_column_that_only_marks_failures_gives_no_chances():
    pool = reading("donor,patient,failure\na,b,0\nb,a,1").pool
    assert (pool.m, pool.p) == (1, None)


@pytest.mark.parametrize(("first", "second"), [("0.85", "0.01"), ("85", "1"), ("85%", "1%")])
def test_pras_on_either_scale(first, second):
    pool = reading(f"donor,patient,cPRA\na,b,{second}\nb,a,{first}\nc,a,").pool
    np.testing.assert_array_equal(pool.pra, [0.85, 0.01, np.nan])


@pytest.mark.parametrize(
    ("rows", "flags", "cause"),
    [
        ("score\na,b,3\nb,a,high", "--objective score", 'Line 3: under "score", "high" is not a number'),
        ("score\na,b,3\nb,a,1e99", "--objective score", "limit"),
        ("score,score\na,b,3,4\nb,a,1,2", "--objective score", "Two columns"),
        ("p\na,b,1\nb,a,80", "--risk file", 'Line 3: under "p", "80" is not from 0 to 1'),
        ("p,prob\na,b,1,1\nb,a,1,1", "--risk file", "name one"),
        ("pra\na,b,5\nb,a,120", "--risk pra", "Line 3: the PRA"),
        ("pra\na,b,5\nb,a,1\nb,a,2", "--risk pra", "Line 4: this patient has another PRA"),
    ],
)
def test_a_flaw_is_noted_and_refused_only_when_it_matters(command, refusal, tmp_path, rows, flags, cause):
    (path := tmp_path / "pool.csv").write_text(f"donor,patient,{rows}")
    solved = command("kidney", "solve", path)
    assert (solved["transplants"], solved["score"], cause in " ".join(solved["notes"])) == (2, 2, True)
    assert cause in refusal("kidney", "solve", path, *flags.split())


@pytest.mark.parametrize(
    ("rows", "note"),
    [("a,b,2\nb,a,", "1 arc had no score"), ("a,b,2\na,b,3", "the first was kept"), ('a,b,"1,250"', "read as 1.25")],
)
def test_what_is_assumed_of_scores_is_said(rows, note):
    assert note in " ".join(reading(f"donor,patient,score\n{rows}").notes)


@pytest.mark.parametrize(
    "text",
    [
        glasgow(x=("a", "B", {"b": 1}), y=("a", "O", {"b": 2}), z=("b", "A", {"a": 3})),
        "donor,donor pair,patient,score\nx,a,b,1\ny,a,b,2\nz,b,a,3",
        "Donor's pair,donor id,recipient,score,result\na,x,b,1,\na,w,b,9,failed\na,y,b,2,passed\nb,z,a,3,",
        "pair,donor,patient,score\na,x,b,1\na,y,b,2\nb,z,a,3",
        "from,to,donor,score\na,b,x,1\na,b,y,2\nb,a,z,3",
    ],
)
def test_two_donors_of_one_patient_are_two_arcs(text):
    found = reading(text)
    pool = found.pool
    assert (by_arc(pool, pool.scores), pool.several) == ({"x>b": 1, "y>b": 2, "z>a": 3}, (0,))
    assert (pool.labels, len(pool.firsts)) == (("a", "b"), 2)
    assert not any("Merged" in note or "contradict" in note for note in found.notes)


def test_donors_of_one_name_are_told_apart():
    pool = reading("donor pair,donor,patient\na,wife,b\na,son,b\nb,wife,a\nc,,a").pool
    assert pool.givers == ("wife (a)", "son", "wife (b)", "c")


def test_a_networkx_graph_gives_the_same():
    graph = nx.MultiDiGraph()
    graph.add_node("a", pra=0.9)
    graph.add_edges_from([("a", "b", {"donor": "x", "p": 0.5, "weight": 4}), ("a", "b", {"donor": "y", "p": 0.1})])
    pool = as_pool(graph)
    assert (by_arc(pool, pool.p), pool.scores.tolist()) == ({"x>b": 0.5, "y>b": 0.1}, [4, 1])
    assert (pool.pra[0], pool.several) == (0.9, (0,))


def test_arcs_against_the_blood_groups_are_noted_donor_by_donor():
    *_, note = reading(glasgow(x=("a", "B", {"b": 1}), y=("a", "AB", {"b": 1}), z=("b", "O", {"a": 1}))).notes
    assert ("1 arc" in note, 'donor "y" (AB) to the patient "b" (B)' in note) == (True, True)
    dat = "Pair,Patient,Donor,%Pra,Altruist\n1,O,A,0.1,0\n2,AB,B,0.1,0\n3,O,A,0.1,1\n"
    assert 'Kept 2 arcs that the blood groups contradict, such as from the donor "2" (B)' in reading(WMD, dat).notes[-1]


@pytest.mark.parametrize("text", [WMD, INPUT.replace("2.5", "-2e-3") + "1 1\n0 1 7\n-1 -1 -1\n"], ids=["wmd", "input"])
def test_clean_lines_are_read_at_once_and_as_by_rows(text, monkeypatch):
    by_rows = reading(text.replace("\n0", "\n# a comment\n0")).pool
    monkeypatch.setattr("stochvis.formats.numbered._arc", lambda *_: pytest.fail("it went by rows"))
    assert reading(text).pool.digest == by_rows.digest


def test_a_line_of_minus_one_that_ends_no_list_is_refused():
    with pytest.raises(InputError, match='Line 4: expected a whole number, but found "-1"'):
        reading("2 1\n0 1 1\n-1 5 1\n-1 -1 -1\n")


def test_a_number_out_of_range_in_a_clean_file_has_its_line():
    with pytest.raises(InputError, match="Line 6: expected a number from 0 to 1"):
        reading(INPUT + "1 1\n0 2 1\n-1 -1 -1\n")
