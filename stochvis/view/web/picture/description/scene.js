// One step of a scene in words. It tells what the picture tells, and no more.
// @ts-check
/** @import { Description, Fact, Scene, Style, View } from "../../types.js" */
/** @import { Marks } from "./states.js" */
import { arrangementOf, pickedRow } from "../../arrangements/arrange.js";
import { groupBy } from "../../shared/collections.js";
import { counted } from "../../shared/text.js";
import { whereAt } from "../marks.js";
import { groupFacts } from "./groups.js";
import { chainName, chainsNamed, itemsNamed, listed, MOST } from "./lists.js";
import { shownMarks, stateName } from "./states.js";
import { coupleOf, nounsOf } from "./vertex.js";

// What matters at a step comes in this order, after the pairs and the free vertices.
const LEADING = ["selected", "path", "optimistic", "leaving", "planned", "query", "passed", "broke"];
const KNOWN = ["confirmed", "failed", "present", "absent", "untested"];
const ARRANGED = { graph: "", rows: "Lined up.", groups: "By group.", table: "A table of donors by patients." };

/** @param {Fact} fact */
export function lineOf({ title, list }) {
  return list ? `${title}: ${list}.` : `${title}.`;
}

/** Makes the facts of one step. */
class Teller {
  /** @param {Scene} scene @param {View} view */
  constructor(scene, view) {
    this.scene = scene;
    this.view = view;
    this.uncounted = Boolean(view.uncounted);
    this.nouns = nounsOf(scene);
    /** @type {Marks} */
    this.marks = shownMarks(scene, view);
  }

  /**
   * A lesson's prose calls things by their colours, so a title gives the colour of its `style` too.
   * @param {string} words @param {Style | null} style @param {number} count @param {string[]} noun
   */
  title(words, style, count, [one, many]) {
    const colour = style && this.scene.looks.styles[style]?.colour;
    const looks = colour && !["ink", "sky", "quiet"].includes(colour) ? ` (${colour})` : "";
    const amount = this.uncounted ? "" : `, ${counted(count, one, many)}${this.scene.note ? " shown" : ""}`;
    return words.charAt(0).toUpperCase() + words.slice(1) + looks + amount;
  }

  /** @param {Style} style @returns {Fact[]} */
  ofItems(style) {
    const { scene, view, uncounted, nouns } = this;
    const items = this.marks.items[style] ?? [];
    if (!items.length) return [];
    const [words, worn] =
      style === "selected" ? ["chosen", view.selectedStyle ?? null] : [stateName(scene, style), style];
    const isChained = scene.shape === "arc" ? ["matching", "optimistic"].includes(worn ?? "") : worn === "path";
    const list = (isChained ? chainsNamed : itemsNamed)(scene, items, uncounted);
    return [{ key: style, title: this.title(words, worn, items.length, nouns.item), list }];
  }

  /** @param {string} key @param {string} words @param {number[]} vertices @returns {Fact[]} */
  ofVertices(key, words, vertices, nameOf = (/** @type {number} */ vertex) => this.scene.labels[vertex]) {
    if (!vertices.length) return [];
    const title = this.title(words, null, vertices.length, this.nouns.vertex);
    return [{ key, title, list: listed(vertices, nameOf, { uncounted: this.uncounted }) }];
  }

  /** Who has a partner or a kidney, who is free, and who wears a ring. */
  standing() {
    const { scene, view } = this;
    const { matched = [], ...ringed } = this.marks.vertices;
    const taken = new Set(matched);
    const free = [...scene.labels.keys()].filter((vertex) => !taken.has(vertex));
    const isPairing = !view.hidden.has("matching") && ("matching" in scene.legend || taken.size > 0);
    const own =
      scene.shape === "arc"
        ? this.ofVertices(
            "matched",
            "getting a kidney",
            [...taken].sort((a, b) => a - b),
          )
        : this.ofVertices("free", isPairing ? "free" : "names", free);
    const rings = Object.entries(ringed).flatMap(([style, each]) =>
      this.ofVertices(style, stateName(scene, style), each),
    );
    return [...this.ofItems("matching"), ...own, ...rings];
  }

  /** @returns {Fact[]} The groups of rows, with as much of their captions as the step shows. */
  rows() {
    const { scene, view } = this;
    const step = scene.steps[view.at];
    return step.lineup.map((place) => {
      const { title, forecast, outcome, rows, vertices, count } = scene.rowGroups[place];
      const caption = [title, forecast, outcome].slice(0, step.told + 1).filter(Boolean);
      const list = rows.length
        ? listed(rows, (row) => chainName(scene, scene.rows[row]), { all: count })
        : listed(vertices, (vertex) => scene.labels[vertex], { all: count });
      return { key: "rows", title: caption.join(", "), list };
    });
  }

