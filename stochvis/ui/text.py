"""Showing text that may hold a user's words, in widgets that read Markdown."""

import re
from collections.abc import Iterable

import streamlit as st

_MARKUP = re.compile(r"[\\`*_\[\]<>$~&|#@]|:.|--|www\.")
_LIST_MARKER = re.compile(r"[-+]|\d+[.)]")


def literal(text: str) -> str:
    """Markdown that shows as ``text``. Risky words go in code spans, the one place Streamlit leaves alone.

    >>> literal('Line 3: "**x**" is alone.')
    'Line 3: ` "**x**" ` is alone.'
    """

    def protect(match: re.Match[str]) -> str:
        word = match[0]
        if not _MARKUP.search(word) and (match.start() or not _LIST_MARKER.fullmatch(word)):
            return word
        fence = "`" * (1 + max(map(len, re.findall("`+", word)), default=0))
        return f"{fence} {word} {fence}"

    return re.sub(r"\S+", protect, " ".join(text.split()))


def show_error(error: Exception | str) -> None:
    st.error(literal(str(error)), icon=":material/error:")


def show_notes(notes: Iterable[str]) -> None:
    if lines := [f"- {literal(note)}" for note in notes]:
        st.info("\n".join(lines))
