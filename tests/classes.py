"""A live class without a server, and the two ends of its sockets."""

import csv
import io
import json
import secrets
from contextlib import ExitStack
from random import Random

from websockets.sync.client import connect

from stochvis.classroom.hall.live_class import LiveClass
from stochvis.classroom.hall.students import ANIMALS

SECONDS = 120

QUIZ = """# Quiz
@show legend

## Pick
@edges a-b b-c c-d
Which is it?
@wrong =1+1
@right The second
@then
SECRET-EXPLANATION

## Click
Make as many pairs as you can.
@ask maximum
@then
Two pairs.

## Guess
@graph karate
How many edges are there?
@ask number edges
@then
There are {edges}.
"""


def class_of(size):
    return LiveClass({"do": "join", "name": name, "seat": f"seat {name}"} for name in ANIMALS[:size])


def click(live, way="forward"):
    place = live.activity.ways()[way].place
    return live.apply({"do": "go", "activity": None if place is None else live.latest, "place": place})


def move(live, student, given):
    return live.apply({"do": "move", "student": student, "given": given})


def imitate(live, seed=0):
    """Until nobody has a turn."""
    rng = Random(seed)
    for student in live.students:
        while live.turn(student):
            move(live, student, live.activity.imitate(student, live.students, rng) or True)


def rows_of(results):
    return list(csv.DictReader(io.StringIO(results.removeprefix("\ufeff"))))


class Browser(ExitStack):
    """``state`` has the latest of each part, and ``heard`` all the text that came."""

    def __init__(self, address, hello, **options):
        super().__init__()
        self.socket = self.enter_context(
            connect(address.replace("http", "ws", 1), proxy=None, max_size=None, max_queue=None, **options)
        )
        self.state, self.heard, self.sent = {}, "", 0
        self.socket.send(json.dumps(hello))
        self.until(lambda state: state)

    @property
    def view(self):
        return self.state["view"]

    def until(self, holds):
        while not holds(self.state):
            text = self.socket.recv(SECONDS)
            self.state, self.heard = self.state | json.loads(text), self.heard + text
        return self.state

    def send(self, **message):
        """Returns the server's complaint, if it has one."""
        self.sent += 1
        self.state.pop("notice", None)
        self.socket.send(json.dumps(message | {"id": self.sent}))
        return self.until(lambda state: state.get("heard") == self.sent or "refused" in state).get("notice")

    @property
    def refusal(self):
        return self.until(lambda state: "refused" in state)["refused"]


class Projector(Browser):
    def __init__(self, home, code=None, key=None, **options):
        super().__init__(f"{home}/hall/line", {"code": code, "key": key, "addresses": [home]}, **options)
        self.code, self.key = map(self.state.get("welcome", {}).get, ("code", "key"))

    def click(self, way="forward"):
        place = self.view["ways"][way]["place"]
        assert not self.send(do="go", activity=None if place is None else self.view["number"], place=place)


class Phone(Browser):
    def __init__(self, home, code, token=None):
        self.token = token or secrets.token_hex(16)
        super().__init__(f"{home}/join/{code}/line", {"token": self.token})

    def answer(self, given):
        return self.send(turn=self.until(lambda state: state["view"]["turn"])["view"]["turn"], given=given)
