// Names: short ones go inside their vertices, and others wherever there is room.
import { centre, clamp } from "../shared/geometry.js";
import { shortened, textWidth } from "../shared/text.js";

export const LONGEST_LABEL = 22;

const widest = new WeakMap();

// The width of the widest name at a size of 1, or Infinity if one has more than a few characters.
function widestName(scene) {
  const few = () => scene.labels.every((label) => label.length <= 4);
  if (!widest.has(scene))
    widest.set(scene, few() ? scene.labels.reduce((most, label) => Math.max(most, textWidth(label, 1)), 0) : Infinity);
  return widest.get(scene);
}

export function hasShortNames(scene) {
  return widestName(scene) <= 2.15;
}

export function fitsInside(scene, radius) {
  return hasShortNames(scene) && radius >= Math.max(7.8, 5.6 * widestName(scene));
}

export function insideLabel(text, spot, radius) {
  return { spot, text, size: Math.min(radius * 1.08, (radius * 1.7) / textWidth(text, 1)) };
}

function overlaps(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function boxAround([x, y], width, height) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

// Captions stand outside a ring of vertices, clear of its arcs.
function outwards([x, y], [cx, cy], dx, dy) {
  if (Math.abs(y - cy) < 0.3 * Math.abs(x - cx)) return [Math.sign(x - cx) * dx, 0];
  return [0.16 * (x - cx), Math.sign(y - cy) * dy];
}

// How many of a vertex's edges leave in the direction of an offset, with a little added for its distance.
function crowding(angles, [dx, dy]) {
  const crossing = angles.filter((angle) => Math.cos(angle - Math.atan2(dy, dx)) > (dy ? 0.3 : 0.8));
  return crossing.length + (dy ? Math.abs(dy) / 12 - 2 : 0.3);
}

// The labels of the graph arrangement, where spot v is vertex v. The vertices in `wanted` are named whatever the crowd.
export function placeLabels(scene, points, radius, { width, height, boost }, wanted, groups) {
  const inView = [...points.keys()].filter(
    (v) => points[v][0] >= 0 && points[v][0] <= width && points[v][1] >= 0 && points[v][1] <= height,
  );
  const inside = fitsInside(scene, radius);
  const labels = inside ? inView.map((v) => insideLabel(scene.labels[v], v, radius)) : [];
  const texts = inside ? width > 520 && scene.captions : scene.labels;
  if (!texts) return labels;
  // A number says less than a name, so it needs more room to be worth showing.
  const roomy = inView.length <= (radius >= 6.5 ? 600 : hasShortNames(scene) ? (groups.length ? 0 : 60) : 200);
  const named = wanted.length && !inside ? wanted.slice(0, 200) : roomy ? inView : [];
  const angles = new Map(named.map((v) => [v, []]));
  for (const members of scene.items)
    for (const v of members.filter((member) => angles.has(member)))
      for (const other of members.filter((member) => member !== v))
        angles.get(v).push(Math.atan2(points[other][1] - points[v][1], points[other][0] - points[v][0]));
  const taken = named.map((v) => boxAround(points[v], 2 * radius, 2 * radius));
  taken.push(...groups.map(({ name, at }) => boxAround(at, textWidth(name, 16), 18)));
  const [size, middle] = [clamp(radius * 1.2, wanted.length ? 15 : 12, 15 * boost), centre(points)];
  // In a crowd the best connected go first.
  for (const v of radius >= 6.5 ? named : [...named].sort((a, b) => angles.get(b).length - angles.get(a).length)) {
    const text = shortened(texts[v], LONGEST_LABEL);
    const across = textWidth(text, size, false);
    const [dx, dy] = [radius + across / 2 + 5, radius + size * 0.5 + 5];
    const offsets = [
      [0, dy],
      [0, -dy],
      [0, dy + size],
      [0, -dy - size],
      [dx, 0],
      [-dx, 0],
    ];
    offsets.sort((a, b) => crowding(angles.get(v), a) - crowding(angles.get(v), b));
    if (inside) offsets.unshift(outwards(points[v], middle, dx + 2, dy));
    const box = ([a, b]) => boxAround([points[v][0] + a, points[v][1] + b], across + 4, size - 0.5);
    const isFree = (each) =>
      each.left >= 0 &&
      each.right <= width &&
      each.top >= 0 &&
      each.bottom <= height &&
      !taken.some((other) => overlaps(other, each));
    const offset = offsets.find((each) => isFree(box(each)));
    if (!offset) continue;
    taken.push(box(offset));
    labels.push({ spot: v, text, size, offset });
  }
  return labels;
}
