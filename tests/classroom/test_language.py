"""A lesson in another language."""

import json
import shutil
import subprocess

import pytest
from helpers import SAMPLES
from lessons import told, words

from stochvis import InputError
from stochvis.classroom.lessons.deck import checked
from stochvis.classroom.lessons.language import MARKS, language_of
from stochvis.classroom.lessons.lesson import parse_lesson
from stochvis.classroom.site import deck_page
from stochvis.classroom.slides import deck_data
from stochvis.formats.tables.rows import Row

AS_NODE_WRITES = """console.log(JSON.stringify(process.argv.slice(1).map(
  (tag) => new Intl.NumberFormat(tag, { numberingSystem: "latn" }).format(12345.5))))"""


def test_a_lesson_in_spanish_opens_whole():
    """Never regenerate this sample: it stands for the lessons that lecturers hold."""
    deck = checked(parse_lesson((SAMPLES / "v7-lesson-language.txt").read_bytes()))
    count, tried, choice = map(deck.slide, range(len(deck)))
    assert words(count.frame).startswith("Tiene 1.200 vértices, y cada arista existe con probabilidad 0,25.")
    assert (count.question["answer"], words(count.answer)) == (2500, "Tiene 2.500.")
    assert count.question["hint"] == "Son más que los 1.200 vértices."
    assert (words(tried.frame), choice.question["options"][0]["label"]) == ("Ahora $p$ vale ⟦p⟧.", "Con 0,4")
    assert (
        deck_data(deck, [])["language"] == count.question["language"] == {"tag": "es", "decimal": ",", "thousands": "."}
    )
    assert '<html lang="es">' in deck_page(deck)


def test_only_the_computed_numbers_change():
    text = "# T\n{}\n## A\n@p 0.25\nTheorem 4.1 at {{p}}."
    assert [told(text.format(line)) for line in ("", "@language fr", "@Language ja")] == [
        ["Theorem 4.1 at 0.25."],
        ["Theorem 4.1 at 0,25."],
        ["Theorem 4.1 at 0.25."],
    ]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("@language Spanish", "Line 2.*no language's code"),
        ('@language es"><b>', "no language's code"),
        ("@language es de", "no language's code"),
        ("@language es\n@language de", "Line 3.*one language"),
    ],
)
def test_what_is_no_language(lines, cause):
    with pytest.raises(InputError, match=cause):
        parse_lesson(f"# T\n{lines}\n## A\nWords.".encode())


@pytest.mark.skipif(not shutil.which("node"), reason="no node on PATH")
def test_the_marks_are_those_of_the_unicode_cldr():
    """Which space or apostrophe parts the thousands differs between its versions."""
    alike = str.maketrans("\N{NARROW NO-BREAK SPACE}'", "\N{NO-BREAK SPACE}’")
    tags = [*MARKS, "en", "ja", "zh-Hant-TW", "he", "pt-BR", "es-AR", "fr-CA"]
    output = subprocess.run(["node", "-e", AS_NODE_WRITES, *tags], capture_output=True, check=True).stdout
    for tag, written in zip(tags, json.loads(output), strict=True):
        language = language_of(Row(1, ["language", tag]))
        assert (language.tag, written.translate(alike)) == (tag, f"12{language.thousands}345{language.decimal}5")
