// The motion from one picture of a scene to the next, for the screen and the GIF alike.
// @ts-check
/** @import { Scene, Shape, View } from "../types.js" */
import { moving } from "../arrangements/moving.js";
import { marksAt } from "./marks.js";
import { picture } from "./picture.js";
import { timetable } from "./timetable.js";

// In milliseconds: for the vertices to move, and for a step's changes by its phase.
const MOVE = 850;
/** @type {Record<string, number>} */
const CHANGE = { update: 1100, answers: 800, coins: 1500, paths: 700, done: 700 };
const OTHER_CHANGE = 450;
// The changes begin once this share of the move is over.
const LEAD = 0.6;

/** @typedef {{ move: number, change: number, total: number, layoutAt: any, changes: any }} Motion */

/**
 * The way to `layout`, or null if nothing would move. The vertices travel `from` a layout, if one is given.
 * @param {Scene} scene @param {View} view @param {any} from @param {any} layout
 * @param {boolean} stepped whether the cursor went one step on
 * @returns {Motion | null}
 */
export function motionTo(scene, view, from, layout, stepped) {
  const before = stepped && marksAt(scene, { ...view, at: view.at - 1, pick: null });
  const changes = before && { before, times: timetable(scene, view.at, before, marksAt(scene, view)) };
  const hasChanges = changes && (layout.byGroup || changes.times.size > 0);
  if (!from && !hasChanges) return null;
  const move = from ? MOVE : 0;
  const change = stepped ? (CHANGE[scene.steps[view.at].phase] ?? OTHER_CHANGE) : 0;
  const layoutAt = from && moving(scene, from, layout);
  return { move, change, total: Math.max(move, LEAD * move + change), layoutAt, changes };
}

/**
 * The layout and the shapes once `elapsed` milliseconds of a motion have passed.
 * @param {Scene} scene @param {View} view @param {any} layout @param {Record<string, string>} colours
 * @param {Motion | null} motion @param {number} elapsed
 * @returns {{ shown: any, shapes: Shape[] }}
 */
export function pictureDuring(scene, view, layout, colours, motion, elapsed) {
  const underWay = motion && elapsed < motion.total ? motion : null;
  const shown = underWay && elapsed < underWay.move ? underWay.layoutAt(elapsed / underWay.move) : layout;
  const change = underWay?.changes
    ? { ...underWay.changes, time: (elapsed - LEAD * underWay.move) / underWay.change }
    : null;
  return { shown, shapes: picture(scene, view, shown, colours, change) };
}
