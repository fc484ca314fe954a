"""Which format to read a file as. A reading must account for the file; if none does, or two do, the user is asked."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

from stochvis.errors import InputError, PastLimit
from stochvis.formats.catalogue import DOCUMENTS, FORMATS, MARKED, format_named, formats_for
from stochvis.formats.documents import shaped_like
from stochvis.formats.doubts.check import check
from stochvis.formats.file import File
from stochvis.formats.format import SURE, Fit, Format, Grade
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.options import Doubt, Options, Question, Weight
from stochvis.formats.pools.arc_list import as_pool
from stochvis.formats.pools.draft import PoolReading
from stochvis.words import listed


def attempt(read: Callable[..., Any], *arguments: Any) -> Any:
    """Its result or its refusal. Only a file past a limit is refused at once, since no other reading could help."""
    try:
        return read(*arguments)
    except PastLimit:
        raise
    except InputError as error:
        return error


def read_file(file: File, wanted: str, on_trial: bool = False) -> Any:
    """As its options say. A reading ``on_trial`` is one that might be offered."""
    file, formats = file.reshaped(), formats_for(wanted)
    if not file.options.format:
        return read_best(file, formats if wanted == "sets" else _allowed(formats, file.options), on_trial)
    chosen = format_named(file.options.format, wanted)
    try:
        return _read_as(chosen, file, on_trial)
    except (PastLimit, Question):
        raise
    except InputError as error:
        sure = [each for each, fit in _fits(file, [] if on_trial else formats).items() if fit == SURE]
        raise Question(str(error), [each.answer for each in sure if each is not chosen]) from None


def _allowed(formats: list[Format], options: Options) -> list[Format]:
    """What the user has said of a table rules out some ways to read one."""
    if options.matrix or options.ends:
        *others, last = [FORMATS["matrix"]] if options.matrix else [each for each in formats if "ends" in each.takes]
        return [*MARKED, *DOCUMENTS, *others, replace(last, fit=lambda file: SURE)]
    return [each for each in formats if options.matrix is None or each.name != "matrix"]


def read_best(file: File, formats: Sequence[Format], on_trial: bool = False) -> Any:
    fits = _fits(file, formats)
    sure = [each for each, fit in fits.items() if fit.grade == Grade.SURE]
    # A sure format gives way to none that merely fits, unless that one has a reason of its own.
    best = [each for each, fit in fits.items() if fit.grade == Grade.FITS and (fit.why or not sure)] + sure
    best = [each for each in best if file.name.lower().endswith(each.endings)] or best
    if not best:
        raise Doubt(next((fit.why for fit in fits.values() if fit.why), "The file is in no format that can be read."))
    outcomes = {each: attempt(_read_as, each, file, on_trial) for each in best}
    sound = [each for each, outcome in outcomes.items() if not _is_ruled_out(outcome)]
    can_be_read = not all(isinstance(outcomes[each], InputError) for each in sound)
    if can_be_read and sound[1:] and len({content(outcomes[each]) for each in sound}) > 1:
        why = " ".join(fits[each].why for each in sound if fits[each].why)
        cause = f"This could be {listed([each.title for each in sound], 'or')}. {why}".strip()
        raise Doubt(cause, [each.answer for each in sound], Weight.RIVAL)
    outcome = outcomes[chosen := (sound or sure or best)[0]]
    if not can_be_read and sound[1:]:
        raise Doubt(getattr(outcome, "cause", str(outcome)), [each.answer for each in sound])
    if isinstance(outcome, InputError):
        raise outcome if sure or isinstance(outcome, Question) else Doubt(str(outcome), failed=chosen.name)
    return outcome


def _is_ruled_out(outcome: Any) -> bool:
    """By a fault that no other choice of columns could mend."""
    return isinstance(outcome, Doubt) and outcome.weight != Weight.RIVAL and not outcome.answers


def _fits(file: File, formats: Sequence[Format]) -> dict[Format, Fit]:
    """Up to the first that is sure."""
    fits = {}
    for each in formats:
        fit = attempt(each.fit, file)  # the rows may not even split
        fits[each] = Fit(Grade.NO, str(fit)) if isinstance(fit, InputError) else fit
        if fits[each].grade == Grade.SURE:
            break
    return fits


def _read_as(chosen: Format, file: File, on_trial: bool) -> Any:
    for option, what in (("ends", "columns to take the ends from"), ("two_sided", "two sides to choose")):
        if getattr(file.options, option) and option not in chosen.takes:
            raise InputError(f"The file is read as {chosen.title}, which has no {what}.")
    file = file.afresh()
    reading = attempt(shaped_like(f"{chosen.label} file")(chosen.read), file)
    check(file, on_trial)  # a doubt about the whole layout is a truer cause than the line where it broke down
    if isinstance(reading, InputError):
        raise reading
    if file.arcs and isinstance(reading, Reading):
        reading = as_pool(reading)
    return replace(reading, format=chosen.title, preview=reading.preview and reading.preview.shown())


def content(outcome: Any) -> Hashable:
    """What a reading holds, in no order. A refusal is like no other."""
    if isinstance(outcome, InputError):
        return outcome
    if isinstance(outcome, Reading):
        graph = outcome.graph
        return frozenset(graph.labels), frozenset(zip(map(frozenset, graph.labelled()), graph.p.tolist(), strict=True))
    if isinstance(outcome, PoolReading):
        labels = outcome.pool.labels
        return frozenset(labels), frozenset((labels[u], labels[v]) for u, v in outcome.pool.arcs.tolist())
    return frozenset(map(frozenset, outcome.system.labelled()))
