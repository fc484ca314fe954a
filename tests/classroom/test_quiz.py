"""Each question is solved from what a student without sight gets, by networkx or by brute force."""

import base64
import csv
import io
import re
from collections import Counter, defaultdict
from itertools import combinations, pairwise, product
from statistics import mean
from xml.etree import ElementTree

import networkx as nx
import pytest

from stochvis.classroom.quiz import moodle
from stochvis.classroom.quiz.files import quiz_files
from stochvis.classroom.quiz.sets import Quiz

SETS, SEED = 20, 11


@pytest.fixture(scope="module")
def sets():
    return list(map(Quiz(SEED).set_at, range(SETS)))


@pytest.fixture(scope="module")
def files(sets):
    return quiz_files(sets, SEED)


def categories(bank):
    held = defaultdict(list)
    for question in ElementTree.fromstring(bank):
        if question.get("type") == "category":
            name = question.findtext("category/text")
        else:
            held[name].append(Question(question))
    return held


class Question:
    def __init__(self, element):
        self.element, html = element, element.findtext("questiontext/text")
        self.numbers = list(map(int, re.findall(r"(?<!Algorithm )\b\d+", html.partition("</p>")[0])))
        self.text, self.words = html, re.search(r"In words\. (.*?)</small>", html)[1]
        self.facts = defaultdict(
            list, {name: each.split("; ") for name, each in re.findall(r"(\w[^:]*): ([^.]*)\.", self.words)}
        )
        self.grades = {each.findtext("text"): float(each.get("fraction")) for each in element.findall("answer")}
        self.right = {answer for answer, grade in self.grades.items() if grade > 0}

    def edges(self, *titles):
        return {frozenset(name.split("–")) for title in titles for name in self.facts[title]}


def named(edges):
    return {"–".join(sorted(edge)) for edge in edges}


def most_pairs(edges):
    return len(nx.max_weight_matching(nx.Graph(map(tuple, edges)), maxcardinality=True))


def augmenting(edges, pairs):
    graph = nx.Graph(map(tuple, edges | pairs))
    for ends in combinations(set(graph) - set().union(*pairs), 2):
        for path in nx.all_simple_paths(graph, *ends):
            if all((frozenset(edge) in pairs) == at % 2 for at, edge in enumerate(pairwise(path))):
                yield path


def path(question):
    paths = list(augmenting(question.edges("Confirmed", "Untested"), question.edges("Our pairs")))
    assert min(map(len, paths)) == 6
    links = ("", " ", "-", " - ", "–", ",", ", ")
    return {link.join(way) for each in paths for way in (each, each[::-1]) for link in links}


def queries(question):
    hoped, pairs = question.edges("Hoped for"), question.edges("Our pairs")
    assert len(hoped) == most_pairs(hoped) == most_pairs(question.edges("Our pairs", "Confirmed", "Untested"))
    on_paths = {frozenset(edge) for each in augmenting(hoped, pairs) for edge in pairwise(each)}
    assert question.edges("Untested") & hoped - on_paths
    return named(on_paths & question.edges("Untested"))


def gainers(question):
    known, paired = question.edges("Our pairs", "Confirmed"), set().union(*question.edges("Our pairs"))
    size = most_pairs(known)
    covers = (set().union(*each) for each in combinations(known, size))
    (only,) = {frozenset(cover - paired) for cover in covers if len(cover) == 2 * size and cover > paired}
    return only


def opener(question):
    possible, size = question.edges("Our pairs", "Confirmed", "Untested"), len(question.edges("Our pairs"))
    assert (most_pairs(possible), set(question.grades)) == (size, named(question.edges("Failed")))
    return named(edge for edge in question.edges("Failed") if most_pairs(possible | {edge}) > size)


def short(question):
    ours, hoped, length = question.numbers
    assert len(question.edges("Our pairs", "New edges")) == length
    pairs_in_a_long_one = len(range(1, length + 2, 2))
    return {str(min(hoped - ours - long for long in range(hoped - ours + 1) if long * pairs_in_a_long_one <= ours))}


def picks(question):
    vertices, _, each = question.numbers
    choices = combinations(question.facts["Edges of one B"], each)
    return {f"{vertices * mean('B–C' in choice for choice in choices):g}"}


def outside(question):
    return {str(question.numbers[0] - most_pairs(question.edges("Edges of the plan that exist")))}


def packing(question):
    sets = {name: members.split(", ") for name, members in re.findall(r"(\w) = \{(.*?)\}", question.words)}
    groups = ([name for name, taken in zip(sets, each, strict=True) if taken] for each in product((0, 1), repeat=8))
    packings = [set(each) for each in groups if len({v for name in each for v in sets[name]}) == 3 * len(each)]
    assert not any(each > {entry[0] for entry in question.facts["Our packing"]} for each in packings)
    (largest,) = (each for each in packings if len(each) == max(map(len, packings)))
    return largest


def kidneys(question):
    passed = nx.DiGraph(arc.split("→") for arc in question.facts["Passed"])
    altruist = re.search(r"(\w) is an altruist", question.text)[1]
    return nx.descendants(passed, altruist).union(*nx.simple_cycles(passed))


SOLVERS = (path, queries, gainers, opener, short, picks, outside, packing, kidneys)


