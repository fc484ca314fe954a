"""A generator's name means the same in an address, a command and ``read``."""

import json

import pytest

import stochvis
from stochvis import InputError
from stochvis.cli import main
from stochvis.work.recipes import made


def command(capsys, words):
    status = main([*words.split(), "--json"])
    out, error = capsys.readouterr()
    return error if status else json.loads(out)


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("graph", "random_30_90_1"),
        ("graph", "complete_10"),
        ("graph", "saidman_30_0.5_1"),
        ("pool", "saidman_9_1_2540"),
        ("pool", "saidman_9_0_1"),
        ("sets", "random_18_14_3_1"),
        ("sets", "stuck"),
    ],
)
def test_read_gives_what_an_address_gives(kind, name):
    wanted = made(kind, name).instance.digest
    assert stochvis.read(name).digest == stochvis.read(name.upper(), kind=kind).digest == wanted


def test_the_commands_take_them(capsys):
    assert command(capsys, "info complete_10") == {
        "kind": "graph",
        "vertices": 10,
        "edges": 45,
        "maximum_matching": 5,
        "notes": [],
    }
    graph, sets, pool = map(stochvis.read, ["random_30_90_1", "random_18_14_3_1", "saidman_20_1_1"])
    assert command(capsys, "run random_30_90_1 --p 0.3") == stochvis.run(graph.with_p(0.3)).to_dict()
    assert command(capsys, "pack random_18_14_3_1") == stochvis.pack(sets).to_dict()
    assert command(capsys, "kidney solve saidman_20_1_1")["transplants"] == stochvis.clear(pool).transplants
    assert command(capsys, "run saidman_20_1_1") == stochvis.run(pool).to_dict()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("info random_3", "random_N_M_SEED for a graph or random_N_M_K_SEED for sets"),
        ("info complete_99999", "from 1 to 2,000"),
        ("info random_4_99_1", "at most 6 edges"),
        ("pack complete_5", "names a graph, and this needs sets"),
        ("kidney solve grid_2_2", "needs a pool"),
        ("run random_18_14_3_1", "names sets"),
        ("info random_graph", "There is no file"),
    ],
)
def test_a_wrong_name_is_explained(capsys, words, cause):
    assert cause in command(capsys, words)


def test_a_file_of_that_name_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "complete_10").write_text("a b\n", encoding="utf-8")
    assert stochvis.read("complete_10").m == 1
    with pytest.raises(InputError, match="needs a pool"):
        stochvis.read("complete_11", kind="pool")
