// Where everything is on the screen. It changes with the size and the zoom, never with the step.
import {
  band,
  bounds,
  bow,
  centre,
  clamp,
  distance,
  distanceToSegment,
  encloses,
  hug,
  spacing,
} from "../shared/geometry.js";
import { textWidth } from "./shapes.js";

const LONGEST_LABEL = 22;

export function layOut(scene, project, width, boost = 1) {
  const points = scene.positions.map(project);
  const middle = centre(points);
  const room = spacing(points);
  const radius = clamp(
    room * (scene.shape === "set" ? 0.24 : 0.32),
    1.5,
    (scene.labels.some((label) => label.length > 4) ? 12 : 15) * boost,
  );
  const scale = clamp(Math.min(radius / 12.5, width / 520), 0.28, 1.2 * boost) * Math.sqrt(boost);
  const outline = (members, item) => {
    const ends = members.map((vertex) => points[vertex]);
    if (scene.shape === "arc") return bow(ends[0], ends[1], radius + 5 * scale, middle);
    // Sets that share an element get different margins, so that their outlines stay apart.
    return scene.shape === "set" ? hug(ends, radius + (3 + 3 * (item % 4)) * scale) : ends;
  };
  const paths = scene.items.map(outline);
  return {
    points,
    radius,
    scale,
    paths,
    labels: placeLabels(scene, points, radius, width, boost),
    groups: groupBoxes(scene, points, radius),
  };
}

function overlaps(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function boxAround([x, y], width, height) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

// Captions stand outside a ring of vertices, clear of its arcs.
function outwards([x, y], [cx, cy], dx, dy) {
  if (Math.abs(y - cy) < 0.3 * Math.abs(x - cx)) return [x + Math.sign(x - cx) * dx, y];
  return [x + 0.16 * (x - cx), y + Math.sign(y - cy) * dy];
}

// How many of a vertex's edges leave towards a spot, with a little added for its distance.
function crowding(points, neighbours, vertex, spot) {
  const [x, y] = points[vertex];
  const angle = ([a, b]) => Math.atan2(b - y, a - x);
  const crossing = neighbours.filter(
    (other) => Math.cos(angle(points[other]) - angle(spot)) > (spot[1] === y ? 0.8 : 0.3),
  );
  return crossing.length + (spot[1] === y ? 0.3 : Math.abs(spot[1] - y) / 12 - 2);
}

// Short names go inside their vertices. Others go where there is room, or wait for a hover.
function placeLabels(scene, points, radius, across, boost) {
  if (radius < 6.5 || points.length > 600) return [];
  const size = radius * 1.08;
  const fits = scene.labels.every((label) => label.length <= 4 && textWidth(label, size * 0.8) <= radius * 1.85);
  const labels = [];
  if (fits && size >= 8.5) {
    scene.labels.forEach((text, vertex) => {
      const shrunk = Math.min(size, (size * radius * 1.7) / textWidth(text, size));
      labels.push({ vertex, text, at: points[vertex], size: shrunk, inside: true });
    });
  }
  const taken = points.map((point) => boxAround(point, 2 * radius, 2 * radius));
  const small = clamp(radius * 1.2, 11, 15 * boost);
  const middle = centre(points);
  const neighbours = points.map(() => []);
  for (const members of scene.items)
    for (const vertex of members) neighbours[vertex].push(...members.filter((other) => other !== vertex));
  const outside = fits ? (across > 520 ? scene.captions : null) : scene.labels;
  outside?.forEach((whole, vertex) => {
    const letters = [...whole];
    const text = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : whole;
    const [x, y] = points[vertex];
    const width = textWidth(text, small);
    const [dx, dy] = [radius + width / 2 + 4, radius + small * 0.5 + 5];
    const spots = [
      [0, dy],
      [0, -dy],
      [0, dy + small],
      [0, -dy - small],
      [dx, 0],
      [-dx, 0],
    ].map(([a, b]) => [x + a, y + b]);
    spots.sort(
      (a, b) => crowding(points, neighbours[vertex], vertex, a) - crowding(points, neighbours[vertex], vertex, b),
    );
    if (fits) spots.unshift(outwards(points[vertex], middle, dx + 2, dy));
    const at = spots.find(
      (spot) =>
        Math.abs(spot[0] - across / 2) < (across - width) / 2 &&
        !taken.some((box) => overlaps(box, boxAround(spot, width + 4, small - 0.5))),
    );
    if (!at) return;
    taken.push(boxAround(at, width + 4, small - 0.5));
    labels.push({ vertex, text, at, size: small, inside: false });
  });
  return labels;
}

function groupBoxes(scene, points, radius) {
  const names = [...new Set(scene.groups ?? [])].filter(Boolean);
  if (names.length > 12) return [];
  return names.map((name) => {
    const { left, right, top, bottom } = bounds(points.filter((_, vertex) => scene.groups[vertex] === name));
    const corners = [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
    return { name, outline: band(corners, radius + 7), at: [(left + right) / 2, top - radius - 17] };
  });
}

export function vertexAt(layout, point, slack = 3) {
  let [found, nearest] = [null, layout.radius + slack];
  layout.points.forEach((other, vertex) => {
    const away = distance(point, other);
    if (away <= nearest) [found, nearest] = [vertex, away];
  });
  return found;
}

// The item under the pointer. Those in `preferred` win over others that are only slightly nearer.
export function itemAt(scene, layout, point, preferred = new Set(), slack = 8) {
  let [found, nearest] = [null, slack];
  layout.paths.forEach((path, item) => {
    let away = Infinity;
    for (let i = 1; i < path.length; i += 1) away = Math.min(away, distanceToSegment(point, path[i - 1], path[i]));
    if (scene.shape === "set" && encloses(path, point)) away = Math.min(away, slack - 0.5);
    if (preferred.has(item)) away -= 3;
    if (away < nearest) [found, nearest] = [item, away];
  });
  return found;
}
