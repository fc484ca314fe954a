// One step by group, in words: each block, and then each band.
// @ts-check
/** @import { Fact, Scene, View } from "../../types.js" */
import { total } from "../../arrangements/groups.js";
import { counted, grouped } from "../../shared/text.js";
import { noteOn } from "../groups/blocks.js";

/** @param {any} band @param {number} at @param {any} now @param {string} phase */
function queriesOf(band, at, now, phase) {
  const [old, fresh] = [total(band.queries.slice(0, now.rounds)), now.fresh[at]];
  const queries = (/** @type {number} */ count) => counted(count, "query", "queries");
  if (phase === "start") return "";
  if (phase === "plan") return `${grouped(old + fresh)} planned, ${grouped(fresh)} of them now`;
  if (!fresh) return queries(old);
  if (now.news === "optimistic") return `${queries(old)}, ${grouped(fresh)} next`;
  const news = now.news === "query" ? `${grouped(fresh)} now` : `${grouped(now.passed[at])} of ${grouped(fresh)} pass`;
  return `${queries(old + fresh)}, ${news}`;
}

/** @param {Scene} scene @param {View} view @returns {Fact[]} */
export function groupFacts({ grouping, steps }, { at: step, hidden }) {
  const { blocks, bands, steps: counts } = /** @type {Record<string, any[]>} */ (grouping);
  const [now, { phase }] = [counts[step], steps[step]];
  const fact = (/** @type {string} */ title, /** @type {unknown[]} */ parts) => ({
    key: "counts",
    title,
    list: parts.filter(Boolean).join(", "),
  });
  return [
    ...blocks.map(({ name, size }, at) =>
      fact(name, [
        `${grouped(now.matched[at])} of ${grouped(size)} matched`,
        !hidden.has("unasked") && noteOn(grouping, at, now)?.join(" "),
      ]),
    ),
    ...bands.map((band, at) =>
      fact(band.name, [counted(band.edges, "edge"), queriesOf(band, at, now, phase), counted(now.pairs[at], "pair")]),
    ),
  ];
}
