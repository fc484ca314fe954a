// The graph's edges as a table, for the keyboard. Rows are reused, so the focus stays where it is.
import { button, h, repeating } from "../shared/dom.js";
import { addVertex, connect, parseProbability } from "./edits.js";
import { pinField, textField } from "./fields.js";

const PAGE = 100;

export class EdgeTable {
  // edit(change) applies a change to the graph and says whether it was accepted. spot() is room for a new vertex.
  constructor(edit, spot) {
    Object.assign(this, { edit, spot, first: 0 });
    this.body = h("tbody");
    const ends = ["New edge from", "New edge to"].map((label, i) =>
      textField(label, () => {}, { placeholder: i ? "to" : "from" }),
    );
    const add = () => {
      if (!edit((graph) => connect(graph, ...ends.map((end) => this.named(graph, end.value))))) return;
      for (const end of ends) end.value = "";
      ends[0].focus();
    };
    // Not a form, which a sandboxed frame would not submit.
    for (const end of ends)
      end.addEventListener("keydown", ({ key, isComposing }) => key === "Enter" && !isComposing && add());
    const adding = h("div", { class: "sv-adding" }, ends, button("Add edge", add));
    const turn = (pages) => () => {
      this.first += pages * PAGE;
      this.show(this.graph);
    };
    this.range = h("span", { class: "sv-status" });
    const [earlier, later] = [button("Earlier", turn(-1)), button("Later", turn(1))].map(repeating);
    this.pager = h("div", { class: "sv-transport" }, earlier, this.range, later);
    const head = h(
      "thead",
      {},
      h(
        "tr",
        {},
        ["From", "To", "p", "Pin"].map((name) => h("th", {}, name)),
        h("td"),
      ),
    );
    const table = h("div", { class: "sv-rows" }, h("table", { "aria-label": "Edges" }, head, this.body));
    this.element = h("div", { class: "sv-side sv-table" }, adding, table, this.pager);
  }

  named(graph, name) {
    const found = graph.vertices.findIndex(({ label }) => label === name.trim());
    return found >= 0 ? found : addVertex(graph, this.spot(graph), name);
  }

  row(place) {
    const change = (apply) => (value) => this.edit((graph) => apply(graph, this.first + place, value));
    const end = (side) =>
      change((graph, edge, name) =>
        connect(graph, ...graph.edges[edge].ends.with(side, this.named(graph, name)), edge),
      );
    const cells = [
      textField("From", end(0)),
      textField("To", end(1)),
      textField(
        "Probability",
        change((graph, edge, text) => (graph.edges[edge].p = parseProbability(text))),
      ),
      pinField(change((graph, edge, pin) => (graph.edges[edge].pin = pin))),
      button(
        "×",
        change((graph, edge) => graph.edges.splice(edge, 1)),
        { "aria-label": "Delete this edge" },
      ),
    ];
    return h(
      "tr",
      {},
      cells.map((cell) => h("td", {}, cell)),
    );
  }

  show(graph, selected) {
    this.graph = graph;
    const total = graph.edges.length;
    this.first = PAGE * Math.floor(Math.max(0, Math.min(selected ?? this.first, total - 1)) / PAGE);
    const edges = graph.edges.slice(this.first, this.first + PAGE);
    while (this.body.children.length > edges.length) this.body.lastChild.remove();
    edges.forEach((edge, place) => {
      const row = this.body.children[place] ?? this.body.appendChild(this.row(place));
      const fields = row.querySelectorAll("input, select");
      const values = [...edge.ends.map((end) => graph.vertices[end].label), edge.p ?? "", edge.pin];
      for (const [i, value] of values.entries()) fields[i].value = value;
      fields[2].placeholder = graph.p;
      row.setAttribute("aria-label", `${values[0]} – ${values[1]}`);
      row.classList.toggle("sv-chosen", this.first + place === selected);
    });
    this.pager.hidden = total <= PAGE;
    this.range.textContent = `${this.first + 1} to ${this.first + edges.length} of ${total}`;
  }
}
