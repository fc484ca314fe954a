import errno
import re
import subprocess
import sys
from importlib import import_module

import numba
import pytest
from helpers import ROOT

from stochvis.classroom.opening import opening_game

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


def test_a_folder_kernel_is_compiled_again_when_a_step_in_another_file_changes(tmp_path, monkeypatch):
    def answer(step):
        (tmp_path / "steps.py").write_text(
            f"from stochvis.jit import lean_step\n@lean_step\ndef step(n): return {step}"
        )
        for name in ("steps", "kernels"):
            monkeypatch.delitem(sys.modules, name, raising=False)
        whole = import_module("kernels").whole
        return whole(3), bool(whole.stats.cache_hits)

    imports = "from steps import step\nfrom stochvis.jit import folder_kernel\n"
    (tmp_path / "kernels.py").write_text(imports + "@folder_kernel\ndef whole(n): return step(n)")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    assert [answer(step) for step in ("n", "n", "2 * n")] == [(3, False), (3, True), (6, False)]


def test_every_kernel_is_compiled_that_way():
    sources = (ROOT / "stochvis").rglob("[!.]*.py")
    compiling = r"\b(n?jit|vectorize|guvectorize|cfunc)\(|@(numba\.)?n?jit"
    assert [path.name for path in sources if re.search(compiling, path.read_text(encoding="utf-8"))] == ["jit.py"]


@pytest.mark.parametrize("fault", ["empty index", "cut-off code", "full disk"])
def test_a_cache_that_fails_costs_only_a_compilation(tmp_path, monkeypatch, fault):
    def odd():
        monkeypatch.delitem(sys.modules, "kernels", raising=False)
        return import_module("kernels").odd

    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "kernels.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    if fault == "full disk":
        monkeypatch.setattr("numba.core.caching.IndexDataCacheFile._open_for_write", full)
    else:
        odd()(1)
        (file,) = tmp_path.rglob("*.nbi" if fault == "empty index" else "*.nbc")
        file.write_bytes(b"" if fault == "empty index" else file.read_bytes()[:99])
    assert odd()(3) == 7
    again = odd()
    assert (again(4), bool(again.stats.cache_hits)) == (9, fault != "full disk")


def test_the_start_page_needs_no_kernel(monkeypatch):
    monkeypatch.setattr("numba.core.dispatcher.Dispatcher.__call__", None)
    assert len(opening_game()["graph"]["vertices"]) == 10


def test_warming_reaches_every_kernel_that_python_calls():
    check = """
import sys
from numba.extending import is_jitted
from stochvis.cli import warming
warming.matching_kernels(), warming.other_kernels()
kernels = [k for name in list(sys.modules) if name.startswith("stochvis") for k in vars(sys.modules[name]).values()]
kernels = {k for k in kernels if is_jitted(k) and not k.targetoptions.get("no_cpython_wrapper")}
print(len(kernels) > 10, [k.__name__ for k in kernels if not k.signatures])
"""
    assert subprocess.check_output([sys.executable, "-c", check], text=True) == "True []\n"
