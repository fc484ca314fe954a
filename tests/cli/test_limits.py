"""Each stated limit of a command, at its boundary: those on what may be asked, and those that a flag sets."""

from collections import Counter
from itertools import pairwise, permutations

import pytest

from stochvis import InputError, limits
from stochvis.cli import best
from stochvis.packing.sets import check_set_count

SEEDS = 0, 2**53 - 1


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    def pool(arcs):
        return "donor,patient\n" + "".join(f"{u},{v}\n" for u, v in arcs)

    monkeypatch.chdir(tmp_path)
    (tmp_path / "pool").write_text(pool(permutations("abcdef", 2)))
    (tmp_path / "sets").write_text("a b c\nc d e\ne f g\n")
    for length in (2, 3, 4):
        (tmp_path / f"cycle-{length}").write_text(pool(pairwise("abcd"[:length] + "a")))
    chain = "".join(f"{u},{v},{'yes' if u == 'a' else 'no'}\n" for u, v in pairwise("abcdefghijklmno"))
    (tmp_path / "chain").write_text("donor,patient,altruist\n" + chain)


@pytest.mark.parametrize(
    ("words", "least", "most"),
    [
        ("run petersen --rounds", 0, 1_000),
        ("run petersen --seed", *SEEDS),
        ("compare petersen --rounds", 1, 1_000),
        ("compare petersen --trials", 1, 1_000_000),
        ("compare petersen --rounds 1000 --trials", 1, 10_000),
        ("counterexample example-a.1 --size", 2, 200_000),
        ("counterexample example-3.1 --size 4 --rounds", 1, 1_000),
        ("counterexample example-3.1 --size 4 --trials", 1, 1_000_000),
        ("best petersen --rounds", 1, 1_000),
        ("hunt --rounds", 1, 5),
        ("hunt --vertices", 2, 20),
        ("hunt --rounds 3 --edges", 1, 20),
        ("hunt --rounds 4 --edges", 1, 16),
        ("hunt --seed", *SEEDS),
        ("pack sets --rounds", 0, 1_000),
        ("pack sets --structure-size", 1, 1_000),
        ("pack sets --nodes", 0, 2**31 - 1),
        ("kidney solve pool --cycle-cap", 0, 4),
        ("kidney solve pool --chain-cap", 0, 12),
        ("kidney plan pool --rounds", 0, 20),
        ("kidney plan pool --most-tests", 0, 1_000),
        ("kidney plan pool --seed", *SEEDS),
        ("kidney experiment --pairs", 1, 2_000),
        ("kidney experiment --altruists", 0, 200),
        ("kidney experiment --cycle-cap", 0, 4),
        ("kidney experiment --chain-cap", 0, 12),
        ("kidney experiment --rounds", 0, 20),
        ("kidney experiment --most-tests", 0, 1_000),
        ("kidney experiment --seed", *SEEDS),
        ("kidney experiment --trials", 1, 1_000_000),
        ("site folder --seed", *SEEDS),
    ],
)
def test_one_past_either_end_is_refused_with_the_range(refusal, words, least, most):
    for value in (least - 1, most + 1):
        assert f"from {least:,} to {most:,}, not " in refusal(*words.split(), value)


@pytest.mark.parametrize(
    ("check", "at", "past"),
    [
        (lambda value: limits.check_whole("It", value, 2, 5), 2, 1),
        (lambda value: limits.check_whole("It", value, 2, 5), 5, 6),
        (lambda value: limits.check_probability("It", value), 0, -1e-9),
        (lambda value: limits.check_probability("It", value), 1, 1 + 1e-9),
        (lambda value: limits.check_size(vertices=value), 200_000, 200_001),
        (lambda value: limits.check_size(edges=value), 2_000_000, 2_000_001),
        (limits.check_listed, 2_000_000, 2_000_001),
        (check_set_count, 200_000, 200_001),
    ],
)
def test_the_end_of_a_range_is_in_it(check, at, past):
    check(at)
    with pytest.raises(InputError):
        check(past)


@pytest.mark.parametrize(("name", "most"), [("example-3.1", 4), ("example-a.1", 8), ("theorem-5.2", 5)])
def test_a_counterexample_takes_as_many_rounds_as_its_size_allows(command, refusal, name, most):
    words = "counterexample", name, "--size", 8, "--trials", 2, "--rounds"
    assert command(*words, most)["rounds"] == most
    assert f"at most {most}:" in refusal(*words, most + 1)


def test_a_hunt_gets_the_limits_as_they_were_given(command, monkeypatch):
    hunts, hunt = [], best.Hunt
    monkeypatch.setattr(best, "Hunt", lambda quarry: hunts.append(quarry) or hunt(quarry))
    for flags in ("", "--rounds 3 --vertices 5 --edges 4"):
        command("hunt", *flags.split(), "--time-limit", 1e-9)
    assert [(each.rounds, each.vertices, each.edges) for each in hunts] == [(2, 7, 8), (3, 5, 4)]


@pytest.mark.parametrize("length", [2, 3, 4])
def test_a_cycle_may_be_as_long_as_its_cap_and_no_longer(command, length):
    for cap, transplants in ((length, length), (length - 1, 0)):
        words = f"cycle-{length}", "--cycle-cap", cap, "--failure", 0
        assert command("kidney", "solve", *words)["transplants"] == transplants
        assert len(command("kidney", "plan", *words)["crossmatches"]) == transplants
        assert (
            command("kidney", "experiment", *words, "--rounds", 1, "--trials", 1)["results"][1]["tests"] == transplants
        )


@pytest.mark.parametrize("cap", [0, 1, 12])
def test_a_chain_runs_to_its_cap(command, cap):
    words = "chain", "--chain-cap", cap, "--failure", 0
    assert command("kidney", "solve", *words)["transplants"] == cap
    assert len(command("kidney", "plan", *words, "--rounds", 1)["crossmatches"]) == cap
    assert command("kidney", "experiment", *words, "--rounds", 1, "--trials", 1)["results"][1]["tests"] == cap


@pytest.mark.parametrize("most", [1, 2])
def test_a_plan_goes_up_to_its_rounds_and_its_tests_for_a_patient(command, most):
    def ordered(flag):
        return command("kidney", "plan", "pool", "--cycle-cap", 2, flag, most)["crossmatches"]

    assert max(row["round"] for row in ordered("--rounds")) == most
    assert max(Counter(row["patient"] for row in ordered("--most-tests")).values()) == most


def test_a_run_goes_up_to_its_rounds(command):
    for words in (["run", "karate"], ["pack", "sets", "--strategy", "non-adaptive"]):
        assert [len(command(*words, "--rounds", rounds)["rounds"]) for rounds in (1, 2)] == [1, 2]
