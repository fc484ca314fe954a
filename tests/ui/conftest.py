from dataclasses import replace

import pytest

from stochvis.generators.growing import GROWING


@pytest.fixture(autouse=True)
def only_small_sizes(monkeypatch):
    """A browser test takes the Size view to its largest graph. Here that would be seconds for each page."""
    for name, family in GROWING.items():
        monkeypatch.setitem(GROWING, name, replace(family, sizes=(1_000, 3_000)))
