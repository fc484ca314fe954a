// The stage's picture on the screen: which layout it is in, and the motion from one picture to the next.
import { arrange, placesKey } from "../arrangements/arrange.js";
import { moving } from "../arrangements/moving.js";
import { marksAt } from "../picture/marks.js";
import { picture } from "../picture/picture.js";
import { timetable } from "../picture/timetable.js";
import { Viewport } from "../picture/viewport.js";
import { prefersStillness } from "../shared/dom.js";
import { clamp } from "../shared/geometry.js";

// In milliseconds: for the vertices to move, and for a step's changes by its phase.
const MOVE = 850;
const CHANGE = { update: 1100, answers: 800, coins: 1500, paths: 700, done: 700 };
const OTHER_CHANGE = 450;
const FRAME = 16;

export class Display {
  // `on` has hover(point) and tap(point). `root` has data-moving for as long as anything moves.
  constructor(root, scene, view, colours, on) {
    Object.assign(this, { root, scene, view, colours });
    this.viewport = new Viewport({ ...on, moved: () => this.refit() });
  }

  get room() {
    const { width, height } = this.viewport;
    const largest = document.fullscreenElement?.contains(this.root) ? 1.6 : 1.3;
    // A lesson's puzzle and a hunt's find have a few vertices and much room.
    const puzzle = this.root.closest(".sv-deck, .sv-pair, .sv-opening") && this.scene.labels.length <= 16 ? 1.3 : 1;
    return { width, height, boost: clamp(puzzle * Math.min(height / 470, width / 800), 1, puzzle * largest) };
  }

  // After a change of size or zoom, which nothing should lag behind.
  refit() {
    this.key = placesKey(this.scene, this.view);
    if (this.viewport.width) this.layout = arrange(this.scene, this.view, this.room, this.viewport.zoomed);
    this.stop();
    this.paint();
  }

  // Show the view as it is now. A motion under way is replaced, never finished first, so fast steps do not queue.
  // `stepped` says that the cursor went one step on, and `longest` is the most time that the motion may take.
  update({ stepped = false, longest = Infinity } = {}) {
    const { scene, view } = this;
    const key = placesKey(scene, view);
    if (key !== this.key) this.viewport.measure(); // another arrangement may get another room
    if (!this.viewport.width) return;
    const from = this.shown;
    const moves = Boolean(from) && (key !== this.key || Boolean(this.motion?.layoutAt));
    if (key !== this.key) {
      this.viewport.resetZoom();
      Object.assign(this, { key, layout: arrange(scene, view, this.room) });
    }
    this.stop();
    if (!prefersStillness() && (moves || stepped)) {
      const move = moves ? MOVE : 0;
      const change = stepped ? (CHANGE[scene.steps[view.at].phase] ?? OTHER_CHANGE) : 0;
      const total = Math.max(move, 0.6 * move + change);
      const before = stepped && marksAt(scene, { ...view, at: view.at - 1, pick: null });
      this.motion = {
        start: performance.now() - FRAME,
        pace: Math.max(1, total / longest),
        move,
        change,
        total,
        layoutAt: moves && moving(scene, from, this.layout),
        changes: before && { before, times: timetable(scene, view.at, before, marksAt(scene, view)) },
      };
      if (!moves && !this.layout.byGroup && !this.motion.changes.times.size) this.motion = null;
    }
    this.tick();
  }

  tick() {
    const { motion } = this;
    if (motion) motion.elapsed = (performance.now() - motion.start) * motion.pace;
    if (motion && motion.elapsed >= motion.move) motion.layoutAt = null;
    if (motion && motion.elapsed >= motion.total) this.stop();
    this.paint();
    this.root.toggleAttribute("data-moving", Boolean(this.motion));
    if (this.motion) this.frame = requestAnimationFrame(() => this.tick());
  }

  paint() {
    const { scene, view, colours, motion } = this;
    if (!this.layout) return;
    this.shown = motion?.layoutAt ? motion.layoutAt(motion.elapsed / motion.move) : this.layout;
    const change = motion?.changes
      ? { ...motion.changes, time: (motion.elapsed - 0.6 * motion.move) / motion.change }
      : null;
    this.viewport.paint(picture(scene, view, this.shown, colours, change), colours.paper);
  }

  stop() {
    cancelAnimationFrame(this.frame);
    this.motion = null;
    this.root.removeAttribute("data-moving");
  }

  destroy() {
    this.stop();
    this.viewport.destroy();
  }
}