@pytest.mark.parametrize("solve", SOLVERS)
def test_moodle_and_the_key_take_every_right_answer_and_no_other(solve, files):
    at = SOLVERS.index(solve)
    questions = list(categories(files["moodle.xml"]).values())[at]
    key = list(csv.DictReader(io.StringIO(files["key.csv"].decode("utf-8-sig"))))[at :: len(SOLVERS)]
    for sheet, (question, row) in enumerate(zip(questions, key, strict=True), 1):
        right = solve(question)
        assert question.right == right
        in_the_key = set(re.split("[,;] ", f"{row['answer']}; {row['also right']}")) - {""}
        assert (row["sheet"], in_the_key) == (
            str(sheet),
            {each for each in right if solve is not path or each.isalpha()},
        )
        assert row["answer"] in question.element.findtext("generalfeedback/text")
    whole_answers = [each.right if solve is path else [frozenset(each.right)] for each in questions]
    assert max(Counter(answer for answers in whole_answers for answer in answers).values()) <= SETS / 5
    assert len({each.text for each in questions}) == SETS


def test_the_bank_has_what_moodles_importer_asks_for(files):
    grades = [100 / parts for parts in range(1, 11)] + [0, -100]
    for name, questions in categories(files["moodle.xml"]).items():
        assert (name.count("/"), len(questions)) == (1, SETS)
        for question in questions:
            element = question.element
            assert element.get("type") in ("shortanswer", "multichoice", "numerical")
            assert 0 < len(element.findtext("name/text")) < 255
            assert all(min(abs(grade - each) for each in grades) < 0.001 for grade in question.grades.values())
            earned = [question.grades[answer] for answer in question.right]
            assert (sum if element.findtext("single") == "false" else min)(earned) == pytest.approx(100, abs=0.001)
            assert not any("*" in answer for answer in question.grades)
            for field in map(element.find, ("questiontext", "generalfeedback")):
                wanted = re.findall(r'src="@@PLUGINFILE@@/(.*?)"', field.findtext("text"))
                assert wanted == [each.get("name") for each in field.findall("file")]


def test_a_picture_joins_the_letters_that_its_words_do(files):
    for question in next(iter(categories(files["moodle.xml"]).values())):
        picture = ElementTree.fromstring(base64.b64decode(question.element.findtext("questiontext/file")))
        letter_at = {(each.get("x"), str(int(each.get("y")) - 5)): each.text for each in picture.iterfind(".//{*}text")}
        drawn = [
            {frozenset([letter_at[line[:2]], letter_at[line[2:]]]) for line in lines}
            for each in picture.iterfind("{*}path")
            if (lines := re.findall(r"M(\d+) (\d+)L(\d+) (\d+)", each.get("d"))) and lines[0][:2] in letter_at
        ]
        titles = [title for title in ("Untested", "Failed", "Confirmed", "Our pairs") if question.facts[title]]
        assert drawn == list(map(question.edges, titles))


def test_a_sheet_has_the_same_questions_and_no_worked_answer(sets, files):
    sheets = files["sheets.html"].decode().split("<section>")[1:]
    for number, (sheet, variants) in enumerate(zip(sheets, sets, strict=True), 1):
        assert (f"Sheet {number}<" in sheet, sheet.count("<svg")) == (True, len(SOLVERS))
        assert variants[0].right[0] not in sheet
        assert "Augmenting:" not in sheet
    first = [each[-1].words for each in categories(files["moodle.xml"]).values()]
    assert re.findall(r'aria-label="(.*?)"', sheets[-1]) == first


def test_a_large_bank_is_split_with_nothing_lost(sets, files, monkeypatch):
    monkeypatch.setattr(moodle, "MOST_BYTES", 500_000)
    banks = [bank for name, bank in quiz_files(sets, SEED).items() if name.endswith(".xml")]
    assert (len(banks), max(map(len, banks)) <= 500_000) == (3, True)
    for name, whole in categories(files["moodle.xml"]).items():
        assert [each.text for bank in banks for each in categories(bank)[name]] == [each.text for each in whole]


def test_the_command_repeats_itself_and_overwrites_only_what_it_wrote(command, refusal, files, tmp_path):
    def written(*flags):
        report = command("quiz", tmp_path, *flags)
        return report["notes"], {name: (tmp_path / name).read_bytes() for name in report["files"]}

    (tmp_path / "moodle-2.xml").write_bytes(files["moodle.xml"])
    notes, other = written("--sets", 2)
    assert ("--seed" in notes[0], "moodle-2.xml" in notes[1], list(other)) == (True, True, list(files))
    _, few = written("--sets", 2, "--seed", SEED)
    assert few == written("--sets", 2, "--seed", SEED)[1]
    assert files["key.csv"].startswith(few["key.csv"])
    assert other["key.csv"] != few["key.csv"]
    (tmp_path / "key.csv").write_bytes(marks := few["key.csv"].replace(b"\r\n", b',"marks"\r\n', 1))
    assert "did not write it" in refusal("quiz", tmp_path)
    assert [(tmp_path / name).read_bytes() for name in ("key.csv", "sheets.html")] == [marks, few["sheets.html"]]
    assert "500" in refusal("quiz", tmp_path / "new", "--sets", 501)
    assert "is a file" in refusal("quiz", tmp_path / "key.csv")
