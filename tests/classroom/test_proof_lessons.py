"""The two proofs as lessons. tests/view/web/test_proofs.py checks their lines."""

import pytest
from lessons import slides

from stochvis import InputError
from stochvis.classroom.hall.phone_slides import PhoneDeck
from stochvis.classroom.lessons.deck import built_in_deck
from stochvis.classroom.lessons.lesson import built_in, proofs
from stochvis.classroom.proofs.lines import STEPS
from stochvis.classroom.site import deck_page
from stochvis.classroom.slides import deck_data
from stochvis.view.web import script


def test_the_lessons_show_every_line_in_order_and_set_every_formula():
    shown = []
    for name, lesson in proofs().items():
        assert (lesson.notes, lesson.mended, name in built_in()) == ([], (), False)
        data = deck_data(built_in_deck(name))
        frames = [frame for slide in data["slides"].values() for frame in (slide["frame"], slide["answer"]) if frame]
        figures = [frame["figure"]["values"] for frame in frames]
        assert len({figure["key"] for figure in figures}) == 1  # so the reader's settings hold throughout
        assert all(data["formulas"][line["formula"]]["pieces"] for figure in figures for line in figure["lines"])
        shown += [figure["lines"][-1]["key"] for figure in figures if figure["view"] != "loose"]
    assert list(dict.fromkeys(shown)) == [key for key in STEPS if "loose" not in key]


def test_a_line_opens_on_a_lessons_own_graph():
    (slide,) = slides("# T\n## A\n@edges a-b b-c\n@p 0.3\n@rounds 2\n@explain Proof b.2E\nWords.")
    values = slide.frame.figure.values
    assert [line["key"] for line in values["lines"]] == ["B.2d", "B.2e"]
    assert (values["opening"]["p"], values["opening"]["round"], values["strategy"]) == (0.3, 2, "non-adaptive")
    assert values["graphs"][values["opening"]["graph"]]["edges"] == [[0, 1], [1, 2]]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("@explain proof 9.9z", 'Line 3: The proofs have no line "9.9z"'),
        ("@explain proof", "no line"),
        ("@generate complete n=30\n@explain proof 4.2a", "1 to 300 edges"),
        ("@p uniform\n@explain proof 4.2a", "one p"),
        ("@graph long-path\n@explain proof 4.2a", "no pinned edge"),
        ("@rounds 11\n@explain proof 4.2a", "at most 10"),
    ],
)
def test_what_a_proof_cannot_be_shown_on(lines, cause):
    with pytest.raises(InputError, match=cause):
        slides(f"# T\n## A\n{lines}\nWords.")


def test_only_a_page_with_a_proof_has_its_code():
    pages = [deck_page(built_in_deck(name)) for name in ("proof-adaptive", next(iter(built_in())))]
    scripts = [script(entry) for entry in ("hall/projector/component", "components", "hall/phone/page")]
    assert ['modules["proofs/plug"]' in each for each in (*pages, *scripts)] == [True, False, True, False, False]


def test_a_phone_gets_the_line_in_place_of_the_figure():
    data = deck_data(PhoneDeck(built_in_deck("proof-adaptive"), revealed=False), [3])
    frame = data["slides"][3]["frame"]
    (((formula, _),), *_) = frame["prose"]
    assert (frame["figure"], formula) == (None, f"$${STEPS['4.2d'].lines[-1].formula}$$")
    assert list(data["formulas"]) == [formula]
