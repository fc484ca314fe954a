"""The course by the keyboard and the accessibility tree alone. No answer here comes from a lesson's data."""

import re
from itertools import combinations, pairwise

import networkx as nx
from listening import Listener


def members(item):
    return re.search(r"\{(.*)\}", item)[1].split(", ") if "{" in item else re.split(" [–→] ", item)


def numbers(pattern, text):
    return [int(each) for each in re.search(pattern, text).groups()]


def having(choices, *states):
    return [item for item, its in choices.items() if its & set(states)]


def largest(items):
    """A matching by networkx, or a packing by brute force."""
    if "{" not in items[0]:
        graph = nx.Graph([(*members(item), {"item": item}) for item in items])
        return [graph.edges[pair]["item"] for pair in nx.max_weight_matching(graph)]
    packings = (each for size in range(len(items), 0, -1) for each in combinations(items, size))
    return next(each for each in packings if len(set().union(*map(members, each))) == sum(map(len, map(members, each))))


def augmenting_paths(held, hoped):
    graph = nx.Graph([(*members(item), {"item": item}) for item in set(held) ^ set(hoped)])
    pieces = [[item for *_, item in graph.edges(each, data="item")] for each in nx.connected_components(graph)]
    return [items for items in pieces if 2 * len(set(items) - set(held)) > len(items)]


def held_and_usable(choices):
    ruled_out = having(choices, "failed", "absent")
    return having(choices, "matching", "packing"), [item for item in choices if item not in ruled_out]


# Each of these gives the entries of the list to add or remove, in order.


def maximum(choices):
    held, usable = held_and_usable(choices)
    best = largest(usable)
    return [item for item in held if item not in best] + [item for item in best if item not in held]


def maximal(choices):
    held, usable = held_and_usable(choices)
    taken, added = set().union(*map(members, held)), []
    for item in usable:
        if taken.isdisjoint(members(item)):
            taken.update(members(item))
            added.append(item)
    return added


def path(choices):
    held, usable = held_and_usable(choices)
    return augmenting_paths(held, largest(usable))[0]


def queries(choices):
    paths = augmenting_paths(having(choices, "matching"), having(choices, "hoped for"))
    return [item for items in paths for item in items if "untested" in choices[item]]


def cycle(choices):
    ring = next(nx.simple_cycles(nx.DiGraph(map(members, choices))))
    return [" → ".join(arc) for arc in pairwise([*ring, ring[0]])]


# Each of these gives a number to type, or the start of an option.


def gain_of_the_path(reader, _):
    facts = reader.facts()
    edges = {frozenset(each) for each in pairwise(members(*facts["Augmenting path"]))}
    going = edges & {frozenset(members(each)) for each in facts["Matching"]}
    return {1: "Always one", 2: "Always two"}[len(edges) - 2 * len(going)]


