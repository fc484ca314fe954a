"""Driving a page without a browser. What the stage would get is read from the component's data."""

import json

from streamlit.testing.v1 import AppTest

from stochvis.cli.launch import start_page
from stochvis.ui.shell import PAGES
from stochvis.work.work import Work


def visit(page=None, *runs, work=None, **query):
    """A new visitor at this address, who has opened ``runs`` or brings ``work``."""
    app = AppTest.from_file(str(start_page()), default_timeout=120)
    if page:
        app.switch_page(PAGES[page])
    app.query_params.update({name: str(value) for name, value in query.items()})
    app.session_state["work"] = work = work or Work()
    for each in runs:
        work.open(each)
    return run(app)


def current(app, slot="matching"):
    return app.session_state["work"].run(slot)


def show(app, view):
    return run(app.segmented_control[0].set_value(view))


def run(app):
    app = app.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def settled(app, tasks=20):
    """With a few trials of each background job in."""
    for _, job in app.session_state["jobs"].values():
        job.want(min(job.target, tasks))
        job.result(wait=120)
    return run(app)


def _components(app, holding):
    data = (json.loads(element.proto.json) for element in app.get("bidi_component") if element.proto.json)
    return [each for each in data if holding in each]


def links(app):
    return [each["link"] for each in _components(app, "link")]


def stages(app):
    return _components(app, "scene")


def decks(app):
    return _components(app, "deck")


def slide(app):
    (shown,) = decks(app)
    return shown["deck"]["slides"][str(shown["at"])]


def scenes(app):
    return [scene for each in stages(app) for scene in (each["scene"], each.get("beside")) if scene]


def counted(app):
    """What the trials' control says."""
    return next(each.proto.popover.label for each in app.get("popover") if "trial" in each.proto.popover.label)


def exhibit(app, source):
    return run(app.button(f"exhibit {source}").click())


def press(app, label):
    return run(next(button for button in app.button if button.label == label).click())


def words(app):
    return " ".join(element.value for element in [*app.markdown, *app.caption])
