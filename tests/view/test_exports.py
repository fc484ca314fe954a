import re
from itertools import pairwise

from helpers import AWKWARD

from stochvis import Graph
from stochvis.scenario import Scenario
from stochvis.view.exports.floating import floating_html
from stochvis.view.exports.player import player_html
from stochvis.view.scenes.matching import scenario_scene
from stochvis.view.scenes.scene import Panel


def test_exported_pages_keep_labels_as_text_and_load_nothing():
    scenario = Scenario("<i>t</i>", Graph.from_edges(pairwise(AWKWARD)))
    for page in (
        player_html([Panel(scenario_scene(scenario))], scenario.name),
        floating_html(scenario.graph, scenario.name),
    ):
        assert "<b>x</b>" not in page
        assert "<i>t</i>" not in page
        assert page.count("</script>") == page.count("\n<script")
        assert not re.search(r"<(script|link|img)[^>]*(src|href)=", page)


def test_the_floating_view_runs_only_its_own_scripts():
    page = floating_html(Graph.from_edges([("a", "b")]), "t", library_at="library.js")
    (allowed,) = re.findall(r"script-src 'nonce-(\w+)';", page)
    assert re.findall("<script[^>]*>", page) == [
        f'<script nonce="{allowed}"{src}>' for src in (' src="library.js"', "")
    ]
