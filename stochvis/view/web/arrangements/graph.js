// The graph arrangement: each vertex at its own position.
import { band, bounds, clamp, distance, rectangle, spacing } from "../shared/geometry.js";
import { placeLabels } from "./labels.js";
import { traced } from "./layout.js";

// The two arcs of a swap bow apart, and so do those of a patient's several donors. Any other item is straight.
function rises(scene, points) {
  const arcs = new Set(scene.shape === "arc" ? scene.items.map(String) : []);
  return ([u, v], item) => {
    if (!arcs.size) return 0;
    const [place, among] = scene.twins?.[item] ?? [0, 1];
    const unit = Math.min(0.17 * distance(points[u], points[v]), 17);
    return unit * (arcs.has(String([v, u])) ? 1 + 1.6 * place : 2 * place - (among - 1));
  };
}

// `room` has width, height and boost, and `project` takes a position into it. See placeLabels for `wanted`.
export function graphLayout(scene, project, room, wanted = []) {
  const { width, boost } = room;
  const points = scene.positions.map(project);
  const hubs = scene.hubs?.map(project);
  const largest = (scene.labels.some((label) => label.length > 4) ? 12 : 15) * boost;
  const radius = clamp(spacing(points.concat(hubs ?? [])) * (hubs ? 0.3 : 0.32), wanted.length ? 4 : 1.5, largest);
  const scale = clamp(Math.min(radius / 12.5, width / 520), 0.28, 1.2 * boost) * Math.sqrt(boost);
  const [rise, groups] = [rises(scene, points), groupBoxes(scene, points, radius)];
  return traced(scene, {
    tangled: true,
    spots: points.map((at, vertex) => ({ vertex, at, radius })),
    links: scene.items.map((ends, item) => ({
      item,
      ends,
      scale,
      hub: hubs?.[item],
      rise: rise(ends, item),
    })),
    labels: placeLabels(scene, { points, radius, hubs, groups }, room, wanted),
    backdrop: { key: String(points[0]), shapes: (colours) => groupShapes(groups, colours) },
  });
}

function groupBoxes(scene, points, radius) {
  const names = [...new Set(scene.groups ?? [])].filter(Boolean);
  return (names.length > 12 ? [] : names).map((name) => {
    const { left, right, top, bottom } = bounds(points.filter((_, vertex) => scene.groups[vertex] === name));
    const outline = band(rectangle(left, top, right, bottom), radius + 7);
    return { name, outline, at: [(left + right) / 2, top - radius - 17] };
  });
}

function groupShapes(groups, colours) {
  return groups.flatMap(({ name, outline, at }) => [
    { paths: [outline], closed: true, fill: colours.panel, stroke: colours.rule, width: 1 },
    { text: name, at, size: 16, fill: colours.ink, bold: true, halo: colours.paper },
  ]);
}
