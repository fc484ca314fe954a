"""Every number on the planner's page, on a pool small enough to work by hand."""

import json

import pytest
from sentences import disagreement, numbers_in
from visiting import press, run, visit

from stochvis.kidney.pool import Pool
from stochvis.scenario import KidneyScenario

# A swap a-b, a cycle a-c-d that shares a with it, and a chain from the altruist z to e and on to f.
ARCS = ["ab", "ba", "ac", "cd", "da", "ze", "ef"]
POOL = Pool.build("abcdefz", [["abcdefz".index(v) for v in arc] for arc in ARCS], [False] * 6 + [True])


def planner(failure, rounds):
    scenario = KidneyScenario("Mine", POOL, failure, results=(), rounds=rounds)
    return visit("Kidney exchange", scenario, view="planner")


def sentence(app, part):
    (found,) = (each.value for each in app.markdown if part in each.value)
    assert not disagreement(found)
    return found


def table(app, column):
    (found,) = (each.value for each in app.dataframe if column in each.value)
    return found


def final(app):
    rows = table(app, "untested")
    return dict(zip(rows["who gives to whom"], rows["untested"], strict=True))


def upload(app, **results):
    lines = "".join(f"{donor},{patient},{result}\n" for (donor, patient), result in results.items())
    file = ("results.csv", f"donor,patient,result\n{lines}".encode(), "text/csv")
    return run(app.file_uploader("results upload").set_value(file))


@pytest.mark.parametrize(
    ("failure", "first", "second", "expected", "routes"),
    [
        (0.2, ["ac", "cd", "da"], ["ab", "ba"], 3.0, {"a → c → d → a": 3}),  # 3(0.8³) + 0.8 + 0.8² = 2.976
        (0.7, ["ab", "ba"], ["ac", "cd", "da"], 0.6, {"a → b → a": 2}),  # 2(0.3²) + 0.3 + 0.3² = 0.57
    ],
)
def test_before_any_result(failure, first, second, expected, routes):
    app = planner(failure, 2)
    assert numbers_in(sentence(app, "In use")) == [6, 1, 7]
    assert numbers_in(sentence(app, "Enter the results")) == [7, 2]
    order = table(app, "result")
    assert dict(zip(order["donor"] + order["patient"], order["round"], strict=True)) == (
        dict.fromkeys([*first, "ze", "ef"], 1) | dict.fromkeys(second, 2)
    )
    assert numbers_in(sentence(app, "expected transplants")) == [0, 0, 1, 1, expected, len(first) + 2]
    assert final(app) == routes | {"z → e → f": 2}


def test_results_steer_the_final_matching():
    app = upload(planner(0.2, 1), ac="passed", cd="failed", ab="passed", ze="passed")
    told = sentence(app, "expected transplants")
    assert "3 passed and 1 failed: 1 two-way swap and 1 chain" in told
    assert numbers_in(told)[4:] == [3.4, 4]  # 2(1)(0.8) + 1 + 0.8
    assert "Proved optimal" in told
    assert final(app) == {"a → b → a": 1, "z → e → f": 1}
    order = table(app, "result").dropna(subset="result")
    assert dict(zip(order["donor"] + order["patient"], order["result"], strict=True)) == (
        dict.fromkeys(["ac", "ab", "ze"], "passed") | {"cd": "failed"}
    )


def test_results_can_be_entered_in_the_table():
    app = planner(0.2, 1)
    order = table(app, "result")
    row = {arc: place for place, arc in enumerate(order["donor"] + order["patient"])}
    edits = {row[arc]: {"result": result} for arc, result in [("ac", "passed"), ("cd", "passed"), ("ef", "failed")]}
    # AppTest cannot edit a cell, so this sends what the browser would.
    widgets = app._tree.get_widget_states()
    widgets.widgets.add(id=app.data_editor[0].proto.id, string_value=json.dumps({"edited_rows": edits}))
    app = app._run(widgets)
    assert numbers_in(sentence(app, "expected transplants")) == [2, 1, 1, 1, 3.2, 4]  # 3(0.8) + 0.8
    assert final(app) == {"a → c → d → a": 1, "z → e": 1}


def test_a_pools_second_file_joins_its_first_and_any_other_stands_alone():
    def brought(app, name, text):
        return run(app.file_uploader[0].set_value([(name, text.encode(), "text/plain")]))

    app = brought(visit("Kidney exchange", view="planner"), "a.input", "2 2\n0 1 1\n1 0 1\n-1 -1 -1\n")
    app = brought(app, "a.ndds", "1 1\n0 0 1\n-1 -1 -1\n")
    assert numbers_in(sentence(app, "In use")) == [2, 1, 3]
    app = press(brought(app, "b.csv", "donor,patient\nx,y\n"), "Use the new pool")
    assert (len(app.error), numbers_in(sentence(app, "In use"))) == (0, [2, 0, 1])
