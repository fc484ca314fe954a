"""Gephi's GEXF."""

from xml.etree.ElementTree import Element

from stochvis.formats.documents import xml_elements
from stochvis.formats.file import File
from stochvis.formats.graphs.shared.draft import Reading
from stochvis.formats.graphs.shared.records import Records


def read_gexf(file: File) -> Reading:
    records = Records(file)
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}}

    def attributes(element: Element) -> dict[str, object]:
        values = {
            each.get("for") or each.attrib["id"]: each.get("value") for each in element.findall("attvalues/attvalue")
        }
        position = element.find("position")
        named = {titles[element.tag].get(key, key): value for key, value in values.items()}
        return defaults[element.tag] | named | element.attrib | ({} if position is None else position.attrib)

    for element in xml_elements(file.text):
        if element.tag == "attributes" and (kind := element.get("class", "")) in titles:
            for each in element:
                title = titles[kind][each.attrib["id"]] = each.get("title", each.attrib["id"])
                defaults[kind][title] = each.findtext("default")
        elif element.tag == "node":
            records.vertex(element.attrib["id"], attributes(element))
            element.clear()
        elif element.tag == "edge":
            mutual = element.get("type") in ("undirected", "mutual")
            records.edge(element.attrib["source"], element.attrib["target"], attributes(element), mutual=mutual)
            records.draft.directed |= element.get("type") == "directed"
            element.clear()
        elif element.tag == "graph":
            records.draft.directed |= element.get("defaultedgetype") == "directed"
    return records.finish(y_up=True)
