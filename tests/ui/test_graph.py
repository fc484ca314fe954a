import pytest
from visiting import press, run, scenes, visit

from stochvis.generators.families import FAMILIES


@pytest.mark.parametrize("family", [*FAMILIES, "saidman", "sparse"])
def test_every_generator_makes_the_current_graph(family):
    app = visit("Graph", way="Generate")
    app = press(run(app.selectbox("family").set_value(family)), "Generate")
    assert not app.error
    assert len(scenes(app)[0]["items"]) == app.session_state["scenario"].graph.m != 78


def test_a_bad_paste_or_generator_leaves_the_graph_alone():
    app = visit("Graph", way="Paste or upload")
    app = press(run(app.text_area("graph text").set_value("a b\nb a\nb b\nb c")), "Read this list")
    assert "Dropped 1 loop" in app.info[0].value
    app = press(run(app.text_area("graph text").set_value("a b\n**x**")), "Read this list")
    assert [error.value for error in app.error] == [
        'Line 2: an edge needs two vertices, but this line has only ` "**x**". `'
    ]
    app.session_state["way"] = "Generate"
    app = run(run(app).number_input("family random m").set_value(999))
    assert "at most 435 edges" in app.error[0].value
    assert scenes(app)[0]["labels"] == ["a", "b", "c"]


def test_a_pool_on_the_graph_page_is_read_as_a_pool():
    app = visit("Graph", way="Paste or upload")
    app = press(run(app.text_area("graph text").set_value("donor,patient\na,b\nb,a\nb,c")), "Read this list")
    assert "kidney pool" in app.success[0].value
    assert (scenes(app)[0]["items"], scenes(app)[0]["p"], app.session_state["kidney"].pool.m) == (
        [[0, 1]],
        [0.25],
        3,
    )
