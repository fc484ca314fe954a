"""Make the README's pictures and the projects' figures: ``python docs/pictures.py``. It needs Chromium."""

import doctest
import io
import re
import sys
from pathlib import Path
from typing import Any

from PIL import Image

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "browser"))
from driving import chromium, fully_loaded, idle, new_context, serving

FRAME = 60  # milliseconds
PAUSE = 1_500

# From round 2's paths, lined up: ask, hear the answers, flip, form round 3, and visit the graph.
KEYS = [*["ArrowRight"] * 6, "l", "l"]

STILLS = {
    "by-group.png": ("Counterexamples", "pair"),
    "lesson.png": ("Classroom?lesson=augmenting-paths&step=2", "deck"),
}


def still(browser: Any, address: str, part: str, name: str) -> None:
    page = new_context(browser, reduced_motion="reduce").new_page()
    page.goto(address)
    page.wait_for_selector(f"[data-testid={part}] :is(canvas, svg)")
    fully_loaded(page)
    page.get_by_test_id(part).screenshot(path=Path(__file__).with_name(name))


def animation(browser: Any, address: str) -> None:
    page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
    page.clock.install(time=0)  # the page's time moves only when we say, however slow the screenshots are
    page.goto(address)
    stage = page.get_by_test_id("stage")
    stage.get_by_label("Step", exact=True).fill("9")
    stage.focus()
    idle(page)
    page.keyboard.press("l")
    page.clock.pause_at(3_600)
    page.clock.run_for(3_000)

    def frame() -> Image.Image:
        return Image.open(io.BytesIO(page.screenshot(clip=stage.bounding_box()))).convert("RGB")

    frames, durations = [frame()], [PAUSE]
    for key in KEYS:
        page.keyboard.press(key)
        while stage.get_attribute("data-moving") is not None:
            page.clock.run_for(FRAME)
            frames.append(frame())
            durations.append(FRAME)
        durations[-1] = PAUSE
    # One palette for all frames, so that the file keeps only what changes.
    strip = Image.new("RGB", (frames[0].width, frames[0].height * len(frames[::8])))
    for place, each in enumerate(frames[::8]):
        strip.paste(each, (0, place * each.height))
    palette = strip.quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in frames)
    first.save(Path(__file__).with_name("rounds.gif"), save_all=True, append_images=rest, duration=durations, loop=0)


def project_figures(browser: Any) -> None:
    """Each is the ``result`` of the lines above it."""
    text = Path(__file__).with_name("projects.md").read_text(encoding="utf-8")
    for lines, name in re.findall(r"```pycon\n(.*?)```\s*!\[.*?\]\((.*?)\)", text, re.DOTALL):
        names: dict[str, Any] = {}
        exec(doctest.script_from_examples(lines), names)
        page = browser.new_page(viewport={"width": 820, "height": 420})
        page.set_content(names["result"].figure().to_html(default_height="400px", config={"staticPlot": True}))
        page.locator(".main-svg").first.screenshot(path=Path(__file__).parent / name)
        page.close()


def main() -> None:
    with chromium() as browser, serving() as server:
        project_figures(browser)
        animation(browser, f"{server.url}/Rounds")
        for name, (address, part) in STILLS.items():
            still(browser, f"{server.url}/{address}", part, name)


if __name__ == "__main__":
    main()
