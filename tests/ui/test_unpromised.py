"""After an upgrade of Streamlit, this says which of the names that it never promised has gone."""

import inspect
import pkgutil
import re
from functools import cache
from pathlib import Path

import streamlit
from streamlit.runtime.media_file_manager import MediaFileManager, MediaFileMetadata
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

from stochvis.ui import unpromised

ROOT = Path(unpromised.__file__).parents[2]
MODULE, SHEET = Path(unpromised.__file__), Path(unpromised.__file__).with_suffix(".css")
IN_THE_PAGE = re.compile(r"\bst[A-Z]\w+|data-stale|data-test-[\w-]+")
IN_PYTHON = [
    "streamlit.delta_generator:DeltaGenerator",
    "streamlit.net_util:get_external_ip",
    "streamlit.net_util:get_internal_ip",
    "streamlit.runtime:get_instance",
    "streamlit.runtime.media_file_manager:MediaFileMetadata.mark_for_delete",
    "streamlit.runtime.media_file_manager:MediaFileMetadata.is_marked_for_delete",
    "streamlit.runtime.media_file_storage:MediaFileKind.MEDIA",
    "streamlit.runtime:Runtime.is_active_session",
    "streamlit.runtime.scriptrunner:get_script_run_ctx",
]


@cache
def front_end():
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    return b"".join(map(Path.read_bytes, scripts)).decode(errors="replace").replace("`", '"')


def gone():
    in_the_page = {
        *IN_THE_PAGE.findall(SHEET.read_text("utf-8")),
        unpromised.UPLOAD_COOKIE,
        *(name for each in unpromised.APP_STATE.values() for name in each),
    }
    yield from sorted(name for name in in_the_page if f'"{name}"' not in front_end())
    for name in IN_PYTHON:
        try:
            pkgutil.resolve_name(name)
        except (ImportError, AttributeError):
            yield name
    context = inspect.signature(pkgutil.resolve_name("streamlit.runtime.scriptrunner:ScriptRunContext")).parameters
    yield from (name for name in ("session_id", "is_history_navigation") if name not in context)
    files = unpromised.front_end().values()
    fonts = "".join(path.read_text("utf-8") for path in files if path.match(unpromised.FONT_SHEET))
    yield from (name for name in (unpromised.TEXT_FONT, unpromised.ICON_FONT) if f"font-family:{name};" not in fonts)
    if unpromised.PAGE_ROOT not in (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8"):
        yield unpromised.PAGE_ROOT
    if "logger.hideWelcomeMessage" not in streamlit.config.get_config_options():
        yield "logger.hideWelcomeMessage"


def test_streamlit_still_has_every_name():
    assert list(gone()) == []


def test_the_test_knows_every_module_that_is_used():
    assert set(re.findall(r"streamlit(?:\.\w+)+", MODULE.read_text("utf-8"))) == {
        name.split(":")[0] for name in IN_PYTHON
    }


def test_no_other_file_uses_such_a_name():
    private = re.compile(rf"{IN_THE_PAGE.pattern}|st-emotion|(from|import) streamlit\.|\"streamlit\.|\bst\._")
    files = [ROOT / "app.py", *(ROOT / "pages").glob("[!.]*"), *(ROOT / "stochvis").rglob("[!.]*")]
    others = [each for each in files if each.suffix in (".py", ".js", ".css", ".html") and each not in (MODULE, SHEET)]
    assert [(each.name, found[0]) for each in others if (found := private.search(each.read_text("utf-8")))] == []


def test_without_the_runtime_a_tab_is_open_and_any_run_may_be_a_back(monkeypatch):
    monkeypatch.delattr("streamlit.runtime.scriptrunner.get_script_run_ctx")
    assert (unpromised.tab_is_open()(), unpromised.moved_in_history()) == (True, True)


def test_a_download_outlasts_other_visitors_runs_for_a_while(monkeypatch):
    def is_kept_after_two_runs(seconds):
        unpromised.keep_downloads(seconds)
        files = MediaFileManager(MemoryMediaFileStorage("/media"))
        files.execute_deferred(files.add_deferred(lambda: b"a b", "text/plain", "1.2"))
        for _ in range(2):
            files.remove_orphaned_files()
        return bool(files._file_metadata)

    for name in ("mark_for_delete", "is_marked_for_delete"):
        monkeypatch.setattr(MediaFileMetadata, name, vars(MediaFileMetadata)[name])
    assert (is_kept_after_two_runs(60), is_kept_after_two_runs(-1)) == (True, False)
