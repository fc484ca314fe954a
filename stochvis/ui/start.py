"""The run that plays on the start page."""

import threading
from functools import cache

from stochvis.jit import interpreting
from stochvis.scenario import Scenario
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.scene import Scene

_lock = threading.Lock()


@cache
def _made() -> Scene:
    with interpreting():
        return scenario_scene(Scenario.from_gallery("florentine"))


def opening_scene() -> Scene:
    """Made once for all visitors, and with no compiling, so that the very first launch is as quick as any."""
    with _lock:
        return _made()
