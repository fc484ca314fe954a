"""Order lists, and their results coming back, where donors have names of their own."""

import pytest

from stochvis import InputError
from stochvis.formats.pools.crossmatches import given_results, order_csv, order_list, read_results
from stochvis.formats.read import parse
from stochvis.kidney.pool import Pool

# The pair 1 has the donors 2 and 7, who both suit the patient 3. The donor 1 is of the pair 2, and suits 3 too.
POOL = Pool.build("123", [(0, 2), (0, 2), (1, 2), (2, 0)], givers=["2", "7", "1", "=9"], several=[0])
EARLIER = "round,donor,patient,test with,result\n"


def results(text, pool=POOL):
    return read_results(text.encode(), pool).passed


def test_the_list_comes_back_donor_by_donor():
    rows = order_list(POOL, [[3, 0], [1, 3]], {0: False, 1: True, 2: True})
    assert rows[1] == {"round": 2, "donor": "7", "donor pair": "1", "patient": "3", "result": "passed"}
    sent = order_csv(POOL, rows.values())
    back = read_results(sent, POOL)
    assert (back.passed, back.rounds(), b'"\'=9"' in sent) == ({0: False, 1: True, 2: True}, {0: 1, 1: 2}, True)
    assert parse([("list.csv", sent)], arcs=True).pool.givers == ("7", "=9", "1")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("donor,patient,result\n2,3,failed\n7,3,passed", {0: False, 1: True}),
        ("donor,patient,result\n2,3,failed", {0: False}),
        ("donor,patient,result\n2,3,failed\n3,1,passed\n1,3,", {2: False, 3: True}),
        ("patient,donor pair,result\n3,2,failed", {2: False}),
        (EARLIER + "1,1,3,2 or 7,failed\n1,2,3,1,passed", {0: False, 1: False, 2: True}),
        (EARLIER + "1,1,3,7,passed\n1,1,3,2 or 7,", {1: True}),
    ],
)
def test_whose_names_they_are(text, expected):
    assert results(text) == expected


def test_an_arc_may_be_called_after_two_donors():
    assert results(EARLIER + "1,1,3,2 or 7,passed", POOL.merged) == {0: True}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (EARLIER + "1,1,3,2 or 7,passed", 'Line 2: which donor passed with "3": "2" or "7"'),
        ("donor,patient,result\n3,1,passed\n1,3,failed", "Line 3: which donor failed"),
        ("donor,patient,result\n7,3,passed\n3,1,passed", 'Line 3: the pool has no arc from "3" to "1"'),
        ("donor,donor pair,patient,result\n7,2,3,passed", 'no arc from "7" of the pair "2"'),
        (EARLIER + "1,1,3,2 or 7,failed\n2,1,3,7,passed", "Line 3.*opposite"),
    ],
)
def test_what_is_unclear_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        results(text)


def test_a_dictionary_goes_by_the_same_names():
    assert given_results({(2, 3): False, (7, 3): True}, POOL).passed == {0: False, 1: True}
    assert given_results({(2, 3): False, (3, 1): True}, POOL).passed == {2: False, 3: True}
    assert "would also fit" in given_results({(2, 3): False}, POOL).notes[0]


def test_what_a_spreadsheet_or_r_leaves_in_the_first_column():
    entered = read_results(b"round,donor,patient,result\nNA,7,3,passed\n#N/A,2,3,failed\n1,1,3,failed", POOL)
    assert (entered.rounds(), sorted(entered.passed.values())) == ({2: 1}, [False, False, True])
    with pytest.raises(InputError, match=r"Line 3.*starts like a comment, but holds a result"):
        read_results(b"round,donor,patient,result\n1,7,3,passed\n#1,2,3,failed", POOL)


def test_a_bad_round_matters_only_when_rounds_do():
    entered = read_results(b"round,donor,patient,result\nlate,7,3,passed", POOL)
    assert entered.passed == {1: True}
    with pytest.raises(InputError, match='Line 2: the round "late"'):
        entered.rounds()
