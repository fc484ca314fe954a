// A block: its panel and words, and dots that fill like a gauge.
import { isNeglected, isPassedOver } from "../../arrangements/groups.js";
import { groupBy } from "../../shared/collections.js";
import { band, mix, rectangle } from "../../shared/geometry.js";
import { grouped, shortened } from "../../shared/text.js";
import { dotShapes } from "../shapes.js";
import { fitted } from "./words.js";

const CORNER = 8;

// How the run let this block down, in two short lines.
export function noteOn(grouping, at, now) {
  const { unasked, last_asked: last } = grouping.blocks[at];
  if (unasked) return now.complete ? [grouped(unasked), "never asked"] : null;
  const since = grouping.namesRounds ? `after round ${last}` : `past the first ${last}`;
  return last < now.round && isPassedOver(grouping, at) ? ["no queries", since] : null;
}

export function blockShapes(block, at, box, { grouping, now, size, colours, hidden }) {
  const { left, top, right, bottom } = box;
  const outline = band(rectangle(left + CORNER, top + CORNER, right - CORNER, bottom - CORNER), CORNER);
  const names = [24, 12].map((most) => [{ text: shortened(block.name, most), bold: true }]);
  const note = (!hidden.has("unasked") && isNeglected(grouping, at) && noteOn(grouping, at, now)) || [];
  const noteLine = (text, line) =>
    fitted([[{ text, bold: true }]], box, bottom - (1.5 - 0.88 * line) * size, 0.85 * size, colours.ink);
  return [
    {
      paths: [outline],
      closed: true,
      fill: colours.panel,
      stroke: note.length ? colours.ink : colours.rule,
      width: 1.2,
    },
    fitted(names, box, top + 0.9 * size, 1.15 * size, colours.ink),
    ...note.map(noteLine),
  ];
}

export function spotShapes(spots, { grouping, now, before, time, styles, colours, hidden }) {
  const styleOf = ({ block, rank, going }) => {
    if (going) return "free";
    const { size, dots, unasked } = grouping.blocks[block];
    const share = (rank + 0.5) / dots.length;
    if (share < mix(before.matched[block], now.matched[block], time) / size && !hidden.has("matched")) return "matched";
    return now.complete && share > 1 - unasked / size && !hidden.has("unasked") ? "unasked" : "free";
  };
  const kindOf = (spot) => `${styleOf(spot)} ${Math.round(4 * spot.radius)} ${spot.opacity}`;
  return [...groupBy(spots, kindOf).values()].flatMap((alike) => {
    const [[first], points] = [alike, alike.map(({ at }) => at)];
    if (hidden.has(styleOf(first))) return [];
    const shapes = dotShapes(styles[styleOf(first)], points, first.radius, colours);
    return shapes.map((shape) => ({ ...shape, opacity: first.opacity }));
  });
}
