"""The ways to get a graph: the generators and files."""

import streamlit as st

from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Options
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.read import parse
from stochvis.ui import state
from stochvis.ui.kidney import pools
from stochvis.ui.widgets import controls
from stochvis.ui.widgets.file_input import Files, Receipt, file_input
from stochvis.words import count, vertices
from stochvis.work.recipes import GRAPH_FAMILIES, Made, made_graph, recipe
from stochvis.work.settings import Setting

EXAMPLE = "source, target, p\nAda, Ben, 0.8\nBen, Cy, 0.5\nCy, Dee, 0.6\nDee, Ada, 0.3\nDee, Eli, 0.7\nEli, Flo, 0.5\n"

_FAMILY, _SEED = Setting.choice("family", GRAPH_FAMILIES), Setting.seed("graph seed")


def generator_panel() -> None:
    def wanted() -> None:
        st.session_state["generate"] = True

    titles = {name: family.title for name, family in GRAPH_FAMILIES.items()}
    name = controls.choice("Family", titles, **controls.kept(_FAMILY, wanted))
    family = GRAPH_FAMILIES[name]
    st.caption(family.about)
    with st.container(horizontal=True):
        values = [*controls.parameter_inputs(family.parameters, f"family {name}", wanted, width=185).values()]
        if family.random:
            values.append(controls.number("Graph seed", _SEED, wanted, width=185))
    controls.generate_when_wanted(
        "generate", "Generate", lambda: state.work().generate("matching", recipe(name, values))
    )


def _accept(files: Files, options: Options, origin: str) -> Receipt:
    parsed = parse(files, options)
    if isinstance(parsed, PoolReading):
        state.work().add("kidney", Made(files[0][0], parsed.pool))
        pools.send_swaps(origin)
        swaps = count(state.scenario().graph.m, "two-way swap")
        summary = (
            f"This is a kidney pool ({parsed.format}) with {pools.size_of(parsed.pool)}. The graph is its {swaps}."
        )
        return Receipt(
            summary,
            [*parsed.notes, "The whole pool is on the Kidney exchange page, which sets the risk of failure."],
            parsed,
        )
    if not isinstance(parsed, Reading):
        return Receipt(state.opened(parsed))
    graph, own = parsed.graph, ", with their probabilities" if parsed.has_probabilities else ""
    state.work().add("matching", made_graph(files[0][0], graph, parsed.has_probabilities), origin)
    summary = f"Read as {parsed.format}: {vertices(graph.n)} and {count(graph.m, 'edge')}{own}."
    return Receipt(summary, parsed.notes, parsed)


def file_panel() -> None:
    file_input("graph", _accept, ("Or paste edges, neighbours or a matrix", EXAMPLE), several=True)
