import csv
import json
import lzma

import networkx as nx
import pytest
from helpers import mutations, read

from stochvis import InputError
from stochvis.formats.pools.crossmatches import order_list, read_results
from stochvis.formats.read import parse
from stochvis.formats.tables.rows import write_csv

# Pairs 0 and 1 can swap, 1 can give to 2, and an altruist can give to 0.
ARCS = [[0, 1], [1, 0], [1, 2], [3, 0]]
NEW = """# NUMBER ALTERNATIVES: 4
# NUMBER EDGES : 5
# ALTERNATIVE NAME 1: Pair 1
# ALTERNATIVE NAME 2: Pair 2
# ALTERNATIVE NAME 3: Pair 3
# ALTERNATIVE NAME 4: Alturist 4
1,2,1.0
2, 1, 1.0
2,3,1.0
4,1,1.0
1,4,0.0
"""
OLD = "4,4\n1,Pair 1 \n2,Pair 2\n3,Pair 3\n4,Altruist 4\n3,0,1\n0,1,1\n1,0,1\n1,2,1\n"
DAT = """Pair,Patient,Donor,Wife-P?,%Pra,Out-Deg,Altruist
1,O,A,0,0.9,1,0
2,A,O,1,0.2875,2,0
3,B,AB,0,0.05,0,0
4,A,O,0,0.05,1,1
"""
INPUT, NDDS = "3\t3\n0\t1\t1\n1\t0\t1\n1\t2\t0.5\n-1\t-1\t-1\n", "1 1\n0 0 1\n-1 -1 -1\n"
# Recipient 2 has two donors, and the donors' ids overlap the recipients'.
DONORS = {"1": ([1], [2]), "2": ([2], [1]), "5": ([2], [1, 3]), "3": ([3], []), "9": ([], [1])}
JSON_1 = json.dumps(
    {
        "data": {
            d: {"sources": own, "matches": [{"recipient": r, "score": 7} for r in to]}
            for d, (own, to) in DONORS.items()
        }
    }
)
JSON_2 = json.dumps(
    {
        "schema": 2,
        "donors": [
            {"id": d, "paired_recipients": own, "outgoing_transplants": [{"recipient": str(r)} for r in to]}
            for d, (own, to) in DONORS.items()
        ],
        "recipients": [{"id": r, "cPRA": 90, "bloodtype": "O"} for r in "123"],
    }
)
YAML = "schema: 1\ndonors:\n" + "".join(
    f"  {d}:\n    recipients: {own}\n    matches: {[{'recipient_id': r} for r in to]}\n"
    for d, (own, to) in DONORS.items()
)
XML = "<data>{}</data>".format(
    "".join(
        f'<entry donor_id="{d}"><sources>{"".join(f"<source>{r}</source>" for r in own)}</sources>'
        f"<matches>{''.join(f'<match><recipient>{r}</recipient></match>' for r in to)}</matches></entry>"
        for d, (own, to) in DONORS.items()
    )
)
CSV = "Donor,Patient,altruist\na,b,\nb,a,no\nb,c,\nd,a,yes\n"
POOLS = {
    "wmd": [NEW],
    "wmd with CRLF": [NEW.replace("\n", "\r\n")],
    "old wmd": [OLD],
    "dat first": [DAT, OLD],
    "input and ndds": [NDDS, INPUT],
    "joined": [INPUT + NDDS],
    "json 1": [JSON_1],
    "json 2": [JSON_2],
    "yaml": [YAML],
    "xml": [XML],
    "csv": [CSV],
    "counted": ["Nr_Pairs = 3\nNr_NDD = 1\nNr_Arcs = 4\n0\t0.1\n" + "".join(f"({u},{v}), 0, 1\n" for u, v in ARCS)],
}


def pool_of(*texts):
    return parse([("renamed.txt", text.encode()) for text in texts]).pool


@pytest.mark.parametrize("name", POOLS)
def test_every_format_gives_the_same_pool(name):
    pool = pool_of(*POOLS[name])
    assert (pool.merged.arcs.tolist(), pool.altruist.tolist()) == (ARCS, [False, False, False, True])


