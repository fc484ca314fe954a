"""What a person waits for, in headless Chromium: a step, its motion, a changed control, and the first picture."""

import json
import statistics
import subprocess
import sys
import time
from importlib.resources import files
from typing import Any

from common import print_table, seconds
from driving import chromium, idle, serving

from stochvis.generators.families import FAMILIES
from stochvis.scenario import Scenario
from stochvis.view.exports.player import player_html
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.scene import Panel, Scene

# Reading a pixel back makes the browser finish painting inside the timed span.
OUR_STEPS = """async () => {
  const stage = document.querySelector("[data-testid=stage]"), times = [];
  while (stage.dataset.phase !== "done") {
    await new Promise((resolve) => setTimeout(resolve, 200));
    while (stage.hasAttribute("data-moving")) await new Promise(requestAnimationFrame);
    const start = performance.now();
    stage.querySelector("[aria-label=Next]").click();
    stage.offsetHeight;
    stage.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
  }
  return times;
}"""

# The frames a second of each motion: those of pressing a button `times` times, or of stepping to the end.
FRAME_RATES = """async ([name, times]) => {
  const stage = document.querySelector("[data-testid=stage]"), rates = [];
  const button = [...stage.querySelectorAll("button")].find((each) => [each.ariaLabel, each.innerText].includes(name));
  for (let i = 0; times ? i < times : stage.dataset.phase !== "done"; i += 1) {
    button.click();
    const frames = [];
    while (stage.hasAttribute("data-moving")) frames.push(await new Promise(requestAnimationFrame));
    if (frames.length > 1) rates.push((1000 * (frames.length - 1)) / (frames.at(-1) - frames[0]));
  }
  return rates;
}"""

# The same graph and the same highlighted edges, in a vis-network that is kept alive.
PEER_STEPS = """async (scene) => {
  const element = document.body.appendChild(document.createElement("div"));
  element.style = "width: 900px; height: 450px";
  const nodes = scene.positions.map(([x, y], id) => ({ id, x: 400 * x, y: 400 * y, label: scene.labels[id] }));
  const edges = new vis.DataSet(scene.items.map(([from, to], id) => ({ id, from, to })));
  const network = new vis.Network(element, { nodes, edges }, { physics: false, edges: { smooth: false } });
  const times = [];
  let lit = [];
  for (const step of scene.steps.slice(1)) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    const start = performance.now(), marked = Object.values(step.marks).flatMap((list) => scene.lists[list]);
    edges.update([...lit.map((id) => ({ id, width: 1 })), ...marked.map((id) => ({ id, width: 6 }))]);
    lit = marked;
    network.redraw();
    element.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
  }
  return times;
}"""

NEW_PICTURE = """() => new Promise((resolve) => {
  const start = performance.now();
  const done = () => requestAnimationFrame(() => resolve(performance.now() - start));
  new MutationObserver(done).observe(document.querySelector("[data-testid=stage]"), { childList: true });
  [...document.querySelectorAll("button")].find((each) => each.innerText.includes("Draw again")).click();
})"""


def new_page(browser: Any) -> Any:
    return browser.new_context(viewport={"width": 1366, "height": 768}).new_page()


def on_stage(browser: Any, scene: Scene, arrangement: str, script: str, argument: Any = None, step: int = 0) -> Any:
    page = new_page(browser)
    page.set_content(player_html([Panel(scene, step)], "", arrangement))
    page.wait_for_selector("[data-phase]")
    result = page.evaluate(script, argument)
    page.context.close()
    return result


def motion_row(browser: Any, scenario: Scenario) -> list[str]:
    scene = scenario_scene(scenario)
    rates = [
        on_stage(browser, scene, "graph", FRAME_RATES, ["Next", 0]),
        on_stage(browser, scene, "rows", FRAME_RATES, ["Next", 0]),
        on_stage(browser, scene, "graph", FRAME_RATES, ["Line up", 6], step=9),
    ]
    return [size_of(scenario), *(f"{statistics.median(each):.0f} ({min(each):.0f})" for each in rates)]


def size_of(scenario: Scenario) -> str:
    return f"{scenario.graph.n:,}, {scenario.graph.m:,}"


def step_row(browser: Any, scenario: Scenario) -> list[str]:
    scene, peer = scenario_scene(scenario), new_page(browser)
    ours, lined_up = (on_stage(browser, scene, arrangement, OUR_STEPS) for arrangement in ("graph", "rows"))
    peer.add_script_tag(
        content=files("pyvis").joinpath("templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    )
    theirs = statistics.median(peer.evaluate(PEER_STEPS, json.loads(json.dumps(scene.data))))
    peer.context.close()
    middle = statistics.median(ours)
    return [
        size_of(scenario),
        *(f"{statistics.median(each):.1f} ({max(each):.1f})" for each in (ours, lined_up)),
        f"{theirs:.1f}",
        f"{theirs / middle:.1f}×",
    ]


def changed_control(browser: Any) -> float:
    with serving() as server:
        page, times = new_page(browser), []
        page.goto(f"{server.url}/Rounds")
        page.wait_for_selector("[data-phase]")
        for _ in range(15):
            page.wait_for_timeout(400)
            idle(page)
            times.append(page.evaluate(NEW_PICTURE))
        page.close()
    return statistics.median(times)


def page_load(browser: Any, returning: bool) -> float:
    """To the first picture of Rounds, from a running server. A returning visitor's page first waits for their work."""
    with serving() as server:
        page, times = new_page(browser), []
        for _ in range(11):
            start = time.perf_counter()
            page.goto(f"{server.url}/Rounds")
            page.wait_for_function("document.querySelector('[data-phase]')")
            times.append(1e3 * (time.perf_counter() - start))
            page.wait_for_timeout(700)
            if not returning:
                page.evaluate("sessionStorage.clear()")
                page.context.clear_cookies()
        page.close()
    return statistics.median(times[2:])


def print_help() -> None:
    subprocess.check_output([sys.executable, "-m", "stochvis", "--help"])


def main() -> None:
    with chromium() as browser:
        scenarios = [
            Scenario.from_gallery("karate"),
            Scenario("", FAMILIES["random"].generate(n=250, m=2_500)),
        ]
        header = ["vertices, edges", "a step, ms", "lined up, ms", "vis-network, ms", "ratio"]
        print_table(header, (step_row(browser, scenario) for scenario in scenarios))
        header = ["vertices, edges", "steps", "steps lined up", "lining up and back"]
        print_table(header, (motion_row(browser, scenario) for scenario in scenarios))
        waits = {
            "Draw again, to the new picture": f"{changed_control(browser):.0f} ms",
            "Loading a page, with nothing kept": f"{page_load(browser, returning=False):,.0f} ms",
            "The same, bringing work back": f"{page_load(browser, returning=True):,.0f} ms",
            "`stochvis --help`": f"{seconds(print_help) * 1e3:.0f} ms",
        }
        print_table(["from, to", "wait"], waits.items())


if __name__ == "__main__":
    main()
