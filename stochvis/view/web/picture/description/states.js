// What the picture shows of each item and vertex, in the legend's words.
// @ts-check
/** @import { Scene, Style, View } from "../../types.js" */
import { asRuns } from "../../shared/typeset.js";
import { itemName, marksAt, REVEALED } from "../marks.js";

/** @typedef {Record<"items" | "vertices", Record<Style, number[]>>} Marks */

/** @type {Record<Style, string>} For the styles that a legend may lack. */
const WORDS = {
  ...REVEALED,
  passed: "just passed",
  broke: "just failed",
  optimistic: "chosen",
  planned: "in the plan",
};
const RESULTS = { edge: "matching", arc: "transplant", set: "packing" };
// A legend may end in the paper's letter, which is no help when spoken.
const SYMBOL = /(?<=\S),? \$\|?[BMOQWZp][^$]*\$$/;

/** @param {string} text with mathematics between dollar signs */
export function spoken(text) {
  const runs = asRuns(text.replace(SYMBOL, ""));
  return runs.map((/** @type {{ text: string }} */ run) => run.text).join("");
}

/**
 * A picture that was marked by hand says nothing of tests.
 * @param {Scene} scene
 */
function isByHand(scene) {
  return scene.secret && !("untested" in scene.legend);
}

/** @param {Scene} scene @param {Style} style */
export function stateName(scene, style) {
  if (style in scene.legend) return spoken(scene.legend[style]);
  if (style === "untested" && isByHand(scene)) return "unmarked";
  return style === "matching" ? RESULTS[scene.shape] : (WORDS[style] ?? style);
}

/**
 * The picture's marks. A choice is a style of its own, which covers no other, unless it is the matching.
 * @param {Scene} scene @param {View} view @returns {Marks}
 */
export function shownMarks(scene, view) {
  const isPairing = view.selectedStyle === "matching";
  const { items, vertices } = marksAt(scene, { ...view, spotlight: null, selected: isPairing ? view.selected : null });
  const { untested = [], ...others } = items;
  if (view.selected && !isPairing) others.selected = [...view.selected];
  const marked = new Set(isByHand(scene) ? Object.values(others).flat() : others.confirmed);
  // Of a transplant's two ends, only the patient gets anything.
  if (scene.shape === "arc" && !("matched" in scene.steps[view.at].vertices))
    vertices.matched = (items.matching ?? []).map((/** @type {number} */ arc) => scene.items[arc][1]);
  return {
    items: { ...others, untested: untested.filter((/** @type {number} */ item) => !marked.has(item)) },
    vertices,
  };
}

/**
 * For each item, the words for all that it is, such as "hoped for, untested". They are empty where it is hidden.
 * @param {Scene} scene @param {View} view
 */
export function itemStates(scene, view) {
  /** @type {string[][]} */
  const states = scene.items.map(() => []);
  for (const [style, items] of Object.entries(shownMarks(scene, view).items)) {
    const name = style === "selected" ? "chosen" : stateName(scene, style);
    for (const item of items) states[item].push(name);
  }
  const odds = (/** @type {number} */ item) => (scene.graded ? `, chance ${chance(scene.p[item])}` : "");
  return states.map((each, item) => (each.length ? each.join(", ") + odds(item) : ""));
}

/** @param {number} p */
export function chance(p) {
  return Number(p.toPrecision(3));
}

/** @param {Scene} scene @param {number} item @param {string} state @returns {string} */
export function itemWithState(scene, item, state) {
  return state ? `${itemName(scene, item)}: ${state}` : itemName(scene, item);
}
