"""nauty's graph6 and sparse6, which networkx decodes once their size has been checked."""

import re
from dataclasses import replace

from stochvis.errors import InputError, quoted
from stochvis.formats.file import File
from stochvis.formats.format import NO, SURE, Fit, sure_if
from stochvis.formats.graphs.shared.draft import Draft, Reading
from stochvis.limits import check_listed, check_size

MAX_DENSE = 4_000  # vertices; networkx takes a step for every two of them

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")


def _order(code: re.Match[str]) -> int:
    digits = code[2][{1: 0, 4: 1, 8: 2}[len(code[2])] :]
    return sum((ord(digit) - 63) << 6 * at for at, digit in enumerate(reversed(digits)))


def _is_whole(code: re.Match[str]) -> bool:
    n = _order(code)
    return bool(code[1]) or len(code[3]) == (n * (n - 1) // 2 + 5) // 6


def fit(file: File) -> Fit:
    if file.start.startswith((">>graph6<<", ">>sparse6<<")):
        return SURE
    first = file.text.lstrip().partition("\n")[0].strip() if file.lines and " " not in file.lines[0] else ""
    if not (code := _CODE.fullmatch(first)) or not all(
        (other := _CODE.fullmatch(line)) and other[2] == code[2] for line in file.lines[1:]
    ):
        return NO
    return sure_if(file.name.lower().endswith((".g6", ".s6")) or _is_whole(code))


def read_graph6(file: File) -> Reading:
    import networkx as nx

    lines = file.text.split()
    if len(lines) > 1:
        raise InputError(f"The file holds {len(lines):,} graphs, one to a line. Save the one you want on its own.")
    if not (code := _CODE.fullmatch("".join(lines))) or not _is_whole(code):
        raise InputError("The graph6 code is damaged: its length or its characters do not fit its number of vertices.")
    check_size(n := _order(code))
    if code[1]:
        check_listed(6 * len(code[3]) // (1 + max(1, (n - 1).bit_length())) - n)
    elif n > MAX_DENSE:
        raise InputError(f"The graph has {n:,} vertices; the limit for graph6 is {MAX_DENSE:,}. Use sparse6.")
    else:
        check_listed(sum((ord(digit) - 63).bit_count() for digit in code[3]))
    network = (nx.from_sparse6_bytes if code[1] else nx.from_graph6_bytes)("".join(code.groups()).encode())
    if code[0].isalpha():  # a short word may be a code by chance
        file.notes.append(f"{quoted(code[0])} was read as a graph6 code.")
    draft = Draft(file)
    for v in range(n):
        draft.vertex(str(v))
    for u, v in network.edges():
        draft.edge(str(u), str(v))
    return replace(draft.finish(), arcs=None)
