"""Why the paper matters: one pool as a story, Section 7's experiment, and a plan for a pool of one's own."""

from stochvis.ui.kidney.experiment import figure
from stochvis.ui.kidney.one_pool import one_pool
from stochvis.ui.kidney.planner import planner
from stochvis.ui.kidney.policy import policy
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls

VIEWS = {"One pool": one_pool, "The paper's figure": figure, "Policy": policy, "Your own pool": planner}

with page("Kidney exchange"):
    with (bar := controls.view_bar()):
        view = controls.views("Kidney exchange", VIEWS)
    view(bar)
