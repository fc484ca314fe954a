from visiting import press, stages, visit


def test_a_lesson_step_has_an_address():
    app = visit("Classroom", {"lesson": "augmenting-paths", "step": "3"})
    assert "a path of 9 edges" in stages(app)[0]["options"]["slide"][1]
    assert press(app, "Continue").query_params["step"] in ("4", ["4"])
    assert "no lesson" in visit("Classroom", {"lesson": "juggling"}).error[0].value


def test_a_verdict_starts_with_right_or_wrong():
    app = visit("Classroom", classroom_view="Exercises", exercise_kind="Is it done?")
    verdicts = []
    for answer in ("It is done", "It can go on"):
        app = press(app, answer)
        verdicts += [each.value.split()[0] for each in (*app.success, *app.warning)]
    assert sorted(verdicts) == ["**Right.**", "**Wrong.**"]


def test_a_lesson_step_may_be_lined_up():
    app = visit("Classroom", {"lesson": "constant-rounds"})
    assert stages(app)[0]["options"]["arrangement"] is None
    assert stages(press(app, "Continue"))[0]["options"]["arrangement"] == "rows"
