// Names: short ones go inside their vertices, and others wherever there is room.
import { clamp, rectangle } from "../shared/geometry.js";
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

// The lines that a name should keep off, where there are few enough to matter.
function linesOf(scene, points, hubs) {
  if (scene.items.length > 300) return [];
  return scene.items.flatMap((members, item) =>
    hubs ? members.map((v) => [points[v], hubs[item]]) : [members.map((v) => points[v])],
  );
}

// How many of the lines run through a box: those that reach it, and have its corners on both of their sides.
function crossings(lines, { left, right, top, bottom }) {
  const crosses = ([[ax, ay], [bx, by]]) => {
    if (Math.max(ax, bx) < left || Math.min(ax, bx) > right || Math.max(ay, by) < top || Math.min(ay, by) > bottom)
      return false;
    const sides = rectangle(left, top, right, bottom).map(([x, y]) => (x - ax) * (by - ay) > (y - ay) * (bx - ax));
    return sides.includes(true) && sides.includes(false);
  };
  return lines.filter(crosses).length;
}

// The labels of the graph arrangement, where spot v is vertex v. Given vertices in `wanted`, only those are named
// outside, whatever the crowd. `hubs` and the names of `groups` keep their room.
export function placeLabels(scene, { points, radius, hubs, groups }, { width, height, boost }, wanted) {
  const isInView = ([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height;
  const inView = [...points.keys()].filter((v) => isInView(points[v]));
  if (fitsInside(scene, radius)) return inView.map((v) => insideLabel(scene.labels[v], v, radius));
  // A number says less than a name, so it needs more room to be worth showing.
  const most = !hasShortNames(scene) ? (radius >= 6.5 ? 600 : 200) : groups.length ? 0 : 60;
  const named = wanted.length ? wanted.slice(0, 200) : inView.length <= most ? inView : [];
  if (!named.length) return [];

  const labels = [];
  const taken = [
    ...[...named.map((v) => points[v]), ...(hubs?.filter(isInView) ?? [])].map((at) =>
      boxAround(at, 2 * radius, 2 * radius),
    ),
    ...groups.map(({ name, at }) => boxAround(at, textWidth(name, 16), 18)),
  ];
  const isFree = (box) =>
    isInView([box.left, box.top]) && isInView([box.right, box.bottom]) && !taken.some((other) => overlaps(other, box));
  const [size, lines] = [clamp(radius * 1.2, wanted.length ? 15 : 12, 15 * boost), linesOf(scene, points, hubs)];
  const degrees = points.map(() => 0);
  for (const v of scene.items.flat()) degrees[v] += 1;
  // The best connected choose first, since they matter most and have the least room.
  for (const v of [...named].sort((a, b) => degrees[b] - degrees[a])) {
    const text = shortened(scene.labels[v], LONGEST_LABEL);
    const across = textWidth(text, size, false);
    const [dx, dy] = [radius + across / 2 + 5, radius + size * 0.5 + 5];
    const corners = [1, -1].flatMap((down) => [1, -1].map((right) => [right * (dx - 0.6 * radius), down * (dy - 2)]));
    const choices = [[0, dy], [0, -dy], [dx, 0], [-dx, 0], ...corners, [0, dy + size], [0, -dy - size]]
      .map((offset) => ({
        offset,
        box: boxAround([points[v][0] + offset[0], points[v][1] + offset[1]], across + 4, size - 0.5),
      }))
      .filter(({ box }) => isFree(box))
      .map((choice, i) => ({
        ...choice,
        cost: crossings(lines, choice.box) + (Math.abs(choice.offset[1]) > dy ? 2 : i / 20),
      }));
    const [best] = choices.sort((a, b) => a.cost - b.cost);
    if (!best) continue;
    taken.push(best.box);
    labels.push({ spot: v, text, size, offset: best.offset });
  }
  return labels;
}
