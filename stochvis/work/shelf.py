"""One of a visitor's own graphs, set systems, pools or lessons."""

import json
import secrets
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from stochvis.formats.documents import parse_json, shaped_like
from stochvis.formats.saved import instances
from stochvis.formats.saved.links import packed, unpacked
from stochvis.limits import MAX_BYTES
from stochvis.words import count, vertices
from stochvis.work.recipes import made

# A browser keeps about five million characters for a site. Past either limit, a thing is not kept.
MOST_CHARACTERS = 2_400_000
MOST_ITEMS = 1_000_000

_CODECS: dict[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    "graph": (instances.graph_to_dict, instances.graph_from_dict),
    "sets": (instances.sets_to_dict, instances.sets_from_dict),
    "pool": (instances.pool_to_dict, instances.pool_from_dict),
    "lesson": (str, str),
}


class Content:
    """An instance, or a lesson's text, and its packed form. One that a browser hands back is unpacked when used,
    or made again from its recipe if it was too large to keep.
    """

    def __init__(self, kind: str, data: str | None, instance: Any = None, recipe: str = "") -> None:
        self.kind, self.data, self._instance, self._recipe = kind, data, instance, recipe

    @classmethod
    def of(cls, kind: str, instance: Any) -> "Content":
        """``data`` is None where it is too large to keep."""
        if getattr(instance, "m", 0) > MOST_ITEMS:
            return cls(kind, None, instance)
        text = json.dumps(_CODECS[kind][0](instance), separators=(",", ":"))
        return cls(kind, packed(text.encode(), MOST_CHARACTERS) if len(text) <= MAX_BYTES else None, instance)

    @property
    def instance(self) -> Any:
        if self._instance is None and self.data is None:
            self._instance = made(self.kind, self._recipe).instance
        elif self._instance is None:
            with shaped_like(f"{self.kind} in this browser's storage"):
                text = unpacked(self.data or "", MAX_BYTES, "The copy that this browser kept").decode()
                self._instance = _CODECS[self.kind][1](parse_json(text))
        return self._instance


def size_of(kind: str, instance: Any) -> str:
    if kind == "graph":
        return f"{vertices(instance.n)}, {count(instance.m, 'edge')}"
    if kind == "sets":
        return f"{count(instance.m, 'set')} of {count(instance.n, 'element')}"
    if kind == "pool":
        arcs = count(len(instance.firsts), "arc")
        return f"{count(instance.pairs, 'pair')}, {count(instance.altruists, 'altruist')} and {arcs}"
    return ""


def new_id() -> str:
    return f"my-{secrets.token_hex(4)}"


@dataclass(frozen=True, eq=False)
class Entry:
    """``id`` is its recipe, if it has one. ``settings`` come back with it: its ``p``, or a pool's plan."""

    id: str
    name: str
    size: str
    content: Content
    settings: dict[str, Any] = field(default_factory=dict)
    edited: bool = False  # made in the editor, whose edits change it and not a copy
    made: float = field(default_factory=time.time)

    @property
    def kind(self) -> str:
        return self.content.kind

    @property
    def has_recipe(self) -> bool:
        return not self.id.startswith("my-")
