"""``stochvis site``: the course as static pages."""

import unicodedata
from argparse import Namespace
from pathlib import Path

from stochvis.classroom.lessons.deck import LessonDeck, built_in_deck, own_deck
from stochvis.classroom.lessons.lesson import every_built_in
from stochvis.classroom.site import INDEX, SIGNATURE, TITLE, whole_course
from stochvis.classroom.site import site as pages
from stochvis.cli.folders import left_over, write_files
from stochvis.cli.report import Report, warn
from stochvis.cli.sources import file_bytes
from stochvis.errors import InputError, quoted
from stochvis.limits import MAX_SEED, check_whole
from stochvis.words import count, listed

LONGEST_TITLE = 120


def _title(text: str | None) -> str:
    title = TITLE if text is None else " ".join(text.split())
    if not 0 < len(title) <= LONGEST_TITLE:
        raise InputError(f"--title takes from 1 to {LONGEST_TITLE} characters.")
    if any(unicodedata.category(each) in ("Cc", "Cs") for each in title):
        raise InputError("--title has a character that is not text. Check the terminal's encoding.")
    return title


def _lesson(source: str) -> tuple[str, LessonDeck]:
    if source in every_built_in() and not Path(source).is_file():
        return source, built_in_deck(source)
    data = file_bytes(
        source, "" if Path(source).suffix else f", and the built-in lessons are {listed(every_built_in())}"
    )
    try:
        return Path(source).stem, own_deck(data)
    except InputError as error:
        raise InputError(f"{quoted(source, 200)}: {error}") from None


def site(arguments: Namespace) -> Report:
    folder, seed = Path(arguments.folder), check_whole("--seed", arguments.seed, 0, MAX_SEED)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{quoted(arguments.folder, 200)} is a file. Name the folder first, and the lessons after it.")
    title = _title(arguments.title)
    lessons = list(map(_lesson, arguments.lessons)) or whole_course()
    files = pages(lessons, seed, title)
    write_files(folder, {name: text.encode() for name, text in files.items()}, [SIGNATURE.encode()])
    notes = [f"{name}: {note}" for name, deck in lessons for note in deck.lesson.notes]
    if left := left_over(folder, "*.html", files, [SIGNATURE.encode()]):
        notes.append(f"The folder still holds {left} from an earlier run. Remove what is not to be published.")
    warn(notes)
    return Report({"files": list(files), "notes": notes}, f"Wrote {count(len(files), 'page')}. Open {folder / INDEX}")
