"""GraphML and GEXF."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stochvis.errors import InputError
from stochvis.formats.draft import Reading
from stochvis.formats.records import Records


def read_graphml(elements: Iterator[Element], records: Records) -> Reading:
    names: dict[str, str] = {}
    defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}
    graphs = 0

    def attributes(element: Element) -> dict[str, object]:
        found = defaults[element.tag] | {
            names.get(key := data.get("key", ""), key): data.text for data in element.findall("data")
        }
        # yEd keeps what it draws in elements of its own.
        label, box = element.find("data//NodeLabel"), element.find("data//Geometry")
        return (
            ({} if box is None else dict(box.attrib))
            | ({} if label is None else {"label": (label.text or "").strip()})
            | found
        )

    for element in elements:
        if element.tag == "key":
            name = names[element.attrib["id"]] = element.get("attr.name", element.attrib["id"])
            for kind, default in defaults.items():
                if element.get("for", "all") in (kind, "all") and (text := element.findtext("default")):
                    default[name] = text
        elif element.tag == "node":
            graphs -= len(element.findall("graph"))
            records.vertex(element.attrib["id"], attributes(element))
            element.clear()
        elif element.tag == "edge":
            records.edge(element.attrib["source"], element.attrib["target"], attributes(element))
            records.draft.directed |= element.get("directed") == "true"
            element.clear()
        elif element.tag == "graph":
            graphs += 1
            records.draft.directed |= element.get("edgedefault") == "directed"
        elif element.tag == "hyperedge":
            raise InputError("The GraphML has hyperedges. List them as sets on the Set packing page instead.")
    if graphs > 1:
        raise InputError(f"The GraphML holds {graphs} graphs. Save the one you want on its own.")
    return records.finish("GraphML")


def read_gexf(elements: Iterator[Element], records: Records) -> Reading:
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}

    def attributes(element: Element) -> dict[str, object]:
        values = {
            each.get("for") or each.attrib["id"]: each.get("value") for each in element.findall("attvalues/attvalue")
        }
        position = element.find("position")
        named = {titles[element.tag].get(key, key): value for key, value in values.items()}
        return defaults[element.tag] | named | element.attrib | ({} if position is None else position.attrib)

    for element in elements:
        if element.tag == "attributes" and (kind := element.get("class", "")) in titles:
            for each in element:
                title = titles[kind][each.attrib["id"]] = each.get("title", each.attrib["id"])
                defaults[kind][title] = each.findtext("default")
        elif element.tag == "node":
            records.vertex(element.attrib["id"], attributes(element))
            element.clear()
        elif element.tag == "edge":
            records.edge(element.attrib["source"], element.attrib["target"], attributes(element))
            records.draft.directed |= element.get("type") == "directed"
            element.clear()
        elif element.tag == "graph":
            records.draft.directed |= element.get("defaultedgetype") == "directed"
    return records.finish("GEXF", y_up=True)
