"""Donors that a table or a graph names arc by arc, beside the donor's pair."""

from collections import Counter
from collections.abc import Sequence

from stochvis.errors import quoted
from stochvis.words import count


def named_donors(
    labels: Sequence[str], pairs: Sequence[int], names: Sequence[str], notes: list[str]
) -> tuple[list[str], list[int]]:
    """Each arc's donor, by a name that no other has, and the pairs with several. A blank stands for the pair's name."""
    of_arcs = [(pair, name or labels[pair]) for pair, name in zip(pairs, names, strict=True)]
    donors = dict.fromkeys(of_arcs)
    uses, per_pair = Counter(name for _, name in donors), Counter(pair for pair, _ in donors)
    if shared := [name for name, times in uses.items() if times > 1]:
        notes.append(
            f"Donors of different pairs have one name, such as {quoted(shared[0])}, so their pairs were added."
        )
    note_several(len(donors) - len(per_pair), notes)
    givers = [name if uses[name] == 1 else f"{name} ({labels[pair]})" for pair, name in of_arcs]
    return givers, [pair for pair, times in per_pair.items() if times > 1]


def note_several(extra: int, notes: list[str]) -> None:
    if extra:
        notes.append(
            f"{count(extra, 'donor')} shared a recipient with another. "
            "Each has their own crossmatches, and only one of them gives."
        )
