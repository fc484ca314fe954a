"""The other tests rely on these."""

import pytest
from driving import BLANK
from playwright.sync_api import Error

LEAVE = "localStorage.mark = sessionStorage.mark = document.cookie = 'mark=1'"
FIND = "[localStorage.length, sessionStorage.length, /mark/.test(document.cookie), innerWidth, navigator.onLine]"


def test_a_reused_profile_remembers_nothing(profiles, server, tmp_path):
    (file := tmp_path / "page.html").write_text("<p>")
    addresses = [server.url + BLANK, file.as_uri()]
    with profiles.tab(server, True, viewport={"width": 500, "height": 500}) as first:
        for address in addresses:
            first.goto(address)
            first.evaluate(LEAVE)
        first.context.set_offline(True)
    with profiles.tab(server, True) as second:
        assert second.context is first.context
        for address in addresses:
            second.goto(address)
            assert second.evaluate(FIND) == [0, 0, False, 1366, True]


def test_only_the_loopbacks_address_can_be_reached(profiles, server):
    with profiles.tab(server, True) as page, pytest.raises(Error, match="ERR_NAME_NOT_RESOLVED"):
        page.goto(server.url.replace("127.0.0.1", "localhost") + BLANK)
