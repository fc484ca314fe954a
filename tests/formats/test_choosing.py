"""Where two formats fit a file, the user is asked unless the readings are the same."""

import numpy as np
import pytest

from stochvis import Graph, InputError
from stochvis.formats import choosing
from stochvis.formats.file import File
from stochvis.formats.format import FITS, Format
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Question
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse
from stochvis.kidney.pool import Pool

TEXT = "x y"


def reading(labels="abc", edges=("ab", "bc"), p=(0.2, 0.7)):
    return Reading(Graph.build(labels, np.array([[labels.index(v) for v in edge] for edge in edges]), p))


def read_either(*readings):
    def reader(result):
        def read(file):
            if result is None:
                raise InputError("It cannot be read so.")
            return result

        return read

    formats = [Format(f"way-{at}", f"way {at}", lambda file: FITS, reader(each)) for at, each in enumerate(readings)]
    return choosing.read_best(File.open("", TEXT.encode()), formats)


@pytest.mark.parametrize(
    "readings",
    [
        pytest.param([reading(), reading("abcd")], id="a lone vertex"),
        pytest.param([reading(), reading(edges=["ab", "ac"])], id="an edge's end"),
        pytest.param([reading(), reading(edges=["ab", "bc", "ac"], p=[0.2, 0.7, 0.7])], id="one more edge"),
        pytest.param([reading(), reading(p=[0.7, 0.2])], id="probabilities"),
        pytest.param([reading(), reading(), reading("abcd")], id="the last of three"),
        pytest.param([PoolReading(Pool.build("ab", [arc])) for arc in ((0, 1), (1, 0))], id="pools"),
    ],
)
def test_readings_that_differ_are_a_question(readings):
    with pytest.raises(Question, match="This could be way 0") as asked:
        read_either(*readings)
    assert [answer.options["format"] for answer in asked.value.answers] == [f"way-{at}" for at in range(len(readings))]


def test_a_reading_that_fails_agrees_with_none():
    with pytest.raises(Question, match="This could be"):
        read_either(reading(), None)
    with pytest.raises(Question, match="It cannot be read so"):
        read_either(None, None)


def test_the_same_graph_in_another_order_is_read_the_first_way():
    read = read_either(reading(), reading("cba", ["cb", "ba"], [0.7, 0.2]))
    assert (read.format, read.graph.labels) == ("way 0", ("a", "b", "c"))


def test_a_first_line_that_is_either_an_edge_or_the_counts():
    with pytest.raises(Question, match=r"--format counted.*--format edge-list"):
        parse([("", b"3 1\n1 2")])
