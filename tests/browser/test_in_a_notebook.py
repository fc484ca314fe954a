import nbformat
from driving import press
from helpers import ROOT
from nbconvert import HTMLExporter
from nbconvert.preprocessors import ExecutePreprocessor
from playwright.sync_api import expect


def test_the_worked_notebook_runs_and_its_export_plays_offline(visit, browser, tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "beat-algorithm-2.ipynb", as_version=4)
    ExecutePreprocessor(timeout=600).preprocess(notebook, {"metadata": {"path": tmp_path}})
    # The exporter's own template would fetch these two.
    html, _ = HTMLExporter(require_js_url="", mathjax_url="").from_notebook_node(notebook)
    (file := tmp_path / "notebook.html").write_text(html, encoding="utf-8")

    page = visit(file.as_uri())
    frames = page.locator("iframe[title^=Trace]")
    theirs, mine = (frames.nth(at).content_frame.get_by_test_id("stage") for at in range(2))
    frames.nth(1).scroll_into_view_if_needed()  # a frame that is out of view is not painted
    press(mine, "Next")
    page.keyboard.press("ArrowRight")
    expect(mine.get_by_test_id("stage-sentence")).to_contain_text("loneliest_first picks")
    page.get_by_role("heading", name="Write a strategy").click()
    page.keyboard.press("End")
    frames.first.scroll_into_view_if_needed()
    press(theirs, "Next")
    expect(theirs).to_have_attribute("data-step", "1")
    expect(mine).to_have_attribute("data-step", "2")
    chart = page.locator("iframe[title=Chart]").first.content_frame
    expect(chart.get_by_text("loneliest_first")).to_be_visible()
    press(chart, "This chart as SVG")
    expect(chart.locator(".sv-saving code")).to_contain_text("Intervals")
    expect(page.locator(".stochvis img:visible")).to_have_count(0)

    # However narrow the frame, the controls stay within it.
    page.set_viewport_size({"width": 700, "height": 768})
    frames.nth(1).scroll_into_view_if_needed()
    expect(mine.locator(".sv-side")).to_have_count(0)
    expect(mine).to_have_attribute("data-step", "2")
    assert mine.evaluate("stage => stage.querySelector('.sv-transport').getBoundingClientRect().bottom <= innerHeight")

    with browser.new_context(java_script_enabled=False) as context:
        (still := context.new_page()).goto(file.as_uri())
        assert (still.locator(".stochvis img:visible").count(), still.locator("iframe:visible").count()) == (4, 0)
