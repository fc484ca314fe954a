"""Make the README's pictures and the projects' figures: ``python docs/pictures.py``. It needs Chromium."""

import doctest
import re
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "browser"))
from driving import PATIENCE, chromium, export, fully_loaded, new_context, press, serving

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
    """Round 2, lined up, as the stage's Export makes it for anyone."""
    page = new_context(browser).new_page()
    page.goto(address)
    stage = page.get_by_test_id("stage")
    stage.get_by_label("Step", exact=True).fill("9")
    press(stage, "Line up")
    with page.expect_download(timeout=PATIENCE) as download:
        export(page, "This round as GIF").click()
    download.value.save_as(Path(__file__).with_name("rounds.gif"))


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
