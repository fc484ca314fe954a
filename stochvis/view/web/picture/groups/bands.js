// A band: at first a bundle of its edges, and then a ribbon as thick as its queries, in which its pairs are blue.
// It shows one number at most. The others are in its description, and show on pointing.
import { LINE, total } from "../../arrangements/groups.js";
import { mix, rectangle } from "../../shared/geometry.js";
import { grouped, nounFor } from "../../shared/text.js";
import { fitted, label } from "./words.js";

// In pixels: between two lines of a bundle, and the least that can be seen of a ribbon.
const [PITCH, THINNEST] = [4, 2];

function askedBy(band, at, step) {
  return total(band.queries.slice(0, step.rounds)) + step.fresh[at];
}

function line({ left, right }, y) {
  return [left, right].map((x) => [x, y]);
}

function bundle(band, _, box, { perEdge, styles, colours }) {
  const lines = Math.min(band.edges, Math.ceil((perEdge * band.edges) / PITCH));
  const top = box.middle - (PITCH * (lines - 1)) / 2;
  const paths = Array.from({ length: lines }, (_, i) => line(box, top + PITCH * i));
  const shapes = [{ paths, stroke: colours[styles.untested.colour], width: 1 }];
  return { shapes, top, count: band.edges, noun: nounFor(band.edges, "edge") };
}

// From the bottom up, as [count, style, opacity]: the pairs, the other old queries, and then what is new.
function layers(band, at, pairs, { now, styles }) {
  const old = [
    [pairs, "pairs", 1],
    [total(band.queries.slice(0, now.rounds)) - pairs, "asked", styles.asked.opacity],
  ];
  if (!now.news) return old;
  if (now.news !== "passed") return [...old, [now.fresh[at], now.news, now.news === "query" ? 0.5 : 0.8]];
  return [...old, [now.passed[at], "passed", 0.8], [now.fresh[at] - now.passed[at], "broke", 0.6]];
}

// The `parts` that fit into a ribbon of `whole`.
function stacked(parts, whole, perUnit, box, { styles, colours }) {
  const scale = Math.max(perUnit, THINNEST / Math.max(1, whole));
  const top = box.middle - (scale * whole) / 2;
  const shapes = whole ? [] : [{ paths: [line(box, top)], stroke: colours.grey, width: 1 }];
  let from = top + scale * whole;
  for (const [count, style, opacity] of parts) {
    const paths = [rectangle(box.left, Math.max(top, from - scale * count), box.right, from)];
    if (count > 0 && from > top) shapes.push({ paths, closed: true, fill: colours[styles[style].colour], opacity });
    from -= scale * count;
  }
  return { shapes, top };
}

function pairsNow(at, { now, before, time, hidden }) {
  return hidden.has("pairs") ? 0 : mix(before.pairs[at], now.pairs[at], time);
}

function queryRibbon(band, at, box, context) {
  const { now, before, time, phase, perQuery } = context;
  const count = askedBy(band, at, now);
  const parts = layers(band, at, pairsNow(at, context), context);
  const ribbon = stacked(parts, mix(askedBy(band, at, before), count, time), perQuery, box, context);
  if (phase === "plan") return { ...ribbon, count, noun: "planned" };
  const sent = now.news === "optimistic" ? count - now.fresh[at] : count;
  return { ...ribbon, count: sent, noun: nounFor(sent, "query", "queries") };
}

function pairRibbon(_, at, box, context) {
  const [pairs, count] = [pairsNow(at, context), context.now.pairs[at]];
  const ribbon = stacked([[pairs, "pairs", 1]], pairs, context.perPair, box, context);
  return { ...ribbon, count, noun: nounFor(count, "pair"), colour: "blue" };
}

export function bandShapes(band, at, box, context) {
  const { phase, size, colours, hidden } = context;
  const ribbon = hidden.has("asked") ? pairRibbon : queryRibbon;
  const { shapes, top, count, noun, colour = "ink" } = (phase === "start" ? bundle : ribbon)(band, at, box, context);
  const words = { number: grouped(count), noun, fill: colours[colour] };
  return [
    ...(band.lane ? [] : [fitted([[{ text: band.name, bold: true }]], box, box.top - 0.4 * size, size, colours.quiet)]),
    ...(phase === "start" && hidden.has("untested") ? [] : shapes),
    ...(box.numbered ? label(words, box, top - (box.lines * LINE + 0.2) * size, size) : []),
  ];
}
