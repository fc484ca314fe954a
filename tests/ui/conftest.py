from dataclasses import replace

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager

from stochvis.generators.growing import GROWING


@pytest.fixture(autouse=True)
def only_small_sizes(monkeypatch):
    """A browser test takes the Size view to its largest graph. Here that would be seconds for each page."""
    for name, family in GROWING.items():
        monkeypatch.setitem(GROWING, name, replace(family, sizes=(1_000, 3_000)))


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each AppTest would read every installed package's metadata, which takes longer than a page. Ours need none."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)
