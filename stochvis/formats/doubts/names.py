"""Names that show a file to have been cut up wrongly, that are none, or that may be meant as one."""

import re
import unicodedata
from collections.abc import Iterable

from stochvis.errors import InputError, quoted
from stochvis.formats.doubts.account import Account
from stochvis.formats.tables.cells import distinct, kind, loose, numeric, open_brackets, share_among
from stochvis.formats.tables.headings import names_an_amount
from stochvis.formats.text import UNSAVED, is_error, is_whole


def _would_be(account: Account, odd: list[tuple[int, str]], share: float) -> str:
    """If more than that share of the rows have an odd name."""
    if len({at for at, _ in odd}) <= share * len(account.rows):
        return ""
    (at, name), what = odd[0], "an element" if account.of_sets else "a vertex called"
    return f"Line {account.rows[at].line:,}: there would be {what} {quoted(name)}."


def _each(account: Account) -> list[tuple[int, str]]:
    return [(at, name) for at, names in enumerate(account.names) for name in names]


def keep_half_a_bracket(account: Account) -> str:
    """``f(1,2)`` as the edge from ``f(1`` to ``2)``."""

    def is_cut(at: int, name: str) -> bool:
        depths = [open_brackets(cell) for cell in account.rows[at].cells[:20]]
        return (account.of_sets and name[0] in "([{") or next(filter(None, depths), 0) > 0 > min(depths)

    cut = [(at, name) for at, name in _each(account) if open_brackets(name) and is_cut(at, name)]
    return _would_be(account, cut, 0)


def keep_punctuation(account: Account) -> str:
    """``a: b`` as the edge from ``a:`` to ``b``."""
    return _would_be(account, [(at, name) for at, name in _each(account) if loose(name) or open_brackets(name)], 1 / 2)


def are_several(account: Account) -> str:
    """``a b; b c`` as the edge from ``a b`` to ``b c``."""
    names = [name for _, name in _each(account)]
    known = set(names)

    def is_several(at: int, name: str) -> bool:
        is_a_whole_set = account.of_sets and len(account.names[at]) == 1  # which its reader parts at spaces
        parts = re.split("-" if is_a_whole_set else r"[\s,;|]+", name)
        short = all(is_whole(part) or len(part) == 1 for part in parts)
        return len(parts) > 1 and (short or known.issuperset(parts) or bool(re.search(r"\s-*>\s|[\s:]0?\.\d+$", name)))

    odd = [(at, name) for at, name in _each(account) if is_several(at, name)]
    firsts = [each[0] for each in account.names if each]
    come_again = account.ends and share_among([name for _, name in odd], firsts) > 0.5 and not distinct(names)
    return "" if come_again else _would_be(account, odd, 1 / 3)


def are_of_several_kinds(account: Account) -> str:
    """``Ada, 41, yes, 8:15`` as a vertex and its neighbours."""
    heads = {kind(cell) for each in account.filled if each.part in ("vertex", "person") for cell in each.cells}
    lone = account.names[0] if account.of_sets and len(account.names[0]) == 1 else []  # the user is asked about it
    listed = {kind(cell) for each in account.lists for cell in each.cells if cell not in lone}
    is_mixed = any(len(kinds) > 1 and "number" in kinds for kinds in (heads, listed))
    has_values = bool((heads | listed) & {"time", "amount"}) or any(
        each.says_yes_and_no or names_an_amount(each.name) for each in account.lists
    )
    return "The names would be of several kinds." if account.lists and (is_mixed or has_values) else ""


def repeat_within_a_list(account: Account) -> str:
    """``Tides, Tides, Comets, Tides`` as a vertex and its neighbours, or ``5 5 2`` as a set."""
    first = int(numeric(account.layout[0].cells) and not account.of_sets)  # each side may be numbered from 1
    repeats = [not distinct(names[first:]) for names in account.names]
    heads_repeat = not account.of_sets and not account.layout[0].distinct
    is_often = repeats[0] or 5 * sum(repeats) > len(repeats) or heads_repeat
    return "A name would be listed twice." if account.lists and is_often else ""


def lookalikes(labels: Iterable[str], what: str) -> list[str]:
    """Those that differ only in case, width or the punctuation around them. An error value is refused."""
    seen: dict[str, str] = {}
    alike = []
    for label in labels:
        if is_error(label.rpartition(" ")[2]) or label.endswith(UNSAVED):
            raise InputError(f"A name is missing: in its place the spreadsheet has {quoted(label)}.")
        bare = unicodedata.normalize("NFKC", label).casefold().strip("()[]{}'\",;:").rstrip(".") or label
        if (first := seen.setdefault(bare, label)) != label:
            alike.append((first, label))
    return [f"Names that look alike are different {what}, such as {quoted(a)} and {quoted(b)}." for a, b in alike[:1]]