def test_details_come_with_the_pool():
    pool = pool_of(NEW, DAT)
    assert (pool.patient_blood, pool.donor_blood, pool.pra[:3].tolist()) == (
        ("O", "A", "B", ""),
        ("A", "O", "AB", "O"),
        [0.9, 0.2875, 0.05],
    )
    pool = read(lzma.compress(JSON_2.encode())).pool
    assert (pool.pra[0], pool.givers, pool.several) == (0.9, ("1", "2", "5", "5", "9"), (1,))


def test_only_mutual_arcs_are_swaps():
    swaps = pool_of(NEW).swaps(0.3)
    assert (swaps.labels, swaps.labelled(), swaps.p.tolist()) == (("1", "2", "3"), [["1", "2"]], [0.49])


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ([DAT], "no arcs"),
        ([NEW.replace("1,4,0.0\n", "")], "5 arcs, but it lists 4"),
        ([OLD.replace("3,0,1", "4,0,1")], "Line 6: expected a number from 0 to 3"),
        ([OLD, DAT + "5,A,O,0,0.05,1,1\n"], "do not belong together"),
        ([OLD, CSV], "one file at a time"),
        ([JSON_1.replace('"sources": [3]', '"sources": [3, 1]')], "at most one"),
        ([JSON_2.replace('"cPRA": 90', '"cPRA": 190')], "not from 0 to 100"),
        (['{"algorithm": "x", "output": {}, "exchange_data": []}'], "result, not a pool"),
        (["<data><algorithm>x</algorithm></data>"], "result, not a pool"),
        ([CSV + "a,d,\n"], "Line 6.*altruist"),
        (["999999999 0\n-1 -1 -1\n"], "limit"),
    ],
)
def test_bad_pools_are_explained(texts, cause):
    with pytest.raises(InputError, match=cause):
        pool_of(*texts)


@pytest.mark.parametrize("name", POOLS)
def test_a_mutated_pool_is_read_or_refused(name):
    first, *others = (text.encode() for text in POOLS[name])
    for damaged in mutations(first, 400):
        try:
            outcome = parse([("file", each) for each in (damaged, *others)], arcs=True).format
        except InputError as error:
            outcome = "\n" not in str(error)
        assert outcome


def arcs_of(text):
    reading = parse([("file", text.encode())], arcs=True)
    return {"".join(reading.pool.labels[v] for v in arc) for arc in reading.pool.arcs}, " ".join(reading.notes)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,0",
        "patient/donor,a,b,c\na,0,1,0\nb,1,0,0\nc,0,1,0",
        ",giver,taker\n0,a,b\n1,b,a\n2,b,c",
        "digraph { a -> b [dir=both]; b -> c }",
        "a <-> b\nc <- b",
        "a: b\nb: a c",
        "\n".join(nx.generate_graphml(nx.DiGraph(["ab", "ba", "bc"]))),
    ],
)
def test_any_directed_graph_is_a_pool(text):
    assert arcs_of(text)[0] == {"ab", "ba", "bc"}


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"donor,patient,{column}\na,b,{good}\nb,a,{bad}"
            for column, good, bad in [
                ("result", "passed", "FAILED"),
                ("Compatible?", "1", "0"),
                ("incompatible", "", "x"),
                ("remark", "fine", "ABO-incompatible"),
                ("p", "0.5", "0"),
            ]
        ),
        "donor,patient,result\nb,a,passed\na,b,\nb,a,failed",
        "a,b,ok\nb,a,failed",
        "a b {}\nb a {'compatible': False}",
        "digraph { a -> b; b -> a [result=failed] }",
    ],
)
def test_an_arc_that_failed_is_left_out(text):
    arcs, notes = arcs_of(text)
    assert (arcs, "Left out 1 arc" in notes) == ({"ab"}, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("donor,patient,crossmatch\na,b,positive", 'Line 2: under "crossmatch", write "passed" or "failed"'),
        ("a -> b (failed)\nb -> a", "Put results in a column"),
        ("a,b,1\nb,a,0\na,c,1", "A column of 0 and 1"),
        ("pair,donor,patient\n1,A,O\n2,B,A", "blood groups"),
        ("graph { a -- b }", "undirected"),
        (",p1,p2\nd1,0,1\nd2,1,0", "must name the same pairs"),
    ],
)
def test_what_may_not_be_arcs_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        arcs_of(text)


