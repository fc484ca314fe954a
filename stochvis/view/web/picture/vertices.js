// The vertices of a picture, with their rings and labels.
import { groupBy } from "../shared/collections.js";
import { coupleKey, coupleShapes } from "./couples.js";
import { gaugeShape, mixed, ringShape } from "./shapes.js";

// While a path flips, a vertex gains or loses its colour as the change reaches it.
function matchedVertices(scene, marks, change) {
  const matched = new Set(marks.vertices.matched);
  if (!change) return matched;
  const earlier = new Set(change.before.vertices.matched);
  for (const item of [...(marks.items.matching ?? []), ...(change.before.items.matching ?? [])]) {
    const times = change.times.get(item);
    for (const vertex of times ? scene.items[item] : []) {
      if (change.time >= (vertex === times.start ? times.from : times.to)) continue;
      if (earlier.has(vertex)) matched.add(vertex);
      else matched.delete(vertex);
    }
  }
  return matched;
}

// Under a focus, the spots of bright links are bright. Otherwise all are, but for those of broken rows.
function brightSpots(layout, marks, isLit) {
  const bright = layout.spots.map(() => !marks.focus);
  for (const lit of [false, true])
    for (const link of layout.links) if (isLit(link) === lit) for (const end of link.ends) bright[end] = lit;
  return bright;
}

// In rows, a stub on a matched vertex leads to a partner in another row.
function stubShapes(scene, layout, marks, matched, colours) {
  if (!layout.linedUp || scene.shape !== "edge" || !marks.items.matching) return [];
  const matching = new Set(marks.items.matching);
  const paired = new Set(layout.links.flatMap(({ item, ends }) => (matching.has(item) ? ends : [])));
  // In a row that was cut short, the partner may be among those left out.
  const rows = new Set(layout.links.map(({ row }) => row ?? []));
  const inRows = [...rows].flat().filter((item) => matching.has(item));
  const apartNow = new Set(marks.vertices.matched);
  for (const item of inRows) for (const vertex of scene.items[item]) apartNow.delete(vertex);
  const apart = layout.spots.filter(
    (spot, place) =>
      matched.has(spot.vertex) && apartNow.has(spot.vertex) && !paired.has(place) && spot.opacity === undefined,
  );
  return [...groupBy(apart, ({ radius }) => radius)].map(([radius, spots]) => ({
    paths: spots.map(({ at: [x, y] }) => [
      [x, y],
      [x + 0.7 * radius, y + 1.35 * radius],
    ]),
    stroke: colours.blue,
    width: 0.45 * radius,
  }));
}

export function vertexShapes(scene, view, layout, colours, { marks, change, isLit }) {
  const { styles } = scene.looks;
  const matched = matchedVertices(scene, marks, change);
  const bright = brightSpots(layout, marks, isLit);
  const shapes = stubShapes(scene, layout, marks, matched, colours);
  const kindOf = (spot, place) =>
    2 * bright[place] +
    matched.has(spot.vertex) +
    4 * Math.round(20 * (spot.opacity ?? 1)) +
    100 * Math.round(4 * spot.radius) * (spot.couple ? 1e3 : 1);
  for (const [kind, spots] of [...groupBy(layout.spots, kindOf)].sort(([a], [b]) => (a % 4) - (b % 4))) {
    const [{ radius, opacity }, dots] = [spots[0], spots.map(({ at }) => at)];
    const [filled, lit, scale] = [kind % 2 === 1, kind % 4 >= 2, Math.max(0.28, Math.min(radius / 12.5, 1.5))];
    const tone = (colour) => (lit ? colour : mixed(colour, colours.paper, layout.tangled ? 0.35 : 0.45));
    const width = Math.max(1, 1.6 * scale);
    if (radius < 1.2) continue;
    if (spots[0].couple) shapes.push(...spots.flatMap((spot) => coupleShapes(scene, spot, filled, tone, colours)));
    else if (filled) shapes.push({ dots, radius: radius + width / 2, fill: tone(colours.blue), opacity });
    else shapes.push({ dots, radius, fill: colours.paper, stroke: tone(colours.quiet), width, opacity });
    if (scene.vertexP && !view.hidden.has("chance")) {
      const chances = spots.map(({ vertex }) => scene.vertexP[vertex]);
      shapes.push({ ...gaugeShape(styles.chance, dots, chances, radius, colours, scale), opacity });
    }
    for (const [name, marked] of Object.entries(marks.vertices).filter(([style]) => style !== "matched")) {
      const ringed = new Set(marked);
      shapes.push({
        ...ringShape(
          styles[name],
          spots.filter(({ vertex }) => ringed.has(vertex)).map(({ at }) => at),
          radius,
          colours,
          scale,
        ),
        opacity,
      });
    }
  }
  for (const { spot, text, size, offset } of layout.labels) {
    const { vertex, at, radius, opacity = 1 } = layout.spots[spot];
    shapes.push({
      text,
      at: offset ? [at[0] + offset[0], at[1] + offset[1]] : at,
      size: offset ? size : Math.min(size, 1.08 * radius),
      fill: !offset && matched.has(vertex) && bright[spot] ? colours.paper : colours.ink,
      bold: !offset,
      halo: offset ? colours.paper : null,
      opacity: opacity * (bright[spot] ? 1 : layout.tangled ? 0.45 : 0.65),
    });
  }
  return layout.key ? [...shapes, ...coupleKey(layout.key, colours)] : shapes;
}
