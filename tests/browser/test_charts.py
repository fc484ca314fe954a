"""Plotly's charts as they are painted: their names, their height, their theme and their exports."""

from driving import BLANK, go_to, idle, saved, words_of
from PIL import Image, ImageColor

from stochvis.matching.strategies import STRATEGIES
from stochvis.view.style import palette

# Every chart is painted at its box's size, and has this many names, which neither overlap nor leave it.
NAMED = """(names) => {
  const charts = [...document.querySelectorAll(".js-plotly-plot")];
  const apart = (a, b) => a.bottom <= b.top + 0.5 || b.bottom <= a.top + 0.5;
  return charts.length && charts.every((chart) => {
    const box = chart.parentElement.getBoundingClientRect();
    const boxes = [...chart.querySelectorAll(".annotation-text")].map((each) => each.getBoundingClientRect());
    const within = (each) => each.top >= box.top && each.bottom <= box.bottom && each.right <= box.right;
    const fits = Math.abs(chart._fullLayout?.width - box.width) + Math.abs(chart._fullLayout?.height - box.height) < 2;
    const isClear = (each, at) => within(each) && boxes.slice(0, at).every((other) => apart(each, other));
    return fits && boxes.length === names && boxes.every(isClear);
  });
}"""
# Notes by how much each painting, however short-lived, is higher than its box.
WATCH_HEIGHTS = """
window.excess = [];
Object.defineProperty(window, "Plotly", { configurable: true, set(plotly) {
  const { react } = plotly;
  plotly.react = (chart, figure) => {
    excess.push(figure.layout.height - chart.closest('[class*="st-key-plot-"]').offsetHeight);
    return react(chart, figure);
  };
  Object.defineProperty(window, "Plotly", { value: plotly, writable: true });
} });
"""


def wait_for_palette(page, dark):
    page.wait_for_function(
        """(rule) => {
          const charts = [...document.querySelectorAll(".js-plotly-plot")];
          return charts.length && charts.every((chart) => chart._fullLayout?.yaxis.gridcolor === rule);
        }""",
        arg=palette(dark)["rule"],
    )


def test_names_stand_apart_on_every_screen_and_charts_follow_the_theme(visit, tmp_path):
    page = visit(f"/Compare?graph=karate&rounds=3&strategies={'+'.join(STRATEGIES)}")
    for width, height in [(390, 844), (1024, 768), (1366, 768)]:
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_function(NAMED, arg=len(STRATEGIES) + 1)
    page.get_by_role("button", name="200 trials", exact=True).wait_for()  # until then, polling repaints anyway
    idle(page)
    page.emulate_media(color_scheme="dark")
    wait_for_palette(page, dark=True)
    svg, png = (saved(page, f"This chart as {kind}", tmp_path) for kind in ("SVG", "PNG"))
    assert page.locator("[class*=st-key-finding-]").last.inner_text().strip() in words_of(svg)
    assert "Share of the omniscient optimum" in words_of(svg)
    colours = {colour for _, colour in Image.open(png).convert("RGB").getcolors(2**24)}
    assert [ImageColor.getrgb(palette(dark)["rule"]) in colours for dark in (False, True)] == [True, False]
    go_to(page, "Graph")
    wait_for_palette(page, dark=True)
    page.get_by_test_id("stMainMenu").get_by_role("button").click()
    page.get_by_role("menuitemradio", name="Light").click()
    wait_for_palette(page, dark=False)


def test_a_chart_is_never_painted_higher_than_its_box(visit, server):
    page = visit(BLANK)
    page.add_init_script(WATCH_HEIGHTS)
    page.goto(f"{server.url}/Counterexamples?example=example-3.1&size=24")
    page.wait_for_function(NAMED, arg=3)
    assert max(page.evaluate("excess")) <= 0
