// What the reader of a proof can change: the graph, p, L, the round, ε and the history.
// @ts-check
/** @import { Drawing, ProofValues, Settings } from "../types.js" */
import { freshSeed, Slider } from "../../live/controls.js";
import { button, h } from "../../shared/dom.js";
import { MOST_ROUND } from "./charts.js";
import { edgesAsText, NotEdges, typedGraph } from "./own_graph.js";

export const OWN = "own";
// Those for which 4/ε − 1 is an odd whole number.
const EPSILONS = [0.05, 0.1, 0.2, 0.25, 0.4, 0.5];

const RANGES = {
  p: { label: "p", min: 0.05, max: 1, step: 0.05 },
  limit: { label: "L", min: 1, max: 11, step: 2 },
  "wide limit": { label: "L", min: 1, max: 39, step: 2 },
  round: { label: "Round, r", min: 1, max: MOST_ROUND, step: 1 },
  rounds: { label: "Rounds, R", min: 1, max: MOST_ROUND, step: 1 },
  epsilon: {
    label: "ε",
    min: 0,
    max: EPSILONS.length - 1,
    step: 1,
    reading: (/** @type {number} */ at) => EPSILONS[at],
  },
};
/** @type {Record<string, "limit" | "round">} */
const MOVES = { "wide limit": "limit", rounds: "round" };

/** @param {ProofValues} values @param {Settings} settings @returns {Drawing} */
export function drawingOf({ graphs, opening }, { graph, own }) {
  return (graph === OWN && own) || graphs[graph] || graphs[opening.graph];
}

export class Controls {
  /** @param {string[]} names @param {ProofValues} values @param {Settings} settings @param {(news: Partial<Settings>) => void} change */
  constructor(names, values, settings, change) {
    this.values = values;
    this.settings = settings;
    this.change = change;
    /** @type {HTMLSelectElement} */
    this.graphs = h("select", { class: "sv-select", onchange: () => change({ graph: this.graphs.value }) });
    /** @type {HTMLElement} */
    this.typing = h("div", { class: "sv-typing", hidden: true });
    /** @type {HTMLElement} */
    this.edit = button("Edit", () => this.type(Boolean(this.typing.hidden)), {
      "aria-expanded": "false",
      title: "Type a graph of your own",
    });
    /** @type {HTMLElement} */
    this.element = h(
      "div",
      { class: "sv-controls", lang: "en" },
      names.map((name) => this.control(name)),
      this.typing,
    );
    this.listGraphs();
  }

  /** @param {string} name */
  control(name) {
    const { settings, change } = this;
    if (name === "seed") return button("Another history", () => change({ seed: freshSeed() }));
    if (name === "graph")
      return h(
        "div",
        { class: "sv-graph-choice" },
        h("label", { class: "sv-control" }, h("span", {}, "Graph"), this.graphs),
        this.edit,
      );
    const setting = MOVES[name] ?? name;
    const moved = (/** @type {number} */ at) => {
      slider.show(at);
      change({ [setting]: name === "epsilon" ? EPSILONS[at] : at });
    };
    const slider = new Slider(/** @type {any} */ (RANGES)[name], moved, undefined);
    slider.show(name === "epsilon" ? EPSILONS.indexOf(settings.epsilon) : settings[setting]);
    return slider.element;
  }

  listGraphs() {
    const { own, graph } = this.settings;
    const option = (/** @type {[string, Drawing]} */ [value, { title, edges }]) =>
      h(
        "option",
        { value, selected: value === graph },
        `${title} (${edges.length} ${edges.length > 1 ? "edges" : "edge"})`,
      );
    this.graphs.replaceChildren(...Object.entries({ ...this.values.graphs, ...(own && { [OWN]: own }) }).map(option));
  }

  /** @param {boolean} isOpen */
  type(isOpen) {
    const drawing = drawingOf(this.values, this.settings);
    const field = h("textarea", { rows: 4, spellcheck: "false" }, edgesAsText(drawing));
    const complaint = h("span", { role: "alert" });
    const use = () => {
      try {
        this.change({ graph: OWN, own: typedGraph(field.value, drawing) });
      } catch (error) {
        if (!(error instanceof NotEdges)) throw error;
        complaint.textContent = error.message;
        return;
      }
      this.listGraphs();
      this.type(false);
    };
    const actions = [
      button("Use these edges", use, { class: "sv-button sv-primary" }),
      button("Cancel", () => this.type(false)),
    ];
    const label = h("label", {}, "Edges, as in a-b b-c, or two names to a line", field);
    this.typing.replaceChildren(label, h("div", {}, actions, complaint));
    this.typing.hidden = !isOpen;
    this.typing.onkeydown = ({ key }) => key === "Escape" && this.type(false);
    this.edit.setAttribute("aria-expanded", String(isOpen));
    (isOpen ? field : this.edit).focus();
  }
}
