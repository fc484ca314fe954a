// The small pictures of Theorem 5.2: one matching by group, a vertex's coins, and the vertices of one half.
// @ts-check
/** @import { Half } from "./words.js" */
import { badgeShapes, dotShapes } from "../../../picture/shapes.js";
import { toSvg } from "../../../picture/svg.js";
import { band, rectangle } from "../../../shared/geometry.js";
import { isRungs } from "./words.js";

/** @typedef {{ looks: any, colours: Record<string, string> }} Paints */

/** @type {Record<string, [number, number]>} */
const PLACES = { A: [22, 62], B1: [92, 22], B2: [92, 102], C1: [168, 22], C2: [168, 102], D: [238, 62] };
const [BOX, CORNER, THICKEST] = [15, 4, 17];
const [COIN, MOST_COINS] = [24, 12];
const [DOT, ACROSS, MOST_DOTS] = [10, 25, 100];

/** @param {any[]} shapes @param {number} width @param {number} height @param {string} label */
function image(shapes, width, height, label) {
  return toSvg(shapes, width, height, { role: "img", "aria-label": label });
}

/**
 * A band is as thick as its `share` of a group's vertices. One that is `spent` has no edges left.
 * @param {{ ends: string[], share: number, spent: boolean }[]} bands
 * @param {string[]} left the groups that it leaves out @param {string} label @param {Paints} paints
 */
export function matchingPicture(bands, left, label, { looks, colours }) {
  const lines = bands.flatMap(({ ends, share, spent }) => {
    const paths = [ends.map((end) => PLACES[end])];
    if (share) return { paths, stroke: colours[looks.styles.optimistic.colour], width: Math.max(2, THICKEST * share) };
    return spent ? [] : { paths, stroke: colours[looks.styles.untested.colour], width: 1.4 };
  });
  const boxes = Object.entries(PLACES).flatMap(([name, [x, y]]) => {
    const paths = [band(rectangle(x - BOX, y - BOX, x + BOX, y + BOX), CORNER)];
    const isLeft = left.includes(name);
    const outline = isLeft ? { stroke: colours.ink, width: 3 } : { stroke: colours.quiet, width: 1 };
    return [
      { paths, closed: true, fill: isLeft ? colours.paper : colours.panel, ...outline },
      { text: name, at: [x, y], size: 17, fill: colours.ink, bold: true },
    ];
  });
  const note = (/** @type {string} */ text, /** @type {number} */ x, /** @type {number} */ y) => {
    return { text, at: [x, y], size: 15, fill: colours.quiet };
  };
  const areSpent = bands.filter(({ ends }) => isRungs(ends)).every(({ spent }) => spent);
  const names = [note("hubs", 22, 93), note("hubs", 238, 93), note(areSpent ? "no rungs left" : "rungs", 130, 62)];
  return image([...lines, ...boxes, ...names], 260, 124, label);
}

/** Until they are tossed, the coins are queries. @param {boolean[]} coins @param {boolean} tossed @param {string} label @param {Paints} paints */
export function coinsPicture(coins, tossed, label, { looks, colours }) {
  const across = Math.max(MOST_COINS, Math.ceil(Math.sqrt(5 * coins.length)));
  const shapes = coins.flatMap((passes, i) => {
    const style = looks.styles[tossed ? (passes ? "passed" : "broke") : "query"];
    return badgeShapes(style, [[COIN * (0.5 + (i % across)), COIN * (0.5 + Math.floor(i / across))]], colours, 1.2, 1);
  });
  return image(shapes, COIN * across, COIN * Math.max(1, Math.ceil(coins.length / across)), label);
}

/** The vertices that one dot stands for. @param {number} size */
export function dotUnit(size) {
  return Math.ceil(size / MOST_DOTS);
}

/** Column by column: the matched, the other free ones, and the stranded. @param {Half} half @param {boolean} tossed @param {string} label @param {Paints} paints */
export function halfPicture({ size, matched, stranded }, tossed, label, { looks, colours }) {
  const unit = dotUnit(size);
  const count = Math.round(size / unit);
  const down = Math.ceil(count / ACROSS);
  const places = Array.from({ length: count }, (_, i) =>
    [Math.floor(i / down), i % down].map((at) => DOT * (at + 0.5)),
  );
  const [blue, red] = tossed ? [Math.round(matched / unit), Math.round((size - stranded) / unit)] : [0, count];
  const dots = (/** @type {string} */ style, /** @type {number} */ from, /** @type {number} */ to) =>
    dotShapes(looks.styles[style], places.slice(from, to), 0.42 * DOT, colours);
  const shapes = [...dots("matched", 0, blue), ...dots("free", blue, red), ...dots("stranded", red, count)];
  return image(shapes, DOT * ACROSS, DOT * down, label);
}
