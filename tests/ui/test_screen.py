"""The two state machines, with the test as the browser."""

import pytest

from stochvis.ui.keeping.screen import NOTHING, AddressBar, Bar, Control, Request, Shown
from stochvis.work.addresses import address_of
from stochvis.work.work import Work


class Tab:
    """It has arrived at /Rounds?seed=1, and a control has then led to seed 2."""

    def __init__(self):
        self.bar, self.work, self.pushes = AddressBar(), Work(), []
        self.ask("Rounds", {"seed": "1"})
        self.first = address_of(self.work, "Rounds")
        self.work.change("matching", seed=2)
        self.ask("Rounds", self.first, by_hand=True)
        self.second = self.pushes.pop()

    def ask(self, *request, **how):
        """The state that the request meets, and the seed after it."""
        state = self.bar.state(self.work, Request(*request, **how))
        self.bar.answer(self.work, Request(*request, **how), self.pushes.append)
        return state, self.work.run("matching").seed


@pytest.fixture
def tab():
    return Tab()


def test_an_arrival_is_followed_once_and_pushes_nothing(tab):
    assert tab.ask("Compare", {"seed": "7"}) == (Bar.ARRIVING, 7)
    for query in ({"seed": "7"}, address_of(tab.work, "Compare")):
        assert tab.ask("Compare", query) == (Bar.IN_STEP, 7)
    assert (tab.pushes, tab.bar.arrivals) == ([], 2)


def test_a_change_is_pushed_once(tab):
    tab.work.change("matching", seed=3)
    assert tab.ask("Rounds", tab.second) == (Bar.OUTDATED, 3)
    assert tab.ask("Rounds", tab.pushes[0]) == (Bar.IN_STEP, 3)
    assert tab.pushes == [tab.second | {"seed": "3"}]


def test_a_push_that_was_cut_short_is_made_again(tab):
    def cut_short(query):
        raise InterruptedError

    tab.work.change("matching", seed=3)
    with pytest.raises(InterruptedError):
        tab.bar.answer(tab.work, Request("Rounds", tab.second), cut_short)
    assert tab.ask("Rounds", {}) == (Bar.OUTDATED, 3)


def test_an_address_that_was_left_is_late_unless_back_sent_it(tab):
    for query in ({"seed": "1"}, tab.first):
        assert tab.ask("Rounds", query) == (Bar.LATE, 2)
    assert tab.pushes == [tab.second] * 2
    assert tab.ask("Rounds", tab.first, by_history=True) == (Bar.ARRIVING, 1)
    assert tab.ask("Rounds", tab.first) == (Bar.IN_STEP, 1)


def test_the_address_that_comes_with_a_change_by_hand_is_not_followed(tab):
    assert tab.ask("Rounds", {"seed": "9"}, by_hand=True) == (Bar.IN_STEP, 2)
    assert tab.ask("Rounds", {"seed": "9"}) == (Bar.ARRIVING, 9)


def test_a_pushed_query_is_not_taken_for_the_next_page(tab):
    assert tab.ask("Set packing", tab.second) == (Bar.CARRIED_OVER, 2)
    assert (tab.work.run("packing").seed, tab.bar.problem) == (1, "")


def test_a_new_session_goes_by_the_bar_and_follows_it_only_if_it_has_changed(tab):
    kept = tab.work.address.partition("?")[2]
    for in_the_bar, seed in [(kept, 2), ("seed=1", 1)]:
        tab.bar = AddressBar(in_the_bar=in_the_bar)
        assert tab.ask("Rounds", {"seed": "1"}) == (Bar.ARRIVING, seed)


def test_a_problem_with_an_address_lasts_until_the_next_change(tab):
    tab.ask("Rounds", {"seed": "x"})
    tab.ask("Rounds", {"seed": "x"})
    assert "seed was not used" in tab.bar.problem
    tab.work.change("matching", seed=3)
    tab.ask("Rounds", {"seed": "x"})
    assert not tab.bar.problem


def shown(control, value, held, form=None, may_not_hear=False, late=False, whole=True):
    """One run. Returns the state that the widget is made in."""
    control.begin_run(late)
    control.show(value, held, may_not_hear)
    control.as_default(form, may_not_hear)
    state = control.state
    if whole:
        control.end_run()
    return state


@pytest.fixture
def seed():
    control = Control("seed")
    assert shown(control, 1, NOTHING, may_not_hear=True) is Shown.UNSURE
    return control


def test_a_control_is_left_alone_unless_there_is_news(seed):
    assert [shown(seed, 1, 1), shown(seed, 7, 7)] == [Shown.SETTLED] * 2
    assert [shown(seed, 8, 7), shown(seed, 8, 8, form="renamed"), shown(seed, 8, NOTHING, "renamed")] == [
        Shown.UNSURE
    ] * 3
    assert seed.key == "seed"


def test_only_a_whole_run_that_has_the_control_settles_it(seed):
    shown(seed, 2, 1, whole=False)
    assert [shown(seed, 2, 2), shown(seed, 2, 2)] == [Shown.UNSURE, Shown.SETTLED]
    seed.begin_run(late=False)
    seed.end_run()
    assert shown(seed, 2, 2) is Shown.UNSURE


def test_the_value_from_before_the_news_is_an_echo_only_while_requests_are_late(seed):
    shown(seed, 2, 1)
    shown(seed, 3, 2, late=True)
    assert [seed.is_echo(1, late=True), seed.is_echo(1, late=False), seed.is_echo(9, late=True)] == [True, False, False]
    shown(seed, 3, 3)
    assert not seed.is_echo(1, late=True)


def test_news_for_a_control_that_may_not_hear_it_makes_a_new_one(seed):
    keys = []
    for value, held, form in [(5, 5, "five"), (1, 5, "one"), (1, 1, "one"), (1, 1, "renamed")]:
        shown(seed, value, held, form, may_not_hear=True)
        keys.append(seed.key)
    assert keys == ["seed", "seed #1", "seed #1", "seed #2"]
