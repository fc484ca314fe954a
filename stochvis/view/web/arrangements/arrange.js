// From a viewer's choices to a layout, for the screen and the exports alike.
import { bounds, clamp } from "../shared/geometry.js";
import { shortened } from "../shared/text.js";
import { couplesLayout, seatsCouples } from "./couples.js";
import { graphLayout } from "./graph.js";
import { groupsLayout } from "./groups.js";
import { joined, traced, transformed } from "./layout.js";
import { rowName } from "./row.js";
import { rowsLayout } from "./rows.js";
import { tableLayout, tableMeasures } from "./table.js";

export function arrangementOf(scene, view) {
  return scene.arrangements.includes(view.arrangement) ? view.arrangement : scene.arrangements[0];
}

export function pickedRow(scene, view) {
  return scene.rows[scene.steps[view.at].picks[view.pick]];
}

// Equal for two steps whose vertices stand in the same places.
export function placesKey(scene, view) {
  const [arrangement, step] = [arrangementOf(scene, view), scene.steps[view.at]];
  if (arrangement === "groups") return arrangement;
  return `${arrangement} ${step.picks[view.pick]} ${arrangement === "graph" ? "" : step.lineup}`;
}

// The function that fits the positions within `box` into `room`, `margin` pixels from its sides.
// Where height is to spare, they are stretched into it by up to `stretch`.
export function fitting(box, { width, height }, margin, { magnified, shift }, stretch = 1) {
  const across = Math.max(20, width - 2 * Math.min(margin[0], width ** 2 / 5500)) / (box.right - box.left);
  const down = Math.max(20, height - 2 * margin[1]) / (box.bottom - box.top);
  const unit = Number.isFinite(Math.min(across, down)) ? Math.min(across, down) * magnified : 200;
  const tall = unit * clamp(down / across || 1, 1, stretch);
  const x = width / 2 + shift[0] - (unit * (box.left + box.right)) / 2;
  const y = height / 2 + shift[1] - (tall * (box.top + box.bottom)) / 2;
  return { project: ([a, b]) => [x + a * unit, y + b * tall], unproject: ([a, b]) => [(a - x) / unit, (b - y) / tall] };
}

// The box around an isolated part, with enough of its surroundings to tell where it is.
function closeUp(scene, positions) {
  const [whole, { left, right, top, bottom }] = [bounds(scene.positions), bounds(positions)];
  const share = clamp(Math.sqrt(10 / scene.positions.length), 0.1, 0.6);
  const dx = Math.max(0, share * (whole.right - whole.left) - (right - left)) / 2;
  const dy = Math.max(0, share * (whole.bottom - whole.top) - (bottom - top)) / 2;
  return { left: left - dx, right: right + dx, top: top - dy, bottom: bottom + dy };
}

function titled(scene, row, room) {
  const size = 17 * room.boost;
  const text = shortened(rowName(scene, row), Math.floor(room.width / (0.52 * size)));
  return (colours) => [
    { text, at: [4, size], size, align: "left", bold: true, fill: colours.ink, halo: colours.paper },
  ];
}

function asGraph(scene, row, room, zoom, paired) {
  if (seatsCouples(scene, room))
    return { ...couplesLayout(scene, room, zoom), captions: row && titled(scene, row, room) };
  const named = scene.labels.some((label) => label.length > 3);
  const margin = [named ? 56 : 40, named || scene.groups ? 40 : 24];
  // Layouts are wide, and neither a phone nor half a screen is.
  const stretch = paired || (room.width < 520 && scene.labels.length > 12) ? 2 : 1;
  if (!row)
    return graphLayout(
      scene,
      fitting(bounds(scene.positions.concat(scene.hubs ?? [])), room, margin, zoom, stretch).project,
      room,
    );
  const vertices = [...new Set(row.items.flatMap((item) => scene.items[item]))];
  const positions = [
    ...vertices.map((v) => scene.positions[v]),
    ...row.items.flatMap((item) => scene.hubs?.slice(item, item + 1) ?? []),
  ];
  const { project } = fitting(closeUp(scene, positions), room, [margin[0] + 30, 56], zoom);
  return { ...graphLayout(scene, project, room, vertices), captions: titled(scene, row, room) };
}

function groupsOf(scene, view, row, room) {
  if (row) {
    const title = shortened(rowName(scene, row), Math.floor(room.width / (9 * room.boost)));
    return [{ title, count: 1, rows: [row], vertices: [], resting: false }];
  }
  const withRows = (group) => ({ ...group, rows: group.rows.map((each) => scene.rows[each]) });
  return scene.steps[view.at].lineup.map((group) => withRows(scene.rowGroups[group]));
}

function asRows(scene, groups, room, { magnified, shift }) {
  const corner = [room.width, room.height].map((length, axis) => (length * (1 - magnified)) / 2 + shift[axis]);
  return { ...transformed(rowsLayout(scene, groups, room), magnified, corner), linedUp: true };
}

// Where there is room, the step's cycles and chains stand beside the table, and name what its cells show.
function asTable(scene, groups, room, { magnified, shift }) {
  const whole = tableMeasures(scene, room);
  const spare = room.width - whole.width - 24;
  const measures = tableMeasures(scene, room, magnified);
  const middle = [spare >= 230 ? whole.width / 2 : room.width / 2, room.height / 2];
  const corner = [measures.width, measures.height].map(
    (length, axis) =>
      ([room.width, room.height][axis] * (1 - magnified)) / 2 + magnified * middle[axis] + shift[axis] - length / 2,
  );
  const table = tableLayout(scene, measures, corner);
  if (spare < 230 || magnified !== 1 || shift.some(Boolean)) return table;
  return joined(table, transformed(rowsLayout(scene, groups, { ...room, width: spare }), 1, [room.width - spare, 0]));
}

// `room` has width, height and boost, by which type and vertices are enlarged. A `wordless` one keeps none for words.
export function arrange(scene, view, room, zoom = { magnified: 1, shift: [0, 0] }) {
  const [arrangement, row] = [arrangementOf(scene, view), pickedRow(scene, view)];
  if (arrangement === "graph") return asGraph(scene, row, room, zoom, Boolean(view.rival));
  if (arrangement === "groups") return groupsLayout(scene, view.rival, room, zoom);
  return traced(
    scene,
    (arrangement === "rows" ? asRows : asTable)(scene, groupsOf(scene, view, row, room), room, zoom),
  );
}
