import sys
from itertools import count
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from stochvis.trials import progress
from stochvis.trials.progress import time_so_far, with_progress
from stochvis.trials.stopping import Stopped, checkpoint, stoppable


@pytest.fixture
def slow(monkeypatch):
    """Each result takes ten seconds."""
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=count(0, 10).__next__))


def test_quick_work_says_nothing(monkeypatch, capsys):
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: 0))
    assert (list(with_progress("abc", 3)), capsys.readouterr()) == (["a", "b", "c"], ("", ""))


def test_slow_work_says_what_is_left_on_standard_error(slow, capsys):
    assert len(list(with_progress("abcd", 4))) == 4
    out, err = capsys.readouterr()
    lines = [line.strip() for line in err.splitlines()]
    assert (out, lines[0], lines[-1]) == ("", "25% done, about 30 s left", "100% done")


def test_a_search_tells_the_time_so_far_and_can_still_be_stopped(slow, capsys):
    with stoppable(lambda: True), time_so_far(), pytest.raises(Stopped):
        checkpoint()
    assert capsys.readouterr().err.strip() == "Working, 10 s so far"


def test_a_notebook_gets_one_bar_which_goes_even_after_an_interrupt(slow, monkeypatch, capsys):
    def interrupted():
        yield from "ab"
        raise KeyboardInterrupt

    monkeypatch.setitem(sys.modules, "IPython", ipython := Mock())
    with pytest.raises(KeyboardInterrupt):
        list(with_progress(interrupted(), 4))
    ipython.display.display.assert_called_once()
    updates = [call.args[0]["text/plain"].strip() for call in ipython.display.display.return_value.update.mock_calls]
    assert (updates, capsys.readouterr().err) == (["50% done, about 20 s left", ""], "")
