"""Lines that were taken for sets or edges, and may be counts, headings or records of another kind."""

from itertools import pairwise, permutations

from stochvis.errors import quoted
from stochvis.formats.doubts.account import Account
from stochvis.formats.tables.cells import distinct, kind
from stochvis.formats.tables.first_row import FirstRow, heads_pairs
from stochvis.formats.tables.headings import is_heading, named_ends
from stochvis.formats.tables.rows import filled
from stochvis.formats.text import is_whole

_TAGS = {"e", "edge", "v", "vertex", "n", "node", "g", "t", "s", "p", "c"}


def _first_line(account: Account, verdict: str) -> str:
    first = account.rows[0]
    return f"Line {first.line:,}, {quoted(' '.join(filter(None, first.cells)))}, {verdict}."


def is_only_a_header(account: Account) -> str:
    """``Name, First pick, Second pick`` and nothing else."""
    cells = filled(account.rows[0].cells)
    is_header = len(account.rows) == 1 < len(cells) and 2 * sum(map(is_heading, cells)) > len(cells)
    return "The file has a header but no rows." if is_header and not account.layout.names else ""


def is_a_header(account: Account) -> str:
    """``source, target`` as the first line of an adjacency list."""
    first, *below = account.rows
    heads = bool(named_ends(first, below)) or heads_pairs(FirstRow(first, below))
    return _first_line(account, "is a header") if heads and account.lists and not account.layout.names else ""


def is_of_another_kind(account: Account) -> str:
    """``2`` over sets of words, or ``My sets`` over ``a b c``."""
    own, later = set(map(kind, account.names[0])), set(map(kind, account.later_names))
    stands_out = len(account.rows) > 2 and (own.isdisjoint(later) if own == {"number"} else len(later) == 1)
    is_foreign = stands_out and own.isdisjoint(later) and not own.isdisjoint(("number", "word"))
    return _first_line(account, "is unlike the lines below it") if is_foreign and not account.layout.names else ""


def counts_the_rest(account: Account) -> str:
    """``4 5`` over five edges among four vertices, or ``6 4 2`` over four sets of six elements."""
    cells, names = filled(account.rows[0].cells), account.later_names
    numbers = [int(cell) for cell in cells if is_whole(cell)]
    if account.layout.names or not 0 < len(numbers) <= 4 or len(account.rows) < 3:
        return ""
    below = len(account.rows) - 1 if account.is_whole else account.file.height - 1
    greatest = max((int(name) for name in names if is_whole(name)), default=0)
    is_short = all(len(cells) < len(filled(row.cells)) for row in account.rows[1:])
    is_in_order = len(numbers) > 2 and all(a < b for a, b in pairwise(numbers))

    def may_count_names(number: int) -> bool:
        if account.lists and is_in_order:  # as a set is written, so only an exact count will do
            return numbers[0] > 1 and number in (len(names), greatest) and below > 4
        is_unseen = names.isdisjoint(cells) or not account.is_whole
        return number >= len(names) and (number >= greatest or number == len(names) or is_unseen)

    def may_be_counts(n_at: int, m_at: int) -> bool:
        """Among few edges, counts in an unusual order are chance."""
        is_placed = bool(account.lists) or ((n_at, m_at, len(numbers)) == (0, 1, 2) or (n_at < 2 and below > 4))
        return is_placed and numbers[m_at] == below and may_count_names(numbers[n_at])

    if any(may_be_counts(*places) for places in permutations(range(len(numbers)), 2)):
        return _first_line(account, "may count what follows")
    if is_short and (numbers == [below] or (account.of_sets and (len(cells) == 1 or max(numbers) >= greatest > 0))):
        return _first_line(account, "is shorter than the lines below it, and may be a count")
    if len(cells) == len(numbers) == 2 and not account.lists and below > 2:
        n, m = numbers
        is_near = len(names) == n if account.is_whole else below < m <= 2 * below
        if is_near and greatest <= n < m <= n * n:
            return _first_line(account, f"may be counts; it would count {m:,} edges, and {below:,} follow")
    return ""


def count_the_next_line(account: Account) -> str:
    """``3``, then ``1 4 5``, then ``2``, then ``1 2``."""
    lone = [at for at, names in enumerate(account.names) if len(names) == 1 and is_whole(names[0])]
    between = {at: sum(map(len, account.names[at + 1 : end])) for at, end in pairwise([*lone, len(account.rows)])}
    sizes = [at for at in lone if int(account.names[at][0]) == between[at] > 1]
    if len(sizes) < 2 or 2 * len(sizes) < len(lone):
        return ""
    return f"Line {account.rows[sizes[0]].line:,}, like others, only counts the numbers that follow it."


def start_with_their_size(account: Account) -> str:
    """``3 1 4 5`` and ``2 2 3``."""
    sized = len(account.rows) > 2 and all(names[:1] == [str(len(names) - 1)] for names in account.names)
    varied = len(set(map(len, account.names))) > 1 or not all(map(distinct, account.names))
    return "The first number of each line counts the others." if account.of_sets and sized and varied else ""


def start_with_tags(account: Account) -> str:
    """``v 1 red`` and ``e 1 2``."""
    tags = {row.cells[0].lower() for row in account.rows}
    numbered = 2 * sum(len(row.cells) > 2 and all(map(is_whole, row.cells[1:3])) for row in account.rows)
    is_tagged = tags <= _TAGS and not tags.isdisjoint(("e", "edge")) and numbered > len(account.rows) > 2
    if is_tagged and (len(tags) > 1 or account.layout[0].part):
        return "Each line starts with a tag, such as e for an edge. Keep only the edges, without their tags."
    return ""
