"""What the words over a table's columns say."""

import re

from stochvis.formats.options import PROBABILITY_NAMES
from stochvis.formats.tables.rows import Row, column, filled, heading

Ends = tuple[int, int]

_SUFFIX = "(?:node|vertex|pair)?(?:id|name)?"
# In the order in which they win, where a header has several.
END_NAMES = [
    (re.compile(f"(?:{first}){_SUFFIX}"), re.compile(f"(?:{second}){_SUFFIX}"))
    for first, second in [
        ("donor", "patient|recipient"),
        ("source|src", "target|dst|dest|destination"),
        ("from|origin", "to|dest|destination"),
        ("tail|subject", "head|object"),
        ("source|src|from|origin|start|tail|donor", "target|dst|dest|destination|to|end|head|patient|recipient"),
    ]
]
VERTEX = re.compile("v|node|vertex|id|name|person|end|endpoint|character|user|protein|gene")
INDEX = re.compile(r"|unnamed0|index|idx|row|n[or]?|num(ber)?|(edge|arc|link|row|su)?(id|no)|edge|arc")
# Over the names of the edges themselves.
MEETING = re.compile("(match|game|fixture|bout|pair(ing)?|interaction|combination|route|meeting)(name)?")
VALUE_NAMES = (*PROBABILITY_NAMES, "weight", "value", "score", "cost", "count", "rating", "year", "time", "timestamp")
# Over words that describe an edge, and name no vertex.
REMARK = re.compile(
    r"\w*(type|kind|relation(ship)?|label|note|comment|remark|description|colou?r|status|role|sign|result|pin)s?"
)
# Yes or no under these describes an edge that is there.
OF_AN_EDGE = re.compile(
    r"(is)?((un|bi)?direct\w+|selected|mutual|reciproc\w+|symmetric|weighted|visible|hidden|dashe[sd])"
)
# Words that head a column far more often than they name a vertex. Things are never the same vertices as people.
_THINGS = "job|task|project|item|product|movie|film|course|school|hospital|machine|room|slot|event|group|paper|right"
_PEOPLE = (
    "student|worker|user|person|member|friend|partner|name|node|vertex|actor|author|employee|applicant|candidate|"
    "customer|doctor|resident|teacher|mentor|mentee|parent|child|sender|receiver|giver|taker|man|woman|men|women|"
    "buyer|seller|winner|loser|follower|followee|neighbou?r|agent|player|team|left"
)
THING, PERSON, ROLE = (
    re.compile(f"(?:{words})s?(?:id|name|no)?") for words in (_THINGS, _PEOPLE, f"{_THINGS}|{_PEOPLE}")
)
OF_A_PERSON = re.compile("blood|abo|hla|^(donor|patient|recipient)?age$|^pair(id|name)?$")
_PLACE = r"\d+(?:st|nd|rd|th)?|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|top"
_CHOICE = r"choice|pref(?:erence)?|option|pick|wish|priority|rank"
RANKED = re.compile(rf"\w*?(?:(?:{_CHOICE})(?:no|number)?(?:{_PLACE})|(?:{_PLACE})\w*?(?:{_CHOICE}))\w*")
# Of a table of sets.
ELEMENT = re.compile(r"(?:element|item|member|vertex|node|column|col)\w{0,2}|source|target|from|to|sets?")
SET_NAME = re.compile(r"|unnamed0|index|id|name|(set|edge|hyperedge|group|team)(id|name|no)?")
MEMBERS = re.compile(r"(element|item|member|node|vertex)s?(id|name)?|vertices")


def named_ends(row: Row, below: list[Row]) -> list[Ends]:
    """Each two columns that this row names as the ends, the likeliest first."""
    names, found = [heading(cell) for cell in row.cells[:100]], list[Ends]()
    for patterns in END_NAMES:
        u, v = (next((i for i, name in enumerate(names) if each.fullmatch(name)), None) for each in patterns)
        if u is not None and v is not None and not any(u in ends or v in ends for ends in found):
            found.append((u, v))
    places = {name: at for at, name in reversed(list(enumerate(names)))}
    for u, cell in enumerate(row.cells[:100]):
        twin = places.get(_twin(cell))
        if twin is not None and twin != u and (names_values(row) or not _an_edge(row, (u, twin), below)):
            found.append((u, twin))
    return found


def _twin(cell: str) -> str:
    """The heading that goes with this one as the second end: v for u, and "gene2" for "Gene 1"."""
    name = heading(cell)
    if (VERTEX.fullmatch(name[:-1]) and name[:-1] != "v") or re.search(r"[^\W\d_]{2}[ _.]?A$|\w[ _.]a$", cell):
        return name[:-1] + {"1": "2", "a": "b"}.get(name[-1], "?")
    if re.fullmatch(r"[^\W\d]+1[^\W\d]*", name):
        return name.replace("1", "2")
    return {"u": "v", "i": "j"}.get(name, "?")


def _an_edge(row: Row, ends: Ends, below: list[Row]) -> bool:
    """ "u v" and "node1 node2" are also plausible edges, which shows in the rows below."""
    first = heading(row.cells[ends[0]])
    stem, cells = first[:-1], [cell for at in ends for cell in column(below, at)]
    if any(
        cell in (row.cells[ends[0]], row.cells[ends[1]]) or (stem and re.fullmatch(rf"{stem}\w\d*", heading(cell)))
        for cell in cells
    ):
        return True
    if first == "u" or VERTEX.fullmatch(stem):
        return not cells and first != "u"
    return not cells or any(re.fullmatch(r"[^\W\d]|\D+\d+\D*|.*[ _.][AaBb]|\w+[AB]", cell) for cell in cells)


def names_an_amount(cell: str) -> bool:
    """By its last word, as in "match score" and "PatientAge"."""
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+", cell)
    return heading(cell) in VALUE_NAMES or "".join(words[-1:]).lower() in ("score", "weight", "age", "pra", "cpra")


def is_heading(cell: str) -> bool:
    key = heading(cell)
    is_known = key in (*VALUE_NAMES, "email", "date", "available", "pair") or re.search("blood(type|group)|.abo$", key)
    return bool(is_known or ROLE.fullmatch(key) or RANKED.fullmatch(key))


def names_values(row: Row) -> bool:
    return any(heading(cell) in VALUE_NAMES for cell in row.cells[:100]) and len(filled(row.cells)) > 2
