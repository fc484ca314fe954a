import json
import re

import pytest
from helpers import SAMPLES

from stochvis.classroom.exercises import EXERCISED
from stochvis.classroom.lessons.lesson import built_in, every_built_in
from stochvis.cli import main


@pytest.fixture
def write(capsys, tmp_path):
    def run(*words):
        status = main(["site", str(tmp_path / "out"), *map(str, words), "--json"])
        out, error = capsys.readouterr()
        return error if status else json.loads(out)

    return run


def test_the_course_is_small_and_links_only_to_itself(site):
    files = ["index.html", *(f"{name}.html" for name in every_built_in()), "exercises.html", "explore.html"]
    pages = {path.name: path.read_text(encoding="utf-8") for path in site.iterdir()}
    assert sorted(pages) == sorted(files)
    assert max(len(text.encode()) for text in pages.values()) < 1_500_000
    assert len(pages["explore.html"].encode()) < 600_000
    linked = {link for text in pages.values() for link in re.findall(r'(?:href|src)="([^"]*)"', text)}
    assert linked == {*files, "data:,"}


def test_own_lessons_get_names_of_their_own_and_other_files_stay(write, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "notes.html").write_text("mine")
    (lesson := tmp_path / "Index.txt").write_bytes("# É\r\n## A\r\n$\\nonsense$".encode("utf-16"))
    words = [lesson, lesson, SAMPLES / "v1-lesson.txt", "naive-testing"]
    result = write(*words)
    names = ["index", "index-2", "index-3", "v1-lesson", "naive-testing", "exercises", "explore"]
    assert result["files"] == [f"{name}.html" for name in names]
    assert "Line 3" in result["notes"][0]
    write(lesson, "kidneys", "--seed", 7)
    assert "Exercises, set 7" in (tmp_path / "out" / "exercises.html").read_text(encoding="utf-8")
    assert (tmp_path / "out" / "notes.html").read_text() == "mine"


def test_a_site_has_its_own_title_and_exercises_only_on_its_lessons(write, tmp_path):
    def page(name):
        return (tmp_path / "out" / f"{name}.html").read_text(encoding="utf-8")

    (lesson := tmp_path / "kidneys.txt").write_text("# Mine\n## One")
    assert write(lesson, "--title", " Week <3>\n& more")["files"] == ["index.html", "kidneys.html", "explore.html"]
    assert page("index").count(">Week &lt;3&gt; &amp; more<") == 2
    assert "exercises.html" not in page("index") + page("kidneys")
    write("set-packing")
    assert [each in page("exercises") for each in ("Find a larger packing", "Is it done?")] == [True, False]
    for title in (" ", "x" * 121, "\udcff"):
        assert "--title" in write(lesson, "--title", title)


def test_each_exercise_belongs_to_a_lesson_of_the_course():
    assert list(built_in())[1:7] == list(EXERCISED)


def test_a_refusal_writes_nothing(write, tmp_path):
    (lesson := tmp_path / "bad.txt").write_text("# T\n## A\n@at 9 paths")
    assert re.search("bad.txt.*Line 3", write("naive-testing", lesson))
    assert "built-in lessons are one-matching" in write("juggling")
    assert not (tmp_path / "out").exists()
    (tmp_path / "out").mkdir()
    (theirs := tmp_path / "out" / "index.html").write_text("mine")
    assert "stochvis did not write it" in write("naive-testing")
    assert (list(theirs.parent.iterdir()), theirs.read_text()) == ([theirs], "mine")


def test_a_page_that_is_left_from_an_earlier_run_is_named(tmp_path, capsys):
    for name in ("draft", "final"):
        (lesson := tmp_path / f"{name}.txt").write_text("# Mine\n## One")
        assert main(["site", str(tmp_path / "site"), str(lesson)]) == 0
    assert "still holds draft.html" in capsys.readouterr().err
