"""A lesson's formulas: what is set and how, what stays cheap, and what a stranger's lesson cannot do."""

import json
import subprocess
import sys

import pytest
from helpers import SAMPLES
from lessons import told

from stochvis import InputError
from stochvis.classroom.hall.phone_slides import PhoneDeck
from stochvis.classroom.lessons.deck import checked
from stochvis.classroom.lessons.lesson import parse_lesson
from stochvis.classroom.mathematics.formulas import settable
from stochvis.classroom.slides import deck_data
from stochvis.memory import BUDGET


def data_of(prose):
    lesson = parse_lesson(f"# T\n## A\n{prose}".encode())
    return deck_data(checked(lesson)), lesson.notes


def formula(latex):
    data, notes = data_of(latex)
    assert not notes
    return data["formulas"][latex]


def elements(tree):
    yield tree
    for child in tree[2:]:
        if not isinstance(child, str):
            yield from elements(child)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (r"$\alpha \le M_{r-1}$", "$α ≤ M_{r-1}$"),
        ("from $5 to $6", "from $5 to $6"),
        ("It costs $$$.", "It costs $$$."),
    ],
)
def test_symbols_and_money_need_no_glyphs(typed, shown):
    data, notes = data_of(typed)
    assert (data["slides"][0]["frame"]["prose"], notes) == ([[(shown, "")]], [])
    assert not {"formulas", "glyphs"} & data.keys()


def test_prices_in_two_terms_are_no_formula():
    data, _ = data_of("{term: $5} or {plan: $6}")
    assert data["slides"][0]["frame"]["prose"] == [[("$5", "term"), (" or ", ""), ("$6", "planned")]]


def test_the_first_lesson_imports_no_library_for_mathematics():
    code = (
        "import sys; from stochvis.classroom.lessons.lesson import built_in; import stochvis.classroom.site;"
        "assert not next(iter(built_in().values())).notes; assert not {'ziamath', 'latex2mathml'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    "latex",
    [
        r"$\sqrt{2}$",
        "$p^{L_1}$",
        r"$\mathbb{E}[|M_r|] \ge \overline{M}(E \mid T)$",
        r"$\Pr\left[\bigcup_{i=1}^{r} Q_i\right] = O(\log n)$",
        r"$\operatorname{OPT} \not\in \mathcal{F}, \hat{x} \iff \lceil 5% \rceil$",
        r"$$\begin{aligned} a &= \binom{n}{2} \\ &\le \underbrace{1 + \cdots + 1}_{R} \end{aligned}$$",
        r"$$\begin{pmatrix} 1 & 0 \\ 0 & \color{red} 1 \end{pmatrix}$$",
        f"${'x' * 61}$",
    ],
)
def test_ordinary_formulas_are_set(latex):
    assert all(piece["glyphs"] for piece in formula(latex)["pieces"] or [{"glyphs": []}])


def test_a_fraction_stands_over_its_bar_and_has_mathml():
    made = formula(r"$$\frac{a}{b}$$")
    (piece,) = made["pieces"]
    (_, _, top, _), (_, _, bottom, _) = piece["glyphs"]
    ((_, bar, _, _),) = piece["rules"]
    assert top < bar < bottom
    assert made["mathml"] == ["math", {"display": "block"}, ["mfrac", {}, ["mi", {}, "a"], ["mi", {}, "b"]]]
    assert made["spoken"] == "a over b"


def test_a_line_may_break_at_relations_and_symbols_know_their_places():
    pieces = formula(r"$$|M_{r-1}| \le \Pr[x = 1] = \overline{M} + O_r$$")["pieces"]
    assert [[term[:2] for term in piece["terms"]] for piece in pieces] == [[("M", "r−1")], [], [("O", "r")]]
    _, _, x, _, width, _ = pieces[0]["terms"][0]
    opening, *inside, closing = (x for _, x, _, _ in pieces[0]["glyphs"])
    assert opening < x <= max(inside) < x + width <= closing + 1


