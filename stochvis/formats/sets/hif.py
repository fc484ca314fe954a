"""The Hypergraph Interchange Format."""

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import identifier
from stochvis.formats.file import File
from stochvis.formats.format import Format, sure_if
from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.sets.draft import SetDraft, SetReading


def read_hif(file: File) -> SetReading:
    draft, sets = SetDraft(file.notes), dict[str, list[str]]()
    if not isinstance(file.document, dict):
        raise InputError('HIF is JSON with a list "incidences", and this file is not.')
    for each in file.document["incidences"]:
        sets.setdefault(identifier(each["edge"]), []).append(identifier(each["node"]))
    about = {identifier(each["edge"]): each | each.get("attrs", {}) for each in file.document.get("edges", [])}
    names = [file.options.probability] if file.options.probability else PROBABILITY_NAMES
    for key, members in sets.items():
        own = about.get(key, {})
        draft.add(members, f"The set {quoted(key)}", next((own[name] for name in names if name in own), None))
    if file.document.get("network-type") == "directed":
        file.notes.append("Directions were ignored.")
    return draft.finish()


FORMAT = Format(
    "hif",
    "HIF",
    "JSON with `incidences`",
    lambda file: sure_if(isinstance(file.document, dict) and "incidences" in file.document),
    read_hif,
    holds="sets",
)
