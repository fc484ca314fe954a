"""Telling a room where the app is."""

import ipaddress
import socket
from contextlib import suppress

# The hosts that stand for all of a machine's networks, and how it reaches itself there.
EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}
VIRTUAL_NETWORKS = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "utun", "tun")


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


def invite(addresses: list[str]) -> None:
    import segno

    others = f"  (on other networks: {', '.join(addresses[1:])})" if addresses[1:] else ""
    print(f"Students open {addresses[0]}{others}\nJoin, at the top of the app, shows this code on the screen.")
    with suppress(UnicodeEncodeError):  # a terminal without block characters
        segno.make_qr(addresses[0]).terminal(compact=True, border=2)
