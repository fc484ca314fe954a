"""Columns that were given the wrong part, or none."""

from collections.abc import Callable
from itertools import combinations

from stochvis.errors import quoted
from stochvis.formats.doubts.account import Account
from stochvis.formats.doubts.lines import count_the_rest, end_with_a_stop, start_with_a_stranger, start_with_their_size
from stochvis.formats.options import Answer, skipping
from stochvis.formats.pools.verdicts import FAILED, PASSED
from stochvis.formats.tables import headings
from stochvis.formats.tables.cells import counting, distinct, kind, like_names, numeric, share_among, times
from stochvis.formats.tables.frame import entry
from stochvis.formats.tables.header import ends_answer
from stochvis.formats.tables.layout import Column
from stochvis.formats.tables.rows import filled, heading
from stochvis.formats.text import is_whole

MOST_OTHER_ENDS = 3


def _holds(account: Account, column: Column) -> str:
    """What it holds in place of vertices, if anything."""
    rest = [each for each in account.filled if each is not column and not each.fractions][:2]
    may_be_ids = column.numbers and any(each.numbers for each in rest)  # and not years
    has_rivals = bool(account.others)
    is_a_measure = account.layout[0].counts_rows and {*map(kind, column.cells)} == {"amount"}
    is_an_amount = column.numbers and headings.names_an_amount(column.name)
    signs = {
        "probabilities": column.fractions,
        "dates": column.dates and has_rivals and len(account.rows) > 1 and not may_be_ids,
        "amounts": is_an_amount and (has_rivals or not column.whole_numbers),
        "measures": is_a_measure and has_rivals,
        "yes and no": column.says_yes_and_no and has_rivals,
        "results": account.of_arcs and {*map(str.lower, column.values)} <= {*PASSED, *FAILED},
        "blood groups": account.of_arcs and column.blood_groups,
    }
    return next((what for what, shows in signs.items() if shows), "")


def _rivals(account: Account) -> list[Column]:
    """The columns left over that could be an end, and are no second name for one."""
    able = [each for each in account.others if not (each.dates or headings.REMARK.fullmatch(each.key))]
    return [each for each in able if not (_holds(account, each) or any(map(each.is_twin_of, account.ends)))]


def ways_on(account: Account, rule: Callable[[Account], str]) -> list[Answer]:
    """Those that the rule's doubt suggests, the likeliest first. Other formats and reshapings are tried in any case."""

    def unlikeliness(pair: tuple[Column, Column]) -> tuple[bool, ...]:
        return not pair[1].share_in(pair[0]), pair[0].numbers != pair[1].numbers

    if rule is count_the_rest:
        name, what = ("hmetis", "sets") if account.of_sets else ("counted", "edges")
        return [Answer(f"as {what} under their counts", {"format": name}), skipping(account.rows[0].line)]
    if account.of_sets and rule in (start_with_a_stranger, start_with_their_size):  # sizes may have counts above them
        return [skipping(account.rows[0].line)]
    if rule is end_with_a_stop:
        return [Answer("with that line", {"format": "sets" if account.of_sets else "edge-list"})]
    if rule is both_decide:
        return [Answer(f"without {each.shown}", {"drop": (each.at + 1,)}) for each in _undecided(account)]
    if rule not in (hold_no_vertices, only_number_the_rows, are_a_name_and_its_id, leave_names_over):
        return []
    able = [each for each in account.ends if not _holds(account, each)] + _rivals(account)[:8]
    pairs = sorted((pair for pair in combinations(able, 2) if [*pair] != account.ends), key=unlikeliness)
    return [ends_answer(u, v) for u, v in [*pairs[:MOST_OTHER_ENDS], account.ends]]


def list_people(account: Account) -> str:
    """``Pair, Patient blood, Donor blood`` as a pool, or ``id, name`` as a graph."""
    if not account.ends:
        return ""
    first, second = account.ends
    if first.key == "id" and second.key in ("name", "label") and first.distinct:
        return "This looks like a list of vertices with their names. Give the file of its edges with it."
    able = [each for each in account.filled if not _holds(account, each) and not each.says_yes_and_no]
    links_pairs = any(v.share_in(u) and u.cells != v.cells for u, v in combinations(able, 2))
    if not account.of_arcs or links_pairs or any(each.part == "altruist" for each in account.filled):
        return ""
    one_row_each = first.distinct and (second.distinct or not account.layout.settled)
    if any(each.blood_groups for each in (account.filled if one_row_each else account.ends)):
        return "This lists people and their blood groups, and no arcs: it does not say who can give to whom."
    describes_people = second.distinct and any(headings.OF_A_PERSON.search(each.key) for each in account.filled)
    is_roster = first.cells == second.cells or (one_row_each and describes_people)
    return "This lists each pair's own donor and patient, and no arcs." if is_roster else ""


