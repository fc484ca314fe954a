"""The files that a browser may keep."""

import asyncio
import gzip
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from starlette.responses import PlainTextResponse

from stochvis.ui import unpromised
from stochvis.ui.serving import cutting, files
from stochvis.ui.serving.code import components_module, without_comments
from stochvis.ui.serving.files import LastingFiles, publish

CODE = b"export const words = 'many words';\n" * 100


def server(base=""):
    return LastingFiles(PlainTextResponse("Streamlit's own"), lambda: base)


async def ask(app, path, **headers):
    said = []

    async def send(message):
        said.append(message)

    headers = [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()]
    await app({"type": "http", "method": "GET", "path": path, "headers": headers}, None, send)
    return said[0]["status"], {name.decode(): value.decode() for name, value in said[0]["headers"]}, said[1]["body"]


def run(coroutine):
    """On a thread of its own, since after a browser test Playwright's loop is running on this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


def get(*request, **headers):
    return run(ask(*request, **headers))


@pytest.mark.parametrize(("base", "root"), [("", "/"), ("maths/stochvis", "/maths/stochvis/")])
def test_a_file_is_kept_for_good_under_an_address_that_changes_with_it(base, root):
    app, address = server(base), publish("a.js", CODE)
    assert publish("a.js", CODE) == address != publish("a.js", CODE + b";")
    status, headers, body = get(app, root + address, accept_encoding="gzip, deflate")
    assert (status, gzip.decompress(body), headers["content-length"]) == (200, CODE, str(len(body)))
    assert (headers["content-encoding"], headers["vary"]) == ("gzip", "Accept-Encoding")
    assert ("immutable" in headers["cache-control"], "javascript" in headers["content-type"]) == (True, True)
    assert get(app, root + address, if_none_match=headers["etag"])[::2] == (304, b"")
    assert get(app, f"{root}static/stochvis/a.0123456789abcdef.js")[0] == 404
    assert get(app, f"{root}Rounds")[2] == b"Streamlit's own"


@pytest.mark.parametrize("asked", [{}, {"accept_encoding": "br, gzip;q=0"}, {"range": "bytes=0-9"}])
def test_without_gzip_it_comes_whole_and_as_it_is(asked):
    status, headers, body = get(server(), f"/{publish('a.js', CODE)}", **asked)
    assert (status, body, "content-encoding" in headers, headers["vary"]) == (200, CODE, False, "Accept-Encoding")


def test_streamlits_script_is_compressed_once_for_a_crowd_and_not_on_the_servers_thread(monkeypatch):
    threads, real = [], gzip.compress

    def compress(data, **options):
        threads.append(threading.current_thread())
        return real(data, **options)

    async def crowd():
        answers = await asyncio.gather(*(ask(app, f"/{address}", accept_encoding="gzip") for _ in range(20)))
        return answers, threading.current_thread()

    monkeypatch.setattr(files.gzip, "compress", compress)
    app, (address, path) = server(), next(each for each in unpromised.front_end().items() if "js/index." in each[0])
    answers, servers_thread = run(crowd())
    (body,) = {body for *_, body in answers}
    assert (gzip.decompress(body), len(threads), servers_thread in threads) == (path.read_bytes(), 1, False)


def test_the_only_animation_held_back_is_that_of_the_hidden_status_widget():
    app, animations = server(), [address for address in unpromised.front_end() if address.endswith(".gif")]
    held_back = {address for address in animations if get(app, f"/{address}")[::2] == (204, b"")}
    assert held_back == {address for address in animations if "fireworks" in address}
    assert get(app, "/static/media/fireworks.0123.gif")[0] == 204
    assert get(app, "/static/media/other.0123.gif")[2] == b"Streamlit's own"


def test_only_comments_on_lines_of_their_own_are_left_out():
    code = '  // a\nf("//b"); // c\n/**\n * d\n */\n/** @type {E} */ (e).f();\ng(); /* h */\n'
    assert without_comments(code) == 'f("//b"); // c\n/** @type {E} */ (e).f();\ng(); /* h */\n'
    assert not re.search(r"^ *//", components_module(), re.MULTILINE)


def test_a_cut_font_is_kept_for_the_next_launch_unless_it_is_damaged(monkeypatch, tmp_path):
    made = []
    monkeypatch.setattr(cutting, "KEPT_IN", tmp_path / "kept")
    monkeypatch.setattr(cutting, "in_process", lambda call: made.append(call) or cutting.Cut(b"a\nfont", [7]))
    cuts = [cutting.cut(Path("a.woff2"), characters) for characters in ({65}, {65}, {66})]
    assert (cuts, len(made)) == ([(b"a\nfont", [7])] * 3, 2)
    for kept in (tmp_path / "kept").iterdir():
        kept.write_bytes(kept.read_bytes()[:-1])
    assert (cutting.cut(Path("a.woff2"), {65}), len(made)) == (cuts[0], 3)
