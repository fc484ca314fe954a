"""Record the README's animation from the real app: ``python docs/animate.py``. It needs Chromium."""

import io
import sys
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "browser"))
from driving import chromium, idle, serving

FRAME = 60  # milliseconds
PAUSE = 1_500

# From round 2's paths: line them up, ask, hear the answers, flip, form round 3, and go back to the graph.
KEYS = ["l", *["ArrowRight"] * 6, "l"]


def main() -> None:
    with chromium() as browser, serving() as server:
        page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
        page.clock.install(time=0)  # the page's time moves only when we say, however slow the screenshots are
        page.goto(f"{server.url}/Rounds")
        stage = page.get_by_test_id("stage")
        stage.get_by_label("Step", exact=True).fill("9")
        stage.focus()
        idle(page)
        page.clock.pause_at(3_600)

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


if __name__ == "__main__":
    main()
