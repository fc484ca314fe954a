"""How a room finds the app: the address to type, and its QR code."""

import ipaddress
from urllib.parse import urlsplit

import streamlit as st

from stochvis.ui.server import ROOM_ADDRESSES
from stochvis.ui.serving.qr import qr_code
from stochvis.ui.text import literal


def _is_this_machine(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host in ("", "localhost")


def addresses_for_the_room() -> list[str]:
    """One that has brought this visitor from another machine is known to work, as behind a proxy."""
    here = urlsplit(st.context.url or "")
    if _is_this_machine(here.hostname or ""):
        return ROOM_ADDRESSES
    return [f"{here.scheme}://{here.netloc}/{st.get_option('server.baseUrlPath')}".rstrip("/")]


@st.dialog("Join on your phone", width="large")
def _show(addresses: list[str]) -> None:
    with st.container(horizontal_alignment="center", gap="xsmall", key="join"):
        st.html(f'<img src="{qr_code(addresses[0])}" alt="The address below, as a QR code">')
        st.markdown(literal(addresses[0]), text_alignment="center")
    if others := addresses[1:]:
        st.caption(literal(f"On this machine's other networks: {', '.join(others)}"), text_alignment="center")


def join_button() -> None:
    addresses = addresses_for_the_room()
    if addresses and st.button("Join", "join-button", type="tertiary", icon=":material/qr_code_2:"):
        _show(addresses)
