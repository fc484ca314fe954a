"""A student who works answers out from what a Listener hears, with networkx or by brute force."""

import re
from itertools import combinations, pairwise

import networkx as nx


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


FROM_THE_LIST = {each.__name__: each for each in (maximum, maximal, path, queries, cycle)}


# Each of these gives a number to type, or the start of an option.


def short_paths(reader, _):
    for each in reader.tree().all("button"):
        if each.name.startswith("Path"):
            reader.use(each.name)
    reader.hears("must stay short")
    names = [each.name for each in reader.tree().all("button") if each.name.startswith("Path")]
    reader.tab_to("textbox", key="Shift+Tab")
    return sum(name.endswith("short") for name in names)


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


EXERCISES = {
    "How large is the matching?": confirmed_size,
    "Is it done?": is_it_done,
    "How many must be short?": short_paths,
    "Where do random picks go?": rung_pickers,
    "What is the next matching sure of?": sure_gain,
    "Who gets a kidney?": transplants,
}
