"""Section 6: sets in place of edges, and small swaps in place of augmenting paths."""

from stochvis.ui import controls, packing
from stochvis.ui.shell import page

with page("Set packing"):
    view = controls.view_bar(packing.VIEWS, "packing view", 260)
    with controls.toolbar():
        packing.toolbar()
    with controls.beside_views():
        packing.caption()
    view()