def lack_donors_or_patients(account: Account) -> str:
    """``patient, score, result`` as a pool."""
    keys = " ".join(each.key for each in account.filled if not _holds(account, each))
    has_donors, has_patients = "donor" in keys, "patient" in keys or "recipient" in keys
    if not account.of_arcs or has_donors == has_patients or not any(_holds(account, end) for end in account.ends):
        return ""
    has, lacks = ("donors", "patients") if has_donors else ("patients", "donors")
    return "" if _rivals(account)[1:] else f"The table has a column of {has}, but none is headed as the {lacks}."


def hold_no_vertices(account: Account) -> str:
    """``day, host, guest``, or ``name, score, job``."""
    held = ((end, _holds(account, end)) for end in account.ends)
    return next((f"{end.called} holds {what} rather than vertices." for end, what in held if what), "")


def are_part_of_a_matrix(account: Account) -> str:
    """``Ada, 0, 1, 1`` over more such rows, or ``Ada, ada@example.org, x, , x``."""
    first, second = account.ends
    ticks = [each for each in account.filled if each.kind == "tick" and each.values != {"1"}]
    are_all_ticks = len(ticks) == len(account.filled) > 3  # but for a row of names, perhaps
    starts_with_ticks = are_all_ticks or (second.ticks and (first.ticks or len(ticks) > 2))
    follow_names = len(ticks) > 2 and first.distinct and second.distinct and not account.is_one_set
    is_a_matrix = len(account.rows) > 2 and account.others and (starts_with_ticks or follow_names)
    return f"{ticks[0].called} holds only ticks, like a column of a matrix." if is_a_matrix and ticks else ""


def may_decide(account: Account) -> str:
    """``a, b, 1`` and ``b, a, 0`` as a pool."""
    has_flags = any(each.ticks and len(each.values) > 1 for each in account.others) and not account.ends[1].ticks
    cause = 'A column of 0 and 1 may say which arcs can be used. Add a header that calls it "compatible" or "weight".'
    return cause if account.of_arcs and has_flags and not account.layout.names else ""


def _undecided(account: Account) -> list[Column]:
    return [each for each in account.others if each.says_yes_and_no and not headings.OF_AN_EDGE.fullmatch(each.key)]


def both_decide(account: Account) -> str:
    """``Person, Shift, Trained, Keen``, with yes and no under the last two."""
    rivals = _undecided(account)
    is_a_network = account.layout.settled or account.of_arcs or account.ends[1].share_in(account.ends[0])
    is_decided = is_a_network or any(each.part == "result" for each in rivals)
    return f"{rivals[0].called} or another may say which rows are edges." if rivals and not is_decided else ""


def are_choices(account: Account) -> str:
    """``Nom, Voeu 1, Voeu 2``, where the numbered headings were taken for those of the ends."""
    first, stem = account.ends[0], account.ends[0].key[:-1]
    is_unfamiliar = first.key.endswith("1") and not (headings.ROLE.fullmatch(stem) or headings.VERTEX.fullmatch(stem))
    before = [each for each in _rivals(account) if each.at < first.at and not headings.INDEX.fullmatch(each.key)]
    before = [each for each in before if not headings.MEETING.fullmatch(each.key)]
    people = [each for each in before if each.distinct and set(map(kind, each.cells)) == {"word"}]
    return f"{people[0].called} may hold people, and the next their choices." if is_unfamiliar and people else ""


def lie_across(account: Account) -> str:
    """``Choice 1, Maps, Moss`` over ``Choice 2, Moss, Tides``."""
    ranked = [cell for cell in account.layout[0].values if headings.RANKED.fullmatch(heading(cell))]
    is_a_header = len(ranked) == len(account.rows) > 1 and len(account.layout.columns) > 2
    return "The headings run down the first column." if is_a_header else ""


def _kept_and_dropped(account: Account) -> tuple[list[list[str]], list[str], list[str]]:
    """Of rows without a header, from their first end on."""
    is_explained = account.layout.names or any(each.part == "result" for each in account.others)
    rows = [] if is_explained else [filled(row.cells)[account.ends[0].at :] for row in account.rows]
    kept, dropped = ([cell for cells in rows for cell in cells[span] if cell] for span in (slice(2), slice(2, 50)))
    return rows, kept, dropped


def _drops(account: Account, cell: str) -> str:
    line = next(row.line for row in account.rows if cell in row.cells[account.ends[1].at + 1 :])
    return f"Line {line:,}: as an edge list, this would drop {quoted(cell)}, which looks like a vertex."


def drop_names(account: Account) -> str:
    """``a, b, c`` over ``b, c, d``."""
    rows, kept, dropped = _kept_and_dropped(account)
    are_words = bool(dropped) and not numeric(dropped) and not times(dropped)
    are_ragged = len(set(map(len, rows))) > 2 or (len(rows) == 1 and len(dropped) > 1)
    are_vertices = like_names(dropped, kept) or (are_words and are_ragged)
    return _drops(account, dropped[0]) if are_vertices else ""


