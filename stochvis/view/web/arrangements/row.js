// One row, laid out by itself: a path, cycle, chain or swap, or a lone vertex.
import { shortened, textWidth } from "../shared/text.js";
import { LONGEST_LABEL } from "./labels.js";

// The vertices of a path, cycle or chain in order. A cycle ends where it began.
export function walk(scene, items) {
  const [first, second] = items.map((item) => scene.items[item]);
  const vertices = [scene.shape === "edge" && second?.includes(first[0]) ? first[1] : first[0]];
  for (const item of items) vertices.push(scene.items[item].find((vertex) => vertex !== vertices.at(-1)));
  return vertices;
}

// The name of an arc's donor, where another donor has an arc with the same ends.
export function twinsDonor(scene, item) {
  return scene.twins?.[item]?.[1] > 1 ? shortened(scene.givers[item], LONGEST_LABEL) : "";
}

export function sidesOf({ items, leaving }) {
  return [items.slice(0, items.length - leaving), items.slice(items.length - leaving)];
}

// With more than `most` vertices, it keeps its two ends.
export function rowName(scene, row, most = 12) {
  if (scene.shape === "set") {
    const [coming, going] = sidesOf(row).map((sets) => sets.map((set) => scene.setNames[set]).join(", "));
    return going ? `${coming} in; ${going} out` : `${coming} in`;
  }
  const names = walk(scene, row.items).map((vertex) => scene.labels[vertex]);
  row.items.forEach((item, i) => {
    if (twinsDonor(scene, item)) names[i] += ` (donor ${twinsDonor(scene, item)})`;
  });
  if (names.length > most) names.splice(5, names.length - 10, "…");
  return names.join(scene.shape === "arc" ? " → " : " – ");
}

// The measures of a row whose vertices are `pitch` apart. With `named`, each has its name beneath it.
// With `couples` it has two halves as well.
export function rowStyle(scene, pitch, named, boost, couples = false) {
  const radius = Math.min(pitch * (scene.shape === "arc" ? 0.21 : 0.245), 21 * boost);
  const texts = named && scene.labels;
  return {
    pitch,
    radius,
    scale: Math.min(radius / 12.5, 1.45 * boost),
    texts,
    couples,
    size: Math.min(17 * boost, 9 + pitch / 10),
  };
}

// What stands beneath a vertex: its name, and the donor who gives if that tells its arc from another.
function nameOf(style, vertex, donor) {
  if (vertex === null) return "";
  const own = style.texts ? shortened(style.texts[vertex], LONGEST_LABEL) : "";
  if (!donor || style.pitch < 35) return own;
  return own ? `${own} (donor ${donor})` : `donor ${donor}`;
}

// Vertices side by side, at least `pitch` apart and more where their names need it. null stands for those left out.
function spread(vertices, style, pitch, donors = []) {
  const names = vertices.map((vertex, i) => nameOf(style, vertex, donors[i]));
  const named = Boolean(style.texts) || names.some(Boolean);
  const halves = names.map((name) =>
    Math.max(style.radius * (style.couples ? 2 : 1), name ? textWidth(name, style.size, false) / 2 : 0),
  );
  const xs = [halves[0]];
  for (let i = 1; i < vertices.length; i += 1)
    xs.push(xs[i - 1] + Math.max(pitch, named ? halves[i - 1] + halves[i] + 9 : 0));
  return {
    spots: vertices.map((vertex, i) => ({ vertex, x: xs[i], name: names[i] })),
    links: [],
    width: xs.at(-1) + halves.at(-1),
    above: style.radius,
    nameDrop: style.radius + style.size / 2 + 5,
    below: style.radius + (named ? style.size + 5 : 0),
  };
}

export function loneShape(vertex, style) {
  return spread([vertex], style, 0);
}

// A row that is too long for `room` keeps its two ends.
function lineShape(scene, { items }, style, room) {
  const vertices = walk(scene, items);
  const closed = vertices[0] === vertices.at(-1);
  if (closed) vertices.pop();
  const kept = Math.max(2, Math.floor((room / style.pitch - 1) / 2));
  const cut = vertices.length > 2 * kept + 1;
  const places = [...vertices.keys()].filter((i) => !cut || i <= kept || i >= vertices.length - kept);
  const shape = spread(
    places.map((i) => (cut && i === kept ? null : vertices[i])),
    style,
    style.pitch + (style.couples ? 2 * style.radius : 0),
    places.map((i) => twinsDonor(scene, items[i])),
  );
  const swap = closed && items.length === 2 && !style.couples;
  const rise = swap ? 1.05 * style.radius : 0;
  shape.links = places.slice(1).flatMap((_, i) => {
    const shown = shape.spots[i].vertex !== null && shape.spots[i + 1].vertex !== null;
    return shown ? [{ item: items[places[i]], ends: [i, i + 1], rise }] : [];
  });
  if (closed) {
    const back = swap ? { rise } : { rise: (style.couples ? -2.9 : -2.3) * style.radius, round: true };
    shape.links.push({ item: items.at(-1), ends: [places.length - 1, 0], ...back });
    shape.above = Math.abs(back.rise) + 0.7 * style.radius;
    if (swap) for (const measure of ["below", "nameDrop"]) shape[measure] += 0.6 * style.radius;
  }
  return { ...shape, cut };
}

// The sets that come in stand above their elements, and those that go out below.
function swapShape(scene, row, style) {
  const [coming, going] = sidesOf(row);
  // Within a set that comes in, elements lean towards the neighbour with which they share a set that goes out.
  const lean = (vertex) => {
    const out = going.find((set) => scene.items[set].includes(vertex));
    const met = coming.flatMap((set, i) => (scene.items[out]?.some((v) => scene.items[set].includes(v)) ? [i] : []));
    return met.length ? met.reduce((sum, i) => sum + i) / met.length : null;
  };
  const placed = coming.flatMap((set, i) => [...scene.items[set]].sort((a, b) => (lean(a) ?? i) - (lean(b) ?? i)));
  const freed = going.flatMap((set) => scene.items[set].filter((vertex) => !placed.includes(vertex)));
  const early = (vertex) => lean(vertex) < (coming.length - 1) / 2;
  const vertices = [...freed.filter(early), ...placed, ...freed.filter((vertex) => !early(vertex))];
  const shape = spread(vertices, style, 0.68 * style.pitch);
  const reach = 3.1 * style.radius;
  for (const [sets, y] of [
    [coming, -reach],
    [going, shape.below - style.radius + reach],
  ]) {
    const links = sets.map((item) => {
      const ends = scene.items[item].map((vertex) => vertices.indexOf(vertex));
      return { item, ends, hub: [ends.reduce((sum, end) => sum + shape.spots[end].x, 0) / ends.length, y] };
    });
    links.sort((a, b) => a.hub[0] - b.hub[0]);
    for (let i = 1; i < links.length; i += 1)
      links[i].hub[0] = Math.max(links[i].hub[0], links[i - 1].hub[0] + 2.8 * style.radius);
    shape.links.push(...links);
  }
  return { ...shape, above: shape.above + reach, below: shape.below + (going.length ? reach : 0) };
}

// { spots: [{ vertex, x, name }], links, width, above, below, nameDrop }, about a line at y = 0.
export function rowShape(scene, row, style, room) {
  const shape = scene.shape === "set" ? swapShape(scene, row, style) : lineShape(scene, row, style, room);
  return { ...shape, items: row.items };
}
