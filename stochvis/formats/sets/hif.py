"""The Hypergraph Interchange Format, and the JSON that XGI wrote before it."""

from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.sets.draft import SetDraft, SetReading


def read_hif(file: File) -> SetReading:
    sets = dict[str, list[str]]()
    if not isinstance(file.document, dict):
        raise InputError('HIF is JSON with a list "incidences", and this file is not.')
    for each in file.document["incidences"]:
        sets.setdefault(identifier(each["edge"]), []).append(identifier(each["node"]))
    about = {identifier(each["edge"]): each | each.get("attrs", {}) for each in file.document.get("edges", [])}
    if file.document.get("network-type") == "directed":
        file.notes.append("Directions were ignored.")
    return _reading(file, sets, about)


def read_xgi(file: File) -> SetReading:
    if not isinstance(file.document, dict):
        raise InputError('XGI writes JSON with an "edge-dict", and this file is not that.')
    sets = {key: [*map(identifier, members)] for key, members in file.document["edge-dict"].items()}
    return _reading(file, sets, file.document.get("edge-data", {}))


def _reading(file: File, sets: dict[str, list[str]], about: dict[str, Any]) -> SetReading:
    draft, names = SetDraft(file.notes), [file.options.probability] if file.options.probability else PROBABILITY_NAMES
    for key, members in sets.items():
        own = about.get(key, {})
        draft.add(members, f"The set {quoted(key)}", next((own[name] for name in names if name in own), None), key)
    return draft.finish()
