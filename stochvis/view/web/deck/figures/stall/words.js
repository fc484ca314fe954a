// What Theorem 5.2's figure says, from the numbers of view/scenes/stall.py.
// @ts-check
import { counted, grouped } from "../../../shared/text.js";

/** @typedef {{ size: number, matched: number, stranded: number, coins: boolean[] }} Half */

export const HALVES = { top: ["B1", "C1"], bottom: ["B2", "C2"] };

/** @param {string[]} ends */
export const isRungs = (ends) => ends[0].startsWith("B");

/** The half that a matching leaves out, if any. @param {string[][]} bands @param {number[]} edges by band */
export function halfLeftOut(bands, edges) {
  const isServed = (/** @type {string[]} */ groups) =>
    bands.some((ends, at) => edges[at] && ends.some((end) => groups.includes(end)));
  return edges.some(Boolean) ? Object.entries(HALVES).find(([, groups]) => !isServed(groups))?.[0] : undefined;
}

/** @param {string[][]} bands @param {number[]} edges @param {number} left the rungs that it finds unplanned */
export function captionOf(bands, edges, left) {
  if (!edges.some(Boolean)) return "is not in so short a plan";
  const [top, bottom] = edges.filter((_, at) => isRungs(bands[at]));
  const half = halfLeftOut(bands, edges);
  if (half) return `leaves out the ${half}`;
  if (!top && !bottom) return "serves both halves";
  if (top && bottom) return top + bottom === left ? "uses up the other rungs" : "uses some rungs of each half";
  return `uses up the ${top ? "top" : "bottom"} rungs`;
}

/** @param {string[][]} bands @param {number[]} edges */
export function bandsInWords(bands, edges) {
  const used = bands.flatMap((ends, at) =>
    edges[at] ? `${counted(edges[at], "edge")} between ${ends.join(" and ")}` : [],
  );
  return used.join(", ") || "No edges";
}

/** How often so many coins all fail. @param {number} coins @param {number} p */
export function oddsOf(coins, p) {
  if (!coins) return "";
  const all = ["it fails", "both fail"][coins - 1] ?? "all fail";
  const oneIn = 1 / (1 - p) ** coins;
  if (oneIn > 1e6) return p === 1 ? "none can fail" : "they almost never all fail";
  const rounded = Number(oneIn.toFixed(oneIn < 10 ? 1 : 0));
  return `${all} ${Math.abs(rounded - oneIn) < 1e-6 ? "" : "about "}1 time in ${grouped(rounded)}`;
}

/** @param {boolean[]} coins @param {boolean} tossed */
export function coinsInWords(coins, tossed) {
  const passed = coins.filter(Boolean).length;
  return tossed
    ? `${passed} passed, ${coins.length - passed} failed`
    : `${counted(coins.length, "coin")}, not yet tossed`;
}

/** @param {Half} half @param {boolean} tossed */
export function halfInWords({ size, matched, stranded }, tossed) {
  const all = counted(size, "vertex", "vertices");
  return tossed ? `${all}: ${grouped(matched)} matched, ${grouped(stranded)} with every query failed` : all;
}