def drop_numbers(account: Account) -> str:
    """``1 2 3`` over ``2 4 5`` and ``3 6 7``, where the third numbers may be weights or neighbours."""
    rows, kept, dropped = _kept_and_dropped(account)
    if not dropped or not all(map(is_whole, kept + dropped)):
        return ""
    heads, widths = [cells[0] for cells in rows if cells], set(map(len, rows))
    like_lists, bracketed = distinct(heads) and all(map(distinct, rows)), account.file.grid is not None
    each_has_a_line = share_among(kept + dropped, heads) == 1 and len(rows) > 3 and len(set(dropped)) > 2
    fill_the_gaps = _is_a_range(kept + dropped) and not _is_a_range(kept) and len(rows) > 2 and distinct(dropped)
    are_ragged = len(widths) > 2 or (len(widths) > 1 and share_among(dropped, kept) > 0.5)
    are_neighbours = (like_lists and (each_has_a_line or fill_the_gaps or are_ragged)) or (bracketed and are_ragged)
    return _drops(account, dropped[0]) if are_neighbours or _run_across(rows, bracketed) else ""


def _run_across(rows: list[list[str]], bracketed: bool) -> bool:
    """``1 2 2 3 3 4`` alone, or ``1 1 2 3`` over ``2 3 3 4``, with an edge in each column."""
    if len(rows) != 2 or min(map(len, rows)) < 4:
        return len(rows) == 1 and len(rows[0]) > 4
    cells, edges = rows[0] + rows[1], [*zip(*rows, strict=False)]
    are_simple = len(rows[0]) == len(rows[1]) and distinct(edges) and all(map(distinct, edges))
    return bracketed or (are_simple and (len({*cells}) < len(cells) - 1 or _is_a_range(cells)))


def _is_a_range(numbers: list[str]) -> bool:
    return counting(sorted(set(numbers), key=int))


def only_number_the_rows(account: Account) -> str:
    """``1, a, b`` over ``2, b, c`` and ``3, c, d``."""
    first, second = account.ends
    third, height = account.layout[second.at + 1], len(account.rows)
    # A path or a tree with weights also has a first column that counts, but each row then brings a new vertex.
    grows = len(first.values | second.values) > height
    alike = second.whole_numbers and third.whole_numbers and third.share_in(second) >= 0.4
    are_numbered_ends = alike and third.key not in headings.VALUE_NAMES and height > 4 and not grows
    are_ends = are_numbered_ends if second.numbers else not third.numbers
    is_a_counter = first.counts_rows and height > 2 and len(third.values) > 2
    return f"{first.called} may only number the rows." if is_a_counter and are_ends else ""


def are_a_name_and_its_id(account: Account) -> str:
    """``gene, code, pathway``, where each gene has one code."""
    first, second = account.ends
    if account.is_one_set or not first.is_twin_of(second) or not _rivals(account):
        return ""
    return f"{second.called} has one value for each in the column before it, as an id has for a name."


def leave_names_over(account: Account) -> str:
    """``student, tutor, project``."""
    if account.is_one_set and account.layout.names:
        return ""
    alike = [each for each in account.others if any(like_names(each.cells, end.cells) for end in account.ends)]
    names = [each for each in _rivals(account) if each.names and len(each.values) > 1 and not account.is_one_set]
    return f"{(alike + names)[0].called} holds names too, so the ends are not certain." if alike or names else ""


def hold_no_entries(account: Account) -> str:
    """``Name, Mon, Tue, Age``, with ticks under the days alone."""
    entries = [each for each in account.filled if each.part == "entry"]
    odd = [each for each in entries if not all(entry(cell) in (0, 1) for cell in each.values)]
    is_square = len(entries) == len(account.rows) and not account.layout.names[1:]
    if len(odd) != 1 or len(entries) < 3 or is_square or odd[0].name in account.layout[0].values:
        return ""
    may_be_weights = odd[0].fractions or (odd[0].numbers and len(entries) < 4)
    are_values = 2 * sum(entry(cell) not in (0, 1) for cell in odd[0].cells) > len(account.rows) and not may_be_weights
    return f"{odd[0].called} is unlike the ticks in the other columns." if are_values else ""


def are_of_their_own(account: Account) -> str:
    """``Ada, Lee, Robots`` over ``Ben, Lee, Maps`` as lists, though tutors and projects each keep to their column."""
    keep_apart = all(not u.share_in(v) for u, v in combinations(account.lists, 2))
    is_a_table = len(account.lists) > 1 and not account.of_sets and not any(each.distinct for each in account.lists)
    return "Each column holds things of its own." if is_a_table and keep_apart else ""
