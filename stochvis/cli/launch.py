"""``stochvis app``: start Streamlit on the bundled pages."""

import gc
import ipaddress
import math
import re
import socket
import threading
import time
import webbrowser
from argparse import Namespace
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from stochvis.cli.warming import warm_up
from stochvis.errors import InputError, quoted
from stochvis.limits import check_whole
from stochvis.memory import BUDGET

PORTS = range(8501, 8601)

# The hosts that stand for all of a machine's networks, and how it reaches itself there.
EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}
VIRTUAL_NETWORKS = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "utun", "tun")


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


def _base_path(text: str) -> str:
    """Without the slashes around it."""
    path = text.strip("/")
    if path and not all(re.fullmatch(r"\w[\w.~-]*", part, re.ASCII) for part in path.split("/")):
        raise InputError(f"--base-path takes a path of letters, digits and dashes, like /stochvis, not {quoted(text)}.")
    return path


def _url(host: str, port: int, base: str) -> str:
    return f"http://{f'[{host}]' if ':' in host else host}:{port}{f'/{base}/' if base else ''}"


def hosts_for_a_room(host: str) -> list[str]:
    """Where other machines can reach a server that listens on ``host``, the likeliest first. No socket is opened."""
    if host not in EVERYWHERE:
        return [] if ipaddress.ip_address(socket.getaddrinfo(host, None)[0][4][0]).is_loopback else [host]
    import psutil

    families, found = {socket.AF_INET, socket.AF_INET6 if host == "::" else socket.AF_INET}, []
    working = {name for name, status in psutil.net_if_stats().items() if status.isup}
    for name, entries in psutil.net_if_addrs().items():
        for address in (ipaddress.ip_address(each.address) for each in entries if each.family in families):
            if name in working and not (address.is_loopback or address.is_link_local):
                found.append((name.lower().startswith(VIRTUAL_NETWORKS), address.version, str(address)))
    return [address for *_, address in sorted(found, key=lambda each: each[:2])]


def _invite(addresses: list[str]) -> None:
    import segno

    others = f"  (on other networks: {', '.join(addresses[1:])})" if addresses[1:] else ""
    print(f"Students open {addresses[0]}{others}\nJoin, at the top of the app, shows this code on the screen.")
    with suppress(UnicodeEncodeError):  # a terminal without block characters
        segno.make_qr(addresses[0]).terminal(compact=True, border=2)


def _prepare() -> None:
    """While the browser starts: the start page first, and then what the other pages will want."""
    from stochvis.generators.gallery import GALLERY, exhibit
    from stochvis.generators.growing import GROWING, SIZES, grown
    from stochvis.ui.start import opening_scene

    opening_scene()
    import_module("stochvis.ui.shell")
    time.sleep(1.5)  # let the first page through
    warm_up()
    import_module("stochvis.view.charts.compare")
    for name in GALLERY:
        exhibit(name)
    time.sleep(20)  # the rest can wait until the first pages have been read
    for size in SIZES:
        _ = grown(next(iter(GROWING)), size).incidence


def _announce(host: str, port: int, url: str, room: list[str], browser: bool) -> None:
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    if room:
        _invite(room)
    print(f"stochvis is at {url}  (Ctrl+C stops it)", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    _prepare()


def app(arguments: Namespace) -> None:
    host, base = arguments.host, _base_path(arguments.base_path)
    if not 0 < arguments.memory < math.inf:
        raise InputError(f"--memory must be a number of gigabytes above 0, not {arguments.memory:g}.")
    port = _free_port(host, arguments.port)
    if arguments.strategies:
        from stochvis.cli.strategies import offer_in_the_app  # only now, since it is slow to import

        offer_in_the_app(arguments.strategies)
    gc.set_threshold(50_000)  # the usual one looks for cycles hundreds of times during the imports
    from stochvis.ui import server

    BUDGET.most = 1e9 * arguments.memory
    local, room = EVERYWHERE.get(host, host), [_url(each, port, base) for each in hosts_for_a_room(host)]
    server.ROOM_ADDRESSES[:] = room
    told = (local, port, _url(local, port, base), room, not arguments.no_browser)
    threading.Thread(target=_announce, args=told, daemon=True).start()
    settings = {
        "server.address": host,
        "server.port": port,
        "server.headless": True,
        "server.fileWatcherType": "none",
        "logger.level": "warning",
    }
    with suppress(KeyboardInterrupt):
        server.serve(start_page(), settings | ({"server.baseUrlPath": base} if base else {}))
