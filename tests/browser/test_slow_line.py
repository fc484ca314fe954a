"""What a visitor enters is kept, however late the server's answers reach the browser."""

import re
import time
from itertools import chain

from driving import BLANK, PATIENCE, idle, press
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


def ends_a_run(answer):
    """The server says that it is at rest only after the run's last message, and that must not overtake the rest."""
    said = [ForwardMsg.FromString(each) for each in answer]
    ends = [at for at, each in enumerate(said) if each.HasField("script_finished")]
    return bool(ends) and any(each.HasField("session_status_changed") for each in said[ends[-1] :])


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
        while not ends_a_run(self.held):
            assert time.monotonic() < give_up
            self.page.wait_for_timeout(20)
        return self.held

    def deliver(self, *answers):
        for said in chain(*answers):
            self.socket.send(said)

    def catch_up(self, *answers):
        self.deliver(*answers)
        self.holding = False


def enter(field, number):
    field.fill(str(number))
    field.press("Enter")
    field.blur()


def shows(page, field, name, number):
    expect(page).to_have_url(re.compile(f"{name}={number}&"))
    expect(field).to_have_value(str(number))
    idle(page)


def rounds_in(answer):
    fields = (ForwardMsg.FromString(said).delta.new_element.number_input for said in answer)
    return next(field.value if field.set_value else field.default for field in fields if field.label == "Rounds, R")


def test_no_late_request_or_answer_undoes_a_change(visit, server):
    """On one page, since each load is dear. tests/ui/test_screen.py has the cases one by one."""
    line = Line(page := visit(BLANK))
    page.goto(f"{server.url}/Rounds")
    rounds, seed = (page.get_by_role("spinbutton", name=name) for name in ("Rounds, R", "Seed"))
    expect(page.get_by_test_id("stage")).to_be_visible()
    shows(page, rounds, "rounds", 5)

    def draw_again():
        press(page, "Draw again")

    # A request with the old address. R is Streamlit's key for a run in which nothing has changed.
    changed = line.answer_to(lambda: enter(rounds, 7))
    again = line.answer_to(lambda: page.keyboard.press("r"))
    assert rounds_in(changed) == rounds_in(again) == 7
    line.catch_up(again)  # Streamlit may drop what a run said once a newer one has begun
    # The keeper asks for the record that was dropped, and that answer must not pass for the next one.
    page.wait_for_function("sessionStorage['stochvis tab'].includes('rounds=7')")
    shows(page, rounds, "rounds", 7)

    # An earlier run's answer, which has the old value.
    earlier = line.answer_to(draw_again)
    later = line.answer_to(lambda: enter(rounds, 8))
    line.deliver(earlier)
    expect(seed).to_have_value("2")
    assert rounds.input_value() == "8"
    line.catch_up(later)
    shows(page, rounds, "rounds", 8)

    # Three requests that each say seed 2, and then a true change back to it.
    line.catch_up(*[line.answer_to(draw_again) for _ in range(3)])
    shows(page, seed, "seed", 5)
    enter(seed, 2)
    shows(page, seed, "seed", 2)

    # A request that left before the answer to Back arrived.
    line.catch_up(line.answer_to(page.go_back), line.answer_to(draw_again))
    shows(page, seed, "seed", 6)
