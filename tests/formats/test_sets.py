import json

import pytest
from helpers import mutations, read

from stochvis import InputError
from stochvis.formats import offers
from stochvis.formats.read import parse_sets
from stochvis.formats.saved.scenarios import to_file
from stochvis.scenario import PackingScenario, quick_packing
from stochvis.view.scenes.packing import packing_scene


@pytest.mark.parametrize(
    "text",
    [
        "a b c p=0.3\nc d\ne",
        "a, b, c : 30%\r\nc d\r\n\r\ne\r\n",
        "{a, b, c, p=0.3},\n{c, d}\n{e}",
        "Our sets\nElement 1;Element 2;Element 3;P\na;b;c;0,3\nc;d;;\ne;;;",
        "# a comment\na\tb\tc\t30%\nc\td\t\t\ne\nd\tc",
    ],
)
def test_sets_as_people_write_them(text):
    system = parse_sets(text.encode("utf-16")).system
    assert (system.labelled(), system.p.tolist()) == ([["a", "b", "c"], ["c", "d"], ["e"]], [0.3, 0.5, 0.5])


@pytest.mark.parametrize(
    "text",
    [
        "{1, 2, 3}, {3, 4}",
        "U = {1, 2, 3, 4}\nF = {{1, 2, 3}, {3, 4}}",
        "A = {1 2 3}\nB = {3 4}",
        "S1: 1, 2, 3\nS2: 3, 4",
        "S1 1 2 3\nS2 3 4",
        "[frozenset({'1', '2', '3'}), frozenset({'3', '4'})]",
        json.dumps({"sets": [[1, 2, 3], [3, 4]]}, indent=1),
        json.dumps({"incidences": [{"edge": e, "node": int(v)} for e, each in enumerate(["123", "34"]) for v in each]}),
        ",0,1,2\n0,1,2,3.0\n1,3,4,",
        'members,name\n"1,2,3",x\n"3,4",y',
        "set,element\nx,1\nx,2\nx,3\ny,3\ny,4",
        "1 1 1 0\n0 0 1 1",
        "% hMETIS, with a weight for each set and each element\n2 4 11\n9 1 2 3\n7 3 4\n1\n1\n1\n1",
        "4 2\n9 3 1 2 3\n7 2 3 4",
    ],
)
def test_other_forms_give_the_same_sets(text):
    assert parse_sets(text.encode()).system.labelled() == [["1", "2", "3"], ["3", "4"]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "No sets"),
        ("a b\nc d 0.4", "Line 2: is"),
        ("a b p=4", "Line 1: the probability"),
        ("graph { a -- b }", "holds a graph"),
        ("2 3\n1 2\n1 3", "may count what follows. Add --format hmetis"),
        ("a b; b c; c d", 'there would be an element "a b"'),
    ],
)
def test_bad_sets_are_explained(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_sets(text.encode())


def test_mutated_sets_are_read_or_refused(monkeypatch):
    most = offers.MOST_TRIALS
    for at, damaged in enumerate(dict.fromkeys(mutations(b"x,y,z,p\na,b,c,0.3\nc,d,,\n{e, f, p=30%}\n", 700))):
        # Trying the offers takes most of the time, and mostly runs the same readers again.
        monkeypatch.setattr(offers, "MOST_TRIALS", 0 if at % 10 else most)
        try:
            outcome = parse_sets(damaged).system.m
        except InputError as error:
            outcome = str(error)
        assert outcome


@pytest.mark.parametrize(
    "text",
    [
        "S1 = {c, d}\nS2 = {a, b, e}\nS3 = {d, a}",
        "# ours\n\nS1: c d\nS2: a b e\nS3: d a",
        "S1 c d\nS2 a b e\nS3 d a",
        json.dumps({"S1": ["c", "d"], "S2": ["a", "b", "e"], "S3": ["d", "a"]}),
        json.dumps([{"name": f"S{at}", "members": [*each]} for at, each in enumerate(["cd", "abe", "da"], 1)]),
        json.dumps({"edge-dict": {"S1": ["c", "d"], "S2": ["a", "b", "e"], "S3": ["d", "a"]}}),
        'members,name\n"c,d",S1\n"a,b,e",S2\n"d,a",S3',
        "set,element\nS1,c\nS1,d\nS2,a\nS2,b\nS2,e\nS3,d\nS3,a",
        ",a,b,c,d,e\nS1,0,0,1,1,0\nS2,1,1,0,0,1\nS3,1,0,0,1,0",
        "S1 = {c, d}\n{a, b, e}\nS3 = {d, a}",
    ],
)
def test_sets_keep_their_names_on_the_stage_and_in_a_saved_run(text):
    run = read(to_file(PackingScenario("", parse_sets(text.encode()).system)))
    best = quick_packing(run.system, run.exists)
    shown = packing_scene(run.played(best), best, 3).data
    members = ["".join(sorted(shown["labels"][v] for v in each)) for each in shown["items"]]
    assert dict(zip(shown["setNames"], members, strict=True)) == {"S1": "cd", "S2": "abe", "S3": "ad"}
