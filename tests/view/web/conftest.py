import os
import shutil

import pytest


@pytest.fixture(scope="session")
def node():
    if not (path := shutil.which("node")):
        reason = "no node on PATH"
        pytest.fail(reason) if os.environ.get("STOCHVIS_REQUIRE_BROWSER") else pytest.skip(reason)
    return path
