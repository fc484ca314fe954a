"""@language: the language that a lesson is written in, and how that writes its numbers."""

import re
from collections.abc import Callable
from typing import NamedTuple

from stochvis.classroom.lessons.prose import Numbers
from stochvis.classroom.slides import ENGLISH, Language
from stochvis.errors import quoted
from stochvis.formats.tables.rows import Row


class Marks(NamedTuple):
    decimal: str
    thousands: str


# Those that differ from English. A test holds them against the Unicode CLDR's, as node has them.
_WRITERS = {
    Marks(",", "."): "az bs ca da de el es eu fo gl hr id is it lb mk nl pt ro sl sr tr vi fr-LU",
    Marks(",", "\N{NO-BREAK SPACE}"): "af be bg cs eo et fi fr hu hy ka kk ky lt lv nb nn no pl ru sk sq sv tk uk uz "
    "de-AT en-ZA es-CR pt-PT",
    Marks(".", "’"): "de-CH de-LI it-CH",
    Marks(".", ","): "es-419 es-CU es-DO es-GT es-HN es-MX es-NI es-PA es-PE es-PR es-SV es-US",
}
MARKS = {tag: marks for marks, tags in _WRITERS.items() for tag in tags.split()}

_TAG = re.compile(r"([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?", re.ASCII)


def language_of(row: Row) -> Language:
    """A language's code, and perhaps a script's and a region's.

    >>> language_of(Row(1, ["language", "PT_br"])), language_of(Row(1, ["language", "es-mx"])).decimal
    (Language(tag='pt-BR', decimal=',', thousands='.'), '.')
    """
    typed = " ".join(row.cells[1:])
    if not (found := _TAG.fullmatch(typed.lower().replace("_", "-"))):
        raise row.refuse(f"{quoted(typed)} is no language's code. Write one such as es, de or pt-BR.")
    language, script, region = found[1], (found[2] or "").title(), (found[3] or "").upper()
    marks = MARKS.get(f"{language}-{region}") or MARKS.get(language) or Marks(ENGLISH.decimal, ENGLISH.thousands)
    return Language("-".join(filter(None, (language, script, region))), *marks)


def written_in(language: Language, numbers: Numbers) -> Numbers:
    """The same numbers, with that language's decimal mark, and its mark between thousands."""
    marks = {".": language.decimal, ",": language.thousands}

    def rewritten(number: Callable[[], str]) -> Callable[[], str]:
        return lambda: re.sub(r"(?<=\d)[.,](?=\d)", lambda mark: marks[mark[0]], number())

    return {name: rewritten(number) for name, number in numbers.items()}
