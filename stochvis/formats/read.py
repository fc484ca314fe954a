"""Recognise files by their content and hand them to the right reader."""

import re
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import islice

from stochvis.errors import InputError
from stochvis.formats.documents import parse_json, parse_yaml, shaped_like, xml_elements
from stochvis.formats.graphs.dimacs import read_dimacs
from stochvis.formats.graphs.dot import read_dot
from stochvis.formats.graphs.draft import Reading
from stochvis.formats.graphs.edge_list import read_edge_list
from stochvis.formats.graphs.gexf import read_gexf
from stochvis.formats.graphs.gml import read_gml
from stochvis.formats.graphs.graphml import read_graphml
from stochvis.formats.graphs.matrix import find_frame, read_matrix
from stochvis.formats.graphs.matrix_market import read_matrix_market
from stochvis.formats.graphs.node_link import read_node_link
from stochvis.formats.graphs.pajek import read_pajek
from stochvis.formats.graphs.records import Records
from stochvis.formats.options import Options
from stochvis.formats.pools.arc_list import names_arcs, read_arcs
from stochvis.formats.pools.draft import PoolReading
from stochvis.formats.pools.kep_solver import is_pool, read_donor_document, read_donor_xml
from stochvis.formats.pools.kidney_solver import read_solver_files
from stochvis.formats.pools.preflib import dat_header, read_wmd
from stochvis.formats.saved.scenarios import Saved, from_dict, is_scenario
from stochvis.formats.sets.set_list import SetReading, read_sets
from stochvis.formats.table import Table, lines_of, split_table
from stochvis.formats.text import decode
from stochvis.formats.unpack import is_zip, unpack, workbook_table
from stochvis.limits import MAX_EDGES
from stochvis.scenario import PackingScenario

Parsed = Reading | PoolReading | Saved

# Tried in this order on the start of the text. The second lot see it without comments and blank lines.
_SIGNS = {
    "Matrix Market": r"%%?MatrixMarket",
    "XML": r"<(\?xml|!DOCTYPE|!--|(\w+:)?(graphml|gexf|data|html|svg)[\s>/])",
    "wmd": r'("?#.*\n\s*)*?"?#\s*NUMBER\sALTERNATIVES\s*:',
}
_BARE_SIGNS = {
    "JSON": r"""\{\s*["}']|\[\s*[\[{\]]""",
    "Pajek": r"\*(network|vertices)\b",
    "DIMACS": r"(c([ \t].*)?\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s",
    "DOT": r'(/\*(?s:.*?)\*/\s*)*+(strict\s+)?(di)?graph(\s+("[^"]*"|[\w.]+))?\s*\{',
    "GML": r'(\w+\s+("[^"]*"|[\w.]+)\s+){0,8}graph\s*\[',
    "wmd": r'"?\d+"?\s*[,;\t]\s*"?\d+"?[\s,;]*\n"?1"?\s*[,;\t]\s*"?(pair|alt[ur]+ist)\b',
    "YAML": r"(---\n)?((schema|donors|recipients):\s|- )(?s:.*?)(?<=\n)\s*(donors|matches|recipients):",
}
_TERMINATOR = re.compile(r"^[ \t]*-1[ \t;]+-1[ \t;]+-1(\.0*)?[ \t;]*$", re.MULTILINE)

_GRAPH_TEXT: dict[str, Callable[[str, Records], Reading]] = {
    "Matrix Market": read_matrix_market,
    "Pajek": read_pajek,
    "DIMACS": read_dimacs,
    "DOT": read_dot,
    "GML": read_gml,
}


@dataclass
class File:
    """A file, unpacked and decoded, with the kind that its content shows. A workbook keeps its bytes."""

    name: str
    kind: str
    text: str = ""
    workbook: bytes = b""
    notes: list[str] = field(default_factory=list)

    @classmethod
    def open(cls, name: str, data: bytes, encoding: str | None = None) -> "File":
        data, notes = unpack(data), list[str]()
        if is_zip(data):
            return cls(name, "table", workbook=data)
        text = decode(data, notes, encoding)
        return cls(name, _kind(text), text, notes=notes)

    def table(self, ragged: bool = False) -> Table:
        if self.workbook:
            return workbook_table(self.workbook, self.notes)
        if (
            self.text.count("\n") > MAX_EDGES + 1000
            and len(re.findall(r"\S\n", self.text[: 40 * MAX_EDGES])) > MAX_EDGES + 1000
        ):
            raise InputError(f"The file lists more than {MAX_EDGES:,} edges, which is the limit.")
        return split_table(self.text, self.notes, ragged)


