"""The rules in their order. The first that has a doubt asks the user.

A rule gives the cause, or "". Its docstring is the small input that it is for.
"""

from stochvis.formats.doubts import columns, lines, names
from stochvis.formats.doubts.account import Account
from stochvis.formats.file import File
from stochvis.formats.options import Doubt, Weight

OF_THE_FILE = (
    lines.are_only_a_header,
    lines.end_with_a_stop,
    columns.list_people,
    columns.lack_donors_or_patients,
    columns.may_decide,
)
OF_ANY_READING = (
    lines.start_with_tags,
    names.keep_half_a_bracket,
    names.keep_punctuation,
    names.are_several,
    lines.count_their_sections,
    lines.start_with_their_size,
    columns.hold_no_entries,
    columns.lie_across,
)
OF_ANY_HEADER = (columns.are_choices, columns.both_decide)
OF_GUESSED_ENDS = (
    columns.drop_numbers,
    columns.are_part_of_a_matrix,
    columns.only_number_the_rows,
    columns.are_a_name_and_its_id,
    columns.leave_names_over,
)
# Almost any table can be read as lists of names. These are too weak to refuse a file, and enough not to offer that.
AGAINST_AN_OFFER = (
    lines.mistake_the_header,
    names.are_of_several_kinds,
    names.repeat_within_a_list,
    columns.are_of_their_own,
)


def check(file: File, on_trial: bool) -> None:
    """Of the layout that a reader has left. A user who says how to read the file is not asked."""
    is_told = bool(file.options.format or file.options.edge_list or file.options.matrix)
    if not file.layout or not file.layout.rows or (is_told and not on_trial):
        return
    account, is_guessed = Account(file, file.layout), not file.layout.settled
    has_guessed_ends = is_guessed and bool(account.ends) and not file.layout.counted
    for rules, apply, weight in (
        (OF_THE_FILE, True, Weight.HOPELESS),
        (OF_ANY_READING, is_guessed, Weight.FAULT),
        ([lines.start_with_a_stranger], is_guessed or bool(account.lists), Weight.FAULT),
        ([lines.count_the_rest], is_guessed and not (is_told or file.layout.counted), Weight.RIVAL),
        ([columns.drop_names], has_guessed_ends and not file.options.ends, Weight.FAULT),
        ([columns.hold_no_vertices], has_guessed_ends, Weight.FAULT),
        (OF_ANY_HEADER, bool(account.ends) and not is_told, Weight.RIVAL),
        (OF_GUESSED_ENDS, has_guessed_ends and not is_told, Weight.RIVAL),
        (AGAINST_AN_OFFER, on_trial, Weight.FAULT),
    ):
        for rule in rules if apply else ():
            if cause := rule(account):
                raise Doubt(cause, columns.ways_on(account, rule), weight)
