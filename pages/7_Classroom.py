"""Lessons that are ready to give, a live class, a game against the algorithm, and exercises."""

from stochvis.trials.stopping import stoppable
from stochvis.ui import state
from stochvis.ui.classroom.exercises import exercises
from stochvis.ui.classroom.games import enter_coins, play
from stochvis.ui.classroom.lessons import lessons
from stochvis.ui.classroom.live import live_class
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls

VIEWS = {
    "Lessons": lessons,
    "Live class": live_class,
    "Play": play,
    "You enter the coins": enter_coins,
    "Exercises": exercises,
}

# An address may hold a lesson, which is built before the page's own frame could stop it.
with stoppable(state.run_is_over), page("Classroom"):
    with (bar := controls.view_bar()):
        view = controls.views("Classroom", VIEWS)
    view(bar)
