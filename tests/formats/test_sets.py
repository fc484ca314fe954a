import pytest
from helpers import mutations

from stochvis import InputError
from stochvis.formats.read import parse_sets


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
    ("text", "cause"),
    [
        ("", "No sets"),
        ("a b\nc d 0.4", "Line 2: is"),
        ("a b p=4", "Line 1: the probability"),
        ("graph { a -- b }", "holds a graph"),
    ],
)
def test_bad_sets_are_explained(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_sets(text.encode())


def test_mutated_sets_are_read_or_refused():
    for damaged in mutations(b"x,y,z,p\na,b,c,0.3\nc,d,,\n{e, f, p=30%}\n", 1500):
        try:
            outcome = parse_sets(damaged).system.m
        except InputError as error:
            outcome = str(error)
        assert outcome
