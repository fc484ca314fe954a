"""The browser's JavaScript and CSS, joined into the strings that a component takes, and the HTML files made of them."""

import posixpath
import re
from functools import cache
from importlib.resources import files
from typing import Any

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([\w./]+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?function\*?|class|const) (\w+)", re.MULTILINE)


@cache
def asset(path: str) -> str:
    return files(__name__).joinpath(path).read_text(encoding="utf-8")


def html_page(name: str, **values: Any) -> str:
    """A template of ``pages/``, filled in."""
    from jinja2 import Environment

    check = f"<script>{asset('browsers/check.js')}</script>"
    return Environment(autoescape=True).from_string(asset(f"pages/{name}.html")).render(browser_check=check, **values)


def style_sheet(*folders: str) -> str:
    """Each of these folders has one, named after it."""
    return "".join(asset(f"{folder}/{posixpath.basename(folder)}.css") for folder in folders)


@cache
def script(entry: str) -> str:
    """The module at the path ``entry`` and all that it imports, each in a scope of its own, as ``modules[path]``."""
    joined: dict[str, str] = {}

    def add(path: str) -> None:
        def imported(match: re.Match[str]) -> str:
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(path), match[2]))
            if needed not in joined:
                add(needed)
            return f'const {match[1]} = modules["{needed}"];'

        source = asset(f"{path}.js")
        exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
        body = _EXPORT.sub(r"\1 \2", _IMPORT.sub(imported, source))
        joined[path] = f'modules["{path}"] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n'

    add(entry)
    return "const modules = {};\n" + "".join(joined.values())
