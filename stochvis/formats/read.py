"""Recognise a file by its content and hand it to the right reader."""

from stochvis.errors import InputError
from stochvis.formats.draft import Options, Reading
from stochvis.formats.edge_list import read_edge_list
from stochvis.formats.table import split_table
from stochvis.formats.text import decode
from stochvis.limits import MAX_BYTES


def parse_graph(data: bytes, options: Options | None = None) -> Reading:
    options = options or Options()
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB.")
    notes: list[str] = []
    return read_edge_list(split_table(decode(data, notes, options.encoding), notes), options, notes)
