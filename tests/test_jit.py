import re
import sys
from importlib import import_module

import numba
import pytest
from helpers import ROOT

SOURCE = """
from stochvis.jit import inner_kernel, kernel

@inner_kernel
def twice(n):
    return 2 * n

@kernel
def odd(n):
    return twice(n) + 1
"""


@pytest.mark.parametrize("writable", [True, False])
def test_a_kernel_is_kept_on_disk_and_works_where_it_cannot_be(tmp_path, monkeypatch, writable):
    """Files where the cache folders would go stand for a read-only install, and stop root too."""
    (tmp_path / "kernels.py").write_text(SOURCE)
    (blocked := tmp_path / "home").touch()
    if not writable:
        (tmp_path / "__pycache__").touch()
    for name in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(blocked))
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "kernels", raising=False)
    assert import_module("kernels").odd(3) == 7
    assert bool(list(tmp_path.rglob("*.nbi"))) == writable


def test_every_kernel_is_compiled_that_way():
    sources = (ROOT / "stochvis").rglob("*.py")
    compiling = r"\b(n?jit|vectorize|guvectorize|cfunc)\(|@(numba\.)?n?jit"
    assert [path.name for path in sources if re.search(compiling, path.read_text(encoding="utf-8"))] == ["jit.py"]
