"""Glasgow and kep_solver pools, which list donors: JSON in each schema, YAML and XML."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.formats.documents import identifier, parse_yaml, xml_elements
from stochvis.formats.file import File
from stochvis.formats.format import Fit, starts_with, sure_if
from stochvis.formats.pools.blood import blood_group
from stochvis.formats.pools.donors import note_several
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.text import number
from stochvis.limits import check_size
from stochvis.words import count

fit_yaml = starts_with(r"(---\n)?((schema|donors|recipients):\s|- )(?s:.*?)(?<=\n)\s*(donors|matches|recipients):")
_OF_A_DONOR = {"matches", "outgoing_transplants"}
_RESULT = "This is a solver's result, not a pool. Give the file that the solver read."


@dataclass(frozen=True)
class Donor:
    name: str
    own: list[str]
    blood: object
    matches: Sequence[tuple[str, Mapping[str, object]]]  # the recipient, and the arc's attributes


def fit_json(file: File) -> Fit:
    keys = file.document.keys() if isinstance(file.document, dict) else set()
    is_another_format = keys & {"nodes", "edges", "links", "elements"} or keys >= {"columns", "data"}
    return sure_if(keys & {"data", "donors", "exchange_data"} and not is_another_format)


def _first(entry: Mapping[str, Any], *names: str) -> Any:
    return next((entry[name] for name in names if entry.get(name) not in (None, "", "null", "~")), None)


def _keyed(entries: Any) -> Iterator[tuple[str, Any]]:
    pairs = entries.items() if isinstance(entries, dict) else ((entry["id"], entry) for entry in entries or [])
    return ((identifier(key), entry or {}) for key, entry in pairs)


def _check_has_arcs(listing: Any) -> None:
    donors = [*listing.values()] if isinstance(listing, dict) else listing if isinstance(listing, list) else [listing]
    if donors and not any(isinstance(each, dict) and each.keys() & _OF_A_DONOR for each in donors):
        raise InputError(
            'No donor in this file has "matches", so it does not say who can give to whom. '
            "It may be a roster of people, or in a format that cannot be read."
        )


def read_document(file: File) -> PoolReading:
    """JSON is YAML too, and is parsed already."""
    document = parse_yaml(file.text) if file.document is None else file.document
    if not isinstance(document, dict):
        raise InputError('The file is no kep_solver pool: it has no "donors".')
    if document.keys() & {"algorithm", "output", "exchange_data"}:
        raise InputError(_RESULT)
    schema = identifier(document.get("schema") or 1)
    if schema not in ("1", "2", "3"):
        raise InputError(f"The pool has schema {quoted(schema)}; schemas 1 to 3 can be read.")

    _check_has_arcs(document.get("donors", document.get("data")))

    def donors() -> Iterator[Donor]:
        for name, entry in _keyed(document["donors" if "donors" in document else "data"]):
            own = _first(entry, "sources", "paired_recipients", "recipients") or []
            matches = _first(entry, "matches", "outgoing_transplants") or []
            yield Donor(
                name,
                [identifier(each) for each in (own if isinstance(own, list) else [own])],
                _first(entry, "bloodtype", "bloodgroup"),
                [(identifier(_first(match, "recipient", "recipient_id")), match) for match in matches],
            )

    return _assemble(donors(), dict(_keyed(document.get("recipients"))), 1 if schema == "1" else 100, file)


def read_xml(file: File) -> PoolReading:
    def donors() -> Iterator[Donor]:
        for element in xml_elements(file.text):
            if element.tag in ("algorithm", "output", "exchange_data", "all_cycles"):
                raise InputError(_RESULT)
            if element.tag == "entry":
                own = [(source.text or "").strip() for source in element.iter("source")]
                recipients = [(match.findall("recipient")[0].text or "").strip() for match in element.iter("match")]
                arcs = [{each.tag: each.text for each in match} for match in element.iter("match")]
                matches = list(zip(recipients, arcs, strict=True))
                yield Donor(element.attrib["donor_id"].strip(), own, element.findtext("bloodgroup"), matches)

    return _assemble(donors(), {}, 1, file)


def _assemble(listing: Iterable[Donor], recipients: dict[str, Any], full_pra: float, file: File) -> PoolReading:
    """One vertex for each recipient, so that nobody gets two kidneys, and one for each altruist."""
    draft = PoolDraft.of(file)
    patients, donors = dict[str, int](), dict[str, Donor]()

    def where() -> str:
        return f"The arc from {quoted(donor.name)} to {quoted(to)}"

    def patient(name: str) -> int:
        if name not in patients:
            entry, where = recipients.get(name, {}), f"The recipient {quoted(name)}"
            given = _first(entry, "pra", "cPRA", "cPra")
            pra = math.nan if given is None else number(str(given))
            if pra is None or pra < 0 or pra > full_pra:
                raise InputError(f"{where}: the PRA {quoted(given)} is not from 0 to {full_pra}.")
            blood = blood_group(_first(entry, "bloodtype", "bloodgroup"), where)
            patients[name] = draft.add(Member(name, patient_blood=blood, pra=pra / full_pra))
        return patients[name]

    listed_arcs = 0
    for donor in listing:
        if len(donor.own) > 1:
            raise InputError(
                f"The donor {quoted(donor.name)} has {len(donor.own)} recipients of their own; at most one is allowed."
            )
        if donors.setdefault(donor.name, donor) is not donor:
            raise InputError(f"The donor {quoted(donor.name)} is listed twice.")
        listed_arcs += len(donor.matches)
        check_size(len(donors) // 2, listed_arcs)
        for name in donor.own:
            patient(name)
    with_donor = len(patients)
    for name in [*recipients, *(to for donor in donors.values() for to, _ in donor.matches)]:
        patient(name)
    for donor in donors.values():
        u = patients[donor.own[0]] if donor.own else draft.add(Member(f"altruist {donor.name}", altruist=True))
        draft.giver_blood[donor.name] = blood_group(donor.blood, f"The donor {quoted(donor.name)}")
        groups = {*draft.members[u].donor_blood.split("/"), draft.giver_blood[donor.name]}
        draft.members[u].donor_blood = "/".join(sorted(groups - {""}))
        for to, attributes in donor.matches:
            draft.values.add(draft.arc(u, patients[to]), attributes, where)
            draft.givers.append(donor.name)
    per_patient = Counter(name for donor in donors.values() for name in donor.own)
    draft.several = [patients[name] for name, times in per_patient.items() if times > 1]
    note_several(per_patient.total() - with_donor, file.notes)
    if alone := len(patients) - with_donor:
        file.notes.append(f"{count(alone, 'recipient')} had no donor: counted as pairs, they can only end a chain.")
    return draft.finish()
