// A block: its panel and words, and dots that fill like a gauge.
import { isPassedOver } from "../../arrangements/groups.js";
import { groupBy } from "../../shared/collections.js";
import { band, mix, rectangle } from "../../shared/geometry.js";
import { grouped, shortened } from "../../shared/text.js";
import { dotShapes } from "../shapes.js";
import { fitted, label } from "./words.js";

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
  const [matched, all] = [now.matched[at], block.size].map(grouped);
  const name = {
    lead: [shortened(block.name, 24), shortened(block.name, 12)],
    rest: [`${matched} of ${all}`],
    fill: colours.ink,
    restFill: colours.ink,
  };
  const note = (!hidden.has("unasked") && noteOn(grouping, at, now)) || [];
  // A few stray vertices are too few for a dot, and for alarm.
  const alarm = note.length && (!block.unasked || 2 * block.unasked >= grouping.unit);
  return [
    {
      paths: [outline],
      closed: true,
      fill: colours.panel,
      stroke: alarm ? colours.red : colours.rule,
      width: 1.2,
    },
    ...label(name, { ...box, whole: true }, top + 0.2 * size, size),
    ...note.map((text, line) =>
      fitted(
        [[{ text, bold: true }]],
        box,
        bottom - (1.5 - 0.88 * line) * size,
        0.85 * size,
        alarm ? colours.red : colours.quiet,
      ),
    ),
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
