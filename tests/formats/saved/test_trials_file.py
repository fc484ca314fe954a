import json
import shutil
from itertools import chain
from pathlib import Path

import pytest
from helpers import SAMPLES

from stochvis.kidney.experiment import OMNISCIENT, TESTS


def test_trials_that_an_earlier_release_kept_are_resumed_and_not_run_again(command, tmp_path):
    """Never regenerate the sample: it stands for the files that users hold."""
    words = "kidney experiment --pairs 20 --altruists 1 --chain-cap 2 --failure 0.3 0.6 --rounds 2"
    kept = (SAMPLES / "v1-trials.jsonl").read_bytes()
    (out := tmp_path / "trials.jsonl").write_bytes(kept)
    results = command(*words.split(), "--trials", 3, "--out", out)["results"]
    # The sample's transplants at f = 0.3 and R = 1, over its omniscient ones.
    assert results[1]["ratio"] == pytest.approx((8 / 8 + 3 / 8 + 4 / 6) / 3)
    assert out.read_bytes() == kept
    command(*words.split(), "--trials", 4, "--out", out)
    assert out.read_bytes().startswith(kept)
    assert len(out.read_bytes().splitlines()) == 1 + 4 * 2


GENERATED = ["kidney", "experiment", "--pairs", 20, "--altruists", 1, "--chain-cap", 2, "--rounds", 2, "--trials", 3]
NEW_OPTIONS = [["--risk", "pra"], ["--replan"], ["--most-tests", 3]]


def copied(name, folder):
    return Path(shutil.copy(SAMPLES / name, folder))


def header(path):
    return json.loads(path.read_text().partition("\n")[0])


def test_version_2_is_resumed_and_not_run_again(command, tmp_path):
    out = copied("v2-trials.jsonl", tmp_path)
    last = command(*GENERATED, *chain(*NEW_OPTIONS), "--out", out)["results"][-1]
    assert (last["ratio"], last["tests"]) == pytest.approx(((5 / 8 + 1 + 1) / 3, (14 + 14 + 12) / 3))
    assert out.read_bytes() == (SAMPLES / out.name).read_bytes()


@pytest.mark.parametrize("option", NEW_OPTIONS, ids=lambda option: option[0])
def test_trials_with_a_new_option_mix_with_no_others(command, refusal, tmp_path, option):
    assert "holds trials with another" in refusal(*GENERATED, *option, "--out", copied("v1-trials.jsonl", tmp_path))
    command(*GENERATED, *option, "--trials", 1, "--out", out := tmp_path / "new.jsonl")
    assert header(out)["version"] == 2
    assert "holds trials with another" in refusal(*GENERATED, "--out", out)


def test_numbers_that_a_run_does_not_use_leave_its_file_as_it_was(command, tmp_path):
    (pool := tmp_path / "pool.csv").write_text("donor,patient,score,p,pra\na,b,3,0.5,10\nb,a,2,0.9,90\n")
    command("kidney", "experiment", pool, "--rounds", 1, "--trials", 2, "--out", out := tmp_path / "new.jsonl")
    assert sorted(out.read_text().splitlines()) == sorted((SAMPLES / "v1-trials-table.jsonl").read_text().splitlines())


def test_donors_stay_merged_in_a_file_that_began_so(command, tmp_path):
    words = ["kidney", "experiment", SAMPLES / "two-donors.json", "--rounds", 2, "--failure", 0.3, "--trials", 4]
    out = copied("v1-trials-two-donors.jsonl", tmp_path)
    assert "one crossmatch for all the donors" in command(*words, "--out", out)["notes"][-1]
    added = json.loads(out.read_text().splitlines()[-1])
    assert (added["trial"], added["outcome"][OMNISCIENT][TESTS]) == (3, 6)
    out = tmp_path / "new.jsonl"
    assert command(*words, "--out", out) == command(*words)
    assert header(out)["version"] == 2
