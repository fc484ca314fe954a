"""The shape of the project: which way imports point, and what must agree across files."""

import ast
import re
import tomllib
from pathlib import Path

import pytest

from stochvis.ui.shell import PAGES
from stochvis.view.style import palette

ROOT = Path(__file__).parents[1]
WEB = ROOT / "stochvis" / "view" / "web"

# A module may import only from its own layer and those before it.
LAYERS = [
    "base",
    "trials",
    "solver",
    "matching",
    "generators",
    "packing",
    "kidney",
    "scenario",
    "formats",
    "view",
    "classroom",
    "work",
    "api",
    "ui",
    "cli",
]
SOURCES = [
    path
    for path in (ROOT / "stochvis").rglob("[!.]*.py")
    if path.parent != ROOT / "stochvis" or not path.name.startswith("__")
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer(name):
    return LAYERS.index(name) if name in LAYERS else 0


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_imports_point_one_way(path):
    own = path.relative_to(ROOT / "stochvis").parts[0].removesuffix(".py")
    for package, part, *_ in (f"{name}.".split(".") for name in imports(path)):
        assert package != "stochvis" or layer(part) <= layer(own)
        assert package != "streamlit" or own == "ui"


def test_whatever_can_hide_a_control_comes_from_the_bindings():
    scripts = [*SOURCES, ROOT / "app.py", *(ROOT / "pages").glob("[!.]*.py")]
    hiding = re.compile(r"\bst\.(popover|expander|tabs|status)\(")
    assert [path.name for path in scripts if hiding.search(path.read_text(encoding="utf-8"))] == ["binding.py"]


def test_the_navigation_lists_every_page():
    assert sorted(PAGES.values()) == sorted(f"pages/{path.name}" for path in (ROOT / "pages").glob("[!.]*.py"))


def test_the_app_is_private_and_uses_the_palette():
    config = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text("utf-8"))
    assert (config["server"]["address"], config["browser"]["gatherUsageStats"]) == ("127.0.0.1", False)
    names = {
        "backgroundColor": "paper",
        "secondaryBackgroundColor": "panel",
        "textColor": "ink",
        "borderColor": "rule",
    }
    for theme in ("light", "dark"):
        assert {name: config["theme"][theme][name] for name in names} == {
            name: palette(theme == "dark")[ours] for name, ours in names.items()
        }


@pytest.mark.parametrize("path", sorted(WEB.rglob("[!.]*.js")), ids=lambda path: str(path.relative_to(WEB)))
def test_the_browsers_imports_point_one_way(path):
    layers = {"shared": 0, "engine": 0, "arrangements": 1, "picture": 2, "stage": 3, "editor": 3, "keeping": 3}
    layers |= {"link": 3, "live": 4, "deck": 5, "explore": 5, "proofs": 6, "hall": 7, "components.js": 6}
    own = path.relative_to(WEB).parts[0]
    targets = re.findall(r'^(?:import|\}).* from "(.*)";$', path.read_text(encoding="utf-8"), re.MULTILINE)
    others = {(path.parent / target).resolve().relative_to(WEB.resolve()).parts[0] for target in targets} - {own}
    assert all(layers[other] < layers[own] for other in others)


def test_a_group_that_repeats_possessively_is_atomic():
    """Before 3.11.5, as in Debian 12, Python loses its place when any other kind of group fails to repeat."""
    checked = []
    for path in (ROOT / "stochvis").rglob("[!.]*.py"):
        opened = []
        for token in re.finditer(
            r"\\.|\[\^?(?:\\.|[^]\n])+]|(\(\?>|\()|(\))((?:[*+?]|\{+[\d,]+}+)\+)?", path.read_text("utf-8")
        ):
            if token[1]:
                opened.append(token[1])
            elif token[2] and opened and (kind := opened.pop()) and token[3]:
                checked.append((path.name, kind))
    assert {kind for _, kind in checked} == {"(?>"}, checked
