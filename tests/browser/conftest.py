import os
import re

import pytest
from driving import chromium, find_chromium, serving
from playwright.sync_api import expect

expect.set_options(timeout=40_000)


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        reason = "no Chromium on PATH; install it, or set STOCHVIS_CHROMIUM"
        pytest.fail(reason) if os.environ.get("STOCHVIS_REQUIRE_BROWSER") else pytest.skip(reason)
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens an address in a fresh browser. The test fails on a console error, a warning in the log, or another host."""
    contexts, faults, logged = [], [], len(server.log.read_text())

    def guard(route):
        faults.append(f"asked for {route.request.url}")
        route.abort()

    def console(message):
        # On a deep link, Streamlit looks for itself under the page's path before it tries the root.
        # While a server is away, it also fails to open its socket and to send.
        if message.type == "error" and not re.search(
            "/_stcore/(h|stream)|when disconnected|server is not responding", message.location["url"] + message.text
        ):
            faults.append(message.text)

    def open_page(address="/", **settings):
        contexts.append(browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | settings))
        contexts[-1].route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), guard)
        contexts[-1].set_default_timeout(40_000)
        contexts[-1].on("console", console)
        contexts[-1].on("weberror", lambda raised: faults.append(str(raised.error)))
        page = contexts[-1].new_page()
        page.goto(server.url + address if address.startswith("/") else address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
    assert not [line for line in server.log.read_text()[logged:].splitlines() if not line.startswith("stochvis is at")]
