"""A reader who has only the browser's accessibility tree and the keyboard."""

import re
from typing import NamedTuple

MOST_TABS = 60


class Node(NamedTuple):
    role: str
    name: str
    properties: dict
    children: list

    def all(self, role=None):
        for child in self.children:
            if role in (None, child.role):
                yield child
            yield from child.all(role)

    def one(self, role, name=""):
        (found,) = (each for each in self.all(role) if each.name.startswith(name))
        return found

    @property
    def text(self):
        """With a line for each paragraph."""
        own = self.name if self.role == "StaticText" else "".join(child.text for child in self.children)
        return f"{own.strip()}\n" if self.role in ("paragraph", "heading") else own

    def facts(self):
        """A description's lists, by their titles without the colour and the count."""
        lines = (line.partition(": ") for line in self.text.splitlines())
        return {re.split(r" \(|, \d+ \w+$", title)[0]: rest.rstrip(".").split("; ") for title, _, rest in lines}


def _node(raw, children=()):
    properties = {each["name"]: each["value"].get("value") for each in raw.get("properties", ())}
    role = "ignored" if raw["ignored"] else raw["role"]["value"]
    return Node(role, raw.get("name", {}).get("value", ""), properties, list(children))


class Listener:
    def __init__(self, page):
        self.page, self.browser = page, page.context.new_cdp_session(page)

    def tree(self):
        raws = self.browser.send("Accessibility.getFullAXTree")["nodes"]
        by_id = {raw["nodeId"]: raw for raw in raws}

        def grown(raw):
            return _node(raw, (grown(by_id[each]) for each in raw.get("childIds", ()) if each in by_id))

        return grown(raws[0])

    def focus(self):
        element = self.browser.send("Runtime.evaluate", {"expression": "document.activeElement"})["result"]
        asked = {"objectId": element["objectId"], "fetchRelatives": False}
        node = _node(self.browser.send("Accessibility.getPartialAXTree", asked)["nodes"][0])
        return node._replace(role="the page") if element["className"] == "HTMLBodyElement" else node

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        if "Tab" not in keys[-1]:
            assert self.focus().role != "the page", f"the focus fell to the page after {keys}"

    def tab_to(self, role, name="", key="Tab"):
        for _ in range(MOST_TABS):
            if (found := self.focus()).role == role and found.name.startswith(name):
                return found
            self.press(key)
        raise AssertionError(f"Tab does not reach the {role} {name!r}")

    def use(self, name, key="Tab"):
        self.tab_to("button", name, key)
        self.press("Enter")

    def hears(self, pattern):
        """What a live region says, once that fits."""
        self.page.wait_for_function(
            "(pattern) => new RegExp(pattern).test(document.querySelector('#sv-said')?.textContent)", arg=pattern
        )
        regions = (each for each in self.tree().all("generic") if each.properties.get("live") == "polite")
        return next(found for each in regions if (found := re.search(pattern, each.text)))

    def facts(self):
        return self.tree().one("group", "Description").facts()

    def choices(self):
        """Each entry of the list to choose from, by its name, with its states. The focus is left on the list."""
        if not self.tab_to("DisclosureTriangle", "Or choose from a list").properties["expanded"]:
            self.press("Enter")
        name = self.tab_to("combobox").name
        entries = (each.name.partition(": ") for each in self.tree().one("combobox", name).all("option"))
        return {item: set(states.split(", ")) for item, _, states in entries}

    def toggle(self, choices, items):
        at = 0
        self.press("Home")
        for to in map(list(choices).index, items):
            self.press(*["ArrowDown" if to > at else "ArrowUp"] * abs(to - at), "Tab", "Enter", "Shift+Tab")
            at = to
