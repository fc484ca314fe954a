"""The static course: each page's size and its first picture from a disk, and how fast Explore follows a slider."""

import statistics
import tempfile
from pathlib import Path

from common import print_table

from stochvis.classroom.site import EXPLORE, INDEX, site, whole_course

# The page itself notes the end of the first frame with a picture, since asking from outside takes frames of its own.
WATCH = """(function look() {
  if (document.querySelector('canvas')?.style.width) setTimeout(() => (window.painted = performance.now()));
  else requestAnimationFrame(look);
})()"""
PAINTED = "window.painted"

# From each move until the frame after the one that shows it, while the chart's trials go on.
SLIDE = """async values => {
  const slider = document.querySelector('.sv-slider input'), waits = [];
  for (const value of values) {
    await new Promise(next => setTimeout(next, 30));
    const start = performance.now();
    slider.value = value;
    slider.dispatchEvent(new Event('input'));
    await new Promise(next => requestAnimationFrame(() => setTimeout(next)));
    waits.push(performance.now() - start);
  }
  return waits;
}"""


def main() -> None:
    from driving import chromium

    rows, slides = [], []
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        for name, text in site(whole_course()).items():
            if name == INDEX:
                continue
            (path := Path(folder) / name).write_text(text, encoding="utf-8")
            waits = []
            for _ in range(5):
                with browser.new_context() as context:
                    context.add_init_script(WATCH)
                    (page := context.new_page()).goto(path.as_uri())
                    waits.append(page.wait_for_function(PAINTED).json_value())
            rows.append([name, f"{path.stat().st_size / 1000:.0f}", f"{statistics.median(waits):.0f}"])
        for graph in ("karate", "geometric_300_6_1"):
            with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
                context.add_init_script(WATCH)
                (page := context.new_page()).goto(f"{(Path(folder) / EXPLORE).as_uri()}#graph={graph}")
                page.wait_for_function(PAINTED)
                waits = page.evaluate(SLIDE, [p / 100 for p in range(20, 80)])
            slides.append([graph, f"{statistics.median(waits):.0f}", f"{max(waits):.0f}"])
    print_table(["Page", "kB", "First picture, ms"], rows)
    print_table(["Explore's graph", "From the slider for p to the picture, median ms", "Slowest"], slides)