def _kind(text: str) -> str:
    start = text[:200_000].lstrip()
    lines = (line.strip() for line in islice(lines_of(start), 2000))
    bare = "".join(f"{line}\n" for line in lines if line and not line.startswith(("#", "%", "//")))
    for signs, sample in ((_SIGNS, start), (_BARE_SIGNS, bare)):
        for kind, sign in signs.items():
            if re.match(sign, sample, re.IGNORECASE):
                return kind
    return "kidney_solver" if "-1" in text and _TERMINATOR.search(text) else "table"


def parse(files: Sequence[tuple[str, bytes]], options: Options | None = None, *, arcs: bool = False) -> Parsed:
    """One graph, pool or scenario from named files. With ``arcs``, any list of pairs is a pool's arcs."""
    options = options or Options()
    opened = [File.open(name, data, options.encoding) for name, data in files]
    kinds = sorted(file.kind for file in opened)
    if set(kinds) == {"kidney_solver"}:
        return read_solver_files([(file.name, file.text) for file in opened], opened[0].notes)
    if len(opened) == 1:
        kind = opened[0].kind
        with shaped_like(f"{kind} file") if kind in ("JSON", "XML", "YAML", "GML") else nullcontext():
            return _parse_one(opened[0], options, arcs)
    if kinds == ["table", "wmd"]:
        dat, wmd = sorted(opened, key=lambda file: file.kind)
        if dat_header(table := dat.table()) is not None:
            return read_wmd(wmd.text, wmd.notes, table)
    raise InputError(
        "Give one file at a time. Only a .wmd with its .dat, or an .input with its .ndds, are read together."
    )


def _parse_one(file: File, options: Options, arcs: bool) -> Parsed:
    notes, records = file.notes, Records(options, file.notes)
    if file.kind in _GRAPH_TEXT:
        return _GRAPH_TEXT[file.kind](file.text, records)
    if file.kind == "wmd":
        return read_wmd(file.text, notes, None)
    if file.kind == "YAML":
        return read_donor_document(parse_yaml(file.text), "kep_solver YAML", notes)
    if file.kind == "JSON":
        document = parse_json(file.text)
        if is_scenario(document):
            return from_dict(document)
        return (
            read_donor_document(document, "kep_solver JSON", notes)
            if is_pool(document)
            else read_node_link(document, records)
        )
    if file.kind == "XML":
        elements = xml_elements(file.text)
        root = next(elements).tag
        if root not in ("graphml", "gexf", "data"):
            raise InputError("This XML is not GraphML, GEXF or a Glasgow kidney pool.")
        if root == "data":
            return read_donor_xml(elements, notes)
        return (read_graphml if root == "graphml" else read_gexf)(elements, records)
    table = file.table()
    if dat_header(table) is not None:
        raise InputError("A PrefLib .dat describes pairs but has no arcs. Give its .wmd file with it.")
    if names_arcs(table):
        return read_arcs(table, options, notes)
    if frame := find_frame(table, options.matrix):
        return read_matrix(table, frame, options, notes)
    return read_arcs(table, options, notes) if arcs else read_edge_list(table, options, notes)


def parse_sets(data: bytes, options: Options | None = None) -> SetReading | PackingScenario:
    options = options or Options()
    file = File.open("", data, options.encoding)
    if file.kind == "table":
        file.text = re.sub(r"^([ \t]*)[{(\[](.*)[})\]],?", r"\1\2", file.text, flags=re.MULTILINE)  # "{a, b, c}"
        return read_sets(file.table(ragged=True), options, file.notes)
    parsed = parse([("", data)], options)
    if not isinstance(parsed, PackingScenario):
        raise InputError(
            "This file holds a graph or a kidney pool. Sets go one to a line, their elements apart by spaces or commas."
        )
    return parsed
