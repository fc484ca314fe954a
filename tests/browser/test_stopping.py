"""Work that would never end is ended by what the visitor does."""

import sys
import time

import held_app
import pytest
from driving import PATIENCE, idle, press, serving, show_view
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def signals(tmp_path_factory):
    return tmp_path_factory.mktemp("signals")


@pytest.fixture(scope="module")
def server(browser, signals):
    with serving([sys.executable, held_app.__file__, "app", "--no-browser", "--port"], SIGNALS=str(signals)) as running:
        yield running


def until_solving(signals, solving):
    give_up = time.monotonic() + PATIENCE / 1000
    while any(signals.glob("solving *")) != solving:
        assert time.monotonic() < give_up
        time.sleep(0.02)


def set_pairs(page, pairs):
    field = page.get_by_role("spinbutton", name="Pairs", exact=True)
    field.fill(str(pairs))
    field.press("Enter")


LEAVING = {
    "stop": lambda page: press(page, "Stop"),
    "setting": lambda page: set_pairs(page, 3),
    "view": lambda page: show_view(page, "Your own pool"),
    "tab": lambda page: page.close(),
}


@pytest.mark.parametrize("leave", LEAVING)
def test_a_job_ends_inside_a_solve(visit, signals, leave):
    page = visit("/Kidney_exchange")
    show_view(page, "The paper's figure")
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    set_pairs(page, held_app.ENDLESS_PAIRS)
    until_solving(signals, True)
    LEAVING[leave](page)
    until_solving(signals, False)


@pytest.mark.parametrize("leave", ["setting", "tab"])
def test_a_pages_own_solve_ends(visit, signals, leave):
    page = visit("/Kidney_exchange")
    expect(page.get_by_test_id("stage").first).to_be_visible()
    idle(page)
    press(page, "Pool")
    set_pairs(page, held_app.ENDLESS_PAIRS)
    until_solving(signals, True)
    LEAVING[leave](page)
    until_solving(signals, False)


def test_the_theorem_table_follows_a_job_that_is_still_running(visit, signals):
    page = visit("/Set_packing")
    show_view(page, "Many trials")
    expect(page.get_by_text("0 of 100 trials")).to_be_visible()
    enough = page.get_by_role("row").filter(has_text="Rounds that were enough here")
    (signals / "the first").touch()
    expect(enough).to_contain_text("too few trials to tell")
    (signals / "the rest").touch()
    expect(enough).not_to_contain_text("too few trials to tell")
    expect(enough).to_have_count(1)
    expect(page.get_by_role("button", name="Stop")).to_be_enabled()
