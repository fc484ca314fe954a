"""What a visitor enters is kept, however late the server's answers reach the browser."""

import re
import time

import pytest
from driving import BLANK, PATIENCE, idle, press
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


class Line:
    """Stands between a page and its server, and can hold back what the server says."""

    def __init__(self, page):
        self.page, self.holding, self.held = page, False, []
        page.route_web_socket(re.compile("/_stcore/stream"), self._connect)

    def _connect(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(lambda said: (self.held.append if self.holding else socket.send)(said))

    def answer_to(self, action):
        """The whole run that ``action`` starts, which the browser has not seen."""
        self.holding, self.held = True, []
        action()
        give_up = time.monotonic() + PATIENCE / 1000
        while not any(ForwardMsg.FromString(said).HasField("script_finished") for said in self.held):
            assert time.monotonic() < give_up
            self.page.wait_for_timeout(20)
        return self.held

    def deliver(self, answer):
        for said in answer:
            self.socket.send(said)


@pytest.fixture
def line(visit, server):
    line = Line(visit(BLANK))
    line.page.goto(f"{server.url}/Rounds")
    expect(line.page).to_have_url(re.compile("rounds=5"))
    expect(line.page.get_by_test_id("stage")).to_be_visible()
    idle(line.page)
    return line


def seven_rounds(page):
    page.get_by_role("spinbutton", name="Rounds, R").fill("7")
    page.keyboard.press("Enter")
    page.get_by_role("spinbutton", name="Rounds, R").blur()


def rounds_in(answer):
    fields = (ForwardMsg.FromString(said).delta.new_element.number_input for said in answer)
    return next(field.value if field.set_value else field.default for field in fields if field.label == "Rounds, R")


def test_a_request_with_the_old_address_does_not_undo_a_change(line):
    page = line.page
    changed = line.answer_to(lambda: seven_rounds(page))
    again = line.answer_to(lambda: page.keyboard.press("r"))  # Streamlit's key for a run in which nothing has changed
    assert rounds_in(changed) == rounds_in(again) == 7
    line.holding = False
    line.deliver(again)  # Streamlit may drop what a run said once a newer one has begun
    expect(page).to_have_url(re.compile("rounds=7"))
    expect(page.get_by_role("spinbutton", name="Rounds, R")).to_have_value("7")


def test_an_earlier_run_does_not_put_back_the_old_value(line):
    page = line.page
    earlier = line.answer_to(lambda: press(page, "Draw again"))
    line.answer_to(lambda: seven_rounds(page))
    line.deliver(earlier)
    expect(page.get_by_role("spinbutton", name="Seed")).to_have_value("2")
    assert page.get_by_role("spinbutton", name="Rounds, R").input_value() == "7"


def test_a_late_value_is_not_taken_for_a_change_back(line):
    page = line.page
    answers = [line.answer_to(lambda: press(page, "Draw again")) for _ in range(3)]  # each request says seed 1
    line.holding = False
    for answer in answers:
        line.deliver(answer)
    seed = page.get_by_role("spinbutton", name="Seed")
    expect(seed).to_have_value("4")
    expect(page).to_have_url(re.compile("seed=4"))
    seed.fill("1")
    seed.press("Enter")
    expect(page).to_have_url(re.compile("seed=1"))


def test_a_control_that_the_browser_builds_late_shows_its_value(visit):
    page = visit("/Rounds?ties=random")
    expect(page).to_have_url(re.compile("seed=1"))
    press(page, "Draw again")  # a run that sets nothing in the popover, before the browser has built it
    expect(page).to_have_url(re.compile("seed=2"))
    idle(page)
    page.get_by_role("button", name="More").click()
    expect(page.get_by_role("radio", name="Pick it afresh")).to_be_checked()
