"""Live classes over real sockets, on a server that has only their routes."""

import json
import os
import socket
import threading
import time
from contextlib import ExitStack, contextmanager
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
import uvicorn
from classes import QUIZ, Phone, Projector, rows_of
from helpers import SAMPLES
from starlette.applications import Starlette
from visiting import visit
from websockets.exceptions import InvalidStatus

from stochvis.classroom.hall import journal
from stochvis.classroom.hall.live_class import LiveClass
from stochvis.ui.hall import hall, halls
from stochvis.ui.hall.lines import PHONE
from stochvis.ui.hall.routes import routes


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("STOCHVIS_CLASSES", str(tmp_path))
    monkeypatch.setattr(halls, "_prepare_the_lecture", lambda: None)
    monkeypatch.setattr(halls, "TICK_SECONDS", 0.01)
    return tmp_path


class Room(ExitStack):
    def __init__(self, home):
        super().__init__()
        self.home = home

    def projector(self, *key, **options):
        return self.enter_context(Projector(self.home, *key, **options))

    def phone(self, code, token=None):
        return self.enter_context(Phone(self.home, code, token))

    def quiz(self, students):
        projector = self.projector()
        assert not projector.send(do="open", name="mine", text=QUIZ)
        return projector, *(self.phone(projector.code) for _ in range(students))


@contextmanager
def serving():
    held = halls.Halls()
    app = Starlette(routes=routes(held, "/base/"), lifespan=lambda _: held.tended())
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, ws="websockets-sansio"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with Room(f"http://127.0.0.1:{listener.getsockname()[1]}/base") as room:
                yield room
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture
def room(caplog):
    with serving() as room:
        yield room
    assert not [each for each in caplog.get_records("call") if each.levelname == "ERROR"]


def answers(projector):
    projector.send(do="door", is_open=projector.view["doorIsOpen"])
    return [each["given"] for each in projector.view["votes"][-1]]


def test_an_answer_counts_once_and_no_phone_hears_of_anothers_or_of_the_right_one(room):
    projector, first, second = room.quiz(2)
    turn = first.view["turn"]
    first.answer(0)
    again = room.phone(projector.code, first.token)
    again.send(turn=turn, given=1)
    assert (answers(projector), again.view["name"], again.view["given"]) == ([0], first.view["name"], 0)
    projector.click()
    second.until(lambda state: state["view"]["phase"] == "tallied")
    assert not [word for word in ("SECRET", '"right":', '"given":0', first.view["name"] + '"') if word in second.heard]
    projector.click()
    second.until(lambda state: "SECRET" in json.dumps(state["deck"]))


def test_a_late_answer_is_not_taken_for_the_next_questions(room):
    projector, phone = room.quiz(1)
    turn = phone.view["turn"]
    projector.send(do="go", activity=0, place=[2])
    phone.send(turn=turn, given=1)
    assert answers(projector) == []


def test_a_restart_keeps_the_students_their_answers_and_the_lecturers_own_lesson(folder):
    with serving() as room:
        projector, phone = room.quiz(1)
        phone.answer(1)
    kept = (folder / f"{projector.code}.jsonl").read_bytes()
    assert (projector.key.encode() in kept, phone.token.encode() in kept) == (False, False)
    (folder / f"{projector.code}.jsonl").write_bytes(kept + b'{"do":"move","stu')
    for students in (1, 2):
        with serving() as room:
            back, again = room.phone(projector.code, phone.token), room.projector(projector.code, projector.key)
            assert (back.state["deck"], back.view) == (phone.state["deck"], phone.view)
            assert (answers(again), len(again.state["roster"])) == ([1] * students, students)
            room.phone(projector.code).answer(1)


def test_a_class_of_version_1_opens_whole(folder, room):
    """Never regenerate this sample: it stands for the classes that servers keep."""
    held = json.loads((SAMPLES / "v1-class.json").read_bytes())
    (folder / "12345.jsonl").write_bytes((SAMPLES / "v1-class.jsonl").read_bytes())
    assert room.phone("12345", held["token"]).view["name"] == held["name"]
    live = LiveClass(journal.Journal.read("12345")[1])  # before a projector sets its simulated students going
    assert rows_of(live.results().decode()) == held["results"]
    shown = room.projector("12345", held["key"]).view
    assert (shown["round"], [path["names"] for path in shown["paths"]]) == (held["round"], held["names"])


def test_only_the_lecturers_key_steers_and_classes_are_apart(room):
    (ours, phone), (theirs, _) = room.quiz(1), room.quiz(1)
    for key in (theirs.key, phone.token, None, journal.seal(ours.key)):
        assert room.projector(ours.code, key).refusal["why"] == "unknown"
    phone.send(do="go", activity=0, place=[0, "revealed"])
    phone.send(do="results")
    phone.answer(1)
    assert (answers(ours), answers(theirs), ours.view["phase"], "results" in phone.state) == ([1], [], "asking", False)
    assert ours.send(do="move", student=0, given=0)
    with pytest.raises(InvalidStatus, match="403"):
        room.projector(ours.code, ours.key, origin="http://another.test")


