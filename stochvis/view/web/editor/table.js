// The drawing's edges as a table, for the keyboard. Rows are reused, so the focus stays where it is.
import { button, h } from "../shared/dom.js";
import { addVertex, connect, parseProbability } from "./edits.js";
import { pinField, textField } from "./fields.js";

const PAGE = 100;

export class EdgeTable {
  // edit(change) applies a change to the drawing and says whether it was accepted. spot() is room for a new vertex.
  constructor(edit, spot) {
    Object.assign(this, { edit, spot, first: 0 });
    this.body = h("tbody");
    const ends = ["New edge from", "New edge to"].map((label, i) =>
      textField(label, () => {}, { placeholder: i ? "to" : "from" }),
    );
    const onsubmit = (event) => {
      event.preventDefault();
      if (!edit((drawing) => connect(drawing, ...ends.map((end) => this.named(drawing, end.value))))) return;
      for (const end of ends) end.value = "";
      ends[0].focus();
    };
    const form = h("form", { onsubmit }, ends, h("button", { class: "sv-button" }, "Add edge"));
    const turn = (pages) => () => {
      this.first += pages * PAGE;
      this.show(this.drawing);
    };
    this.range = h("span", { class: "sv-status" });
    this.pager = h("div", { class: "sv-transport" }, button("Earlier", turn(-1)), this.range, button("Later", turn(1)));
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
    this.element = h("div", { class: "sv-side sv-table" }, form, table, this.pager);
  }

  named(drawing, name) {
    const found = drawing.vertices.findIndex(({ label }) => label === name.trim());
    return found >= 0 ? found : addVertex(drawing, this.spot(drawing), name);
  }

  row(place) {
    const change = (apply) => (value) => this.edit((drawing) => apply(drawing, this.first + place, value));
    const end = (side) =>
      change((drawing, edge, name) =>
        connect(drawing, ...drawing.edges[edge].ends.with(side, this.named(drawing, name)), edge),
      );
    const cells = [
      textField("From", end(0)),
      textField("To", end(1)),
      textField(
        "Probability",
        change((drawing, edge, text) => (drawing.edges[edge].p = parseProbability(text))),
      ),
      pinField(change((drawing, edge, pin) => (drawing.edges[edge].pin = pin))),
      button(
        "×",
        change((drawing, edge) => drawing.edges.splice(edge, 1)),
        { "aria-label": "Delete this edge" },
      ),
    ];
    return h(
      "tr",
      {},
      cells.map((cell) => h("td", {}, cell)),
    );
  }

  show(drawing, selected) {
    this.drawing = drawing;
    const total = drawing.edges.length;
    this.first = PAGE * Math.floor(Math.max(0, Math.min(selected ?? this.first, total - 1)) / PAGE);
    const edges = drawing.edges.slice(this.first, this.first + PAGE);
    while (this.body.children.length > edges.length) this.body.lastChild.remove();
    edges.forEach((edge, place) => {
      const row = this.body.children[place] ?? this.body.appendChild(this.row(place));
      const fields = row.querySelectorAll("input, select");
      const values = [...edge.ends.map((end) => drawing.vertices[end].label), edge.p ?? "", edge.pin];
      for (const [i, value] of values.entries()) fields[i].value = value;
      fields[2].placeholder = drawing.p;
      row.classList.toggle("sv-chosen", this.first + place === selected);
    });
    this.pager.hidden = total <= PAGE;
    this.range.textContent = `${this.first + 1} to ${this.first + edges.length} of ${total}`;
  }
}
