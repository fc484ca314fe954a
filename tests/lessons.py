"""Reading a lesson's slides as text."""

from stochvis.classroom.lessons.deck import checked
from stochvis.classroom.lessons.lesson import parse_lesson


def slides(text):
    deck = checked(parse_lesson(text.encode()))
    return [deck.slide(at) for at in range(len(deck))]


def words(frame):
    return " ".join("".join(run.text for run in runs) for runs in frame.prose)


def told(text):
    return [words(slide.frame) for slide in slides(text)]


def step_of(frame, side=0):
    panel = frame.figure.panels[side]
    return panel.scene.steps[panel.step]
