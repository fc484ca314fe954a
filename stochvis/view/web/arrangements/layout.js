// A layout says where everything is, in pixels. Each arrangement makes one, and a picture is painted from any.
//   spots:  { vertex, at, radius }. A vertex may have several, or none. A `couple` has two halves of that radius.
//   links:  { item, ends, scale }, where ends are places in spots. An edge or arc may have `rise` and `round`, as in
//           bow(); a set has `hub`; a cell of a table has `cell` and `side`. In a row, `row` lists the row's items.
//           An arc between couples may have `ports`: for each half, the `offset` in radii and `direction` of its end.
//   labels: { spot, text, size, offset }. Without an offset, a label is inside its spot.
//   key:    { at, size }, where the halves of a couple are named.
//   backdrop: { key, shapes(colours, view) }, which lies under all else.
//   captions(colours, told): shapes that lie over all else.
import { along, bow, curve, distance, distanceToSegment, towards } from "../shared/geometry.js";

// The middle of a couple's donor (side 0, where an arc starts) or patient (side 1). An altruist is a donor alone.
export function halfOf(scene, { vertex, at, radius, couple }, side) {
  return couple && scene.couples[vertex].patient !== null ? [at[0] + (side ? -radius : radius), at[1]] : at;
}

function ported({ ports, scale }, halves, radius) {
  const end = ({ offset, direction }, side) =>
    halves[side].map((each, axis) => each + radius * offset[axis] + side * 3 * scale * direction[axis]);
  const [ends, directions] = [ports.map(end), ports.map(({ direction }) => direction)];
  return curve(ends, directions, Math.max(Math.min(2.6 * radius, 0.7 * distance(...ends)), 0.27 * distance(...ends)));
}

// Adds each link's `paths`, and its `middle`.
export function traced(scene, layout) {
  const { spots } = layout;
  for (const link of layout.links) {
    const ends = link.ends.map((end) => spots[end].at);
    if (link.cell) link.paths = [];
    else if (link.hub) link.paths = ends.map((end) => [link.hub, end]);
    else if (scene.shape === "arc") {
      const gaps = link.ends.map((end, side) => spots[end].radius + side * 4 * link.scale);
      const halves = link.ends.map((end, side) => halfOf(scene, spots[end], side));
      link.paths = [
        link.ports
          ? ported(link, halves, spots[link.ends[0]].radius)
          : bow(...halves, link.rise ?? 0, gaps, link.round),
      ];
    } else link.paths = [link.rise ? bow(...ends, link.rise, [0, 0], link.round) : ends];
    link.middle = link.cell ?? link.hub ?? along(link.paths[0], 0.5);
  }
  return { labels: [], ...layout };
}

export function hubRadius(link) {
  return 13 * link.scale;
}

// The same layout, `factor` times as large and then moved by `shift`. Its links need tracing again.
export function transformed(layout, factor, shift) {
  const place = ([x, y]) => [x * factor + shift[0], y * factor + shift[1]];
  const grown = Math.min(factor, 2.5);
  return {
    ...layout,
    spots: layout.spots.map((spot) => ({ ...spot, at: place(spot.at), radius: spot.radius * grown })),
    links: layout.links.map((link) => ({
      ...link,
      scale: link.scale * grown,
      rise: link.rise && link.rise * factor,
      hub: link.hub && place(link.hub),
    })),
    labels: layout.labels.map((label) => ({
      ...label,
      size: label.size * grown,
      offset: label.offset && towards([0, 0], label.offset, grown),
    })),
    captions: (...context) =>
      layout.captions(...context).map((text) => ({ ...text, at: place(text.at), size: text.size * grown })),
  };
}

// Two layouts as one, with the backdrop of the first and the captions of the second.
export function joined(first, second) {
  const shift = first.spots.length;
  return {
    ...first,
    spots: [...first.spots, ...second.spots],
    links: [...first.links, ...second.links.map((link) => ({ ...link, ends: link.ends.map((end) => end + shift) }))],
    labels: [...first.labels, ...second.labels.map((label) => ({ ...label, spot: label.spot + shift }))],
    captions: second.captions,
  };
}

export function vertexAt(layout, point, slack = 3) {
  let [found, nearest] = [null, slack];
  for (const { vertex, at, radius, couple } of layout.spots) {
    const [left, right] = [-1, 1].map((side) => [at[0] + (couple ? side * radius : 0), at[1]]);
    const away = distanceToSegment(point, left, right) - radius;
    if (away <= nearest) [found, nearest] = [vertex, away];
  }
  return found;
}

// The item under the pointer. Those in `preferred` win over others that are only slightly nearer.
export function itemAt(layout, point, preferred = new Set(), slack = 8) {
  let [found, nearest] = [null, slack];
  for (const link of layout.links) {
    let away = Infinity;
    if (link.hub) away = distance(point, link.hub) - hubRadius(link);
    if (link.cell && distance(point, link.cell) <= Math.max(3, 0.6 * link.side)) away = distance(point, link.cell) / 4;
    for (const path of link.paths)
      for (let i = 1; i < path.length; i += 1) away = Math.min(away, distanceToSegment(point, path[i - 1], path[i]));
    if (preferred.has(link.item)) away -= 3;
    if (away < nearest) [found, nearest] = [link.item, away];
  }
  return found;
}
