"""Lessons that are ready to give, a game against the algorithm, and exercises."""

from stochvis.ui import controls
from stochvis.ui.games import class_decides, exercises, play
from stochvis.ui.lessons import leave_address, lessons
from stochvis.ui.shell import page

VIEWS = {"Lessons": lessons, "Play": play, "The class decides": class_decides, "Exercises": exercises}

with page("Classroom"):
    view = controls.view_bar(VIEWS, "classroom view", 470)
    if view is not lessons:
        leave_address()
    view()
