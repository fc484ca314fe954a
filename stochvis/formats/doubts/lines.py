"""Lines that were taken for sets or edges, and may be counts, headings or records of another kind."""

from itertools import pairwise, permutations

from stochvis.errors import quoted
from stochvis.formats.doubts.account import Account
from stochvis.formats.tables.cells import distinct, kind
from stochvis.formats.tables.first_row import FirstRow, heads_pairs
from stochvis.formats.tables.headings import is_heading, named_ends
from stochvis.formats.tables.rows import HEAD_ROWS, Row, filled
from stochvis.formats.text import is_whole

_TAGS = {"e", "edge", "v", "vertex", "n", "node", "g", "t", "s", "p", "c"}


def _line(row: Row, verdict: str) -> str:
    return f"Line {row.line:,}, {quoted(' '.join(filter(None, row.cells)))}, {verdict}."


def are_only_a_header(account: Account) -> str:
    """``Name, First pick, Second pick`` and nothing else."""
    cells = filled(account.rows[0].cells)
    are_words = len(cells) > 2 and not account.of_sets and set(map(kind, cells)) <= {"word", "code"}
    headings = sum(map(is_heading, cells))
    is_header = len(account.rows) == 1 and (
        headings > 1 or (len(cells) > 3 and not cells[0]) or (are_words and (headings or len(cells) > 3))
    )
    is_bare = not (account.layout.names or account.layout.settled)
    return "The file has a header but no rows." if is_header and is_bare else ""


def mistake_the_header(account: Account) -> str:
    """``source, target`` as a vertex and its neighbour, or ``Ada, Maps`` as a header over ``Ben, Maps``."""
    first, *below = account.rows
    if account.layout.names:
        return (
            "The header comes again."
            if any({*account.layout.names} & {*row.cells} - {""} for row in account.rows)
            else ""
        )
    heads = named_ends(first, below) or heads_pairs(FirstRow(first, below))
    return _line(first, "is a header") if heads and account.lists else ""


def have_a_stranger(account: Account) -> str:
    """``2`` over sets of words, ``My sets`` over ``a b c``, or ``END`` or ``0 0`` under edges of other numbers."""
    if len(kinds := [set(map(kind, names)) for names in account.names]) < 3:
        return ""
    first, above, below = kinds[0], set[str]().union(*kinds[:-1]), set[str]().union(*kinds[1:])
    usual = set[str]().union(*kinds[3:]) if len(kinds) > 6 else below  # a title may take several lines
    is_a_count = first == {"number"} and "number" not in below and not account.layout.names
    if is_a_count or ("word" in first - usual and usual in ({"number"}, {"letter"}, {"code"}) and not first & usual):
        return _line(account.rows[0], "is unlike the lines below it")
    last = account.names[-1]
    is_a_stop = last in (["0", "0"], ["-1", "-1"]) and sum(names.count(last[0]) for names in account.names) == 2
    ends_the_list = len(kinds) > 3 and (is_a_stop or (above == {"number"} and kinds[-1] == {"word"}))
    return _line(account.rows[-1], "is unlike the lines above it") if ends_the_list else ""


def count_the_rest(account: Account) -> str:
    """``4 5`` over five edges among four vertices, or ``6 4 2`` over four sets of six elements."""
    top, cells = account.rows[0], filled(account.rows[0].cells)
    numbers, names = [int(cell) for cell in cells if is_whole(cell)], {*sum(account.names[1:], [])}
    if account.layout.names or not 0 < len(numbers) <= 4 or len(account.rows) < 3:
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
    is_in_sections = 2 * len(sizes) >= len(lone) and (len(sizes) > 1 or lone == [0, 1])
    return _line(account.rows[sizes[0]], "and others like it only count what follows them") if is_in_sections else ""


def start_with_their_size(account: Account) -> str:
    """``3 1 4 5`` and ``2 2 3``."""
    sized = len(account.rows) > 3 and all(names[:1] == [str(len(names) - 1)] for names in account.names[1:])
    varied = len(set(map(len, account.names[1:]))) > 1 or not all(map(distinct, account.names))
    return "The first number of each line counts the others." if account.of_sets and sized and varied else ""


def start_with_tags(account: Account) -> str:
    """``v 1 red`` and ``e 1 2``."""
    tags = {row.cells[0].lower() for row in account.rows}
    numbered = 2 * sum(len(row.cells) > 2 and all(map(is_whole, row.cells[1:3])) for row in account.rows)
    is_tagged = tags <= _TAGS and not tags.isdisjoint(("e", "edge")) and numbered > len(account.rows) > 2
    is_misread = len(tags) > 1 or account.layout[0].part
    return "Each line starts with a tag, such as e for an edge." if is_tagged and is_misread else ""
