from dataclasses import replace

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager

from stochvis.generators.growing import GROWING
from stochvis.trials.jobs import Job
from stochvis.ui.widgets import job_panel


@pytest.fixture(autouse=True)
def only_small_sizes(monkeypatch):
    """One test takes the Size view to its largest graph. That would be seconds for each page."""
    for name, family in GROWING.items():
        monkeypatch.setitem(GROWING, name, replace(family, sizes=(1_000, 3_000)))


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each AppTest would read every installed package's metadata, which takes longer than a page. Ours need none."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)


@pytest.fixture(autouse=True)
def no_work_left_behind(monkeypatch):
    """An AppTest has no tab to close, so its jobs would go on beside the next tests."""
    # Its runtime is a mock, which would record the question at every checkpoint.
    monkeypatch.setattr(job_panel, "tab_is_open", lambda: lambda: True)
    made, real = [], Job.__init__

    def noted(job, *arguments, **options):
        real(job, *arguments, **options)
        made.append(job)

    monkeypatch.setattr(Job, "__init__", noted)
    yield
    for job in made:
        job.stop()
