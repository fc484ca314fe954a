"""Lines that were taken for sets or edges, and may be counts, headings or records of another kind."""

import re
from itertools import chain, pairwise, permutations

from stochvis.formats.doubts.account import Account
from stochvis.formats.tables.cells import distinct, kind, numeric
from stochvis.formats.tables.first_row import FirstRow, heads_pairs
from stochvis.formats.tables.headings import is_heading, named_ends
from stochvis.formats.tables.rows import HEAD_ROWS, Row, filled
from stochvis.formats.text import is_whole

_TAGS = {"e", "edge", "v", "vertex", "n", "node", "g", "t", "s", "p", "c"}
_PROSE = re.compile(r"(?i)\b(the|of|for|are|is|with|from|my|our|these) \w|\w (sets|instance|example)\b|\w:$")


def _line(row: Row, verdict: str) -> str:
    return f"Line {row.line:,}, {row.shown}, {verdict}."


def are_only_a_header(account: Account) -> str:
    """``Name, First pick, Second pick`` or ``, Ada, Ben, Cy``, and nothing else."""
    if account.rows[1:] or account.layout.names or account.layout.settled:
        return ""
    cells = filled(account.rows[0].cells)
    is_numbered = len(cells) > 2 and cells[-1].endswith((" 2", " 3")) and cells[-2][:-1] == cells[-1][:-1]
    are_words = len(cells) > 3 and (not cells[0] or all(len(cell) > 2 and cell[:2].isalpha() for cell in cells))
    is_header = is_numbered or (not account.of_sets and (are_words or sum(map(is_heading, cells)) > 1))
    return "The file has a header but no rows." if is_header else ""


def mistake_the_header(account: Account) -> str:
    """``source, target`` as a vertex and its neighbour, or ``Ada, Maps`` as a header over ``Ben, Maps``."""
    first, *below = account.rows
    if header := {*account.layout.names} - {""}:
        is_data = len(account.layout.names) < 3 or any(header & {*row.cells} for row in account.rows)
        return "The header may be data." if is_data and any(each.part == "choice" for each in account.lists) else ""
    heads = named_ends(first, below) or heads_pairs(FirstRow(first, below))
    return _line(first, "is a header") if heads and account.lists else ""


def start_with_a_stranger(account: Account) -> str:
    """``2`` over sets of words, or ``Ada Ben`` over ``a b``. It is offered as data too, where it could be."""
    first, *later = [[*map(kind, names)] for names in account.names]
    may_be_data = len(first) <= max(map(len, later), default=0) or (account.of_sets and not _is_prose(account))
    if not later[1:] or (account.is_taken_as_it_is and may_be_data):
        return ""
    is_a_count = {*first} == {"number"} and not any("number" in each for each in later) and not account.layout.names
    usual = {*chain(*later[2:] if len(later) > 5 else later)}  # a title may take several lines
    are_words = "word" in first and (usual.isdisjoint(first) or first.count("word") > max(1, len(first) / 2))
    is_a_title = (are_words and usual in ({"number"}, {"letter"}, {"code"})) or _is_prose(account)
    return _line(account.rows[0], "is unlike the lines below it") if is_a_count or is_a_title else ""


def _is_prose(account: Account) -> bool:
    """``Teams for the spring, by Ada`` or ``Teams:`` over sets that have none of its names."""
    first, *later = [" ".join(names) for names in account.names]
    stands_alone = {*account.names[0]}.isdisjoint(chain(*account.names[1:])) and not any(map(_PROSE.search, later))
    return account.of_sets and not account.layout.names and stands_alone and bool(_PROSE.search(first))


def end_with_a_stop(account: Account) -> str:
    """``END`` or ``-1 -1`` under edges of other numbers. ``0 0`` may also be a loop."""
    above, last = {*chain(*account.names[:-1])}, " ".join(account.names[-1]).lower()
    stops = ("-1 -1",) if account.is_taken_as_it_is else ("-1 -1", "0 0")
    is_a_stop = (last in stops and last[:2].strip() not in above) or (last == "end" and numeric(above))
    ends_the_list = is_a_stop and 3 < len(account.rows) < HEAD_ROWS - 5
    return _line(account.rows[-1], "may only end the list. If so, delete it") if ends_the_list else ""


