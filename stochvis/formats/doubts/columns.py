"""Columns that were given the wrong part, or none."""

from itertools import combinations

from stochvis.errors import quoted
from stochvis.formats.doubts.account import Account
from stochvis.formats.tables.cells import counting, distinct, like_names, numeric, share_among, times
from stochvis.formats.tables.frame import entry
from stochvis.formats.tables.headings import OF_A_PERSON, REMARK, VALUE_NAMES, Ends, names_an_amount
from stochvis.formats.tables.layout import Column
from stochvis.formats.tables.rows import filled
from stochvis.formats.text import is_whole

MOST_OTHER_ENDS = 3


def _holds(account: Account, column: Column) -> str:
    """What it holds in place of vertices, if anything."""
    rest = [each for each in account.filled if each is not column and not each.fractions][:2]
    has_rivals = bool(account.others)
    signs = {
        "probabilities": column.fractions,
        "dates": column.dates and has_rivals and len(account.rows) > 1 and not any(each.numbers for each in rest),
        "amounts": column.numbers and names_an_amount(column.name) and (has_rivals or not column.whole_numbers),
        "yes and no": column.says_yes_and_no and has_rivals,
        "results": account.file.arcs and column.results,
        "blood groups": account.file.arcs and column.blood_groups,
    }
    return next((what for what, shows in signs.items() if shows), "")


def _rivals(account: Account) -> list[Column]:
    """The columns left over that could be an end, and are no second name for one."""
    able = [each for each in account.others if not (_holds(account, each) or each.dates or REMARK.fullmatch(each.key))]
    return [each for each in able if not any(map(each.is_twin_of, account.ends))]


def other_ends(account: Account) -> list[Ends]:
    """The likeliest first, and those that were guessed last."""

    def unlikeliness(pair: tuple[Column, Column]) -> tuple[bool, ...]:
        return not pair[1].share_in(pair[0]), pair[0].numbers != pair[1].numbers

    able = [each for each in account.ends if not _holds(account, each)] + _rivals(account)[:8]
    pairs = [pair for pair in combinations(able, 2) if [*pair] != account.ends]
    return [(u.at, v.at) for u, v in [*sorted(pairs, key=unlikeliness)[:MOST_OTHER_ENDS], account.ends]]


def list_people(account: Account) -> str:
    """``Pair, Patient blood, Donor blood`` as a pool, or ``id, name`` as a graph."""
    first, second = account.ends
    if first.key == "id" and second.key in ("name", "label") and first.distinct and account.is_guessed:
        return "This looks like a list of vertices with their names. Give the file of its edges with it."
    able = [each for each in account.filled if not _holds(account, each) and not each.says_yes_and_no]
    links_pairs = any(v.share_in(u) and u.cells != v.cells for u, v in combinations(able, 2))
    has_groups = any(each.blood_groups for each in account.filled) and first.distinct
    is_roster = all(end.blood_groups for end in account.ends) or (has_groups and not links_pairs and account.is_guessed)
    if account.file.arcs and is_roster:
        return "This lists people and their blood groups, and no arcs: it does not say who can give to whom."
    if any(each.key in ("pair", "pairid") for each in account.others) and not second.share_in(first):
        is_pool = first.part == "donor" and any(OF_A_PERSON.search(each.key) for each in account.filled)
        return "This lists each pair's own donor and patient, and no arcs." if is_pool else ""
    return ""


def lack_donors_or_patients(account: Account) -> str:
    """``patient, score, result`` as a pool."""
    keys = " ".join(each.key for each in account.filled if not _holds(account, each))
    has_donors, has_patients = "donor" in keys, "patient" in keys or "recipient" in keys
    if not account.file.arcs or has_donors == has_patients or account.ends[1].share_in(account.ends[0]):
        return ""
    has_no_vertices = any(_holds(account, end) for end in account.ends)
    has, lacks = ("donors", "patients") if has_donors else ("patients", "donors")
    return f"The table has a column of {has}, but none is headed as the {lacks}." if has_no_vertices else ""


def hold_no_vertices(account: Account) -> str:
    """``day, host, guest``, or ``name, score, job``."""
    wrong = (
        f"{end.called} holds {what} rather than vertices." for end in account.ends if (what := _holds(account, end))
    )
    return next(wrong, "")


def are_part_of_a_matrix(account: Account) -> str:
    """``Ada, 0, 1, 1`` over more such rows."""
    first, second = account.ends
    named_rows = sum(each.ticks for each in account.filled) > 2 and not first.numbers
    if len(account.rows) > 2 and account.others and second.ticks and (first.ticks or named_rows):
        return f"{second.called} holds only 0 and 1, like a column of a matrix."
    return ""


