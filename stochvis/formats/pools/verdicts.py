"""What an arc's other columns or attributes say: that it cannot be used, or that its donor is an altruist."""

import re
from collections.abc import Iterable

from stochvis.cached import passing_cache
from stochvis.errors import InputError, quoted
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.tables.rows import heading
from stochvis.formats.text import number, under

YES, NO = ("1", "1.0", "yes", "y", "true", "t", "x"), ("0", "0.0", "no", "n", "false", "f")
PASSED, FAILED = ("passed", "pass", "compatible", "ok"), ("failed", "fail", "incompatible")
ALTRUIST_NAMES = ("altruist", "altruistic", "isaltruist", "ndd", "isndd")

_BAD = re.compile(
    r"\b(fail(s|ed|ure)?|incompat\w*|no[tn][ -]?(compatible|ok|passed|viable|feasible)|infeasible|unacceptable|"
    r"rejected|refused|declined|excluded|blocked|withdrawn|cancell?ed)\b"
)
_OPEN = ("", "untested", "not tested", "pending", "unknown", "planned", "na", "n/a", "nan", "-", "?")
_GOOD = (*PASSED, "exists", "success", "successful", "accepted", "confirmed", "active", "viable", "feasible")
_NAMES_GOOD = re.compile(
    r".*(compat(ible|ibility)?|pass(ed)?|viable|feasible|success(ful)?|exists|usable|allowed|available|suitable|eligible)|"
    r"(is)?(ok|match|free|willing|qualified)|can(do|work|attend)\w*"
)
_NAMES_BAD = re.compile(
    r".*(fail(s|ed|ure)?(prob\w*|rate)?|(in|un|not|non)(compat(ible|ibility)?|available|suitable|eligible)|"
    r"infeasible|rejected|excluded|blocked|busy|absent|conflicts?|clash(es)?|forbidden)"
)
_NAMES_RESULT = re.compile(r".*(result|outcome|crossmatch|xm(atch)?)s?|(arc|test|crossmatch|xm)?status|test|pin")


def words_for_no(column: str) -> tuple[str, ...]:
    """Under "unavailable" they are those for yes."""
    return YES if _NAMES_BAD.fullmatch(heading(column)) else NO


def names_a_verdict(column: str) -> bool:
    return bool(_NAMES_GOOD.fullmatch(heading(column)) or _NAMES_BAD.fullmatch(heading(column)))


def rules_out(column: str, value: object, where: str) -> bool:
    if (verdict := _rules_out(column, word := str(value).strip().lower())) is None:
        raise InputError(f"{where}: under {quoted(column)}, {unclear(word)}")
    return verdict


@passing_cache(1000)
def _rules_out(column: str, word: str) -> bool | None:
    name, value = heading(column), number(under(column, word))
    if word in _OPEN:
        return False
    if _BAD.search(word.replace("_", " ")):
        return True
    if name in PROBABILITY_NAMES:
        return value == 0
    if word in _GOOD:
        return False
    if _NAMES_BAD.fullmatch(name):
        if word in YES + NO or value is not None:  # a number between is a chance of failing
            return word in YES if value is None else value == 1
    elif _NAMES_GOOD.fullmatch(name):
        if word in YES + NO or value is not None:
            return word in NO or (value is not None and value <= 0)
    elif not _NAMES_RESULT.fullmatch(name) and word not in ("positive", "pos"):
        return bool(re.fullmatch(r"column\d+", name)) and word in ("no", "false")
    return None


def check_names(labels: Iterable[str]) -> None:
    """A result that was written beside a name, and taken as part of it, would otherwise go unheeded."""
    if stray := next((label for label in labels if _BAD.search(label.lower())), None):
        raise InputError(f'{quoted(stray)} would be the name of a pair. Put results in a column "result".')


def unclear(word: str) -> str:
    # To a laboratory "positive" and "1" mean that the transplant cannot go ahead; to others, that it can.
    return f'write "passed" or "failed", not {quoted(word)}. A negative crossmatch has passed.'


def marks_altruist(value: object, where: str) -> bool:
    word = str(value).strip().lower()
    if word not in (*YES, *NO, "", "nan", "na", "none", "<na>"):
        raise InputError(f'{where}: the altruist column takes "yes" or "no", not {quoted(value)}.')
    return word in YES
