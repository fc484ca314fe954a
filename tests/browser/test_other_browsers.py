"""A lesson, Explore, Rounds and a live class in WebKit, in Firefox, and in a Chromium made to be an old Safari."""

import shutil
import time
from contextlib import contextmanager
from glob import glob
from pathlib import Path

import pytest
from classes import QUIZ, Phone, Projector
from driving import PATIENCE, choose, free_port, go_to, listening, missing, upload
from playwright.sync_api import expect

import stochvis
from stochvis.generators.gallery import exhibit

RUN = "graph=karate&p=0.37&strategy=adaptive&rounds=2&seed=90210"
STAGE = "document.querySelector('[data-testid=stage]')"
LIVE = "document.querySelector('[data-testid=live]')"
PAINTED = """((canvas) => canvas?.width > 0
  && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some((each) => each % 255)
)(document.querySelector('.sv-stage canvas'))"""


@contextmanager
def webkit(_visit, _folder):
    from selenium import webdriver

    programs = glob("/usr/lib/*/webkit2gtk-*/MiniBrowser")
    if not (programs and all(map(shutil.which, ["WebKitWebDriver", "xvfb-run", "dbus-run-session"]))):
        missing("no WebKit; install webkit2gtk-driver, xvfb and dbus")
    options, port = webdriver.WebKitGTKOptions(), free_port()
    options.binary_location = programs[0]
    options.add_argument("--automation")
    command = ["xvfb-run", "-a", "dbus-run-session", "WebKitWebDriver", f"--port={port}"]
    with (
        listening(command, port, WEBKIT_DISABLE_COMPOSITING_MODE="1") as driver,
        webdriver.Remote(driver.url, options=options) as browser,
    ):
        yield browser.get, lambda code: browser.execute_script(f"return {code}")


@contextmanager
def firefox(_visit, folder):
    try:
        from marionette_driver.marionette import Marionette
    except ImportError as error:  # it wants telnetlib, which Python 3.13 dropped
        missing(f"no driver for Firefox: {error}")
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        missing("no Firefox; install firefox-esr")
    port = free_port()
    # Without names, it can reach no other host.
    (folder / "user.js").write_text(f'user_pref("marionette.port", {port});\nuser_pref("network.dns.disabled", true);')
    with listening([program, "--headless", "--marionette", "--profile", folder], port, HOME=str(folder)):
        browser = Marionette("127.0.0.1", port)
        browser.start_session()
        yield browser.navigate, lambda code: browser.execute_script(f"return {code}", sandbox=None)
        browser.delete_session()


def as_an_old_safari(visit):
    page = visit("about:blank")
    page.add_init_script(path=Path(__file__).with_name("safari_16.js"))
    return page


@contextmanager
def old_safari(visit, _folder):
    page = as_an_old_safari(visit)
    yield page.goto, page.evaluate


@pytest.mark.parametrize("opened", [webkit, firefox, old_safari])
def test_a_lesson_explore_rounds_and_a_live_class_answer_their_keys(opened, visit, server, site, tmp_path):
    def until(code):
        end = time.monotonic() + PATIENCE / 1000
        while not run(f"Boolean({code})"):
            assert time.monotonic() < end, code
            time.sleep(0.05)

    def key(name):
        run(f"document.body.dispatchEvent(new KeyboardEvent('keydown', {{key: '{name}', bubbles: true}}))")

    matched = len(stochvis.run(exhibit("karate").with_p(0.37), rounds=2, seed=90210).matching)
    with opened(visit, tmp_path) as (go, run):
        go((site / "naive-testing.html").as_uri())
        until(PAINTED)
        run("document.querySelector('.sv-option').click()")
        until("document.querySelector('[data-testid=verdict]')?.textContent")
        for address in (f"{(site / 'explore.html').as_uri()}#{RUN}", f"{server.url}/Rounds?{RUN}"):
            go(address)
            until(PAINTED)
            key("Home")
            until(f"{STAGE}.dataset.matching === '0'")
            key("End")
            until(f"{STAGE}.dataset.phase === 'done' && {STAGE}.dataset.matching === '{matched}'")

        with Projector(server.url) as lecturer:
            lecturer.send(do="open", name="mine", text=QUIZ)
            go(f"{server.url}/join/{lecturer.code}")
            until(PAINTED)
            run("document.querySelector('.sv-option').click()")
            lecturer.until(lambda state: state["view"]["votes"][0])
            go(f"{server.url}/join/{lecturer.code}/")
            until("document.querySelector('[data-testid=receipt]')?.textContent.includes('You said: =1+1')")
        go(f"{server.url}/Classroom?view=live")
        until("document.querySelector('.sv-outside .sv-primary')")
        run("document.querySelector('.sv-outside .sv-primary').click()")
        until(LIVE)
        with Phone(server.url, run(f"{LIVE}.dataset.code")) as phone:
            until(f"{LIVE}.dataset.joined === '1'")
            key("PageDown")
            phone.until(lambda state: state["view"]["kind"] == "asking")
            until(PAINTED)


def test_an_old_safari_has_streamlits_lists_uploads_headings_and_charts(visit, server):
    page = as_an_old_safari(visit)
    page.goto(f"{server.url}/Graph?view=file")
    upload(page, "Åland–Ωmega.txt", b"a b\nb c\nc d\n")
    expect(page.get_by_text("4 vertices").first).to_be_visible()
    go_to(page, "Compare")
    choose(page, "Graph", "Petersen")
    expect(page.get_by_role("heading", name="By rounds")).to_be_visible()
    expect(page.locator(".scatterlayer .trace").first).to_be_visible()


def test_a_browser_that_is_too_old_gets_a_sentence(visit, server, site, tmp_path):
    stochvis.run(exhibit("petersen")).save(tmp_path / "player.html")
    files = [site / "index.html", site / "naive-testing.html", site / "explore.html", tmp_path / "player.html"]
    page = visit("about:blank")
    page.add_init_script("delete window.CompressionStream")
    for address in [*(each.as_uri() for each in files), f"{server.url}/Rounds"]:
        page.goto(address)
        expect(page.locator("body > [role=alert]")).to_contain_text("needs Safari 16.4")
