import json

from stochvis.formats.saved.editor_graph import from_editor, to_editor
from stochvis.generators.gallery import exhibit
from stochvis.scenario import Scenario


def test_the_editor_hands_back_the_graph_that_it_was_given():
    for name in ("karate", "theorem-5.2", "long-path"):
        graph, probabilities = from_editor(json.loads(json.dumps(to_editor(Scenario.from_gallery(name)))))
        assert (graph.digest, probabilities.model) == (exhibit(name).digest, "same")
