"""The ways to get a graph: the gallery, the generators and files."""

import streamlit as st

from stochvis.errors import InputError
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse
from stochvis.generators.families import FAMILIES
from stochvis.generators.gallery import GALLERY
from stochvis.kidney.generators import SWAP_FAMILIES
from stochvis.limits import MAX_SEED
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.text import show_error
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.file_input import Files, Receipt, file_input
from stochvis.words import count, vertices

EXAMPLE = "source, target, p\nAda, Ben, 0.8\nBen, Cy, 0.5\nCy, Dee, 0.6\nDee, Ada, 0.3\nDee, Eli, 0.7\nEli, Flo, 0.5\n"
GENERATORS = FAMILIES | SWAP_FAMILIES


def gallery_panel() -> None:
    with st.container(height=415):
        st.radio(
            "Gallery",
            list(GALLERY),
            index=None,
            format_func=lambda name: GALLERY[name].title,
            captions=[each.about for each in GALLERY.values()],
            label_visibility="collapsed",
            **controls.bound("exhibit", state.current_exhibit(), state.choose_exhibit),
        )


def generator_panel() -> None:
    def wanted() -> None:
        st.session_state["generate"] = True

    titles = {name: family.title for name, family in GENERATORS.items()}
    name = controls.choice("Family", titles, on_change=wanted, **controls.lasting("family"))
    family, seed = GENERATORS[name], 1
    st.caption(family.about)
    with st.container(horizontal=True):
        values = controls.parameter_inputs(family.parameters, f"family {name}", on_change=wanted, width=185)
        if family.random:
            seed = st.number_input(
                "Graph seed", 0, MAX_SEED, 1, on_change=wanted, width=185, **controls.lasting("graph seed")
            )
    st.button("Generate", on_click=wanted, icon=":material/auto_awesome:")
    if st.session_state.pop("generate", False):
        try:
            with st.spinner("Generating"):
                state.choose_graph(f"{family.title} graph", family.generate(seed, **values), name in SWAP_FAMILIES)
        except InputError as error:
            show_error(error)


def _accept(files: Files, options: Options) -> Receipt:
    parsed = parse(files, options)
    if isinstance(parsed, PoolReading):
        pools.change(name=files[0][0], pool=parsed.pool)
        pools.send_swaps()
        swaps = count(state.scenario().graph.m, "two-way swap")
        summary = (
            f"This is a kidney pool ({parsed.format}) with {pools.size_of(parsed.pool)}. The graph is its {swaps}."
        )
        return Receipt(
            summary,
            [*parsed.notes, "The whole pool is on the Kidney exchange page, which sets the failure rate."],
        )
    if not isinstance(parsed, Reading):
        return Receipt(state.opened(parsed))
    graph, own = parsed.graph, ", with their probabilities" if parsed.has_probabilities else ""
    state.choose_graph(files[0][0], graph, parsed.has_probabilities)
    summary = f"Read as {parsed.format}: {vertices(graph.n)} and {count(graph.m, 'edge')}{own}."
    return Receipt(summary, parsed.notes, parsed.numeric_columns)


def file_panel() -> None:
    file_input("graph", _accept, ("Or paste an edge list, one edge to a line", EXAMPLE))
