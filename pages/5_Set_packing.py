"""Section 6: sets in place of edges, and small swaps in place of augmenting paths."""

from stochvis.ui.packing import instance
from stochvis.ui.packing.views import VIEWS
from stochvis.ui.shell import page
from stochvis.ui.widgets import controls

with page("Set packing"):
    with (bar := controls.view_bar()):
        view = controls.views("Set packing", VIEWS)
    with controls.toolbar():
        instance.toolbar()
    with bar:
        instance.caption()
    view()
