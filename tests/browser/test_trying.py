"""The steps of a lesson that the reader plays with."""

import numpy as np
from driving import pick, press
from helpers import SAMPLES, reference_size
from playwright.sync_api import expect

import stochvis
from stochvis.classroom.lessons.deck import checked
from stochvis.classroom.lessons.lesson import parse_lesson
from stochvis.classroom.site import deck_page
from stochvis.generators.gallery import exhibit
from stochvis.matching.compare import compare
from stochvis.matching.strategies.adaptive import ADAPTIVE
from stochvis.view.numbers import percent

PETERSEN = exhibit("petersen")


def test_the_prose_follows_what_the_reader_tries_and_a_reload_keeps_it(visit, tmp_path):
    """Never regenerate this sample: it stands for the lessons that lecturers hold."""
    lesson = checked(parse_lesson((SAMPLES / "v3-lesson.txt").read_bytes()))
    (path := tmp_path / "lesson.html").write_text(deck_page(lesson), encoding="utf-8")
    page = visit(path.as_uri(), viewport={"width": 390, "height": 664})
    prose = page.locator(".sv-words p").last

    def tells(p, rounds, seed):
        trace = stochvis.run(PETERSEN.with_p(p), rounds=rounds, seed=seed)
        expect(prose).to_have_text(
            f"At {p:.0%} and R = {rounds}: {len(trace.existing)} of 15 exist, {len(trace.matching)} matched of "
            f"{reference_size(PETERSEN, trace.existing)}, {len(trace.queried_after(rounds))} asked."
        )

    tells(0.4, 5, 1)
    page.get_by_label("Chance of an edge, p").fill("0.57")
    page.get_by_label("Rounds, R").fill("1")
    page.evaluate("() => { Math.random = () => 0.5 }")
    press(page, "Toss again")
    page.reload()
    tells(0.57, 1, 500_000)

    press(page, "Continue")
    rival = stochvis.run(PETERSEN.with_p(0.4), rounds=2)
    for edge in (0, 1):
        expect(prose).to_have_text("Choose, at 40%.")
        pick(page, [edge])
        press(page, "Test these edges")
    expect(prose).to_have_text(f"You have {int(np.isin([0, 1], rival.existing).any())} of {rival.omniscient}.")
    expect(page.locator("[data-player=adaptive] b")).to_have_text(str(len(rival.matching)))

    for name in ("Continue", "Show the answer", "1 more", "10 more"):
        press(page, name)
    for p in (0.4, 0.9):
        page.get_by_label("Chance of an edge, p").fill(str(p))
        trials = compare(PETERSEN.with_p(p), {"adaptive": ADAPTIVE}, 2, 1, range(12))
        expect(prose).to_have_text(f"{percent(trials.ratio('adaptive'), -1)} after 12.")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_lesson_one_is_played_in_the_app(visit):
    deck = visit("/Classroom?lesson=one-matching&step=4").get_by_test_id("deck")
    pick(deck, [0])
    press(deck, "Test these edges")
    expect(deck.locator(".sv-words")).to_contain_text("Nobody can beat a player who knows everything")
    expect(deck.locator(".sv-player span:first-child")).to_have_text(["You", "Omniscient"])
