import re

import pytest
from visiting import current, press, run, scenes, show, visit

from stochvis.generators.families import FAMILIES
from stochvis.work import shelf


@pytest.mark.parametrize("family", [*FAMILIES, "saidman", "sparse"])
def test_every_generator_makes_the_current_graph(family):
    app = visit("Graph", view="generate")
    app = press(run(app.selectbox("family").set_value(family)), "Generate")
    assert not app.error
    assert len(scenes(app)[0]["items"]) == current(app).graph.m != 78


def test_a_bad_paste_or_generator_leaves_the_graph_alone():
    app = visit("Graph", view="file")
    app = press(run(app.text_area("graph text").set_value("a b\nb a\nb b\nb c")), "Read this list")
    assert "Dropped 1 loop" in app.info[0].value
    app = press(run(app.text_area("graph text").set_value("a b\n**x**")), "Read this list")
    assert [warning.value for warning in app.warning] == [
        'Line 2: an edge needs two vertices, but this line has only ` "**x**". `'
    ]
    app = show(app, "generate")
    app = run(run(app).number_input("family random m").set_value(999))
    assert "at most 435 edges" in app.error[0].value
    assert scenes(app)[0]["labels"] == ["a", "b", "c"]


def test_a_pool_on_the_graph_page_is_read_as_a_pool():
    app = visit("Graph", view="file")
    app = press(run(app.text_area("graph text").set_value("donor,patient\na,b\nb,a\nb,c")), "Read this list")
    assert "kidney pool" in app.success[0].value
    assert (scenes(app)[0]["items"], scenes(app)[0]["p"], current(app, "kidney").pool.m) == (
        [[0, 1]],
        [0.25],
        3,
    )


def test_a_graph_too_large_to_keep_is_said_at_once_with_its_download(monkeypatch):
    monkeypatch.setattr(shelf, "MOST_ITEMS", 1)
    app = press(visit("Graph", view="file"), "Read this list")
    assert "too large to keep" in app.warning[0].value
    assert "Download it" in [button.proto.label for button in app.get("download_button")]
    assert not press(app, "OK").warning


def pasted(text):
    return press(run(visit("Graph", view="file").text_area("graph text").set_value(text)), "Read this list")


def preview(app):
    return next(each.proto.body for each in app.get("html") if "sv-rows" in each.proto.body)


def offer(app, how, gives):
    return next(each.label for each in app.button if how in each.label and gives in " ".join(each.label.split()))


def test_a_doubt_is_a_choice_and_changes_nothing_until_it_is_made():
    app = pasted("worker,job\n1,1\n1,2\n2,1")
    assert ("the same numbers" in app.warning[0].value, "--" in app.warning[0].value) == (True, False)
    assert current(app).graph.m == 78
    app = press(app, offer(app, "two sides", "4 vertices, 3 edges"))
    assert (current(app).graph.labelled()[0], len(app.warning)) == (["worker 1", "job 1"], 0)


def test_the_user_can_say_the_ends_and_the_format_beside_the_first_rows():
    app = pasted("from,to,via\na,b,<i>c</i>\nb,d,e")
    assert "&lt;i&gt;c&lt;/i&gt;" in preview(app)
    app = run(app.selectbox("graph end 1").set_value(3))
    assert current(app).graph.labelled() == [["a", "<i>c</i>"], ["b", "e"]]
    assert re.findall(r'class="part.*?>(.*?)<', preview(app)) == ["vertex", "not used", "vertex"]
    formats = app.selectbox("graph format")
    app = run(formats.set_value(formats.options.index("Adjacency list")))
    assert (current(app).graph.m, len(app.session_state["work"].shelf.entries("graph"))) == (6, 1)
    assert "One end" not in [each.label for each in app.selectbox]


def test_the_user_can_skip_lines_leave_columns_out_and_swap_them_with_rows():
    app = pasted("Rota for May,,\nday,1,2\nAda,Ben,none\nMon,Tue,here")
    app = run(app.number_input("graph skip").set_value(2))
    assert app.multiselect[0].options == ["1: Ada", "2: Ben", "3: none"]
    app = run(app.multiselect[0].set_value([3]))
    assert current(app).graph.labelled() == [["Ada", "Ben"], ["Mon", "Tue"]]
    app = run(app.toggle("graph transpose").set_value(True))
    assert current(app).graph.labelled() == [["Ada", "Mon"], ["Ben", "Tue"]]


def test_an_offer_sets_the_controls_and_a_dead_end_shows_a_layout():
    app = pasted("Name,Mon,Tue,Wed,Starts\nAda,x,x,,8:15\nBen,x,,x,9:00\nCy,,x,,9:30")
    app = press(app, offer(app, "Starts", "6 vertices, 5 edges"))
    assert (current(app).graph.m, app.multiselect[0].value) == (5, [5])
    app = pasted("Student,Choice 1,Choice 2")
    assert ("no rows" in app.error[0].value, app.code[0].value) == (True, "source,target\nAda,Ben\nBen,Cy")
