// Items as names: one by one, or as the paths, cycles and chains that they form. A long list keeps only its start.
// @ts-check
/** @import { Scene } from "../../types.js" */
import { rowName } from "../../arrangements/row.js";
import { grouped } from "../../shared/text.js";
import { itemName } from "../marks.js";

// A list of more than the first is cut to the second.
export const MOST = 24;
const SAMPLE = 8;

/**
 * `all` is how many there are, if `values` are only some. With `uncounted`, it does not say how many it leaves out.
 * @template T @param {T[]} values @param {(value: T) => string} nameOf
 */
export function listed(values, nameOf, { uncounted = false, all = values.length, most = MOST } = {}) {
  const names = values.slice(0, all > most ? Math.min(most, SAMPLE) : most).map((value) => nameOf(value));
  if (names.length && all > names.length)
    names.push(uncounted ? "and more" : `and ${grouped(all - names.length)} more`);
  return names.join("; ");
}

/** @param {Scene} scene @param {number[]} items */
export function itemsNamed(scene, items, uncounted = false) {
  return listed(items, (item) => itemName(scene, item), { uncounted });
}

/** @param {Scene} scene @param {{ items: number[], leaving?: number }} row @returns {string} */
export function chainName(scene, { items, leaving = 0 }) {
  return rowName(scene, { items, leaving }, MOST);
}

/** @param {Scene} scene @param {number[]} items */
export function chainsNamed(scene, items, uncounted = false) {
  const name = (/** @type {number[]} */ chain) =>
    chain.length > 1 ? chainName(scene, { items: chain }) : itemName(scene, chain[0]);
  return listed(chainsOf(scene, items), name, { uncounted });
}

/**
 * The items of each path, cycle or chain in order. If any branch, each item stands alone.
 * @param {Scene} scene @param {number[]} items @returns {number[][]}
 */
export function chainsOf(scene, items) {
  const isArc = scene.shape === "arc";
  /** @type {Map<number, number[]>} The items that lead on from each vertex. */
  const leaving = new Map();
  for (const item of items)
    for (const vertex of scene.items[item].slice(0, isArc ? 1 : 2))
      leaving.set(vertex, [...(leaving.get(vertex) ?? []), item]);
  const heads = new Set(items.map((item) => scene.items[item][1]));
  const branches = isArc
    ? Math.min(leaving.size, heads.size) < items.length
    : [...leaving.values()].some((each) => each.length > 2);
  if (branches || scene.shape === "set") return items.map((item) => [item]);

  const left = new Set(items);
  const follow = (/** @type {number} */ start) => {
    const chain = [];
    for (let vertex = start; ; ) {
      const item = leaving.get(vertex)?.find((each) => left.has(each));
      if (item === undefined) return chain;
      left.delete(item);
      chain.push(item);
      vertex = scene.items[item][scene.items[item][0] === vertex ? 1 : 0];
    }
  };
  const vertices = [...leaving.keys()].sort((a, b) => a - b);
  const ends = vertices.filter((vertex) => (isArc ? !heads.has(vertex) : leaving.get(vertex)?.length === 1));
  // What is left after the ends is in cycles.
  return [...ends, ...vertices].map(follow).filter((chain) => chain.length);
}
