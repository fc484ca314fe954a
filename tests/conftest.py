import gc
import json
import os
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from locket import lock_file

from stochvis.cli import main
from stochvis.memory import BUDGET

# Set before NumPy loads, here and in every process that a test starts. The tests keep all cores busy, and then the
# threads of its linear algebra spin for far longer than they work.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# No server of a test's keeps its classes among the user's own, or tidies those.
os.environ["STOCHVIS_CLASSES"] = (_classes := TemporaryDirectory()).name
# With this many modules loaded, the usual threshold spends a tenth of the time looking for cycles.
gc.set_threshold(50_000)

# A process makes the course's slides once, which takes seconds. So these run first, and on one worker.
WHOLE_COURSE = {"test_claims.py", "test_site.py", "test_course.py", "test_asking.py"}


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.name not in WHOLE_COURSE)


@pytest.fixture(autouse=True)
def no_budget_left_behind(monkeypatch):
    """A page opens the server's budget, which the next test may not expect."""
    monkeypatch.setattr(BUDGET, "most", BUDGET.most)


@pytest.fixture
def corpus():
    if "STOCHVIS_CORPUS" not in os.environ:
        pytest.skip("set STOCHVIS_CORPUS to a folder of real files to read them")
    return Path(os.environ["STOCHVIS_CORPUS"])


@pytest.fixture
def forms():
    if not os.environ.get("STOCHVIS_FORMS"):
        pytest.skip("set STOCHVIS_FORMS to folders of inputs in the forms that people bring to read them")
    return list(map(Path, os.environ["STOCHVIS_FORMS"].split(os.pathsep)))


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of the whole static course. The first worker to ask writes it for all, so nothing may change it."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    with lock_file(shared / "site.lock"):
        if not (shared / "site").exists():
            assert main(["site", str(own / "unfinished")]) == 0
            (own / "unfinished").rename(shared / "site")
    return shared / "site"


@pytest.fixture
def command(capsys):
    """Runs a command with --json and gives what it printed."""

    def run(*words):
        status = main([*map(str, words), "--json"])
        out, err = capsys.readouterr()
        assert status == 0, err
        return json.loads(out)

    return run


@pytest.fixture
def refusal(capsys):
    """Runs a command that must be refused, and gives its one line."""

    def run(*words):
        status = main(list(map(str, words)))
        out, err = capsys.readouterr()
        assert (status, out, err.count("\n")) == (2, "", 1), err
        return err

    return run
