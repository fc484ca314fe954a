"""``stochvis quiz``: homework with a variant for each student."""

from argparse import Namespace
from pathlib import Path

from stochvis.classroom.quiz.files import KEY, SHEETS, SIGNATURES, quiz_files
from stochvis.classroom.quiz.sets import KINDS, MOST_SETS, Quiz
from stochvis.cli.folders import check_free, left_over, write_files
from stochvis.cli.report import Report, warn
from stochvis.errors import InputError, quoted
from stochvis.limits import MAX_SEED, check_whole
from stochvis.trials.progress import with_progress
from stochvis.words import count, listed


def quiz(arguments: Namespace) -> Report:
    folder, sets = Path(arguments.folder), check_whole("--sets", arguments.sets, 1, MOST_SETS)
    seed = check_whole("--seed", 1 if arguments.seed is None else arguments.seed, 0, MAX_SEED)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{quoted(arguments.folder, 200)} is a file. Name a folder.")
    check_free(folder, ["moodle.xml", SHEETS, KEY], SIGNATURES)  # before the wait
    files = quiz_files(list(with_progress(map(Quiz(seed).set_at, range(sets)), sets)), seed)
    write_files(folder, files, SIGNATURES)

    notes = []
    if arguments.seed is None:
        notes.append(
            "Anyone who has stochvis can make this key. For marks, give a long --seed and keep it to yourself."
        )
    if len(banks := [name for name in files if name.endswith(".xml")]) > 1:
        notes.append(f"The question bank is too large for one upload. Import each of {listed(banks)}.")
    if left := left_over(folder, "moodle-*.xml", files, SIGNATURES):
        notes.append(f"The folder still holds {left} from an earlier run. Do not import that with these.")
    warn(notes)
    done = f"Wrote {count(sets, 'set')} of {len(KINDS)} questions to {listed(files)}, in {folder}"
    return Report({"files": list(files), "notes": notes}, done)
