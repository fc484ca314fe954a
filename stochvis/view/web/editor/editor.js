// The graph editor: pointer gestures, tools and history.

import { fitting } from "../arrangements/arrange.js";
import { graphLayout } from "../arrangements/graph.js";
import { itemAt, vertexAt } from "../arrangements/layout.js";
import { picture } from "../picture/picture.js";
import { Viewport } from "../picture/viewport.js";
import { applyPalette, button, h, isTyping, repeating } from "../shared/dom.js";
import { bounds, centre, distance } from "../shared/geometry.js";
import { keyOf } from "../shared/keys.js";
import { announce } from "../shared/speech.js";
import { counted } from "../shared/text.js";
import { addVertex, asScene, connect, edgeBetween, Refusal, removeVertex, rounded } from "./edits.js";
import { Inspector } from "./inspector.js";
import { EdgeTable } from "./table.js";

const HINTS = {
  Add: "Tap an empty spot to add a vertex. Drag from one vertex to another, or tap both, to connect them.",
  Move: "Drag a vertex to move it. Tap to select.",
};

export class Editor {
  // `history` has graph, past and future, and outlives the editor. `on` has changed(), and may have tidy().
  constructor(root, history, settings, on) {
    Object.assign(this, { root, history, settings, on, selected: {}, tool: "Add" });
    root.className = "sv-stage sv-full sv-editor";
    root.tabIndex = -1;
    this.colours = applyPalette(root, settings.looks);
    const edit = (change) => this.edit(change);
    this.viewport = new Viewport({
      moved: () => this.paint(),
      tap: (point) => this.tap(point),
      grab: (point) => this.grab(point),
    });
    this.viewport.surface.setAttribute("aria-label", "The graph. The table beside it edits the same edges.");
    this.table = new EdgeTable(edit, (graph) => this.freeSpot(graph));
    this.inspector = new Inspector(
      edit,
      () => this.remove(),
      (selected) => this.select(selected),
    );
    this.status = h("p", { class: "sv-note", role: "status" });
    const main = h(
      "div",
      { class: "sv-main" },
      this.toolbar(),
      this.status,
      this.viewport.element,
      this.inspector.element,
    );
    root.replaceChildren(main, this.table.element);
    root.onkeydown = (event) => this.key(event);
    this.viewport.measure();
    this.refit();
  }

  toolbar() {
    const choose = (tool) => () => {
      Object.assign(this, { tool, armed: undefined });
      this.show();
    };
    const replace = (next) => {
      this.edit((graph) => Object.assign(graph, next), {});
      this.refit();
    };
    this.tools = Object.keys(HINTS).map((tool) => button(tool, choose(tool), { "data-tool": tool }));
    this.undo = button("Undo", () => this.travel(this.history.past, this.history.future), { title: "Ctrl+Z" });
    this.redo = button("Redo", () => this.travel(this.history.future, this.history.past), { title: "Ctrl+Shift+Z" });
    for (const each of [this.undo, this.redo]) repeating(each);
    const more = [
      this.on.tidy && button("Tidy", this.on.tidy, { title: "Lay the graph out afresh" }),
      button("Clear", () => replace({ vertices: [], edges: [] }), {
        title: "Start a new graph. This one stays in your list.",
      }),
    ];
    return h("div", { class: "sv-top" }, this.tools, h("div", { class: "sv-tools" }, this.undo, this.redo, more));
  }

  // Apply a change to a copy, which becomes the graph unless the change is refused.
  edit(change, selected) {
    const { history, settings } = this;
    const next = structuredClone(history.graph);
    try {
      change(next);
      if (next.vertices.length > settings.vertices || next.edges.length > settings.edges) {
        throw new Refusal(`The editor holds at most ${settings.vertices} vertices and ${settings.edges} edges.`);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.show(error.message);
      return false;
    }
    if (selected || next.edges.length < history.graph.edges.length)
      Object.assign(this, { selected: selected ?? {}, armed: undefined });
    remember(history, next);
    this.changed();
    this.show();
    return true;
  }

  changed() {
    const { vertices, edges } = this.history.graph;
    announce(this, () => [`${counted(vertices.length, "vertex", "vertices")} and ${counted(edges.length, "edge")}.`]);
    this.on.changed();
  }

  travel(from, to) {
    if (!from.length) return;
    to.push(this.history.graph);
    this.history.graph = from.pop();
    this.changed();
    const { width, height } = this.viewport;
    const places = this.history.graph.vertices.map(({ at }) => this.fitted.project(at));
    Object.assign(this, { selected: {}, armed: undefined });
    if (places.some(([x, y]) => x < 0 || y < 0 || x > width || y > height)) this.refit();
    else this.show();
  }

  remove() {
    const { vertex, edge } = this.selected;
    if (vertex !== undefined) this.edit((graph) => removeVertex(graph, vertex), {});
    else if (edge !== undefined) this.edit((graph) => graph.edges.splice(edge, 1), {});
    this.root.focus({ preventScroll: true });
  }

  key(event) {
    if (isTyping(event)) return;
    const key = keyOf(event);
    if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(key))
      (key === "y" || event.shiftKey ? this.redo : this.undo).click();
    else if (key === "Delete" || key === "Backspace") this.remove();
    else if (key === "Escape") this.select({});
    else return;
    event.preventDefault();
  }

