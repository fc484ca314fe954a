"""The app as a room meets it: over plain HTTP, behind the manual's nginx, and in a frame on another site."""

import re
import time

from driving import (
    BLANK,
    PATIENCE,
    briefly_serving,
    export,
    go_to,
    idle,
    named,
    nginx,
    press,
    saved,
    upload,
)
from playwright.sync_api import expect
from watched_app import PRIVATE


def test_behind_nginx_on_plain_http_uploads_links_and_the_code_for_the_room_work(visit, tmp_path):
    with briefly_serving(flags=["--base-path", "/stochvis"]) as app, nginx(tmp_path, app) as proxy:
        home = f"{named(proxy, 'room.test')}/stochvis"
        page = visit("about:blank")
        page.goto(home)
        go_to(page, "Graph")
        assert f"stochvis is at {app.url}/stochvis/ " in app.log.read_text()
        page.goto(f"{home}/Graph?view=file")
        upload(page, "long.txt", b"a b\nb c\nc d\n" + b"# a long comment\n" * 80_000)
        expect(page.get_by_text("4 vertices").first).to_be_visible()

        go_to(page, "Rounds")
        export(page, "Link, scenario file").click()
        dialog = page.get_by_role("dialog")
        link = dialog.locator("code").inner_text().strip()
        assert (link.startswith(f"{home}/Rounds?s="), page.evaluate("isSecureContext")) == (True, False)
        page.evaluate("addEventListener('copy', () => (window.copied = String(getSelection()).trim()))")
        press(dialog, "Copy the link")
        expect(dialog.get_by_role("status")).to_have_text("Copied.")
        page.wait_for_function("link => window.copied === link", arg=link)

        assert saved(page, "Scenario file", tmp_path).stat().st_size
        page.keyboard.press("Escape")
        expect(dialog).to_have_count(0)

        idle(page)
        page.get_by_role("button", name="Join").click()
        expect(dialog.get_by_text(home, exact=True)).to_be_visible()
        expect(dialog.get_by_role("img", name="QR code")).to_be_in_viewport(ratio=1)
        page.close()


def test_a_frame_on_another_site_says_why_it_takes_no_upload(visit, server):
    page, address = visit("about:blank"), f"{named(server, 'room.test')}/Graph?view=file"
    for site, works in [("room.test", True), ("course.test", False)]:
        page.goto(named(server, site) + BLANK)
        page.evaluate("src => document.body.append(Object.assign(document.createElement('iframe'), {src}))", address)
        frame = page.frame_locator("iframe")
        if works:
            frame.locator("input[type=file]").set_input_files({"name": "a", "mimeType": "text/plain", "buffer": b"a b"})
            expect(frame.get_by_text("2 vertices").first).to_be_attached()
        else:
            link = frame.get_by_role("link", name="Open the app in its own tab")
            expect(link).to_have_attribute("href", re.compile(re.escape(address)))
            expect(frame.locator("input[type=file]")).to_have_count(0)


def test_a_visitors_upload_graphs_and_share_of_the_memory_are_freed_on_an_idle_server(visit, tmp_path):
    def held():
        return {mark.name.split()[0] for mark in tmp_path.iterdir()}

    settings = {"SIGNALS": str(tmp_path), "STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
    with briefly_serving("watched_app.py", ["--memory", "0.03"], **settings) as small:
        first = visit(f"{small.url}/Graph?view=file&graph=random_4000_110000_1")
        expect(first.get_by_text("110,000 edges").first).to_be_visible()
        upload(first, "friends.txt", f"a b\nb c\nc {PRIVATE}\n".encode())
        expect(first.get_by_text(re.compile(r"\b4 vertices")).first).to_be_visible()
        go_to(first, "Compare")
        go_to(first, "Rounds")
        assert held() == {"upload", "graph"}

        second = visit(f"{small.url}/Graph?view=generate&graph=random_4000_10_1")
        edges = second.get_by_role("spinbutton", name="Edges")
        idle(second)
        edges.fill("120000")
        edges.press("Enter")
        expect(second.get_by_text("left of its 0.03 GB")).to_be_visible()
        first.close()
        end = time.monotonic() + PATIENCE / 1000
        while held():
            assert time.monotonic() < end, held()
            time.sleep(0.1)
        edges.fill("120001")
        edges.press("Enter")
        expect(second.get_by_text("120,001 edges").first).to_be_visible()
        second.close()
