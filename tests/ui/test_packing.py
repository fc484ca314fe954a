import pytest
from visiting import press, run, scenes, settled, show, visit, words


@pytest.mark.parametrize("instance", ["random", "planted", "three-dimensional", "stuck", "pool", "graph"])
def test_every_packing_instance_plays_with_every_strategy(instance):
    app = press(run(visit("Set packing").selectbox("instance").set_value(instance)), "Use this instance")
    for strategy in ("adaptive", "non-adaptive", "exact"):
        app = run(app.selectbox("packing strategy").set_value(strategy))
        assert scenes(app)[0]["steps"][-1]["phase"] == "done"
    app = show(app, "trials")
    assert "Solving each round exactly" in words(settled(app, 2))
