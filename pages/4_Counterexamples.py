"""Where strategies fail: the paper's constructions, and a hunt for more."""

from stochvis.ui.counterexamples.hunt import hunt
from stochvis.ui.counterexamples.paper import from_the_paper
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls

with page("Counterexamples"):
    with (bar := controls.view_bar()):
        view = controls.views("Counterexamples", {"From the paper": from_the_paper, "Hunt": hunt})
    view(bar)
