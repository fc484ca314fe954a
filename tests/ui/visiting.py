"""Driving a page without a browser. What the stage would get is read from the component's data."""

import json

from streamlit.testing.v1 import AppTest

from stochvis.cli.launch import start_page
from stochvis.ui.shell import PAGES


def visit(page=None, query=None, **state):
    app = AppTest.from_file(str(start_page()), default_timeout=120)
    if page:
        app.switch_page(PAGES[page].script)
    app.query_params.update(query or {})
    for name, value in state.items():
        app.session_state[name.replace("_", " ")] = value
    return run(app)


def run(app):
    app = app.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def settled(app):
    """With a few trials of each background job in."""
    for _, job in app.session_state["jobs"].values():
        job.want(min(job.target, max(job.done, 20)))
        job.result(wait=120)
    return run(app)


def stages(app):
    data = (json.loads(element.proto.json) for element in app.get("bidi_component") if element.proto.json)
    return [each for each in data if "scene" in each]


def scenes(app):
    return [each["scene"] for each in stages(app)]


def press(app, label):
    return run(next(button for button in app.button if button.label == label).click())


def words(app):
    return " ".join(element.value for element in app.markdown)
