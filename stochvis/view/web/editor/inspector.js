// The fields of the selected vertex or edge.
import { button, h } from "../shared/dom.js";
import { parseProbability, rename, setVertexP } from "./edits.js";
import { pinField, textField } from "./fields.js";

export class Inspector {
  constructor(edit, remove, select) {
    const onVertex = (apply) => (value) => edit((graph) => apply(graph, this.selected.vertex, value));
    const onEdge = (field, parse) => (value) =>
      edit((graph) => (graph.edges[this.selected.edge][field] = parse(value)));
    this.name = textField("Name", onVertex(rename));
    this.chance = textField("The vertex's chance", onVertex(setVertexP), { placeholder: "none" });
    this.p = textField("The edge's probability", onEdge("p", parseProbability));
    this.pin = pinField(onEdge("pin", Number));
    this.ends = h("b");
    this.vertex = h(
      "div",
      {},
      h("label", {}, "Name", this.name),
      h("label", {}, "Its chance", this.chance),
      button("Delete", remove),
    );
    this.edge = h("div", {}, this.ends, h("label", {}, "Probability", this.p), this.pin, button("Delete", remove));
    this.nothing = h(
      "div",
      { class: "sv-status" },
      "Or tap a vertex or an edge, to rename, pin or delete it, or to set its probability.",
    );
    const onchange = ({ target }) => select(target.value ? { vertex: Number(target.value) } : {});
    this.list = h("select", { class: "sv-select", "aria-label": "Select a vertex", onchange });
    this.element = h("div", { class: "sv-inspector" }, this.list, this.vertex, this.edge, this.nothing);
  }

  show(graph, selected) {
    const [vertex, edge] = [graph.vertices[selected.vertex], graph.edges[selected.edge]];
    if (vertex) [this.name.value, this.chance.value] = [vertex.label, vertex.p ?? ""];
    if (edge) {
      [this.p.value, this.p.placeholder, this.pin.value] = [edge.p ?? "", graph.p, edge.pin];
      this.ends.textContent = edge.ends.map((end) => graph.vertices[end].label).join(" – ");
    }
    const options = graph.vertices.map(({ label }, value) => h("option", { value }, label));
    this.list.replaceChildren(h("option", { value: "" }, "Select a vertex"), ...options);
    this.list.value = selected.vertex ?? "";
    this.selected = selected;
    [this.vertex.hidden, this.edge.hidden, this.nothing.hidden] = [!vertex, !edge, Boolean(vertex || edge)];
  }
}
