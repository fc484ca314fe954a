"""Sheets of choices, preference dictionaries, and a table of vertices with its edges."""

import json

import pytest
from helpers import edge_set, read

from stochvis import InputError
from stochvis.formats.options import Question
from stochvis.formats.read import parse

CHOSEN = {frozenset(pair.split()) for pair in ("Ada Robots", "Ada Maps", "Ben Robots", "Cy Maps", "Cy Chess")}


@pytest.mark.parametrize(
    "text",
    [
        "Student,Choice 1,Choice 2\nAda,Robots,Maps\nBen,Robots,\nCy,Maps,Chess",
        "Sign-up, spring\n\nName;1st preference;2nd preference\nAda;Robots;Maps\nBen;Robots;-\nCy;Maps;Chess",
        "Timestamp,Email,Full name,First choice,Why your first choice?,Second choice\n"
        "2026/01/12 9:14:03,a@x.example,Ada,Robots,fun,Maps\n2026/01/12 9:15:03,b@x.example,Ben,Robots,,None\n"
        "2026/01/12 9:16:03,c@x.example,Cy,Maps,fun,Chess",
        "id,student,gpa,pref_1,pref_2\n1,Ada,3.5,Robots,Maps\n2,Ben,3.1,Robots,\n3,Cy,2.9,Maps,Chess",
        "Student\tProject 1\tProject 2\nAda\tRobots\tMaps\nBen\tRobots\nCy\tMaps\tChess",
        "name,0,1\nAda,Robots,Maps\nBen,Robots,\nCy,Maps,Chess",
        "Choice #1,Choice #2,Who\nRobots,Maps,Ada\nRobots,,Ben\nMaps,Chess,Cy",
        'Name,Preferences\nAda,"Robots, Maps"\nBen,Robots\nCy,"Maps, Chess"',
        "Timestamp,Your name,Topics\n2026-01-12 09:14,Ada,Robots;Maps\n2026-01-12 09:15,Ben,Robots\n"
        "2026-01-12 09:16,Cy,Maps;Chess;",
        'student,projects\nAda,"Robots, Maps"\nBen,Robots\nCy,"Maps, Chess"',
        json.dumps(
            {
                "students": {"Ada": ["Robots", "Maps"], "Ben": ["Robots"], "Cy": [["Maps", "Chess"]]},
                "projects": {"Robots": ["Ben", "Ada"], "Maps": ["Ada", "Cy"], "Chess": ["Cy"]},
                "capacities": {"Robots": 1, "Maps": 1, "Chess": 1},
            }
        ),
        "people = {'Ada': ['Robots', 'Maps'], 'Ben': ['Robots'], 'Cy': ['Maps', 'Chess']}\n"
        "topics = {'Robots': ['Ada', 'Ben'], 'Maps': ['Cy', 'Ada'], 'Chess': ['Cy']}",
    ],
)
def test_each_person_is_joined_to_their_choices(text):
    graph = read(text).graph
    assert (edge_set(graph), graph.n) == (CHOSEN, 6)


def test_choices_without_names_are_refused():
    for text in ("Student,Choice 1,Choice 2\n,Robots,Maps\n,Maps,Chess", "Choice 1,Choice 2,Choice 3\nx,y,z\nz,y,w"):
        with pytest.raises(InputError, match="no name beside them"):
            read(text)


def test_the_same_number_on_both_sides_is_two_vertices_and_room_mates_are_asked_about():
    assert read("student,choice1,choice2\n1,1,2\n2,2,\n3,,").graph.labelled() == [
        ["student 1", "choice 1"],
        ["student 1", "choice 2"],
        ["choice 2", "student 2"],
    ]
    assert read('{"men": {"1": [1, 2], "2": [1]}, "women": {"1": [2, 1], "2": [1]}}').graph.m == 3
    mates = "name,choice 1,choice 2\nAda,Ben,Cy\nBen,Ada,Cy\nCy,Ada,Ben"
    with pytest.raises(Question, match="room-mates"):
        read(mates)
    assert [read(mates, two_sided=each).graph.m for each in (False, True)] == [3, 6]
    assert edge_set(read("Ada,Robots,Maps\nBen,Robots\nCy,Maps,Chess", format="choices", header=False).graph) == CHOSEN


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("year,player1,player2\n1999,Ada,Ben\n2000,Ben,Cy", 2),
        ('author,city\n"Lee, Ada","Paris, France"\n"Lee, Ben","Lyon, France"\n"Ng, Cy",Berlin', 3),
        ("user_id,movie_id,movie_title\nu1,m1,Alien\nu2,m1,Alien\nu2,m2,Up", 3),
        ("worker,job,note\nAda,Paint,soon\nBen,Weld,late\nBen,Paint,never", 3),
        ('{"Ada": ["Robots", "Maps"], "Ben": ["Robots"]}', 3),
        ('{"a": {"b": {"kind": "x"}}, "c": {"d": {}}}', 2),
    ],
)
def test_what_only_looks_like_them_stays_as_it_is(text, edges):
    assert read(text).graph.m == edges


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("gene,code,pathway\nAAA,101,Growth\nAAA,101,Repair\nBBB,207,Growth", "as an id has for a name"),
        ("student_id,student_name,project_id\n11,Ada,7\n12,Ben,7\n13,Cy,9", "as an id has for a name"),
        ("student,tutor,project\nAda,Lee,Robots\nBen,Lee,Maps\nCy,Ng,Maps", '"project" holds names too'),
        ("name,score,job\nAda,70.5,Paint\nBen,55,Weld\nCy,62,Weld", '"score" holds amounts'),
    ],
)
def test_guessed_ends_with_a_rival_are_asked_about(text, cause):
    with pytest.raises(Question, match=cause) as asked:
        read(text)
    assert asked.value.answers[0].options == {"ends": (1, 3)}


