import json
import re

import pytest
from helpers import SAMPLES, mutations

import stochvis
from stochvis import InputError
from stochvis.classroom.lessons.lesson import built_in, parse_lesson
from stochvis.formats.saved.links import unpacked
from stochvis.formats.saved.scenarios import to_link
from stochvis.generators.gallery import exhibit
from stochvis.scenario import Scenario

KARATE = exhibit("karate")


def told(text):
    return [part.told() for part in parse_lesson(text.encode()).parts]


@pytest.mark.parametrize("name", built_in())
def test_every_step_of_a_lesson_stages_and_types_no_number_of_its_own(name):
    for part in built_in()[name].parts:
        typed = " ".join(row.cells[0] for row in part.prose)
        assert not re.search(r"\d", re.sub(r"(Algorithm|Theorem|Lemma) B?[\d.]+|\$.*?\$", "", typed))
        prose, shown = part.told()
        assert "{" not in prose
        assert 0 <= shown.step < len(shown.scene.steps)


def test_a_lessons_numbers_come_from_its_scenario_and_settings_carry_over():
    parts = told(
        "# T\n## A\n@seed 4\n@graph karate\n@p 70%\n@at 1 answers\n{new} {failed}\n## B\n@at "
        "end\n{matched} $M_{r}$\n## C\n@edges a-b b-c\n{edges} {p}"
    )
    trace = stochvis.run(KARATE.with_p(0.7), seed=4)
    assert [prose for prose, _ in parts] == [
        f"13 {len(trace.rounds[0].failed)}",
        f"{len(trace.matching)} $M_{{r}}$",
        "2 0.5",
    ]
    link = to_link(Scenario.from_gallery("long-path").changed(step=9))
    assert told(f"# T\n## A\n@link http://localhost/Rounds?s={link}\n{{longest}}")[0][0] == "9"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("no title", "Line 1"),
        ("# T", "steps"),
        ("# T\n## A\n@colour red", "Line 3"),
        ("# T\n## A\n@graph nowhere", "Line 3.*not one of"),
        ("# T\n## A\n\n@p 2", "Line 4"),
        ("# T\n## A\n@arrangement table", "Line 3.*not one of graph or rows"),
        ("# T\n## A\n@at 9 paths", "no step"),
        ("# T\n## A\n@generate random n=4 m=99", "at most 6"),
        ("# T\n## A\nWe have {luck}.", 'Line 3: there is no number "luck"'),
    ],
)
def test_a_mistake_in_a_lesson_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        told(text)


def test_a_mutated_lesson_is_told_or_refused():
    for damaged in mutations(
        b"# T\n## A\n@generate grid rows=2 columns=3\n@p 0.5\n@rounds 2\n@at 1 hope\n{hoped}\n"
        b"## B\n@pool saidman pairs=5\n@cycles 2\n",
        250,
    ):
        try:
            outcome = [part.told() for part in parse_lesson(damaged).parts]
        except InputError as error:
            outcome = str(error)
        assert outcome


def test_a_lesson_that_an_earlier_release_read_opens_whole():
    """Never regenerate these samples: they stand for the lessons and links that lecturers hold."""
    text, kept = (SAMPLES / "v1-lesson.txt").read_bytes(), json.loads((SAMPLES / "v1-lesson.json").read_bytes())
    assert unpacked(kept["link"], len(text)) == text
    for part, then in zip(parse_lesson(text).parts, kept["steps"], strict=True):
        prose, shown = part.told()
        step = shown.scene.steps[shown.step]
        assert (part.title, step.round, step.phase) == (then["title"], then["round"], then["phase"])
        if part.title in ("Estimates", "Its outcome"):  # an interval's method and a solver's ties are not the format's
            assert re.findall(r"[a-z]{4,}", prose) == re.findall(r"[a-z]{4,}", then["prose"])
        else:
            assert prose == then["prose"]
