"""The examples in the docs run, and what the docs point at exists."""

import doctest
import json
import re
import shlex
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from helpers import read
from lessons import told

from stochvis.classroom.hall.live_class import ACTIVITIES, LECTURE
from stochvis.classroom.lessons.lesson import every_built_in
from stochvis.cli import main
from stochvis.cli.arguments import parser
from stochvis.formats.read import parse_sets
from stochvis.generators.gallery import GALLERY, exhibit
from stochvis.matching.oracle import Oracle
from stochvis.matching.play import play
from stochvis.matching.strategies import STRATEGIES
from stochvis.matching.strategies.adaptive import adaptive
from stochvis.ui.shell import PAGES
from stochvis.view.scenes.matching import matching_scene

ROOT = Path(__file__).parents[1]
DOCS = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("[!.]*.md"))]
}
TEXT = "\n".join(DOCS.values())


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", TEXT, re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize(
    "example", [each for block in blocks("console") for each in block.split("$ ")[1:]], ids=lambda each: each[:40]
)
def test_commands_print_what_is_shown(example, capsys):
    command, _, shown = example.partition("\n")
    assert main(shlex.split(command)[1:]) == 0
    assert doctest.OutputChecker().check_output(shown, capsys.readouterr().out, doctest.ELLIPSIS)


def test_the_slow_commands_at_least_parse():
    commands = [line for block in blocks("sh") for line in block.splitlines() if line.startswith("stochvis ")]
    assert commands
    assert all(parser().parse_args(shlex.split(command)[1:]).command for command in commands)


@pytest.mark.parametrize("block", blocks("pycon"), ids=lambda each: each[:20])
def test_python_sessions(block):
    assert doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(block, {}, "docs", None, 0)).failed == 0


@pytest.fixture
def recipes(monkeypatch):
    """The two strategies of docs/architecture.md, added as it says."""
    names = {}
    for block in blocks("python")[:2]:
        exec(block, names)
    for strategy in (names["SUREST"], names["GREEDY"]):
        monkeypatch.setitem(STRATEGIES, strategy.name, strategy)
    return names


def test_the_new_strategies_play_in_the_commands(recipes, capsys):
    assert [len(each.queried) for each in play(exhibit("karate"), recipes["SUREST"], 2, 1).rounds] == [17, 17]
    assert main(["compare", "karate", "--trials", "3", "--json"]) == 0
    assert {"surest", "greedy"} <= json.loads(capsys.readouterr().out)["strategies"].keys()


@pytest.mark.parametrize("way", ["as in the docs", "with paths", "with a matching that is not the largest"])
def test_a_new_adaptive_strategy_is_told_with_no_claim_of_algorithm_1s(recipes, way):
    def with_paths(graph, oracle, rounds, rng):
        """Algorithm 1's loop, but hoping only for a greedy matching."""

        def hope(graph, oracle, matching, rng):
            nobody = Oracle(graph.m, lambda edges: np.zeros(len(edges), bool))
            nobody.failed[:] = oracle.failed | graph.degrees(matching)[graph.edges].any(axis=1)
            return np.sort([*matching, *(edge for r in recipes["greedy"](graph, nobody, 1, rng) for edge in r.queried)])

        return adaptive(graph, oracle, rounds, rng, hope)

    def forgetful(*arguments):
        return (replace(each, matching=each.matching[:2]) for each in recipes["greedy"](*arguments))

    plays = {"with paths": with_paths, "with a matching that is not the largest": forgetful}
    strategy = replace(recipes["GREEDY"], play=plays.get(way, recipes["greedy"]))
    trace = play(exhibit("karate"), strategy, 20, 0)
    said = " ".join(step.sentence for step in matching_scene(trace, strategy).steps)
    assert (len(trace.matching) < trace.omniscient, trace.optimal) == (True, False)
    assert f"Knowing every edge would give {trace.omniscient}" in said
    assert not re.search("provably|augmenting|hopeful", said)
    assert ("A largest matching of the confirmed" in said) == (strategy.play is not forgetful)


def test_the_sample_files_read():
    assert read(blocks("graph")[0]).graph.p.tolist() == [0.8, 0.3]
    assert read(blocks("pool")[0]).pool.altruists == 1
    assert parse_sets(blocks("sets")[0].encode()).system.labelled() == [["a", "b", "c"], ["c", "d"], ["d", "e", "f"]]
    assert "these 40 vertices" in " ".join(told(blocks("lesson")[0]))


def test_links_lead_somewhere():
    for path, text in DOCS.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            linked = (path.parent / target).resolve() if target else path
            assert linked.exists()
            titles = re.findall(r"^#+ (.*)", DOCS.get(linked, ""), re.MULTILINE)
            assert not anchor or anchor in [title.lower().replace(" ", "-") for title in titles]
    for page, lesson, step in re.findall(r"8501/(\w+)(?:\?lesson=([\w-]+))?(?:&step=(\d+))?", TEXT):
        assert page.replace("_", " ") in PAGES
        assert not lesson or int(step or 1) <= len(every_built_in()[lesson].parts)
    assert all(f"`{name}`" in TEXT for name in [*GALLERY, *STRATEGIES])


def test_the_lecture_is_the_clickers_and_leaves_each_lesson_its_time():
    rows = re.findall(r"^\| (\d+)–(\d+) \| ([^|]+) \|", DOCS[ROOT / "docs" / "teaching.md"], re.MULTILINE)
    starts, ends, _ = zip(*rows, strict=True)
    assert (*starts, "50") == ("0", *ends)
    for name, (start, end, title) in zip(LECTURE, rows[1:-1], strict=True):
        if lesson := every_built_in().get(name):
            waiting = sum(0.5 for part in lesson.parts if part.question)  # for a whole hall to answer
            assert (title, int(end) - int(start) >= lesson.minutes + waiting) == (f"Ask the room: {lesson.title}", True)
        else:
            assert title == ACTIVITIES[name].title


def test_the_map_of_the_paper_names_real_functions_and_tests():
    places = re.findall(r"`([\w/]+\.py)`: `(\w+)`", DOCS[ROOT / "docs" / "paper.md"])
    assert len(places) > 20
    for file, name in places:
        path = ROOT / ("tests" if name.startswith("test_") else "stochvis") / file
        assert re.search(rf"^(def|class) {name}\b", path.read_text(encoding="utf-8"), re.MULTILINE), name
