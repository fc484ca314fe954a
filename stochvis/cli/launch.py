"""``stochvis app``: start Streamlit on the bundled pages."""

import runpy
import socket
import sys
import threading
import time
import webbrowser
from argparse import Namespace
from pathlib import Path

from stochvis.errors import InputError, quoted
from stochvis.limits import check_whole

PORTS = range(8501, 8601)


def start_page() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parents[1]
    bundled = package / "_app" / "app.py"
    return bundled if bundled.exists() else package.parent / "app.py"


def _free_port(host: str, wanted: int | None) -> int:
    reason = None
    for port in PORTS if wanted is None else [check_whole("--port", wanted, 1, 65535)]:
        try:
            socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
            return port
        except OSError as error:
            reason = str(error.strerror).split(" (")[0]
    raise InputError(f"Cannot listen on {quoted(host)}, port {wanted or 'any'}: {reason}.")


def _warm_up() -> None:
    """Compile or load the kernels while the browser starts: first those of the start page."""
    from stochvis.matching.estimates import quick_estimate
    from stochvis.scenario import Scenario

    scenario = Scenario.from_gallery("florentine")
    _ = scenario.trace
    time.sleep(1.5)  # let the first page through, since compiling holds the GIL
    _ = quick_estimate(scenario.graph).interval


def _announce(host: str, port: int, browser: bool) -> None:
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    url = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    print(f"stochvis is at {url}  (Ctrl+C stops it)", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    _warm_up()


def app(arguments: Namespace) -> None:
    port = _free_port(arguments.host, arguments.port)
    if arguments.strategies:
        from stochvis.cli.strategies import offer_in_the_app  # only now, since it is slow to import

        offer_in_the_app(arguments.strategies)
    from stochvis.ui.unpromised import quieten

    quieten()
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(arguments.host, arguments.host)
    threading.Thread(target=_announce, args=(local, port, not arguments.no_browser), daemon=True).start()
    settings = {
        "server.address": arguments.host,
        "server.port": port,
        "server.headless": True,
        "server.fileWatcherType": "none",
        "logger.level": "warning",
    }
    # As `python -m streamlit run`, but in this process, which has the strategies and warms the kernels.
    sys.argv = ["streamlit", "run", str(start_page()), *(f"--{name}={value}" for name, value in settings.items())]
    runpy.run_module("streamlit", run_name="__main__")
