import re
from random import Random

import networkx as nx
import pytest
from classes import class_of, click, imitate, move, rows_of

from stochvis.classroom.hall.activities.couples.activity import couples_setup
from stochvis.classroom.hall.students import unused_name
from stochvis.errors import InputError


def begun(size, seed):
    """With the names that the draw joins."""
    live = class_of(size)
    setup = couples_setup(list(live.students.values()), Random(seed))
    live.apply({"do": "begin", "setup": setup})
    return live, nx.Graph([setup["names"][v] for v in setup["edges"][edge]] for edge in setup["existing"])


def told(live):
    return {view["name"]: view for view in map(live.phone, live.students)}


def partners(views):
    """As the phones say, at an outcome."""
    pattern = r"(?:paired with|stay with|moved from \w+ to) (\w+)\."
    said = {name: re.search(pattern, " ".join(view["words"])) for name, view in views.items()}
    return {name: found[1] for name, found in said.items() if found}


def most_pairs(edges):
    return len(nx.max_weight_matching(nx.Graph(edges), maxcardinality=True))


@pytest.mark.parametrize(("size", "seed"), [(2, 0), (2, 1), (3, 0), (5, 0), (9, 1), (31, 0), (60, 1), (120, 2)])
def test_what_the_phones_and_the_screen_say_is_true_of_the_draw(size, seed):
    (live, draw), before = begun(size, seed), {}
    while not live.activity.finished:
        click(live)
        if live.projector()["phase"] != "tossing":
            continue
        for name, view in told(live).items():
            assert [other for other, known in view["partners"] if known == "query"] == [view["tossFor"]] * bool(
                view["turn"]
            )
            assert not {known for _, known in view["partners"]} & {"present", "absent"}
            if swap := re.search(r"take (\w+) instead, (\w+) can take (\w+)", view["words"][0]):
                assert (before[name], {name, *swap.groups()}) == (swap[2], set(view["path"]["names"]))
            if swap := re.search(r"(\w+) is paired with (\w+), but", view["words"][0]):
                assert (name in before, before[swap[1]]) == (False, swap[2])
        click(live)
        views, screen = told(live), live.projector()
        now = partners(views)
        passed = [(name, other) for name in views for other, known in views[name]["partners"] if known == "confirmed"]
        assert all(now[other] == name and draw.has_edge(name, other) for name, other in now.items())
        assert all(draw.has_edge(*edge) for edge in passed)
        assert screen["paired"] == len(now) == 2 * most_pairs(passed)
        moved = {name for name in before if now[name] != before[name]}
        assert moved == {name for name, view in views.items() if "You moved" in view["words"][0]}
        assert (f"{len(moved)} of you changed" in screen["sentence"]) == bool(moved)
        for name in moved:
            for let_in in re.findall(r"others in: (\w+) and (\w+)\.", " ".join(views[name]["words"])):
                assert set(let_in) <= now.keys() - before.keys()
        before = now
    screen = live.projector()
    assert screen["omniscient"] == 2 * most_pairs(draw) == len(before) + 2 * len(screen["paths"])
    assert screen["draw"]["confirmed"] + screen["draw"]["present"] == draw.number_of_edges()
    assert f"We tested {screen['draw']['confirmed'] + screen['draw']['failed']} of" in screen["sentence"]
    rows = rows_of(live.results().decode())
    assert {row["name"]: other for row in rows if (other := row["1. Everyone is a couple: partner"])} == before


def test_a_toss_uncovers_one_coin_for_both_and_the_rest_land_with_the_next_click():
    live, draw = begun(20, 0)
    click(live)
    name, other = live.phone(0)["name"], live.phone(0)["tossFor"]
    coins = live.projector()["coins"]
    assert {live.phone(each)["name"] for each in move(live, 0, True)} == {name, other}
    assert (live.projector()["waiting"], told(live)[other]["turn"]) == (coins - 1, None)
    assert [name, "confirmed" if draw.has_edge(name, other) else "failed"] in map(list, told(live)[other]["partners"])
    click(live)
    click(live, "back")
    assert (live.projector()["waiting"], any(map(live.turn, live.students))) == (0, False)


def test_in_a_typical_hall_a_quarter_are_moved_and_under_half_is_asked_for_nearly_everything():
    """The manual gives these figures."""
    ends = []
    for seed in range(20):
        live, _ = begun(120, seed)
        while not live.activity.finished:
            click(live)
        screen, rows = live.projector(), rows_of(live.results().decode())
        moved = sum(row["1. Everyone is a couple: times moved"] != "0" for row in rows) / 120
        asked = (screen["draw"]["confirmed"] + screen["draw"]["failed"]) / sum(screen["draw"].values())
        ends.append((moved, asked, screen["paired"] / screen["omniscient"]))
    moved, asked, share = (sum(each) / len(ends) for each in zip(*ends, strict=True))
    assert (0.2 < moved < 0.33, 0.35 < asked < 0.45, share > 0.97) == (True, True, True)


def test_a_latecomer_watches_and_one_student_is_too_few():
    live, _ = begun(6, 0)
    live.apply({"do": "join", "name": "Yak", "seat": "late"})
    click(live)
    imitate(live)
    assert (live.phone(6)["phase"], live.turn(6), live.projector()["waiting"]) == ("late", None, 0)
    with pytest.raises(InputError, match="at least two"):
        couples_setup(live.everyone[:1], Random())


def test_a_full_hall_has_no_name_twice():
    names, rng = set(), Random(0)
    for _ in range(500):
        names.add(unused_name(names, rng))
    assert len(names) == 500
