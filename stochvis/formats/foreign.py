"""Formats that are known and not read. Naming them beats calling a file damaged, or offering nonsense."""

import re

from stochvis.errors import InputError
from stochvis.formats.file import File

_OPENINGS = {
    "UCINET's DL": r"dl(\s*,?\s+n[rcm]?\s*=|\s+n\s+\d)",
    "Cytoscape's CX": r'\[\s*\{\s*"(CXVersion|numberVerification|metaData)"',
    "Tulip's TLP": r"\(tlp\s",
    "Netdraw's VNA": r"\*node data\s",
    "SteinLib's STP": r"33D32945\s",
    "TSPLIB's": r"NAME\s*:.*\n(.*\n){0,3}(TYPE|DIMENSION)\s*:",
    "RDF's Turtle": r"@(prefix|base)\s",
    "SQL": r"(create table|insert into)\s",
}
ADVICE = "Save it as GraphML, or as a table with an edge in each row."


def check_not_foreign(file: File) -> None:
    for name, opening in _OPENINGS.items():
        if re.match(opening, file.bare, re.IGNORECASE):
            raise InputError(f"This is {name} format, which cannot be read. {ADVICE}")
