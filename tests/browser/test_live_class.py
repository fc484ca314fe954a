"""A live class, with browsers as its projector and as some of its phones."""

import json
import re
from contextlib import ExitStack

import metering
from axe_playwright_python.sync_playwright import Axe
from classes import QUIZ, Phone, Projector, rows_of
from driving import briefly_serving, free_port, named, nginx, pick, press, saved
from listening import Listener
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 375, "height": 700}}
TOO_LARGE_FOR_A_PHONE = """# Large
## A tangle
@generate random n=500 m=3000 seed=1
@arrangement graph
Is it large?
@right Yes
@wrong No
@then
@edges a-b
This one is not.
"""


def second_projector(page, home):
    """With the key that the page holds, as the lecturer's other tab would be."""
    key = json.loads(page.evaluate("Object.entries(sessionStorage).find(([name]) => name.endsWith('class held'))[1]"))
    return Projector(home, key["code"], key["key"])


def bars(page):
    expect(page.locator(".sv-bars")).to_be_visible()
    return [int(each.get_attribute("data-count")) for each in page.locator(".sv-votes").all()]


def test_behind_nginx_a_question_outlasts_reloads_and_a_restart(visit, tmp_path):
    port = free_port()

    def app():
        return briefly_serving(flags=["--base-path", "/stochvis"], port=port, STOCHVIS_CLASSES=str(tmp_path))

    with ExitStack() as first, ExitStack() as rest:
        proxy = rest.enter_context(nginx(tmp_path, first.enter_context(app())))
        home, page, phone = f"{proxy.url}/stochvis", visit("about:blank"), visit("about:blank", **PHONE)
        page.goto(f"{named(proxy, 'room.test')}/stochvis/Classroom?view=live")
        press(page, "Start a class")
        live, count = page.get_by_test_id("live"), page.get_by_test_id("answered")
        code = live.get_attribute("data-code")
        assert page.get_by_test_id("address").inner_text() == f"{named(proxy, 'room.test')[7:]}/stochvis/join/{code}"
        phone.goto(f"{named(proxy, 'room.test')}/stochvis/join")
        phone.get_by_label("The code").fill(code)
        phone.keyboard.press("Enter")
        name = phone.locator("[data-name]").get_attribute("data-name")
        expect(page.get_by_role("button", name=name)).to_be_visible()
        first.enter_context(second_projector(page, home)).send(do="open", name="mine", text=QUIZ)
        for given in (0, 0, 1):
            first.enter_context(Phone(home, code)).answer(given)
        for each in (page, phone):
            each.reload()
        expect(count).to_have_attribute("data-count", "3")
        expect(phone.get_by_role("button", name="The second")).to_be_visible()

        first.close()
        press(phone, "The second")
        expect(phone.get_by_test_id("receipt")).to_contain_text("Sending")
        expect(live.get_by_role("alert")).to_contain_text("cannot be reached")
        rest.enter_context(app())
        expect(phone.get_by_test_id("receipt")).to_contain_text("Your answer is in")
        expect(count).to_have_attribute("data-count", "4")
        expect(live).to_have_attribute("data-joined", "4")

        page.keyboard.press("PageDown")
        assert (bars(page), page.locator("[data-right]").count()) == ([2, 2], 0)
        page.keyboard.press("PageDown")
        expect(page.get_by_test_id("right")).to_have_text("50% were right.")
        expect(phone.get_by_test_id("verdict")).to_contain_text("Right")
        live.get_by_text("Class", exact=True).click()
        rows = rows_of(saved(page, "Download the results", tmp_path).read_text("utf-8"))
        assert [row["1. Quiz: step 1, Pick: right"] for row in rows] == ["1", "0", "0", "1"]
        assert rows[0]["name"] == name
        for each in (page, phone):
            each.goto("about:blank")


