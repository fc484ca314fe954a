// The lined-up arrangement: groups of rows under their captions, as large as the room allows.
import { clamp, distance } from "../shared/geometry.js";
import { grouped, textWidth } from "../shared/text.js";
import { fitsInside, hasShortNames, insideLabel } from "./labels.js";
import { traced, transformed } from "./layout.js";
import { loneShape, rowShape, rowStyle } from "./row.js";

const [FORECASTS, OUTCOMES] = [1, 2];
const SPACE = "\u2002 ";

// The caption's parts, each shown from some point of the round on. All have their room from the start.
function captionOf(group, shown) {
  const parts = [
    { text: group.title, bold: !group.resting, tone: group.resting ? "quiet" : "ink", told: 0 },
    { text: shown < group.count && ` (${grouped(shown)} shown)`, tone: "quiet", told: 0 },
    { text: group.forecast && SPACE + group.forecast, tone: "quiet", told: FORECASTS, breaks: true },
    { text: group.outcome && SPACE + group.outcome, bold: true, tone: "blue", told: OUTCOMES },
  ];
  return parts.filter(({ text }) => text);
}

function widthOf(parts, size) {
  return parts.reduce((sum, { text, bold }) => sum + textWidth(text, size, Boolean(bold)), 0);
}

function captionLines(parts, size, room) {
  const at = parts.findIndex(({ breaks }) => breaks);
  if (at < 0 || widthOf(parts, size) <= room) return [parts];
  return [parts.slice(0, at), parts.slice(at).map((part, i) => (i ? part : { ...part, text: part.text.trim() }))];
}

// A group's rows in lines like words, until `mostLines` are full.
function block(scene, group, style, { width: room, size }, mostLines) {
  const lone = !group.rows.length;
  const sample = lone ? group.vertices : group.rows;
  const gap = style.texts ? Math.max(16, 0.3 * style.pitch) : (lone ? 0.14 : 0.48) * style.pitch;
  const lines = [[]];
  let [x, across, shown] = [0, 0, 0];
  for (const each of sample) {
    const shape = lone ? loneShape(each, style) : rowShape(scene, each, style, room);
    if (x && x + shape.width > room) {
      if (lines.length >= mostLines) break;
      lines.push([]);
      x = 0;
    }
    lines.at(-1).push({ ...shape, x });
    [across, x, shown] = [Math.max(across, x + shape.width), x + shape.width + gap, shown + 1];
  }
  const caption = captionLines(captionOf(group, shown), size, room);
  const leading = (lone ? 0.14 : 0.24) * style.pitch;
  let y = caption.length * 1.25 * size + 0.3 * size + 2 * style.scale - leading;
  for (const line of lines) {
    y += leading + Math.max(...line.map(({ above }) => above));
    for (const shape of line) shape.y = y;
    y += Math.max(...line.map(({ below }) => below));
  }
  const shapes = lines.flat();
  return {
    style,
    caption,
    shapes,
    width: Math.max(across, ...caption.map((parts) => widthOf(parts, size))),
    height: y,
    whole: shown === group.count && !shapes.some(({ cut }) => cut),
  };
}

// Blocks stand side by side on shelves, and the resting ones begin a shelf of their own.
function page(scene, groups, plan, room) {
  const size = clamp(Math.min(room.width / 30, 10 + plan.pitch / 5), 13, 19) * room.boost;
  const blocks = [];
  let [x, y, shelf, tallest, width] = [0, 0, 0, 0, 0];
  for (const [i, group] of groups.entries()) {
    const pitch = room.boost * (group.resting ? plan.resting : plan.pitch);
    const style = rowStyle(scene, pitch, plan.named > Number(group.resting), room.boost, plan.couples);
    const next = block(scene, group, style, { ...room, size }, plan.lines?.(group) ?? Infinity);
    if (x && (x + next.width > room.width || group.resting !== groups[i - 1].resting))
      [x, y, shelf, tallest] = [0, y + tallest + 0.4 * size + 0.12 * plan.pitch, shelf + 1, 0];
    blocks.push({ ...next, x, y, shelf });
    [width, tallest] = [Math.max(width, x + next.width), Math.max(tallest, next.height)];
    x += next.width + 2.2 * size;
  }
  // Some of the height that is left goes between the shelves.
  const air = clamp((room.height - y - tallest) / (shelf + 1), 0, 1.3 * size);
  for (const each of blocks) each.y += each.shelf * air;
  return { blocks, size, width, height: y + tallest + shelf * air };
}

// About how long the whole group would be, in vertices.
function lengthOf(scene, { count, rows: [row] }) {
  return count * (row ? scene.items[row.items[0]].length + row.items.length - 1 : 0.45);
}

// The distances between vertices to try, in pixels, and those of a sample. Arrows and marks need more than edges.
const PITCHES = [92, 82, 72, 64, 56, 50, 44, 39, 35, 32, 29, 26];
const SAMPLE_PITCHES = { edge: [32, 26, 21], arc: [50, 39, 30], set: [50, 39, 30] };

