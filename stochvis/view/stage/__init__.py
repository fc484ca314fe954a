"""The stage's JavaScript and CSS, joined into the single strings that a component or an HTML file takes."""

import re
from functools import cache
from importlib.resources import files

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?function|class|const) (\w+)", re.MULTILINE)


@cache
def asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


@cache
def script(entry: str) -> str:
    """The module ``entry`` and all that it imports, each in a scope of its own named ``module_<name>``."""
    joined: dict[str, str] = {}

    def add(name: str) -> None:
        source = asset(f"{name}.js")
        for _, needed in _IMPORT.findall(source):
            if needed not in joined:
                add(needed)
        exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
        body = _EXPORT.sub(r"\1 \2", _IMPORT.sub(r"const \1 = module_\2;", source))
        joined[name] = f"const module_{name} = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n"

    add(entry)
    return "".join(joined.values())
