"""GraphML, also as yEd writes it."""

from xml.etree.ElementTree import Element

from stochvis.errors import InputError
from stochvis.formats.documents import xml_elements
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records


def read_graphml(file: File) -> Reading:
    records = Records(file)
    names: dict[str, str] = {}
    defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}
    graphs = 0

    def attributes(element: Element) -> dict[str, object]:
        own = {names.get(key := data.get("key", ""), key): data.text for data in element.findall("data")}
        # yEd keeps its looks in elements of its own.
        label, box = element.find("data//NodeLabel"), element.find("data//Geometry")
        looks = {} if label is None else {"label": (label.text or "").strip()}
        return {**({} if box is None else box.attrib), **looks, **defaults[element.tag], **own}

    for element in xml_elements(file.text):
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
            mutual = element.get("directed") == "false"
            records.edge(element.attrib["source"], element.attrib["target"], attributes(element), mutual=mutual)
            records.draft.directed |= element.get("directed") == "true"
            element.clear()
        elif element.tag == "graph":
            graphs += 1
            records.draft.directed |= element.get("edgedefault") == "directed"
        elif element.tag == "hyperedge":
            raise InputError("The GraphML has hyperedges. List them as sets on the Set packing page instead.")
    if graphs > 1:
        raise InputError(f"The GraphML holds {graphs} graphs. Save the one you want on its own.")
    return records.finish()
