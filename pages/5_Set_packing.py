"""Section 6: sets in place of edges, and small swaps in place of augmenting paths."""

import streamlit as st

from stochvis.ui import controls, packing
from stochvis.ui.shell import page

with page("Set packing"):
    top = st.container(horizontal=True, vertical_alignment="center", key="views")
    with controls.toolbar():
        packing.toolbar()
    with top:
        view = controls.views(packing.VIEWS, "packing view", width=260)
        packing.caption()
    view()
