import json
import re

import pytest
from helpers import SAMPLES

from stochvis.classroom.lessons.lesson import built_in
from stochvis.cli import main


@pytest.fixture
def site(capsys, tmp_path):
    def run(*words):
        status = main(["site", str(tmp_path / "out"), *map(str, words), "--json"])
        out, error = capsys.readouterr()
        return error if status else json.loads(out)

    return run


def test_the_course_is_small_and_links_only_to_itself(site, tmp_path):
    files = site()["files"]
    assert files == ["index.html", *(f"{name}.html" for name in built_in()), "exercises.html"]
    pages = {path.name: path.read_text(encoding="utf-8") for path in (tmp_path / "out").iterdir()}
    assert sorted(pages) == sorted(files)
    assert max(len(text.encode()) for text in pages.values()) < 1_500_000
    linked = {link for text in pages.values() for link in re.findall(r'(?:href|src)="([^"]*)"', text)}
    assert linked == {*files, "data:,"}


def test_own_lessons_get_names_of_their_own_and_other_files_stay(site, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "notes.html").write_text("mine")
    (lesson := tmp_path / "Index.txt").write_bytes("# É\r\n## A\r\n$\\sum$".encode("utf-16"))
    words = [lesson, lesson, SAMPLES / "v1-lesson.txt", "naive-testing"]
    result = site(*words)
    assert result["files"][1:-1] == ["index-2.html", "index-3.html", "v1-lesson.html", "naive-testing.html"]
    assert "Line 3" in result["notes"][0]
    site(lesson, "--seed", 7)
    assert "Exercises, set 7" in (tmp_path / "out" / "exercises.html").read_text(encoding="utf-8")
    assert (tmp_path / "out" / "notes.html").read_text() == "mine"


def test_a_refusal_writes_nothing(site, tmp_path):
    (lesson := tmp_path / "bad.txt").write_text("# T\n## A\n@at 9 paths")
    assert re.search("bad.txt.*Line 3", site("naive-testing", lesson))
    assert "built-in lessons are one-matching" in site("juggling")
    assert not (tmp_path / "out").exists()
    (tmp_path / "out").mkdir()
    (theirs := tmp_path / "out" / "index.html").write_text("mine")
    assert "stochvis did not write it" in site("naive-testing")
    assert (list(theirs.parent.iterdir()), theirs.read_text()) == ([theirs], "mine")
