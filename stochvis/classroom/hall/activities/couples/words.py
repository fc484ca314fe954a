"""What the hall and each couple are told."""

from collections.abc import Collection

from stochvis.classroom.hall.activities.couples.run import CouplesRun
from stochvis.view.scenes.narration import percentage
from stochvis.words import count, listed

LATE = "You joined after this graph was made, so you are not in it. Watch the screen: you take part in what comes next."


def to_the_hall(run: CouplesRun, phase: str, r: int) -> str:
    graph, trace, paths = run.graph, run.trace, run.paths(r)
    if phase == "start":
        return (
            f"Each of you is a patient with a donor. Of {count(graph.m, 'possible swap')}, only a test tells which "
            f"would work. Each passes with a chance of {graph.p[0]:.0%}."
        )
    if phase == "tossing":
        hope = f"Algorithm 1 hopes for {count(len(paths), 'more pair' if r > 1 else 'pair')}"
        return f"{hope}, and asks for {count(len(run.queried(r)), 'test')}. If your phone has a coin, toss it."
    pairs = len(trace.matching_after(r))
    share = f", {percentage(pairs, trace.omniscient)} of the omniscient's" if trace.omniscient else ""
    if phase == "outcome":
        survived, moved = sum(map(run.came_through, paths)), int(run.moved(r).sum())
        made_room = f" {moved:,} of you changed partners to let others in." if moved else ""
        news = f"{survived:,} of {count(len(paths), 'path')} came through."
        return f"{news} We have {count(pairs, 'pair')}{share}.{made_room}"
    asked = len(trace.queried_after(r))
    lost = f"{count(len(run.missed), 'pair')} more" if run.missed else "no more"
    return (
        f"We tested {asked:,} of {count(graph.m, 'possible swap')} ({percentage(asked, graph.m)}), and made "
        f"{count(pairs, 'pair')}{share}. Testing them all would have given {lost}."
    )


def to_a_couple(run: CouplesRun, phase: str, r: int, vertex: int, waiting: Collection[int]) -> list[str]:
    """In paragraphs."""
    if phase == "start":
        return ["You need a kidney, and your donor does not suit you. These couples might swap with you."]
    if phase == "tossing":
        return _before_the_outcome(run, r, vertex, waiting)
    if phase == "outcome":
        return _outcome(run, r, vertex)
    partner = run.partner_name(r, vertex)
    end = f"You end paired with {partner}." if partner else "You end without a partner."
    return [end, "Here is your part of the draw."]


def _before_the_outcome(run: CouplesRun, r: int, vertex: int, waiting: Collection[int]) -> list[str]:
    path, partner = run.path_at(r, vertex), run.partner_name(r - 1, vertex)
    standing = f"You are paired with {partner}." if partner else "You have no partner yet."
    if not path.edges:
        return [f"{standing} None of this round's paths goes through you, so you have no test."]
    edge = path.new_edge_at(vertex)
    other = run.name_across(edge, vertex)
    if edge in waiting:
        return [f"{standing} {_why(run, r, vertex)}"]
    news = f"Your test with {other} {'passed' if run.exists[edge] else 'failed'}"
    return [f"{standing} {_why(run, r, vertex)}", news + ("." if edge in run.queried(r) else " in an earlier round.")]


def _why(run: CouplesRun, r: int, vertex: int) -> str:
    path = run.path_at(r, vertex)
    at, names = path.vertices.index(vertex), [run.graph.labels[each] for each in path.vertices]
    if at % 2:  # so that the new edge leads onward
        at, names = len(names) - 1 - at, names[::-1]
    other, is_long = names[at + 1], len(path.edges) > 3
    if len(path.edges) == 1:
        return f"Nor has {other}. If your test passes, you two are a pair."
    if at == 0:
        onward = ", and so on along the path" if is_long else ""
        return f"{other} is paired with {names[2]}, but can take you if {names[2]} takes {names[3]}{onward}."
    gain = ". If the whole path works," if is_long else ", and"
    return f"If you take {other} instead, {names[at - 1]} can take {names[at - 2]}{gain} two more get a kidney."


def _outcome(run: CouplesRun, r: int, vertex: int) -> list[str]:
    before, now, path = run.partner_name(r - 1, vertex), run.partner_name(r, vertex), run.path_at(r, vertex)
    if before and now != before:
        moved, helped = f"You moved from {before} to {now}.", run.let_in_by(r, vertex)
        return [moved, f"That let two others in: {listed(helped)}."] if helped else [moved]
    if now and not before:
        return [f"You are paired with {now}. You both get a kidney."]
    standing = f"You stay with {now}." if now else "You have no partner yet."
    if not path.edges:
        return [standing]
    edge = path.new_edge_at(vertex)
    test = f"Your test with {run.name_across(edge, vertex)}"
    return [f"{test} passed, but the path broke elsewhere." if run.exists[edge] else f"{test} failed.", standing]