def may_decide(account: Account) -> str:
    """``a, b, 1`` and ``b, a, 0`` as a pool."""
    if (
        account.file.arcs
        and not account.layout.names
        and any(each.ticks and each.values - {"0"} for each in account.others)
    ):
        return (
            'A column of 0 and 1 may say which arcs can be used. Add a header that calls it "compatible" or "weight".'
        )
    return ""


def drop_neighbours(account: Account) -> str:
    """``a, b, c`` over ``b, c, d``, or ``1 2 3`` over ``2 4 5`` and ``3 6 7``."""
    rows = [filled(row.cells)[account.ends[0].at :] for row in account.rows]
    decides = any(each.part == "result" for each in account.others)
    kept, dropped = ([cell for cells in rows for cell in cells[span] if cell] for span in (slice(2), slice(2, 50)))
    if account.layout.names or decides or not dropped:
        return ""
    heads, widths = [cells[0] for cells in rows if cells], set(map(len, rows))
    if all(map(is_whole, kept + dropped)):
        like_lists, bracketed = distinct(heads) and all(map(distinct, rows)), account.file.grid is not None
        each_has_a_line = share_among(kept + dropped, heads) == 1 and len(rows) > 3 and len(set(dropped)) > 2
        fill_the_gaps = _is_a_range(kept + dropped) and not _is_a_range(kept) and len(rows) > 2 and distinct(dropped)
        ragged = len(widths) > 2 or (len(widths) > 1 and share_among(dropped, kept) > 0.5)
        lie_across = (len(rows) == 1 and len(dropped) > 2) or (bracketed and len(rows) == 2 and min(widths) > 3)
        are_vertices = (
            (like_lists and (each_has_a_line or fill_the_gaps or ragged)) or (bracketed and ragged) or lie_across
        )
    else:
        are_words = not numeric(dropped) and not times(dropped)
        come_again = are_words and not set(kept).isdisjoint(dropped)
        ragged = len(widths) > 2 or (len(rows) == 1 and len(dropped) > 1)
        are_vertices = like_names(dropped, kept) or come_again or (are_words and ragged)
    line = next(row.line for row, cells in zip(account.rows, rows, strict=True) if any(cells[2:]))
    cause = f"Line {line:,}: as an edge list, this would drop {quoted(dropped[0])}, which looks like a vertex."
    return cause if are_vertices else ""


def _is_a_range(numbers: list[str]) -> bool:
    return counting(sorted(set(numbers), key=int))


def only_number_the_rows(account: Account) -> str:
    """``1, a, b`` over ``2, b, c`` and ``3, c, d``."""
    first, second = account.ends
    third, height = account.layout[second.at + 1], len(account.rows)
    # A path or a tree with weights also has a first column that counts, but each row then brings a new vertex.
    grows = len(first.values | second.values) > height
    alike = second.whole_numbers and third.whole_numbers and third.share_in(second) >= 0.4
    are_ends = (
        alike and third.key not in VALUE_NAMES and height > 4 and not grows if second.numbers else not third.numbers
    )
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
    alike = [each for each in account.others if any(map(each.is_like, account.ends))]
    names = [each for each in _rivals(account) if each.names and len(each.values) > 1 and not account.is_one_set]
    return f"{(alike + names)[0].called} holds names too, so the ends are not certain." if alike or names else ""


def hold_no_entries(account: Account) -> str:
    """``Name, Mon, Tue, Age``, with ticks under the days alone."""
    entries = [each for each in account.filled if each.part == "entry"]
    odd = [each for each in entries if not all(entry(cell) in (0, 1) for cell in each.values)]
    is_square = len(entries) == len(account.rows) and not account.layout.names[1:]
    if len(odd) != 1 or len(entries) < 3 or is_square or odd[0].name in account.layout[0].values:
        return ""
    are_values = 2 * sum(entry(cell) not in (0, 1) for cell in odd[0].cells) > len(account.rows)
    return f"{odd[0].called} is unlike the ticks in the other columns." if are_values else ""


def are_of_their_own(account: Account) -> str:
    """``Ada, Lee, Robots`` over ``Ben, Lee, Maps`` as lists, though tutors and projects each keep to their column."""
    keep_apart = all(not u.share_in(v) for u, v in combinations(account.lists, 2))
    is_a_table = len(account.lists) > 1 and not account.of_sets and not any(each.distinct for each in account.lists)
    return "Each column holds things of its own." if is_a_table and keep_apart else ""
