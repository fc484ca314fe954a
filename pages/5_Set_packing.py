"""Section 6: sets in place of edges, and small swaps in place of augmenting paths."""

from stochvis.ui import controls, packing
from stochvis.ui.shell import page

with page("Set packing"):
    with (bar := controls.view_bar()):
        view = controls.views(packing.VIEWS, "packing view", 260)
    with controls.toolbar():
        packing.toolbar()
    with bar:
        packing.caption()
    view()