def test_the_commands_keep_the_notes_with_json(command, tmp_path):
    (path := tmp_path / "pool.csv").write_text("donor,patient\nAda,Ben\nben,Ada\n")
    for words in (["solve"], ["experiment", "--trials", 2]):
        assert 'different pairs, such as "Ben" and "ben"' in command("kidney", *words, path)["notes"][-1]


def test_the_order_list_comes_back_with_its_results():
    pool = pool_of(JSON_1)
    rows = order_list(pool, [[0, 1]], {1: False})
    sent = write_csv(rows[0], ([cell or "" for cell in row.values()] for row in rows.values()))
    assert (list(rows), read_results(sent, pool).passed) == ([0, 1], {1: False})
    assert read_results(b"Result;Patient;Donor\nCompatible;2;1\n", pool).passed == {0: True}
    for text, cause in [
        ("1,2,positive", "negative crossmatch"),
        ("1,3,passed", "no arc"),
        ("1,2,pass\n1,2,fail", "opposite"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_results(f"donor,patient,result\n{text}".encode(), pool)


def test_every_pool_of_the_corpus(corpus, command):
    rows = list(csv.DictReader((corpus / "kidney.tsv").read_text("utf-8").splitlines(), delimiter="\t"))
    assert rows
    for row in rows:
        files = [corpus / "kidney" / name for name in row.pop("file").split("+")]
        solved = command(
            "kidney",
            "solve",
            *files,
            "--cycle-cap",
            row.pop("cycle_cap"),
            "--chain-cap",
            row.pop("chain_cap"),
        )
        found = command("info", *files) | solved
        assert {name: str(found[name]) for name in row} == row
        assert (found["kind"], found["optimal"]) == ("pool", True)


@pytest.mark.parametrize(
    "texts",
    [
        ["2 2\n1 2 1\n2 1 1\n-1 -1 -1\n", "1 1\n1 2 1\n-1 -1 -1\n"],
        ["Nr_Pairs = 2\nNr_NDD = 1\nNr_Arcs = 3\n(1,2), 0, 1\n(2,1), 0, 1\n(3,2), 0, 1"],
    ],
)
def test_pairs_may_be_numbered_from_one(texts):
    pool = parse([(name, text.encode()) for name, text in zip(["a.input", "a.ndds"], texts, strict=False)]).pool
    assert (pool.labels[:2], pool.altruists, pool.arcs.tolist()) == (("1", "2"), 1, [[0, 1], [1, 0], [2, 1]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("pair_id,donor_id,donor_blood,patient_id\n0,0,A,0\n1,1,B,1", "no arcs"),
        ("donor,patient,donor_blood,patient_blood\nD1,P1,A,B\nD2,P2,B,A", "no arcs"),
        ('{"donors": [{"medical_id": "D1"}], "recipients": []}', "roster"),
        ("patient,score,p\nAda,70.5,0.9\nBen,55,0.8", "none is headed as the donors"),
        ("patient,centre\nAda,101\nBen,101\nCy,102\nDee,103", "may not be the donor and the patient"),
        ("worker,job\n1,1\n1,2\n2,1", "same numbers"),
        ("1 1\n2 2\n1 2", "join a vertex to itself"),
        ("Student,Choice 1,Choice 2\nAda,Robots,Maps\nBen,Maps,Chess", "two sides"),
    ],
)
def test_a_file_without_arcs_is_no_pool(text, cause):
    with pytest.raises(InputError, match=cause):
        parse([("file", text.encode())], arcs=True)
