"""Lessons that are ready to give, a game against the algorithm, and exercises."""

from stochvis.ui import controls
from stochvis.ui.games import class_decides, exercises, play
from stochvis.ui.lessons import leave_address, lessons
from stochvis.ui.shell import page

VIEWS = {"Lessons": None, "Play": play, "The class decides": class_decides, "Exercises": exercises}

with page("Classroom"):
    with (bar := controls.view_bar()):
        view = controls.views(VIEWS, "classroom view", 470)
    if view:
        leave_address()
        view()
    else:
        lessons(bar)
