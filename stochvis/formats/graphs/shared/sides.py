"""People on one side and what they choose on the other, where the same name may turn up on both."""

from collections.abc import Sequence

from stochvis.errors import InputError
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Draft, Reading, Sides
from stochvis.formats.options import ask_sides
from stochvis.formats.text import is_whole

Lists = Sequence[tuple[str, Sequence[str]]]


def two_sided_reading(file: File, ours: Lists, theirs: Lists, sides: tuple[str, str]) -> Reading:
    """``theirs`` are the other side's own lists, if it has any. A name gets its side only where it needs one."""
    first = {name for name, _ in ours}.union(*(chosen for _, chosen in theirs))
    second = {name for name, _ in theirs}.union(*(chosen for _, chosen in ours))
    shared, told = first & second, file.options.two_sided
    choose_each_other = not theirs and 2 * len(shared) > len(second) and not all(map(is_whole, shared))
    if choose_each_other and told is None and not file.options.format:
        raise ask_sides("The choices are mostly the people's own names, as among room-mates.", file.arcs)
    if file.arcs and told is not False:
        raise InputError("This has two sides that choose, and does not say which donor can give to which patient.")
    draft = Draft(file)
    draft.sides = Sides(*sides) if shared and told is not False else None
    for name, chosen in ours:
        draft.alone(name)
        for other in chosen:
            draft.edge(name, other)
    for name, chosen in theirs:
        draft.vertex(f"{draft.sides.second} {name}" if draft.sides else name)
        for other in chosen:
            draft.edge(other, name, backwards=True)
    return draft.finish(mirrored=bool(theirs) or told is False)
