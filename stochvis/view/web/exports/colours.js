// Exports are on white, whatever the theme of the screen that they are read from.
// @ts-check
/** @import { Looks } from "../types.js" */
import { mixed } from "../picture/shapes.js";
import { clamp } from "../shared/geometry.js";

// A colour further than this from every mixture is nobody's, and stays as it is.
const STRAY = 6;

const channels = (/** @type {string} */ hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
const minus = (/** @type {number[]} */ a, /** @type {number[]} */ b) => a.map((each, at) => each - b[at]);
const dot = (/** @type {number[]} */ a, /** @type {number[]} */ b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Every colour on screen is one of the palette's, mixed with paper or ink. @param {string} hex @param {Looks} looks */
function inLight(hex, { dark, light }) {
  const mixtures = Object.keys(dark).flatMap((name) =>
    ["paper", "ink"].map((base) => {
      const [full, found] = [dark[name], hex].map((each) => minus(channels(each), channels(dark[base])));
      const share = clamp(dot(found, full) / dot(full, full) || 0, 0, 1);
      const error = Math.hypot(...found.map((each, at) => each - share * full[at]));
      return { error, colour: mixed(light[name], light[base], share) };
    }),
  );
  const best = mixtures.reduce((a, b) => (b.error < a.error ? b : a));
  return best.error > STRAY ? hex : best.colour;
}

/**
 * A copy of any data that `element` shows, with its colours in the light theme. Its words stay as they are.
 * @template Data @param {Data} data @param {Element} element @param {Looks} looks @returns {Data}
 */
export function onWhite(data, element, looks) {
  const isDark = getComputedStyle(element).getPropertyValue("--sv-paper") === looks.dark?.paper;
  /** @type {Record<string, string>} */
  const known = {};
  const recoloured = (/** @type {string} */ key, /** @type {any} */ value) => {
    const isColour = !["text", "name"].includes(key) && typeof value === "string" && /^#[\da-f]{6}$/.test(value);
    if (!isDark || !isColour) return value;
    known[value] ??= inLight(value, looks);
    return known[value];
  };
  return JSON.parse(JSON.stringify(data), recoloured);
}
