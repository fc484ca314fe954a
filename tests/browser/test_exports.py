"""Pictures for slides, opened by what will read them: Pillow, an XML parser and LaTeX."""

import re
import shutil
import subprocess
from html import escape
from itertools import pairwise

import numpy as np
import pytest
from driving import export, press, saved, words_of
from helpers import AWKWARD
from PIL import Image, ImageColor, ImageSequence
from playwright.sync_api import expect

from stochvis import Graph
from stochvis.generators.layouts import laid_out
from stochvis.scenario import Scenario
from stochvis.view.exports.player import player_html
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.scene import Panel
from stochvis.view.style import palette

NAMES = [*AWKWARD[:3], r"\input{x}", "#1&$~^", "]}--", "Zoë", "Жук"]
LIGHT, DARK = palette(False), palette(True)


@pytest.fixture(scope="module")
def scene():
    return scenario_scene(Scenario("", laid_out(Graph.from_edges(pairwise(NAMES))), rounds=1))


def player(visit, folder, scene):
    (file := folder / "player.html").write_text(player_html([Panel(scene, 3)], "A run"), "utf-8")
    return visit(file.as_uri(), offline=True)


def exported(page, entry, folder):
    export(page, entry)
    return saved(page, entry, folder)


def pixels_in(image, colour):
    return (np.array(image.convert("RGB")) == ImageColor.getrgb(colour)).all(axis=2).sum()


def test_a_gif_moves_and_then_waits_on_each_step(visit, tmp_path, scene):
    gif = Image.open(exported(player(visit, tmp_path, scene), "The whole run as GIF", tmp_path))
    held = [each.convert("RGB") for each in ImageSequence.Iterator(gif) if each.info["duration"] >= 1500]
    assert (gif.size, len(held)) == ((1280, 720), len(scene.steps))
    assert gif.n_frames > 3 * len(held)
    sentences, pictures = ([each.crop(box) for each in held] for box in [(0, 65, 1280, 110), (0, 160, 1280, 640)])
    assert len({each.tobytes() for each in sentences}) == len({step.sentence for step in scene.steps})
    assert [pixels_in(each, LIGHT["blue"]) > 500 for each in pictures] == [step.size > 0 for step in scene.steps]


def test_a_long_export_stops_by_keyboard_and_a_frame_says_why_no_file_came(visit, tmp_path):
    run = player_html([Panel(scenario_scene(Scenario.from_gallery("karate")), 3)], "A run")
    host = f'<iframe sandbox="allow-scripts allow-downloads" width="1300" height="700" srcdoc="{escape(run)}"></iframe>'
    (file := tmp_path / "host.html").write_text(host, "utf-8")
    page, downloads = visit(file.as_uri(), offline=True), []
    page.on("download", lambda download: downloads.append(download.suggested_filename))
    frame = page.frame_locator("iframe")
    for key in ("Enter", "Escape"):
        frame.get_by_text("Export", exact=True).press("Enter")
        frame.get_by_role("button", name="The whole run as GIF").press("Enter")
        expect(frame.get_by_role("dialog")).to_contain_text(" of 22")
        expect(frame.get_by_role("button", name="Stop")).to_be_focused()
        page.keyboard.press(key)
        expect(frame.get_by_role("dialog")).to_have_count(0)
        expect(frame.get_by_text("Export", exact=True)).to_be_focused()
    with page.expect_download():
        export(frame, "This round as Beamer").click()
    expect(frame.get_by_role("alert")).to_contain_text("this frame allows no downloads")
    expect(frame.locator(".sv-saving code")).to_contain_text(r"\begin{frame}")
    assert downloads == ["round-1.tex"]


@pytest.mark.parametrize(
    ("entry", "kind"), [("The whole run as Beamer", "beamer"), ("This step as TikZ", "standalone")]
)
def test_latex_compiles_with_a_page_for_each_step_and_names_as_text(request, tmp_path, scene, entry, kind):
    has_programs = all(map(shutil.which, ["pdflatex", "kpsewhich", "pdftotext"]))
    needed = [f"{kind}.cls", "tikz.sty", "lmodern.sty"]
    if not has_programs or subprocess.run(["kpsewhich", *needed], capture_output=True).returncode:
        pytest.skip(f"needs pdflatex with {', '.join(needed)}, and pdftotext")
    file = exported(player(request.getfixturevalue("visit"), tmp_path, scene), entry, tmp_path)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", file.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace")
    assert (done.returncode, "Overfull" in done.stdout) == (0, False), done.stdout[-2000:]
    printed = subprocess.check_output(["pdftotext", "-raw", file.with_suffix(".pdf"), "-"], encoding="utf-8")
    pages = ["".join(each.split()) for each in printed.split("\f")[:-1]]
    assert len(pages) == (len(scene.steps) if kind == "beamer" else 1)
    assert [name for name in [*NAMES[:-1], "[U+0416]"] if not all(name in each for each in pages)] == []
    if kind == "beamer":
        openings = ["".join(step.sentence.split("$")[0].split())[:12] for step in scene.steps]
        assert all(opening in each for opening, each in zip(openings, pages, strict=True))


def test_a_figure_of_any_kind_exports_on_white_without_its_controls(visit, site, tmp_path):
    page = visit((site / "augmenting-paths.html").as_uri(), color_scheme="dark", offline=True)
    unknown_kind = """<p style="height: 40px; background: var(--sv-orange)">a &lt;new&gt; kind</p>
        <svg width="40" height="40"><rect width="40" height="40" style="fill: var(--sv-purple)"/></svg>
        <button class="sv-button">Press</button><p class="sv-unseen">Unseen</p>"""
    page.locator(".sv-figure").evaluate("(each, html) => each.insertAdjacentHTML('beforeend', html)", unknown_kind)
    files = {}
    for kind in ("SVG", "PNG"):
        page.get_by_label("Export this figure").press("Enter")
        files[kind] = saved(page, f"This figure as {kind}", tmp_path)
    words, image = words_of(files["SVG"]), Image.open(files["PNG"])
    assert page.get_by_role("heading", level=2).inner_text() in words
    assert ["a <new> kind" in words, "Press" in words, "Unseen" in words] == [True, False, False]
    for name in ("paper", "blue", "orange", "purple"):
        assert (pixels_in(image, LIGHT[name]) > 5000, pixels_in(image, DARK[name]) < 50) == (True, True), name
        assert (LIGHT[name] in (svg := files["SVG"].read_text("utf-8")), DARK[name] in svg) == (True, False)


def test_the_browsers_own_charts_export_with_their_headlines(visit, site, tmp_path, scene):
    page = visit((site / "explore.html").as_uri(), offline=True)
    # Its numbers change as the trials arrive.
    opening = re.split(r"\d", page.locator("[data-finding]").get_attribute("data-finding"))[0]
    page.get_by_label("Export this chart").click()
    words = words_of(saved(page, "This chart as SVG", tmp_path))
    assert re.search(rf"omniscient optimum {re.escape(opening)}\d.*%.* with 95% intervals", words)
    page.close()
    page = player(visit, tmp_path, scene)
    press(page, "Last")
    headline = f"{scene.steps[-1].size} of {scene.omniscient} pair"
    assert headline in words_of(exported(page, "The chart as SVG", tmp_path))