def every_edge(reader, text):
    assert reader.tree().one("image").name == "A graph. Every vertex has an edge to every other."
    (n,) = numbers(r"Take (\d+) couples", text)
    assert str(n * (n - 1) // 2) not in text
    return n * (n - 1) // 2


def gap(reader, text):
    assert not [title for title in reader.facts() if "path" in title]
    blue, orange = numbers(r"Blue has (\d+) pairs and orange has (\d+)", text)
    return orange - blue


def forecast(reader, text):
    assert "expect" not in text
    lengths = [re.fullmatch(r"(\d+) paths? of length (\d+)", title) for title in reader.facts()]
    return sum(int(each[1]) / 2 ** ((int(each[2]) + 1) // 2) for each in lengths if each)


def lengthened(reader):
    """How many paths can be made long, and how many then stay short."""
    for each in reader.tree().all("button"):
        if each.name.startswith("Path"):
            reader.use(each.name)
    reader.hears("must stay short")
    names = [each.name for each in reader.tree().all("button") if each.name.startswith("Path")]
    reader.tab_to("textbox", key="Shift+Tab")
    return [sum(name.endswith(kind) for name in names) for kind in ("long", "short")]


def what_decides(reader, _):
    def holds(slider, *keys):
        reader.tab_to("slider", slider)
        reader.press(*keys)
        return "At least half" in reader.tree().text.partition("What decides")[2]

    assert (holds("Longest", "ArrowRight"), holds("Longest", "ArrowRight"), holds("Size", "End")) == (False, True, True)
    reader.hears("1,000,000 blue edges can make.*At least half")
    return "The gap, as a share"


def more_edges(reader, _):
    to_a, to_c = (int(reader.facts()[band][0].split()[0].replace(",", "")) for band in ("A – B", "B – C"))
    return "On edges to C" if to_c > to_a else "On edges to A"


def pairs_between(reader, _):
    facts = reader.facts()
    assert {each.partition(",")[0] for each in facts["Edges by group"]} == {"A to B", "B to C", "C to D"}
    return "None" if len(facts["Group A"]) == len(facts["Group B"]) else "A few"


def rungs_or_hubs(reader, _):
    facts = reader.facts()
    return "The rungs" if len(facts["Group B"]) > len(facts["Group A"]) + len(facts["Group D"]) else "Those at the hubs"


def rest_gives(reader, _):
    facts = reader.facts()
    return {7: "Seven", 10: "Ten"}[len(facts["The omniscient's pair"]) - len(facts["Our pair, from the plan"])]


def together(reader, _):
    facts = reader.facts()
    return {4: "Four", 7: "Seven", 10: "Ten"}[len(largest(facts["Next matching"] + facts["Our pair, from the plan"]))]


def where_it_stops(reader, _):
    reader.tab_to("slider")
    while "gains nothing" not in reader.tree().text:
        reader.press("ArrowRight")
    return {4: "Four", 5: "Five"}[int(reader.hears(r"The plan gives\s+(\d+) pairs.*gains nothing")[1])]


def more_matchings(reader, text):
    later = [each.name for each in reader.tree().all("image")][2]
    assert numbers(r"bottom vertex: (\d+) queries", text) == [2]
    reader.use("Toss the coins")
    reader.hears(r"\d+\s+of 300 possible pairs.*by Algorithm 1")
    reader.tab_to("button", "More queries", "Shift+Tab")
    return "More queries" if "B2" in later else "Nothing"


def small_swaps(reader, _):
    facts = reader.facts()
    swaps = (each for size in (1, 2) for each in combinations(facts["Unmarked"], size))
    can_grow = any(len(largest([*facts["Packing"], *each])) > len(facts["Packing"]) for each in swaps)
    return "Yes" if can_grow else "No, never"


def transplants(reader, _):
    facts = reader.facts()
    graph = nx.DiGraph(map(members, facts["Passed"]))
    (altruist,) = (each.partition(",")[0] for each in facts["Blood groups"] if "altruist" in each)
    return sum(map(len, nx.simple_cycles(graph))) + (len(nx.descendants(graph, altruist)) if altruist in graph else 0)


def confirmed_size(reader, _):
    facts = reader.facts()
    return len(largest([item for title in ("Matching", "Just passed", "Confirmed") for item in facts.get(title, ())]))


def is_it_done(reader, _):
    facts = reader.facts()
    best = largest([item for title in ("Matching", "Untested", "Confirmed") for item in facts.get(title, ())])
    return "It is done" if len(best) == len(facts["Matching"]) else "It can go on"


def rung_pickers(reader, _):
    facts = reader.facts()
    return len(facts["Group B"]) // (len(facts["Group A"]) + 1)


def sure_gain(_, text):
    whole, given = numbers(r"makes (\d+) pairs.*gives (\d+)", text)
    return whole - 2 * given


FROM_THE_LIST = {
    "Pair them up": maximum,
    "What we missed": maximum,
    "Add what you can": maximal,
    "Find a way out": maximum,
    "Find one yourself": path,
    "The hopeful matching": queries,
    "Teams of three": maximum,
    "Stuck again": maximum,
    "A fair exchange": cycle,
    "Find an augmenting path": path,
    "What is queried next?": queries,
    "Find a larger packing": maximum,
}
WORKED_OUT = {
    "Why not ask everything?": every_edge,
    "The way out has a name": gain_of_the_path,
    "Where is the omniscient?": lambda _, text: "From {} to {}".format(*numbers(r"hold (\d+).*has (\d+)", text)),
    "The gap is made of paths": gap,
    "Long paths are the danger": forecast,
    "Be the adversary": lambda reader, _: lengthened(reader)[0],
    "A smaller gap": what_decides,
    "A graph with a trap": pairs_between,
    "Why not ask at random?": more_edges,
    "Hubs and rungs": rungs_or_hubs,
    "What the plan leaves": rest_gives,
    "The rest can clash": together,
    "Where the argument stops": where_it_stops,
    "A plan that stalls": more_matchings,
    "Are more rounds enough?": small_swaps,
    "Two against k": lambda reader, _: {4: "Four"}[sum(map(len, map(members, reader.facts()["Packing"]))) // 2],
    "Arrows are only hopes": lambda reader, text: ["None", "One", "Two"][transplants(reader, text)],
    "How large is the matching?": confirmed_size,
    "Is it done?": is_it_done,
    "How many must be short?": lambda reader, _: lengthened(reader)[1],
    "Where do random picks go?": rung_pickers,
    "What is the next matching sure of?": sure_gain,
    "Who gets a kidney?": transplants,
}
# These need no picture: a student reasons them out from the prose, or is asked for a guess.
REASONED = {
    "The obvious plan": "Half of them",
    "Will a path work?": "One in four",
    "Drop the budget": "It falls",
    "No time to wait": "A maximum matching",
    "A round of swaps": "Keep what we have",
}
GUESS = 50


def answer(reader, title, text):
    """Returns how the answer should be met."""
    if title in FROM_THE_LIST:
        choices = reader.choices()
        reader.toggle(choices, items := FROM_THE_LIST[title](choices))
        reader.use("Check")
        return rf"Right\..*{re.escape(members(items[-1])[0])}"
    given = WORKED_OUT[title](reader, text) if title in WORKED_OUT else REASONED.get(title, GUESS)
    if isinstance(given, str):
        reader.use(given, "Shift+Tab" if reader.focus().role == "slider" else "Tab")
        return r"Right\."
    reader.tab_to("textbox", "Your answer")
    reader.press(*str(given), "Enter")
    if title in WORKED_OUT:
        return rf"Right\.|Your guess: {given}\s*The answer: {given}"
    assert "Guess:" in text
    return r"Your guess: 50%\s*The answer: \d"


def finish(reader):
    """Returns the titles of the questions."""
    asked = []
    while True:
        main = reader.tree().one("main")
        title, onward = main.one("heading").name, list(main.one("navigation").all("button"))[-1].name
        if onward == "Show the answer":
            wanted = answer(reader, title, main.text)
            main = reader.tree().one("main")
            (focused,) = (each for each in main.all() if each.properties.get("focused"))
            assert re.match(wanted, focused.text), (title, main.text)
            asked.append(title)
            onward = list(main.one("navigation").all("button"))[-1].name
        if onward != "Continue":
            return asked
        reader.page.keyboard.press("PageDown")
        assert not asked or reader.focus().role != "the page"


def test_every_question_of_the_course_and_the_exercises_is_answered(visit, site):
    page = visit((site / "index.html").as_uri())
    reader, asked = Listener(page), []
    reader.tab_to("link", "1. ")
    while "exercises" not in page.url:
        with page.expect_navigation():
            page.keyboard.press("Enter" if page.url.endswith("index.html") else "PageDown")
        asked += finish(reader)
    assert "9 of 9 right at the first try" in reader.hears("9 of 9.*").string
    assert {*FROM_THE_LIST, *WORKED_OUT, *REASONED} <= set(asked)


def test_the_first_screen_is_played_and_leads_to_the_first_lesson(visit, site):
    page = visit("about:blank")
    page.clock.install()
    page.goto((site / "index.html").as_uri())
    reader = Listener(page)
    choices = reader.choices()
    reader.toggle(choices, asked := largest(list(choices)))
    reader.use("Test them")
    page.clock.run_for(4000)
    mine, best = map(int, reader.hears(r"You made (\d) pairs?\. The omniscient.* makes (\d)").groups())
    facts = reader.facts()
    assert (len(facts["Pair"]), len(facts["The omniscient's pair"])) == (mine, best)
    assert sorted(facts["Pair"] + facts["Failed"]) == sorted(asked)
    reader.use("Let Algorithm 1 try")
    page.clock.run_for(16_000)
    assert len(reader.facts()["Pair"]) == int(reader.hears(r"Algorithm 1 made (\d)")[1])
    reader.press("Tab")
    with page.expect_navigation(url="**/one-matching.html"):
        page.keyboard.press("Enter")


def test_a_game_says_what_passed_and_keeps_the_focus(visit, site):
    reader = Listener(visit((site / "explore.html").as_uri() + "#view=play&graph=florentine&rounds=2&seed=6"))
    reader.page.get_by_text("Or choose from a list").wait_for()
    for is_last in (False, True):
        choices = reader.choices()
        assert all(states == {"untested"} for states in choices.values())
        reader.toggle(choices, asked := largest(list(choices))[:4])
        reader.hears(f"{asked[-1]} added")
        reader.use("Test these edges")
        assert is_last or reader.focus().name == "Test these edges"
        said = reader.hears("Passed|Failed").string
        told = {word: names.split("; ") for word, names in re.findall(r"(Passed|Failed): (.*?)\.", said)}
        facts = reader.facts()
        assert sorted(item for items in told.values() for item in items) == sorted(asked)
        assert set(told.get("Failed", ())) <= {*facts.get("Just failed", ()), *facts.get("Failed", ())}
        reader.hears("You made" if is_last else "Round 2 of 2")
    reader.press("Tab")
    assert reader.focus().name == "Play again"


def test_a_reader_walks_the_graph_and_hears_the_answer_and_the_next_step(visit, site):
    reader = Listener(page := visit((site / "augmenting-paths.html").as_uri() + "#4"))
    picture = page.locator(".sv-surface").bounding_box()
    reader.use("In words")
    words = page.get_by_role("group", name="Description").bounding_box()
    assert words["x"] + words["width"] <= picture["x"] + picture["width"] + 1
    assert words["width"] > 200
    for way, here in [
        ("B: unmarked", "B: paired with F."),
        ("F: matching", "F: paired with B."),
        ("C: failed", "C: free."),
    ]:
        reader.use(way)
        reader.hears(here)
    reader.use("Show the answer")
    reader.hears(r"The answer:\s+(A – B – F|H) – G – D – E – I – J\.")
    assert reader.focus().name == "Continue"
    reader.press("Enter")
    reader.hears("Hope for the best.*Back to our couples")
    reader.tab_to("button", "Go to step 5", "Shift+Tab")
    reader.press("ArrowRight", "ArrowRight", "Enter", "PageDown")
    reader.hears(r"In this draw.*Passed: \w+ – \w+.*Failed: \w+ – \w+")