def test_a_closed_door_keeps_out_only_newcomers_and_the_removed_stay_out(room):
    projector, stays, goes = room.quiz(2)
    projector.send(do="door", is_open=False)
    projector.send(do="remove", students=[1])
    assert room.phone(projector.code).refusal["why"] == "door"
    assert room.phone(projector.code, stays.token).view["name"] == stays.view["name"]
    assert (goes.refusal["why"], room.phone(projector.code, goes.token).refusal["why"]) == ("removed", "removed")


def test_the_results_have_the_given_names_and_deleting_leaves_nothing(room, folder):
    projector, phone = room.quiz(1)
    projector.send(do="go", activity=0, place=[2])
    phone.until(lambda state: state["view"]["at"] == 2)
    phone.answer(70.5)
    projector.send(do="results")
    (row,) = rows_of(projector.state["results"])
    assert (row["name"], row["1. Quiz: step 3, Guess"]) == (phone.view["name"], "70.5")
    projector.send(do="delete")
    assert (phone.refusal["why"], list(folder.iterdir())) == ("deleted", [])


def test_a_rehearsal_plays_every_activity_with_students_labelled_as_simulated(room, monkeypatch):
    monkeypatch.setattr(hall, "SIMULATED", 8)
    (projector,) = room.quiz(0)
    for _ in range(2):
        projector.send(do="rehearse")
    assert [simulated for _, _, simulated, _ in projector.state["roster"]] == [True] * 8
    projector.until(lambda state: len(state["view"]["votes"][0]) == 8)
    projector.send(do="go", activity=None)
    projector.send(do="open", name="beating")
    projector.until(lambda state: len(state["view"]["scores"]) == 8)
    projector.send(do="go", activity=None)
    projector.send(do="open", name="couples")
    projector.click()
    assert projector.until(lambda state: not state["view"]["waiting"])["view"]["coins"] == 4


def test_each_limit_is_refused_in_words(room, monkeypatch):
    monkeypatch.setattr(hall, "MOST_STUDENTS", 3)
    monkeypatch.setattr(halls, "MOST_CLASSES", 1)
    projector, large, quick, odd = room.quiz(3)
    assert "3 students" in room.phone(projector.code).refusal["words"]
    assert "1 classes" in room.projector().refusal["words"]
    large.send(turn="x" * PHONE.size)
    odd.socket.send("[]")
    while "refused" not in quick.state:
        quick.send(turn=None)
    assert "20 kB" in large.refusal["words"]
    assert "5 messages a second" in quick.refusal["words"]
    assert odd.refusal["why"] == "limit"
    oldest, *_ = (room.phone(projector.code, large.token) for _ in range(hall.MOST_LINES + 1))
    assert oldest.refusal["why"] == "elsewhere"
    monkeypatch.setattr(journal, "MOST_BYTES", 1)
    assert "End it" in projector.send(do="door", is_open=False)
    assert not projector.send(do="end", ended=True)


def test_a_wrong_order_gets_a_notice_and_changes_nothing(room, folder):
    projector = room.projector()
    kept = (folder / f"{projector.code}.jsonl").read_bytes()
    assert "line 3" in projector.send(do="open", name="mine", text="# T\n## A\n@graph nothing").lower()
    assert "two students" in projector.send(do="open", name="couples")
    for order in [{}, {"do": "open", "name": "x"}, {"do": "go"}, {"do": "remove", "students": [4]}, {"do": "mark"}]:
        assert projector.send(**order)
    assert (folder / f"{projector.code}.jsonl").read_bytes() == kept


def test_a_disk_that_refuses_is_said_and_nothing_is_lost_once_it_is_back(room, folder):
    projector, phone = room.quiz(1)
    path = folder / f"{projector.code}.jsonl"
    path.rename(away := folder / "away")
    phone.answer(1)
    projector.until(lambda state: state["view"]["unsaved"])
    away.rename(path)
    projector.until(lambda state: not state["view"]["unsaved"])
    assert journal.Journal.read(projector.code)[1][-1] == {"do": "move", "student": 0, "given": 1}


def test_a_class_is_forgotten_thirty_days_after_its_last_event(folder):
    for name, days in [("11111.jsonl", 29), ("22222.jsonl", 31), ("notes.jsonl", 31)]:
        (folder / name).touch()
        os.utime(folder / name, (time.time() - days * 24 * 3600,) * 2)
    journal.forget_the_old()
    assert sorted(each.name for each in folder.iterdir()) == ["11111.jsonl", "notes.jsonl"]


def test_a_typed_code_leads_to_the_class_and_a_wrong_one_is_said(room):
    code, opened = room.projector().code, build_opener(ProxyHandler({})).open
    with opened(f"{room.home}/join?code={code[:2]}+{code[2:]}") as page:
        assert page.url == f"{room.home}/join/{code}"
    with pytest.raises(HTTPError, match="404") as wrong:
        opened(f"{room.home}/join/%22%3E%3Cb%3E")
    with wrong.value as page:
        text = page.read().decode()
    assert ("There is no class" in text, "<b>" in text) == (True, False)


def test_under_streamlit_run_the_view_says_how_to_start_a_class():
    assert "stochvis app --host 0.0.0.0" in visit("Classroom", view="live").info[0].value
