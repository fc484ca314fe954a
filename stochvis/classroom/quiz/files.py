"""What a lecturer gets: Moodle's question bank, the sheets to print, and their key."""

from collections.abc import Sequence

from stochvis.classroom import site
from stochvis.classroom.quiz import moodle
from stochvis.classroom.quiz.sets import KINDS, Set
from stochvis.classroom.quiz.variant import Form
from stochvis.formats.tables.rows import write_csv
from stochvis.view.exports.printed import description, printed_svg
from stochvis.view.web import html_page

SHEETS, KEY = "sheets.html", "key.csv"

_KEY_COLUMNS = ("sheet", "question", "kind", "answer", "also right", "worked answer")
_HOW = {Form.ONE_OPTION: "Tick one.", Form.SOME_OPTIONS: "Tick all that are right."}

# One of these is near the start of each file, so that a later run can tell them from anyone else's.
SIGNATURES = (site.SIGNATURE.encode(), moodle.SIGNATURE.encode(), write_csv(_KEY_COLUMNS, []))


def _sheets(sets: Sequence[Set]) -> bytes:
    helps = {"how": _HOW, "picture": printed_svg, "description": description}
    return html_page("sheets", signature=site.SIGNATURE, sets=sets, **helps).encode()


def _key(sets: Sequence[Set]) -> bytes:
    rows = []
    for sheet, variants in enumerate(sets, 1):
        for question, (kind, variant) in enumerate(zip(KINDS, variants, strict=True), 1):
            first, *others = variant.answers
            if variant.form is Form.LETTERS:
                others += [path[::-1] for path in variant.right]
            answer = int(first) if variant.form is Form.NUMBER else first
            rows.append((sheet, question, kind.title, answer, "; ".join(others), variant.why))
    return write_csv(_KEY_COLUMNS, rows)


def quiz_files(sets: Sequence[Set], seed: int) -> dict[str, bytes]:
    first, *more = moodle.moodle_files(sets, seed)
    banks = {"moodle.xml": first} | {f"moodle-{part}.xml": bank for part, bank in enumerate(more, 2)}
    return banks | {SHEETS: _sheets(sets), KEY: _key(sets)}
