"""Starting the app and Chromium, for the browser tests, the benchmarks and the README's pictures."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

# In milliseconds. Only a failing test waits it out, so it allows for a slow machine that has kernels to compile.
PATIENCE = 120_000
BLANK = "/_stcore/health"  # a page of the server's that runs nothing
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
VIEWPORT = {"width": 1366, "height": 768}
MOVING = {"reduced_motion": "no-preference"}

# Twice in a row, a frame apart: a click's request leaves on a timer, and an answer is shown after it has arrived.
AT_REST = """async () => {
  const app = '[data-testid="stApp"][data-test-script-state="notRunning"]';
  const atRest = () => (window.answered?.() ?? true) && document.querySelector(app);
  for (let before = false; ; ) {
    const now = atRest();
    if (before && now) return true;
    before = now;
    await new Promise((next) => (now ? requestAnimationFrame(() => setTimeout(next)) : setTimeout(next, 20)));
  }
}"""


def find_chromium(*preferred):
    names = (*preferred, "chromium", "chromium-browser", "google-chrome", "chrome", "chromium-headless-shell")
    return os.environ.get("STOCHVIS_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def missing(reason):
    """A program that CI must have, and anyone else may lack."""
    import pytest

    pytest.fail(reason) if os.environ.get("STOCHVIS_REQUIRE_BROWSER") else pytest.skip(reason)


@contextmanager
def chromium(*flags, program=None):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program or find_chromium(), args=[*QUIET, *flags])


def new_context(browser, **settings):
    """A profile in whose pages ``idle`` knows of requests that the server has not yet begun to answer."""
    context = browser.new_context(**{"viewport": VIEWPORT} | settings)
    context.add_init_script(path=Path(__file__).with_name("answered.js"))
    return context


class Server:
    def __init__(self, url, process, log):
        self.url, self.process, self.log = url, process, log


def free_port(wanted=0):
    with socket.create_server(("127.0.0.1", wanted)) as probe:
        return probe.getsockname()[1]


@contextmanager
def listening(command, port, folder=None, **environment):
    """A program, once it listens on that port of the loopback. It starts from an empty folder."""
    with tempfile.TemporaryDirectory() as empty, (log := Path(empty) / "log").open("w") as out:
        process = subprocess.Popen(
            command, cwd=folder or empty, stdout=out, stderr=out, env=os.environ | environment, start_new_session=True
        )
        try:
            while True:
                assert process.poll() is None, log.read_text()
                try:
                    socket.create_connection(("127.0.0.1", port)).close()
                    break
                except OSError:
                    time.sleep(0.02)
            yield Server(f"http://127.0.0.1:{port}", process, log)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def serving(command=None, folder=None, port=0, flags=(), **environment):
    """The app on a free port. ``command`` ends where the port goes."""
    python, port = os.environ.get("STOCHVIS_PYTHON", sys.executable), free_port(port)
    command = command or [python, "-m", "stochvis", "app", *flags, "--no-browser", "--port"]
    return listening([*command, str(port)], port, folder, **environment)


def briefly_serving(script="unwarmed_app.py", flags=(), **options):
    """For a few tests' own server. The ``script`` stands beside this file."""
    python = os.environ.get("STOCHVIS_PYTHON", sys.executable)
    return serving([python, Path(__file__).with_name(script), "app", *flags, "--no-browser", "--port"], **options)


def named(server, host):
    return server.url.replace("127.0.0.1", host)


def nginx(folder, app):
    if not (program := shutil.which("nginx") or shutil.which("/usr/sbin/nginx")):
        missing("no nginx; install nginx-light")
    block = re.search(
        r"```nginx\n(.*?)```", (Path(__file__).parents[2] / "docs" / "teaching.md").read_text("utf-8"), re.DOTALL
    )[1]
    port, kinds = free_port(), ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {} http { access_log off;"
        + "".join(f"{kind}_temp_path {kind};" for kind in kinds)
        + f"server {{ listen 127.0.0.1:{port}; {block.replace('http://127.0.0.1:8501', app.url)} }} }}"
    )
    return listening([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"], port)


def idle(page):
    """Until a finished run has answered all that the page has asked. Outside ``new_context``, until no run shows.

    An upload, a slider and a table ask a moment after they are used, so wait for what they change instead.
    """
    page.wait_for_function(AT_REST)


def fully_loaded(page):
    """At rest, and with the code and fonts that Streamlit fetches only once something needs them."""
    idle(page)
    page.wait_for_function("!document.querySelector('[data-testid=stSkeleton]') && document.fonts.status === 'loaded'")


def go_to(page, name):
    if page.viewport_size["width"] < 900:
        idle(page)
        page.locator('[class*="st-key-page-menu"] button:visible').click()
        page.get_by_test_id("stPopoverBody").get_by_role("link", name=name).click()
    else:
        page.locator(".st-key-navigation").get_by_role("link", name=name).click()
    page.wait_for_function("name => document.title.startsWith(name)", arg=name)
    page.wait_for_function("!document.querySelector('[data-stale=true]')")
    idle(page)


def choose(page, label, option):
    idle(page)
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).first.click()


def show_view(page, name):
    """Returns once the server has answered, so that nothing of the old view is taken for the new one."""
    view = page.get_by_role("radiogroup", name="View").first.get_by_role("radio", name=name, exact=True)
    view.wait_for()
    idle(page)
    if not view.is_checked():
        address = page.url
        view.click()
        page.wait_for_function("address => location.href !== address", arg=address)
        idle(page)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).first.click()


def upload(page, name, data, label="Upload a file"):
    """By its label, since a page's uploaders can appear in any order."""
    idle(page)
    field = page.get_by_role("region", name=label).locator("input[type=file]")
    field.set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def saved(page, name, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).last.click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def export(page, entry):
    page.get_by_test_id("stage").get_by_text("Export").click()
    return page.get_by_role("button", name=entry)


def picture(stage):
    """The stage's picture, once nothing moves."""
    from playwright.sync_api import expect

    expect(stage).not_to_have_attribute("data-moving", "")
    return stage.locator("canvas").evaluate("each => each.toDataURL()")


def pick(scope, items):
    """Choose these edges, arcs or sets from the list, or take them out again."""
    scope.locator(".sv-transport select").wait_for(state="attached")
    if (folded := scope.locator("details:not([open])").get_by_text("Or choose from a list")).count():
        folded.click()
    for item in items:
        scope.locator(".sv-transport select").select_option(str(item))
        scope.locator(".sv-transport select + button").click()