// From the best to the least: a pool's couples, everything with names,
// everything without, and then a sample of each group.
// `named` is 2 where all vertices have their names beneath them, and 1 where all but the resting ones do.
function* plans(scene, groups) {
  const [roomy, tight, least] = SAMPLE_PITCHES[scene.shape];
  const isWhole = groups.every((group) => group.count === group.rows.length + group.vertices.length);
  if (isWhole && scene.couples)
    for (const pitch of PITCHES.filter((each) => each >= 50)) yield { pitch, named: 2, resting: 50, couples: true };
  if (isWhole)
    for (const named of hasShortNames(scene) ? [0] : [2, 1, 0])
      for (const pitch of PITCHES.filter((each) => each >= Math.max(tight, named ? 35 : 0)))
        yield { pitch, named, resting: pitch >= 44 ? Math.max(38, 0.62 * pitch) : 0.5 * pitch };
  // Each group gets lines in proportion to its size, so that the sample shows the shares.
  const largest = Math.max(...groups.map((group) => (group.resting ? 0 : lengthOf(scene, group))));
  const sample = (pitch, most) => {
    const lines = (group) => (group.resting ? 1 : Math.max(1, Math.round((most * lengthOf(scene, group)) / largest)));
    return { pitch, named: 0, resting: 0.5 * Math.min(pitch, 40), lines };
  };
  for (let most = 10; most > 0; most -= 1) yield sample(roomy, most);
  yield* [sample(tight, 2), sample(tight, 1), sample(least, 1)];
}

function bestPage(scene, groups, room) {
  let last;
  for (const plan of plans(scene, groups)) {
    last = page(scene, groups, plan, room);
    const fits = last.height <= room.height && last.width <= room.width + 1;
    if (fits && (plan.lines || last.blocks.every(({ whole }) => whole))) break;
  }
  return last;
}

function assembled(scene, { blocks, size }) {
  const [spots, links, labels, gaps] = [[], [], [], []];
  for (const { style, shapes, ...corner } of blocks)
    for (const shape of shapes) {
      const [left, y, { radius, scale }] = [corner.x + shape.x, corner.y + shape.y, style];
      const places = shape.spots.map(({ vertex, x, name }) => {
        if (vertex === null) return gaps.push([left + x, y]);
        const spot = spots.push({ vertex, at: [left + x, y], radius, couple: style.couples }) - 1;
        if (!style.couples && fitsInside(scene, radius)) labels.push(insideLabel(scene.labels[vertex], spot, radius));
        if (name) labels.push({ spot, text: name, size: style.size, offset: [0, shape.nameDrop] });
        return spot;
      });
      for (const { ends, hub, ...link } of shape.links)
        links.push({
          ...link,
          ends: ends.map((end) => places[end]),
          hub: hub && [left + hub[0], y + hub[1]],
          scale,
          row: shape.items,
        });
    }
  const captions = (colours, told) => [
    ...gaps.map((at) => ({ text: "…", at, size, fill: colours.quiet, bold: true })),
    ...blocks.flatMap(({ caption, x, y }) =>
      caption.map((parts, line) => ({
        runs: parts
          .filter((part) => part.told <= told)
          .map(({ text, bold, tone }) => ({ text, bold, fill: colours[tone] })),
        at: [x, y + (line + 0.5) * 1.25 * size],
        size,
      })),
    ),
  ];
  return { spots, links, labels, captions };
}

// `room` has width, height and boost. The result is centred in it, and not yet traced.
export function rowsLayout(scene, groups, room) {
  const margin = clamp(room.width / 60, 4, 14);
  const inner = { ...room, width: room.width - 2 * margin, height: room.height - 10 };
  const best = bestPage(scene, groups, inner);
  const factor = Math.min(1, inner.height / best.height, inner.width / best.width);
  const shift = [(room.width - factor * best.width) / 2, (room.height - factor * best.height) / 2];
  return transformed(assembled(scene, best), factor, shift);
}

// M_r may use a confirmed edge between two rows. In a small picture a few such edges are shown whole.
export function withStrays(scene, layout, matching) {
  const linked = new Set(layout.links.map(({ item }) => item));
  const spotOf = new Map(layout.spots.map(({ vertex }, spot) => [vertex, spot]));
  const strays = matching.filter(
    (item) => !linked.has(item) && scene.items[item].every((vertex) => spotOf.has(vertex)),
  );
  if (!strays.length || strays.length > 6 || layout.spots.length > 80) return layout;
  const links = strays.map((item) => {
    const ends = scene.items[item].map((vertex) => spotOf.get(vertex));
    const [a, b] = ends.map((end) => layout.spots[end]);
    const rise = Math.sign(a.at[0] - b.at[0] || 1) * Math.min(2.6 * a.radius, distance(a.at, b.at) / 2);
    return { item, ends, rise, round: a.at[1] === b.at[1], scale: Math.min(a.radius, b.radius) / 12.5 };
  });
  return { ...layout, links: [...layout.links, ...traced(scene, { spots: layout.spots, links }).links] };
}
