"""PrefLib's .wmd files, and the .dat that describes their pairs."""

import re

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import Fit, sure_if
from stochvis.formats.numbered import WeightedArcs, check_count, split_rows, whole
from stochvis.formats.pools.blood import blood_group
from stochvis.formats.pools.draft import Member, PoolDraft, PoolReading
from stochvis.formats.pools.verdicts import YES
from stochvis.formats.tables.rows import Row, Table, heading
from stochvis.formats.text import is_whole, lines_of, probability
from stochvis.limits import check_size

_APART = "the two files do not belong together."
_STOCK_NAME = re.compile(r"(pair|alturist|altruist)\s*\d*", re.IGNORECASE)
_HEADER = re.compile(r'"?#\s*([A-Z ]+?)\s*(\d*)\s*:(.*)', re.IGNORECASE)
_NEW = re.compile(r'("?#.*\n\s*)*?"?#\s*NUMBER\sALTERNATIVES\s*:', re.IGNORECASE)
_OLD = re.compile(r'"?\d+"?\s*[,;\t]\s*"?\d+"?[\s,;]*\n"?1"?\s*[,;\t]\s*"?(pair|alt[ur]+ist)\b', re.IGNORECASE)


def fit(file: File) -> Fit:
    return sure_if(_NEW.match(file.start) or _OLD.match(file.bare) or is_dat(file))


def _member(name: str, place: int) -> Member:
    """A stock name says no more than its number does."""
    stock = _STOCK_NAME.fullmatch(name)
    return Member(str(place) if stock or not name else name, bool(re.match("alt(ur|ru)ist", name, re.IGNORECASE)))


def read_wmd(file: File, dat: File | None = None) -> PoolReading:
    if is_dat(file):
        raise InputError("A PrefLib .dat describes pairs but has no arcs. Give its .wmd file with it.")
    text = file.text
    draft, rows = PoolDraft.of(file), split_rows(text, "[,;\t]")
    fields = {
        (match[1].upper(), match[2]): Row(line, [match[3].strip(' \t\n,;"')])
        for line, content in enumerate(lines_of(text[: text.rfind("#") + 1000]), 1)
        if (match := _HEADER.match(" ".join(content.split())))
    }
    if ("NUMBER ALTERNATIVES", "") in fields:
        first, n = 1, whole(fields["NUMBER ALTERNATIVES", ""], 0)
        check_size(n)
        for key in [("NUMBER EDGES", ""), *(("ALTERNATIVE NAME", str(v + 1)) for v in range(n))]:
            if key not in fields:
                raise InputError(f"The PrefLib header lacks {quoted(' '.join(key).strip())}.")
        stated = whole(fields["NUMBER EDGES", ""], 0)
        names = [fields["ALTERNATIVE NAME", str(v + 1)].cells[0] for v in range(n)]
    else:  # the old layout numbers its names from 1 but its arcs from 0
        sizes = next(rows, Row(1, []))
        first, n, stated, names = 0, whole(sizes, 0), whole(sizes, 1), []
        check_size(n)
        for v, row in zip(range(1, n + 1), rows, strict=False):
            if row.cells[0] != str(v) or len(row.cells) != 2:
                raise row.refuse(f"expected the name of vertex {v}, but found {quoted(','.join(row.cells))}.")
            names.append(row.cells[1])
        check_count(n, len(names), "vertices")
    check_size(n, stated)
    for place, name in enumerate(names, 1):
        draft.add(_member(name, place))
    if dat:
        _add_details(draft, dat.table())
    arcs = WeightedArcs(text, rows, "[,;\t] *+")
    draft.arcs(arcs.from_zero(range(first, first + n), range(first, first + n)))
    check_count(stated, draft.listed, "arcs")
    draft.values.add_all("weight", arcs.weights)
    return draft.finish()


def is_dat(file: File) -> bool:
    return ("pra" in file.bare[:2000].lower() or file.sheet is not None) and _dat_header(file.top) is not None


def _dat_header(table: Table) -> int | None:
    """Where the header of a PrefLib .dat is, if the table is one."""
    wanted = {"pair", "patient", "donor", "pra"}
    return next((at for at, row in enumerate(table.head[:5]) if wanted <= set(map(heading, row.cells))), None)


def _add_details(draft: PoolDraft, table: Table) -> None:
    at, members = _dat_header(table) or 0, dict(enumerate(draft.members, 1))
    names, unseen = [heading(cell) for cell in table.head[at].cells], set(members)
    for row in table.rows(at + 1):
        cells, where = {name: row.at(at) for at, name in enumerate(names)}, f"{row.where()} of the .dat"
        if not is_whole(cells["pair"]) or not (member := members.get(int(cells["pair"]))):
            raise InputError(f"{where}: the .wmd has no pair {quoted(cells['pair'])}, so {_APART}")
        unseen.discard(int(cells["pair"]))
        if member.altruist and cells.get("altruist") == "0":
            raise InputError(f"{where}: this is a pair, but the .wmd calls it an altruist.")
        member.altruist |= cells.get("altruist", "").lower() in YES
        member.donor_blood = blood_group(cells["donor"], where)
        if not member.altruist:
            member.patient_blood = blood_group(cells["patient"], where)
            member.pra = probability(cells["pra"], where)
    if unseen:
        raise InputError(f"The .dat has no pair {min(unseen)}, so {_APART}")
