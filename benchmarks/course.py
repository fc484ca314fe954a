"""The static course: each page's size, and the time from opening it on a disk to its first picture."""

import statistics
import tempfile
from pathlib import Path

from common import print_table

from stochvis.classroom.site import INDEX, site, whole_course

PAINTED = "() => document.querySelector('canvas')?.style.width && performance.now()"


def main() -> None:
    from driving import chromium

    rows = []
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        for name, text in site(whole_course()).items():
            if name == INDEX:
                continue
            (path := Path(folder) / name).write_text(text, encoding="utf-8")
            waits = []
            for _ in range(5):
                with browser.new_context() as context:
                    (page := context.new_page()).goto(path.as_uri())
                    waits.append(page.wait_for_function(PAINTED).json_value())
            rows.append([name, f"{path.stat().st_size / 1000:.0f}", f"{statistics.median(waits):.0f}"])
    print_table(["Page", "kB", "First picture, ms"], rows)