def test_a_light_phone_takes_part_in_everything_by_keyboard_and_without_sight(visit, server):
    def accessible():
        assert [each["id"] for each in Axe().run(phone).response["violations"]] == []

    with metering.metered(server) as meter, Projector(server.url) as lecturer, Phone(server.url, lecturer.code):
        phone = visit("about:blank", **PHONE)
        phone.goto(f"{meter.url}/join/{lecturer.code}")
        reader = Listener(phone)
        reader.hears("You are")
        lecturer.send(do="open", name="mine", text=QUIZ)
        lecturer.send(do="go", activity=0, place=[1])
        phone.get_by_text("Make as many pairs").first.wait_for()
        reader.toggle(reader.choices(), ["a – b", "c – d"])
        reader.use("Send")
        reader.hears("Your answer is in.* a – b, c – d")
        accessible()
        lecturer.click("other")
        reader.hears("Right")

        lecturer.send(do="go", activity=None)
        lecturer.send(do="open", name="large", text=TOO_LARGE_FOR_A_PHONE)
        phone.get_by_text("The picture is on the screen").wait_for()
        lecturer.click("other")
        reader.hears("The answer: Yes")

        lecturer.send(do="go", activity=None)
        lecturer.send(do="open", name="beating")
        reader.hears("Beat the algorithm")
        reader.toggle(reader.choices(), ["A – B"])
        reader.use("Test these edges")
        reader.hears("A – B")
        assert lecturer.until(lambda state: state["view"]["firsts"])["view"]["firsts"] == [[0]]
        accessible()

        lecturer.send(do="go", activity=None)
        lecturer.send(do="open", name="couples")
        lecturer.click()
        reader.hears("You have a coin")
        accessible()
        reader.use("Toss for")
        heard = reader.hears(r"Your test with \w+ (passed|failed)")[1]
        (path,) = lecturer.until(lambda state: not state["view"]["waiting"])["view"]["paths"]
        assert path["known"] == [{"passed": "confirmed", "failed": "failed"}[heard]]
        assert 30_000 < meter.read() < 200_000
        phone.goto("about:blank")


def test_a_rehearsal_by_the_clicker_alone_leads_through_the_game_and_the_couples(visit, server):
    def click_to(label):
        while forward.text_content() != label:
            page.keyboard.press("PageDown")
            expect(live).to_have_attribute("aria-busy", "false")

    page = visit("/Classroom?view=live")
    expect(page.get_by_text("Phones cannot reach this server")).to_be_visible()
    press(page, "Rehearse with simulated students")
    live, forward = page.get_by_test_id("live"), page.locator(".sv-hall > nav > :last-child")
    expect(live).to_contain_text("Rehearsal: 100 of 100 are simulated")
    phone = visit(f"/join/{live.get_attribute('data-code')}", **PHONE)
    press(live, "Beat the algorithm")
    for edge in range(4):
        expect(phone.locator(".sv-sentence")).to_contain_text(f"Round {edge + 1} of 4")
        pick(phone, [edge])
        press(phone, "Test these edges")
    expect(page.get_by_test_id("progress")).to_have_text("101 of 101 have played")
    click_to("Finish")
    with second_projector(page, server.url) as lecturer:
        ours, theirs, best = map(sum, zip(*(each.values() for each in lecturer.view["scores"]), strict=True))
    shares = re.findall(r"(\d+)%", page.get_by_test_id("headline").inner_text())
    assert max(abs(int(share) - 100 * pairs / best) for share, pairs in zip(shares, (ours, theirs), strict=True)) < 1
    dots = live.get_by_role("img", name="Pairs against Algorithm 1").get_attribute("aria-label")
    assert sum(map(int, re.findall(r"(\d+) student", dots))) == 101

    page.keyboard.press("PageDown")
    press(live, "Everyone is a couple")
    expect(forward).to_have_text("Round 1")
    click_to("Finish")
    pairs = int(re.search(r"made (\d+) pairs", page.get_by_test_id("headline").inner_text())[1])
    expect(page.get_by_test_id("people")).to_contain_text(f"{2 * pairs} in pairs")
    expect(phone.get_by_test_id("told")).to_contain_text("You end")


def test_when_nobody_arrives_the_projector_says_what_to_do(visit, server):
    page = visit("about:blank")
    page.clock.install()
    page.goto(f"{named(server, 'room.test')}/Classroom?view=live")
    press(page, "Start a class")
    expect(page.get_by_test_id("live")).to_have_attribute("data-joined", "0")
    page.clock.fast_forward(46_000)
    expect(page.get_by_text("a hotspot of your own")).to_be_visible()
