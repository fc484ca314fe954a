import pytest
from helpers import SAMPLES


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
