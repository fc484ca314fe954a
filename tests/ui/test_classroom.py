from visiting import press, visit, words


def test_a_lesson_step_has_an_address():
    app = visit("Classroom", {"lesson": "augmenting-paths", "step": "3"})
    assert "a path of 9 edges" in words(app)
    assert press(app, "Continue").query_params["step"] in ("4", ["4"])
    assert "no lesson" in visit("Classroom", {"lesson": "juggling"}).error[0].value
