// When each item takes on its new looks, in the step from one picture to the next.
import { walk } from "../arrangements/row.js";

// On these steps things happen along rows, from one end to the other. On the others, item by item.
const ALONG_ROWS = ["paths", "structures", "update", "final", "done"];

function changedItems(before, now, styles) {
  const changed = new Set();
  for (const style of styles) {
    const [was, is] = [before, now].map(({ items }) => new Set(items[style]));
    for (const item of was) if (!is.has(item)) changed.add(item);
    for (const item of is) if (!was.has(item)) changed.add(item);
  }
  return changed;
}

// A Map from an item to { from, to, start }: two shares of the time, and the vertex at which the change begins.
// `before` and `now` are the marks of step at - 1 and step at.
export function timetable(scene, at, before, now) {
  const step = scene.steps[at];
  // On an update only the flips move, so that the eye goes to them.
  const styles = step.phase === "update" ? ["matching"] : Object.keys({ ...before.items, ...now.items });
  const changed = [...changedItems(before, now, styles)];
  const times = new Map(
    changed.map((item, i) => [item, { from: (0.6 * i) / changed.length, to: (0.6 * i) / changed.length + 0.4 }]),
  );
  if (!ALONG_ROWS.includes(step.phase)) return times;
  for (const row of [...scene.steps[at - 1].picks, ...step.picks].map((each) => scene.rows[each])) {
    // A swap's old sets go out before its new ones come in.
    const items = scene.shape === "set" ? [...row.items].reverse() : row.items;
    const vertices = scene.shape === "set" ? [] : walk(scene, items);
    const each = Math.min(0.5, 1 / items.length);
    items.forEach((item, i) => {
      if (times.has(item)) times.set(item, { from: i * each, to: (i + 1) * each, start: vertices[i] });
    });
  }
  return times;
}