  /** @returns {Fact[]} The path, swap or exchange that is looked at alone. */
  picked() {
    const row = pickedRow(this.scene, this.view);
    return row ? [{ key: "pick", title: "Looked at alone", list: chainName(this.scene, row) }] : [];
  }

  /** @returns {Fact[]} The named groups of a graph, and how many edges join them. */
  groups() {
    const { groups, labels, items } = this.scene;
    if (!groups) return [];
    /** @type {[string, number[]][]} */
    const members = [...groupBy([...labels.keys()], (/** @type {number} */ vertex) => groups[vertex])];
    const named = members.filter(([name]) => name);
    if (!named.length) return [];
    if (named.length > 8) return [{ key: "groups", title: "Groups", list: listed(named, ([name]) => name) }];
    const between = (/** @type {number[]} */ ends) => ends.map((end) => groups[end] || "no group").sort();
    /** @type {[string, number[][]][]} */
    const bands = [...groupBy(items, (/** @type {number[]} */ ends) => between(ends).join(" to "))];
    const band = (/** @type {[string, number[][]]} */ [name, edges]) =>
      this.uncounted ? name : `${name}, ${counted(edges.length, "edge")}${this.scene.note ? " shown" : ""}`;
    return [
      ...named.flatMap(([name, vertices]) => this.ofVertices("groups", `group ${name}`, vertices)),
      { key: "groups", title: "Edges by group", list: listed(bands, band) },
    ];
  }

  /** @returns {Fact[]} The blood groups of a pool: couple by couple, or along the sides of its table. */
  blood() {
    const { scene } = this;
    const couple = (/** @type {number} */ vertex) => `${scene.labels[vertex]}, ${coupleOf(scene, vertex)}`;
    if (scene.couples && scene.labels.length <= MOST)
      return this.ofVertices("blood", "blood groups", [...scene.labels.keys()], couple);
    const { donors, patients } = scene.table ?? {};
    return Object.entries({ Donors: donors, Patients: patients }).flatMap(([who, side]) => {
      /** @type {[string, string[]][]} */
      const kinds = [...groupBy(side?.blood.filter(Boolean) ?? [], String)];
      const list = listed(kinds, ([blood, each]) => `${each.length} with ${blood}`);
      return list ? [{ key: "blood", title: `${who} by blood group`, list }] : [];
    });
  }

  /** @param {string} arrangement @returns {Fact[]} */
  facts(arrangement) {
    const of = (/** @type {Style[]} */ styles) => styles.flatMap((style) => this.ofItems(style));
    const others = Object.keys(this.marks.items).filter((style) => !["matching", ...LEADING, ...KNOWN].includes(style));
    const rows = arrangement === "graph" ? [] : this.rows();
    const marked = [...this.picked(), ...this.standing(), ...of(LEADING), ...of(others)];
    if (arrangement === "rows") return [...rows, ...marked];
    return [...marked, ...rows, ...this.blood(), ...this.groups(), ...of(KNOWN)];
  }
}

/** @param {Scene} scene @param {View} view @param {keyof typeof ARRANGED} arrangement */
function summaryOf(scene, view, arrangement) {
  const { vertex, item } = nounsOf(scene);
  const [n, m] = [scene.labels.length, scene.items.length];
  const isWhole = arrangement === "graph" && !scene.note;
  const whole = { edge: "A graph", arc: "A pool", set: "A set system" }[scene.shape];
  const size = isWhole && !view.uncounted ? ` of ${counted(n, ...vertex)} and ${counted(m, ...item)}` : "";
  const isComplete = isWhole && scene.shape === "edge" && n > 2 && 2 * m === n * (n - 1);
  const sentences = [
    `${whole}${size}.`,
    isComplete && "Every vertex has an edge to every other.",
    ARRANGED[arrangement],
    scene.steps[view.at].round > 0 && `${whereAt(scene.steps[view.at])}.`,
    view.reveal && arrangement !== "groups" && "The hidden draw is on show.",
    arrangement === "graph" && scene.note,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** @param {Scene} scene @param {View} view @returns {Description} */
export function describe(scene, view) {
  const arrangement = arrangementOf(scene, view);
  const facts = arrangement === "groups" ? groupFacts(scene, view) : new Teller(scene, view).facts(arrangement);
  return { summary: summaryOf(scene, view, arrangement), facts };
}