def test_a_deck_has_each_glyph_once():
    data, _ = data_of(r"$\frac{x}{y}$ $\frac{y}{x}$" + "\n## B\n" + r"$\frac{x}{x}$")
    assert (len(data["formulas"]), len(data["glyphs"])) == (3, 2)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (r"$\nonsense$", r"\nonsense is not"),
        (r"$\href{javascript:alert(1)}{x}$", r"\href is not"),
        (r"$\style{position:fixed}{x}$", r"\style is not"),
        (r"$\def\a{\a\a}\a$", r"\def is not"),
        (r"$\begin{tikzpicture}x\end{tikzpicture}$", "environment"),
        (r"$\sqrt{2$", "no partner"),
        (r"$\left( x$", "not complete"),
        (f"${'x' * 1001}$", "over 1,000"),
        ("$" + r"\sqrt{" * 30 + "x" + "}" * 30 + "$", "too deeply"),
        ("$" + r"\left(1+" * 12 + "x" + r"\right)" * 12 + "$", "too deeply"),
    ],
)
def test_what_cannot_be_set_gets_a_note_and_stays_as_typed(typed, cause):
    data, notes = data_of(f"\n{typed}")
    (note,) = notes
    assert note.startswith("Line 4: ")
    assert cause in note
    assert (data["slides"][0]["frame"]["prose"], "formulas" in data) == ([[(typed, "")]], False)


def test_markup_stays_text_and_strange_attributes_go():
    made = formula(r"$\text{<b onclick=x>} \textcolor{red;x}{y} \hspace{9999em} \class{a b}{z}$")
    found = list(elements(made["mathml"]))
    assert ["mtext", {}, "<b\xa0onclick=x>"] in found
    assert {name for _, attributes, *_ in found for name in attributes} == {"display"}


def test_letters_that_the_font_lacks_are_left_to_the_browser():
    made = formula(r"$\text{日本}$")
    assert (made["pieces"], made["mathml"][2]) == ([], ["mtext", {}, "日本"])


def test_a_lesson_of_costly_formulas_is_refused_before_they_are_set(monkeypatch):
    monkeypatch.setattr(BUDGET, "most", 1e9)  # as on a server
    nested = r"\left(1+" * 8 + "x" + r"\right)" * 8
    with pytest.raises(InputError, match=r"60 seconds.*formulas"):
        data_of(" ".join(f"${number}{nested}$" for number in range(100)))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (r"$2\frac{1}{2} ⟦p⟧$", "$2(1/2) ⟦p⟧$"),
        (r"$\frac{⟦p⟧+b}{2c} \le \Delta$", "$(⟦p⟧+b)/(2c) ≤ Δ$"),
        (r"$⟦p⟧^{\frac{L+1}{2}}$", "$⟦p⟧^{(L+1)/2}$"),
    ],
)
def test_a_formula_whose_number_changes_is_set_on_one_line(typed, shown):
    assert settable(typed) == shown


def test_one_that_fits_on_no_line_gets_a_note():
    _, (note,) = data_of("@try p\n" + r"$\sqrt{{p}}$ and $\sqrt{p}$")
    assert "if @try changes its number" in note


def test_a_lesson_with_mathematics_opens_whole():
    """Never regenerate this sample."""
    text = (SAMPLES / "v7-mathematics-lesson.txt").read_text("utf-8")
    deck = checked(lesson := parse_lesson(text.encode()))
    first = told(text)[0]
    assert not lesson.notes
    assert r"$\sqrt[3]{p}$ and $\frac{7}{1,000}$" in first
    assert r"|M_{r-1}| \text{ for odd } L $$ So" in first
    assert (r"$\frac{1}{2}$-approximation", "term") in deck.slide(0).frame.prose[0]
    assert [len(deck.slide(at).formulas) for at in range(2)] == [6, 6]


def test_a_phone_gets_the_formulas_of_its_question_and_none_of_the_answer():
    deck = checked(parse_lesson((SAMPLES / "v7-mathematics-lesson.txt").read_bytes()))
    asked, revealed = (deck_data(PhoneDeck(deck, each), [1]) for each in (False, True))
    assert {r"$\binom{n}{2}$", r"$\sqrt{n}$"} < asked["formulas"].keys()
    assert revealed["formulas"].keys() - asked["formulas"].keys() == {r"$\{u, v\}$", r"$\text{日本}$"}
    used = {name for each in asked["formulas"].values() for piece in each["pieces"] for name, *_ in piece["glyphs"]}
    assert used == asked["glyphs"].keys()
    assert len(json.dumps(asked["glyphs"])) < 20_000
