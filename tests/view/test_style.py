from stochvis.view.style import STYLES


def test_no_two_states_differ_by_colour_alone():
    looks = [(style.on, style.width, style.dash, style.badge) for style in STYLES.values()]
    assert len(set(looks)) == len(looks)
