"""What a newcomer waits for, in headless Chromium. The very first launch has an empty cache of kernels."""

import tempfile
import time
from collections.abc import Iterator
from typing import Any

from common import print_table
from driving import PATIENCE, chromium, new_context, serving

A_MINUTE = 60_000
DONE = "text=/^[\\d,]+ trials$/"
WHOLE_CURVE = "text=/100,000/"


def waited(page: Any, address: str, *selectors: str) -> list[str]:
    """The seconds from opening the address until each is on the page."""
    start, times = time.perf_counter(), []
    page.goto(address)
    for selector in selectors:
        page.wait_for_selector(selector, timeout=PATIENCE)
        times.append(f"{time.perf_counter() - start:.1f}")
    return times


def first_picture(browser: Any, **environment: str) -> float:
    with new_context(browser) as context:
        page, start = context.new_page(), time.perf_counter()
        with serving(**environment) as server:
            page.goto(server.url)
            page.wait_for_selector("[data-phase]", timeout=PATIENCE)
            return time.perf_counter() - start


def rows(browser: Any) -> Iterator[list[str]]:
    def very_first() -> float:
        with tempfile.TemporaryDirectory() as empty:
            return first_picture(browser, NUMBA_CACHE_DIR=empty)

    yield ["The first picture, from the very first launch", f"{min(very_first() for _ in range(3)):.1f}"]
    yield ["The same on later launches", f"{min(first_picture(browser) for _ in range(3)):.1f}"]
    with tempfile.TemporaryDirectory() as empty, serving(NUMBA_CACHE_DIR=empty) as server:
        page = new_context(browser).new_page()
        page.goto(server.url)
        page.wait_for_timeout(A_MINUTE)
        waited(page, f"{server.url}/Compare", DONE)  # the browser has Plotly from here on
        for what, address, selectors in [
            ("The first best play", "Rounds?graph=petersen&rounds=2&strategy=best-adaptive", ["[data-phase]"]),
            ("The first large pool", "Kidney_exchange?pool=saidman_100_5_1&chains=12&rounds=1", ["[data-phase]"]),
            ("Size: a whole first curve, and all trials", "Compare?view=size&rounds=5", [WHOLE_CURVE, DONE]),
            ("The paper's figure", "Kidney_exchange?view=figure", [DONE]),
            ("Policy", "Kidney_exchange?view=policy", [DONE]),
            ("For scale, a page with nothing to work out", "Graph?graph=karate", ["[data-phase]"]),
        ]:
            yield [what, ", and ".join(waited(page, f"{server.url}/{address}", *selectors))]


def main() -> None:
    with chromium() as browser:
        print_table(["wait", "seconds"], rows(browser))