  select(selected, armed) {
    Object.assign(this, { selected, armed });
    this.show();
  }

  tap(point) {
    const { graph } = this.history;
    const vertex = vertexAt(this.layout, point, 8);
    const edge = vertex === null ? itemAt(this.layout, point) : null;
    if (edge !== null) this.select({ edge });
    else if (this.tool === "Move") this.select(vertex === null ? {} : { vertex });
    else if (vertex === null)
      this.edit((next) => addVertex(next, this.fitted.unproject(point)), { vertex: graph.vertices.length });
    else if (this.armed === undefined || this.armed === vertex)
      this.select({ vertex }, this.armed === vertex ? undefined : vertex);
    else this.join(this.armed, point);
  }

  // Connect a vertex to the one at `point`, or to a new one there.
  join(from, point) {
    const { graph } = this.history;
    const to = vertexAt(this.layout, point, 12);
    if (to === from) return this.select({ vertex: from });
    const edge = to === null ? -1 : edgeBetween(graph, from, to);
    if (edge >= 0) return this.select({ edge });
    this.edit((next) => connect(next, from, to ?? addVertex(next, this.fitted.unproject(point))), {
      edge: graph.edges.length,
    });
  }

  grab(point) {
    this.root.focus({ preventScroll: true }); // ends the editing of any field first
    const vertex = vertexAt(this.layout, point, 8);
    if (vertex === null) return null;
    if (this.tool === "Add") {
      const line = (to) => ({
        paths: [[this.layout.spots[vertex].at, to]],
        stroke: this.colours.blue,
        width: 2,
        dash: [6, 5],
      });
      return { move: (to) => this.paint(this.history.graph, [line(to)]), drop: (to) => this.join(vertex, to) };
    }
    const place = (graph, to) => {
      graph.vertices[vertex].at = rounded(this.fitted.unproject(to));
      return graph;
    };
    const moving = structuredClone(this.history.graph);
    return {
      move: (to) => this.paint(place(moving, to)),
      drop: (to) => this.edit((graph) => place(graph, to), { vertex }),
    };
  }

  // The spot in view that has the most room, for a vertex that was typed.
  freeSpot(graph) {
    const { width, height } = this.viewport;
    const spots = Array.from({ length: 60 }, (_, i) =>
      this.fitted.unproject([width * (0.1 + 0.8 * ((i * 0.618) % 1)), height * (0.1 + (0.8 * i) / 60)]),
    );
    const room = (spot) => Math.min(...graph.vertices.map(({ at }) => distance(at, spot)));
    return graph.vertices.length
      ? spots.reduce((best, spot) => (room(spot) > room(best) ? spot : best))
      : centre(spots);
  }

  get fitted() {
    return fitting(this.box, this.viewport, [70, 50], this.viewport.zoomed);
  }

  refit() {
    const places = this.history.graph.vertices.map(({ at }) => at);
    this.box = bounds(places.length > 1 ? places : [[0, 0], [2, 1], ...places]);
    this.viewport.resetZoom();
    this.select({});
  }

  paint(graph = this.history.graph, under = []) {
    const { colours } = this;
    this.scene = asScene(graph, this.settings.looks, this.selected);
    const { width, height } = this.viewport;
    this.layout = graphLayout(this.scene, this.fitted.project, { width, height, boost: 1 });
    const labels = graph.edges.slice(0, 81).flatMap(({ p }, edge) => {
      const shown = p !== null && graph.edges.length <= 80;
      return shown
        ? [
            {
              text: String(Number(p.toFixed(2))),
              at: this.layout.links[edge].middle,
              size: 13,
              fill: colours.quiet,
              halo: colours.paper,
            },
          ]
        : [];
    });
    const shapes = picture(this.scene, { at: 0, hidden: new Set() }, this.layout, colours);
    if (this.viewport.width) this.viewport.paint([...under, ...shapes, ...labels], colours.paper);
  }

  show(refusal) {
    const { graph, past, future } = this.history;
    this.paint();
    this.table.show(graph, this.selected.edge);
    this.inspector.show(graph, this.selected);
    for (const tool of this.tools) tool.setAttribute("aria-pressed", String(tool.dataset.tool === this.tool));
    [this.undo.disabled, this.redo.disabled] = [!past.length, !future.length];
    this.status.textContent =
      refusal ?? (this.armed === undefined ? HINTS[this.tool] : "Now tap another vertex to connect the two.");
    this.status.classList.toggle("sv-refused", Boolean(refusal));
    Object.assign(this.root.dataset, { vertices: graph.vertices.length, edges: graph.edges.length });
  }

  destroy() {
    this.viewport.destroy();
  }
}

export function remember(history, graph) {
  history.past = history.graph ? [...history.past.slice(-199), history.graph] : [];
  Object.assign(history, { graph, future: [] });
}