@pytest.mark.parametrize(
    "text",
    [
        "DL N=3\nFORMAT = EDGELIST1\nDATA:\n1 2\n2 3",
        '[{"CXVersion": "2.0"}, {"nodes": []}]',
        '[{"name": "Ada", "age": 3}, {"name": "Ben", "age": 4}]',
        '{"info": {"title": "demo"}, "people": {"a": {}, "b": {}}}',
        '{"men": ["a", "b"], "women": ["x", "y"], "likes": [["a", "x"], ["b", "y"]]}',
        '{"students": ["Ada", "Ben"], "projects": ["Robots", "Maps"]}',
        '{"people": [{"id": 1}], "ties": [{"a": 1, "b": 1}]}',
        '{"data": [{"x": 1}], "page": 1}',
    ],
)
def test_an_unknown_format_is_neither_a_graph_nor_damaged(text):
    with pytest.raises(InputError, match=r"format (that|which)|format, which") as refused:
        read(text)
    assert "--" not in str(refused.value)


def together(*texts, **settings):
    return parse([(f"{at}.csv", text.encode()) for at, text in enumerate(texts)], **settings)


@pytest.mark.parametrize(
    ("vertices", "edges"),
    [
        ("Id,Label\n1,Ada\n2,Ben\n3,Cy\n4,Dee", "Source,Target,p\n1,2,0.3\n2,3,0.8"),
        ("name,age\nAda,3\nBen,4\nCy,5\nDee,6", "Ada Ben p=0.3\nBen Cy p=0.8"),
        (",name,id\n0,Ada,1\n1,Ben,2\n2,Cy,3\n3,Dee,4", "from,to,p\n1.0,2.0,0.3\n2.0,3.0,0.8"),
        ("1\tAda\n2\tBen\n3\tCy\n4\tDee", "u v p\n1 2 0.3\n2 3 0.8"),
        ("Our people\n\nId,Label\n(number),(text)\n1,Ada\n2,Ben\n3,Cy\n4,Dee", "u v p\n1 2 0.3\n2 3 0.8"),
        ("Dee\nAda\nBen\nCy", "a,b,p\nAda,Ben,0.3\nBen,Cy,0.8"),
    ],
)
def test_vertices_and_edges_in_either_order(vertices, edges):
    for reading in (together(vertices, edges), together(edges, vertices)):
        graph = reading.graph
        assert (sorted(graph.labels), graph.labelled()) == (
            ["Ada", "Ben", "Cy", "Dee"],
            [["Ada", "Ben"], ["Ben", "Cy"]],
        )
        assert graph.p.tolist() == [0.3, 0.8]


def test_two_files_that_do_not_belong_together_are_refused():
    for texts in (["a,b\nb,c", "a,b\nb,c"], ["id,name\n7,Ada\n8,Ben", "source,target\n1,2"]):
        with pytest.raises(InputError, match="one file at a time"):
            together(*texts)


def test_a_table_of_pairs_says_who_is_an_altruist():
    pairs = "pair_id,donor_blood,patient_blood,pra,altruist\n1,A,B,0.9,no\n2,B,A,0.1,no\n3,O,,,yes\n4,O,O,0.2,no"
    pool = together(pairs, "from,to,score\n1,2,5\n2,1,6\n3,1,7", arcs=True).pool
    assert (pool.altruist.tolist(), pool.donor_blood, pool.pra[0]) == ([False, False, True, False], tuple("ABOO"), 0.9)
    assert (pool.arcs.tolist(), pool.scores.tolist()) == ([[0, 1], [1, 0], [2, 0]], [5, 6, 7])
