"""The rules in their order. The first that has a doubt asks the user.

A rule gives the cause, or "". Its docstring is the small input that it is for.
"""

from collections.abc import Callable, Sequence

from stochvis.formats.doubts import columns, lines, names
from stochvis.formats.doubts.account import Account
from stochvis.formats.file import File
from stochvis.formats.options import Answer, Doubt
from stochvis.formats.tables.header import ends_answer

Rules = Sequence[Callable[[Account], str]]

# A reading with a fault is never offered, though the user may insist on it.
FAULTS: Rules = (
    lines.is_only_a_header,
    lines.start_with_tags,
    names.keep_half_a_bracket,
    names.keep_punctuation,
    names.are_several,
    lines.count_the_next_line,
    lines.start_with_their_size,
    lines.is_of_another_kind,
    columns.hold_no_entries,
)
FAULTS_OF_PAIRS: Rules = (columns.list_people, columns.may_decide)
FAULTS_OF_ENDS: Rules = (columns.lack_donors_or_patients, columns.hold_no_vertices)
# These leave the reading possible, so it is offered beside the others.
RIVALS_OF_ENDS: Rules = (
    columns.drop_neighbours,
    columns.are_part_of_a_matrix,
    columns.only_number_the_rows,
    columns.are_a_name_and_its_id,
    columns.leave_names_over,
)
# Almost any table can be read as lists of names. These are too weak to refuse a file, and enough not to offer that.
AGAINST_AN_OFFER: Rules = (
    lines.is_a_header,
    names.are_of_several_kinds,
    names.repeat_within_a_list,
    columns.are_of_their_own,
)


def check(file: File, on_trial: bool) -> None:
    """Of the layout that a reader has left. A user who says how to read the file is not asked."""
    is_told = bool(file.options.format or file.options.edge_list or file.options.matrix)
    if not file.layout or not file.layout.rows or (is_told and not on_trial):
        return
    account = Account(file, file.layout)
    has_ends, is_guessed = len(account.ends) == 2, account.is_guessed

    def first_cause(rules: Rules, applies: bool) -> str:
        return next(filter(None, (rule(account) for rule in rules)), "") if applies else ""

    def other_ends() -> list[Answer]:
        return [ends_answer(account.layout.names, ends) for ends in columns.other_ends(account)]

    if cause := first_cause(FAULTS, is_guessed) or first_cause(FAULTS_OF_PAIRS, has_ends):
        raise Doubt(cause)
    if cause := first_cause(FAULTS_OF_ENDS, has_ends and is_guessed):
        raise Doubt(cause, other_ends())
    if cause := first_cause([lines.counts_the_rest], is_guessed and not is_told):
        raise Doubt(cause, [Answer("as edges under their counts", {"format": "counted"})], is_a_fault=False)
    if cause := first_cause(RIVALS_OF_ENDS, has_ends and is_guessed and not is_told):
        raise Doubt(cause, other_ends(), is_a_fault=False)
    if cause := first_cause(AGAINST_AN_OFFER, on_trial):
        raise Doubt(cause)
