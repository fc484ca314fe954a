"""Which format to read a file as. A reading must account for the file; if none does, or two do, the user is asked."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

from stochvis.errors import InputError, PastLimit
from stochvis.formats.documents import shaped_like
from stochvis.formats.file import File
from stochvis.formats.format import Fit, Format, Grade
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Answer, Question
from stochvis.formats.preview import Preview
from stochvis.words import listed

TRIED_WHOLE = 200_000  # characters; a file up to this size is read every way that is in question

Fits = dict[Format, Fit]


def _read_as(chosen: Format, file: File) -> Any:
    for option, what in (("ends", "columns to take the ends from"), ("two_sided", "two sides to choose")):
        if getattr(file.options, option) and option not in chosen.takes:
            raise InputError(f"The file is read as {chosen.title}, which has no {what}.")
    with shaped_like(f"{chosen.label} file"):
        return replace(chosen.read(file.afresh()), format=chosen.title)


def read_told(chosen: Format, file: File, formats: Sequence[Format]) -> Any:
    """If that fails, the user is offered a format that the file is surely in."""

    def sure() -> list[Format]:
        return [each for each, fit in _fits(file, formats).items() if fit.grade == Grade.SURE and each is not chosen]

    return _read_or_offer(chosen, file, sure)


def _read_or_offer(chosen: Format, file: File, others: Callable[[], Sequence[Format]]) -> Any:
    try:
        return _read_as(chosen, file)
    except PastLimit:
        raise
    except Question as question:
        raise _question(question.cause, file, [], question.answers) from None
    except InputError as error:
        raise _question(str(error), file, others()) from None


def read_best(file: File, formats: Sequence[Format]) -> Any:
    fits = _fits(file, formats)
    sure = [each for each, fit in fits.items() if fit.grade == Grade.SURE]
    # A sure format gives way to none that merely fits, unless that one has a reason of its own.
    best = [each for each, fit in fits.items() if fit.grade == Grade.FITS and (fit.why or not sure)] + sure
    best = [each for each in best if file.name.lower().endswith(each.endings)] or best
    if not best:
        why = next((fit.why for fit in fits.values() if fit.why), "The file is in no format that can be read.")
        raise _question(why, file, [each for each in fits if fits[each].grade])
    if len(best) > 1 and not _agree(file, best):
        why = " ".join(fits[each].why for each in best if fits[each].why)
        raise _question(f"This could be {listed([each.title for each in best], 'or')}. {why}".strip(), file, best)
    return _read_or_offer(
        best[0], file, lambda: [] if sure else [each for each in fits if fits[each].grade and each not in best]
    )


def _fits(file: File, formats: Sequence[Format]) -> Fits:
    """Up to the first that is sure."""
    fits: Fits = {}
    for each in formats:
        try:
            fits[each] = each.fit(file)
        except PastLimit:
            raise
        except InputError as error:  # the rows cannot even be split
            fits[each] = Fit(Grade.NO, str(error))
        if fits[each].grade == Grade.SURE:
            break
    return fits


def _tried(file: File, chosen: Format) -> Any:
    """What the user would get by naming this format: a reading, a further question, or None."""
    told = file.afresh()
    told.options = replace(file.options, format=chosen.name)
    try:
        return _read_as(chosen, told)
    except InputError as error:
        return error if isinstance(error, Question) and error.answers else None


def _is_worth_offering(outcome: Any) -> bool:
    """Not if some format's settings, such as N=4 or DATA:, would become vertices."""
    labels = outcome.graph.labels if isinstance(outcome, Reading) else ()
    return outcome is not None and not any(re.fullmatch(r"\w*=\w*|[A-Z_]{3,}:", label) for label in labels)


def _is_small(file: File) -> bool:
    return len(file.text) + 20 * len(file.sheet or ()) <= TRIED_WHOLE


def _agree(file: File, formats: Sequence[Format]) -> bool:
    """Whether they all give the same graph, so that there is nothing to ask."""
    if not _is_small(file):
        return False
    readings = [_tried(file, each) for each in formats]
    return all(isinstance(each, Reading) for each in readings) and len(set(map(_content, readings))) == 1


def _content(reading: Reading) -> Hashable:
    """The vertices, each edge with its probability, and the directions if a pool is wanted, in no order."""
    graph, arcs = reading.graph, reading.arcs
    edges = frozenset(zip(map(frozenset, graph.labelled()), graph.p.tolist(), strict=True))
    directions = arcs and frozenset((graph.labels[u], graph.labels[v]) for u, v in arcs.ends.tolist())
    return frozenset(graph.labels), edges, directions


def _question(cause: str, file: File, formats: Sequence[Format], answers: Sequence[Answer] = ()) -> Question:
    offered = [each for each in formats if not _is_small(file) or _is_worth_offering(_tried(file, each))]
    ways = [*answers, *(Answer(f"as {each.title}", "format", each.name) for each in offered)]
    return Question(cause, ways, _first_rows(file))


def _first_rows(file: File) -> Preview | None:
    """The table as it is, with no part given to any column."""
    try:
        head = [] if file.xml_root or file.document is not None else file.top.head
    except InputError:
        return None
    return Preview.of((row.cells for row in head), {}) if head else None
