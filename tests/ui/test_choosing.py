"""One picture takes one answer."""

import pytest

from stochvis import Graph
from stochvis.ui.classroom import choosing
from stochvis.view.scenes.matching import graph_scene


class NewerRun(BaseException):
    """As Streamlit ends a run that is out of date."""


def test_a_second_answer_is_dropped_even_if_it_ended_the_run_that_took_the_first(monkeypatch):
    def answered(edges):
        moves.append(edges.tolist())
        raise NewerRun

    graph, moves, options = Graph.from_edges(["ab", "cd"]), [], {}
    monkeypatch.setattr(choosing, "stage", lambda *_, **given: options.update(given))
    choosing.ask_for_edges(scene := graph_scene(graph), "game", graph, {}, answered, {}, None)
    message = {"key": scene.data["key"], "selected": [1]}
    with pytest.raises(NewerRun):
        options["received"](message)
    options["received"](message)
    assert moves == [[1]]