def _has_a_sure_header(account: Account) -> bool:
    """``host, guest`` over ``5, 3``. With spaces alone it may be a title, as ``My graph`` is."""
    names = account.layout.names
    spans_the_row = len(names) == len(filled(account.rows[0].cells)) and not account.of_sets
    return any(map(is_heading, names)) or (spans_the_row and not account.file.top.spaced)


def count_the_rest(account: Account) -> str:
    """``4 5`` over five edges among four vertices, or ``6 4 2`` over four sets of six elements."""
    top, cells = account.rows[0], filled(account.rows[0].cells)
    numbers, names = [int(cell) for cell in cells if is_whole(cell)], {*chain(*account.names[1:])}
    if _has_a_sure_header(account) or not 0 < len(numbers) <= 4 or len(account.rows) < (2 if account.ends else 3):
        return ""
    sees_all = len(account.rows) < HEAD_ROWS - 5
    below = len(account.rows) - 1 if sees_all else account.file.height - 1
    greatest = max((int(name) for name in names if is_whole(name)), default=0)

    def counts_names(n: int) -> bool:
        if account.lists and len(numbers) > 2 and all(a < b for a, b in pairwise(numbers)):  # as a set is written
            return numbers[0] > 1 and n in (len(names), greatest) and below > 4
        return n >= len(names) and (n >= greatest or n == len(names) or names.isdisjoint(cells) or not sees_all)

    for n_at, m_at in permutations(range(len(numbers)), 2):
        # Among few edges, counts in an unusual order are chance.
        is_placed = account.lists or (n_at, m_at, len(numbers)) == (0, 1, 2) or (n_at < 2 and below > 4)
        if is_placed and numbers[m_at] == below and counts_names(numbers[n_at]):
            return _line(top, "may count what follows")
    if account.layout.names:  # only counts that agree show a header to be a title
        return ""
    is_short = all(len(cells) < len(filled(row.cells)) for row in account.rows[1:])
    bounds_sets = account.of_sets and max(numbers) > 1 and (len(cells) == 1 or max(numbers) >= greatest > 0)
    if is_short and (numbers == [below] or bounds_sets):
        return _line(top, "is shorter than the lines below it, and may be a count")
    n, m = numbers[0], numbers[-1]
    is_near = below > 2 and (len(names) == n if sees_all else below < m <= 2 * below)
    if account.ends and len(cells) == 2 and is_near and greatest <= n < m <= n * n:
        return _line(top, f"may be counts; it would count {m:,} edges, and {below:,} follow")
    return ""


def count_their_sections(account: Account) -> str:
    """``3`` over ``1 4 5`` or over three lines, and then ``2`` over ``1 2`` or over two."""
    lone = [at for at, names in enumerate(account.names) if len(names) == 1 and is_whole(names[0])]
    sections = {at: account.names[at + 1 : end] for at, end in pairwise([*lone, len(account.rows)])}
    sizes = [at for at, rows in sections.items() if 1 < int(account.names[at][0]) in (len(rows), sum(map(len, rows)))]
    by_chance = 2 if account.of_sets and account.is_taken_as_it_is else 1  # a set may have one element
    is_in_sections = 2 * len(sizes) >= len(lone) and (len(sizes) > by_chance or lone == [0, 1])
    return _line(account.rows[sizes[0]], "and others like it only count what follows them") if is_in_sections else ""


def start_with_their_size(account: Account) -> str:
    """``3 1 4 5`` and ``2 2 3``."""
    sized = [names for names in account.names if names[:1] == [str(len(names) - 1)]]
    is_no_chance = len(set(map(len, sized))) > 1 or not all(map(distinct, sized))
    have_sizes = len(sized) > 2 and sized[1 - len(account.rows) :] == account.names[1:] and is_no_chance
    return "The first number of each line counts the others." if account.of_sets and have_sizes else ""


def start_with_tags(account: Account) -> str:
    """``v 1 red`` and ``e 1 2``."""
    tags = {row.cells[0].lower() for row in account.rows}
    numbered = 2 * sum(len(row.cells) > 2 and all(map(is_whole, row.cells[1:3])) for row in account.rows)
    is_tagged = tags <= _TAGS and not tags.isdisjoint(("e", "edge")) and numbered > len(account.rows) > 2
    is_misread = len(tags) < len(account.rows) and (len(tags) > 1 or account.layout[0].part)
    return "Each line starts with a tag, such as e for an edge." if is_tagged and is_misread else ""
