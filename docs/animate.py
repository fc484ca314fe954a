"""Record the README's animation from the real app: ``python docs/animate.py``. It needs Chromium."""

import io
import sys
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "browser"))
from driving import chromium, serving


def main() -> None:
    with chromium() as browser, serving() as server:
        page = browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce").new_page()
        page.goto(f"{server.url}/Rounds")
        stage, frames = page.get_by_test_id("stage"), []
        stage.wait_for()
        for _ in range(7):  # to round 2, where the paths begin to be interesting
            page.keyboard.press("ArrowRight")
        while True:
            page.wait_for_timeout(500)
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB").quantize(255))
            if stage.get_attribute("data-phase") == "done":
                break
            page.keyboard.press("ArrowRight")
    pauses = [1500] * (len(frames) - 1) + [4000]
    frames[0].save(
        Path(__file__).with_name("rounds.gif"), save_all=True, append_images=frames[1:], duration=pauses, loop=0
    )


if __name__ == "__main__":
    main()
