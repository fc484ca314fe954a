"""What a newcomer waits for, in headless Chromium. The very first launch has an empty cache of kernels."""

import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from common import print_table
from driving import PATIENCE, chromium, go_to, new_context, serving, show_view

A_MINUTE = 60_000
WHOLE_CURVE = "text=/100,000/"


def done(job: str) -> str:
    return f".st-key-trials-{job} >> text=/^[\\d,]+ trials$/"


def waited(page: Any, act: Callable[[], object], *selectors: str) -> str:
    """The seconds from ``act`` until each is on the page."""
    start, times = time.perf_counter(), []
    act()
    for selector in selectors:
        page.wait_for_selector(selector, timeout=PATIENCE)
        times.append(f"{time.perf_counter() - start:.1f}")
    return ", and ".join(times)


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
        for what, address in [
            ("Loading a page with nothing to work out, for scale", "Rounds"),
            ("Loading one with the first best play", "Rounds?graph=petersen&rounds=2&strategy=best-adaptive"),
            ("Loading one with the first large pool", "Kidney_exchange?pool=saidman_100_5_1&chains=12&rounds=1"),
        ]:
            yield [what, waited(page, partial(page.goto, f"{server.url}/{address}"), "[data-phase]")]
        page.goto(f"{server.url}/Compare?graph=karate&rounds=5")
        page.wait_for_selector(".scatterlayer")  # the browser has Plotly from here on
        size = waited(page, partial(show_view, page, "Size"), WHOLE_CURVE, done("size"))
        yield ["Size: a whole first curve, and all its trials", size]
        go_to(page, "Kidney exchange")
        for view, job in [("The paper's figure", "experiment"), ("Policy", "policy")]:
            yield [f"{view}: all its trials", waited(page, partial(show_view, page, view), done(job))]


def main() -> None:
    with chromium() as browser:
        print_table(["wait", "seconds"], rows(browser))
