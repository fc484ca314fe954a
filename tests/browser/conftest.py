import re
from contextlib import ExitStack

import pytest
from driving import PATIENCE, chromium, find_chromium, missing, serving
from playwright.sync_api import expect
from profiles import Profiles

expect.set_options(timeout=PATIENCE)

FLAGS = [
    # No other host can be reached. Playwright's routes would do that too, but they turn off the cache.
    # Names under .test stand for a server in the room, which unlike 127.0.0.1 is no secure context.
    "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
    "--process-per-site",
    # Painting directly is cheaper than on an imitated graphics card.
    "--disable-gpu",
    "--disable-gpu-rasterization",
    "--disable-software-rasterizer",
    # A page is gone before optimising its code has paid off.
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode",
]


@pytest.fixture(scope="session")
def browser():
    # The same engine without a window around it, which saves a third of the work.
    if not (program := find_chromium("chromium-headless-shell", "chrome-headless-shell")):
        missing("no Chromium on PATH; install it, or set STOCHVIS_CHROMIUM")
    with chromium(*FLAGS, program=program) as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture(scope="session")
def profiles(browser):
    return Profiles(browser)


@pytest.fixture
def visit(profiles, server):
    """Opens an address as a new visitor. The test fails on a console error, a warning in the log, or another host.

    Visits reuse profiles. To prepare a tab, start from ``BLANK``. To change its whole context, as a clock does, start
    from "about:blank", which gets a new profile. Painting motion is costly, so there is none without ``**MOVING``.
    """
    faults, logged = [], server.log.read_text().count("\n")

    def asked(request):
        if re.match(r"https?://(?!(127\.0\.0\.1|\w+\.test):)", request.url):
            faults.append(f"asked for {request.url}")

    def console(message):
        # On a deep link, Streamlit looks for itself under the page's path before it tries the root.
        # While a server is away, it also fails to open its socket and to send, as a live class does.
        expected = "/_stcore/(h|stream)|when disconnected|server is not responding|/line' failed"
        if message.type == "error" and not re.search(expected, message.location["url"] + message.text):
            faults.append(message.text)

    def raised(error):
        faults.append(str(error.error))

    def open_page(address="/", **settings):
        address = server.url + address if address.startswith("/") else address
        settings = {"reduced_motion": "reduce"} | settings
        page = tabs.enter_context(profiles.tab(server, address != "about:blank", **settings))
        page.context.set_default_timeout(PATIENCE)
        for event, listener in [("request", asked), ("console", console), ("weberror", raised)]:
            page.context.on(event, listener)
            tabs.callback(page.context.remove_listener, event, listener)
        page.goto(address)
        return page

    with ExitStack() as tabs:
        yield open_page
    assert not faults
    assert not [line for line in server.log.read_text().splitlines()[logged:] if not line.startswith("stochvis is at")]
