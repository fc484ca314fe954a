// A chart's numbers as text.
// @ts-check
/** @import { Chart, Fact, Scene } from "../../types.js" */
import { grouped } from "../../shared/text.js";
import { MOST } from "./lists.js";
import { spoken } from "./states.js";

/** @template T @param {T[]} values @returns {T[]} Of many, some that are evenly spaced, with both ends. */
function thinned(values) {
  if (values.length <= MOST) return values;
  return Array.from({ length: MOST }, (_, at) => values[Math.round((at * (values.length - 1)) / (MOST - 1))]);
}

/** @param {number} share Only all is 100%, and only nothing is 0%. */
function percent(share) {
  let digits = 1;
  while (share > 0 && share < 1 && Number((100 * share).toFixed(digits)) % 100 === 0) digits += 1;
  return (100 * share).toFixed(share % 1 ? digits : 0);
}

/**
 * A row for each x and a column for each line, under a row of headings. `notes` are the small print and the levels.
 * @param {Chart} chart
 */
export function chartTable({ x, y, lines, levels }) {
  const all = [...new Set(lines.flatMap(({ points }) => points.map(([at]) => at)))].sort((a, b) => a - b);
  const cell = (/** @type {number[]} */ [, value, low, high] = []) => {
    if (value === undefined) return "";
    return low < high ? `${percent(value)}% (${percent(low)} to ${percent(high)})` : `${percent(value)}%`;
  };
  const rows = thinned(all).map((at) => [
    grouped(at),
    ...lines.map(({ points }) => cell(points.find(([each]) => each === at))),
  ]);
  const hasIntervals = lines.some(({ points }) => points.some(([, , low, high]) => low < high));
  const notes = [
    hasIntervals ? `${y.title}, with 95% intervals in brackets.` : `${y.title}.`,
    ...(rows.length < all.length ? [`These are ${rows.length} of its ${grouped(all.length)} points.`] : []),
    ...levels.map((level) => `A line at ${percent(level.y)}% marks: ${level.label}.`),
  ];
  return { notes, rows: [[x.title, ...lines.map(({ label }) => label)], ...rows] };
}

/** @param {{ y: number, margin: number } | undefined} point To the digits that its margin supports. */
export function reading(point) {
  if (!point) return "–";
  const digits = point.margin > 1e-9 ? Math.min(4, Math.max(0, -Math.floor(Math.log10(point.margin)))) : null;
  if (digits === null) return grouped(point.y);
  const fixed = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return [point.y, point.margin].map((each) => each.toLocaleString("en-US", fixed)).join(" ± ");
}

/**
 * The curves beside the picture, as far as they have grown by step `at`.
 * @param {Scene} scene @param {number} at @returns {Fact[]}
 */
export function curveFacts({ chart = [] }, at) {
  return chart.flatMap(({ label, level, points }) => {
    const known = thinned(points.filter(({ step }) => step <= at));
    const list = known.map((point) => `${reading(point)} in round ${point.x}`).join("; ");
    return level || !list ? [] : [{ key: "curve", title: `Chart: ${spoken(label).replace(/^… /, "expected ")}`, list }];
  });
}
