"""Two dictionaries of preferences, one for each side, as libraries for stable matching take them."""

from typing import Any

from stochvis.errors import InputError
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.format import Fit, sure_if
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.sides import Lists, two_sided_reading
from stochvis.limits import check_listed


def _lists(section: Any) -> Lists:
    """Empty unless it gives each name a list of names. Those that tie may be in a list of their own."""
    if not isinstance(section, dict) or not all(isinstance(each, list | tuple) for each in section.values()):
        return []
    check_listed(sum(map(len, section.values())))
    flat = {
        name: [one for each in chosen for one in (each if isinstance(each, list | tuple) else [each])]
        for name, chosen in section.items()
    }
    if not all(isinstance(one, str | int) for chosen in flat.values() for one in chosen):
        return []
    return [(identifier(name), [*map(identifier, chosen)]) for name, chosen in flat.items()]


def _name_each_other(ours: Lists, theirs: Lists) -> bool:
    chosen = {other for _, others in ours for other in others}
    return 2 * len(chosen & {name for name, _ in theirs}) > len(chosen)


def _sides(document: Any) -> dict[str, Lists]:
    """By their names. Other sections, such as capacities, are left out."""
    if isinstance(document, list | tuple) and len(document) == 2:
        document = dict(zip(("left", "right"), document, strict=True))
    if not isinstance(document, dict) or len(document) > 6:
        return {}
    found = {str(name): lists for name, section in document.items() if (lists := _lists(section))}
    if len(found) != 2:
        return {}
    ours, theirs = found.values()
    return found if _name_each_other(ours, theirs) and _name_each_other(theirs, ours) else {}


def fit(file: File) -> Fit:
    return sure_if(_sides(file.document))


def read_preferences(file: File) -> Reading:
    if not (sides := _sides(file.document)):
        raise InputError("The text is not two dictionaries in which each side lists names of the other.")
    (first, ours), (second, theirs) = sides.items()
    file.notes.append("Two names were joined if either lists the other. Their order and any capacities were not used.")
    return two_sided_reading(file, ours, theirs, (first, second))
