// The stage's picture on the screen: which layout it is in, and the motion from one picture to the next.
import { arrange, placesKey } from "../arrangements/arrange.js";
import { motionTo, pictureDuring } from "../picture/motion.js";
import { Viewport } from "../picture/viewport.js";
import { prefersStillness } from "../shared/dom.js";
import { clamp } from "../shared/geometry.js";

// In milliseconds.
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
    const moves = Boolean(from) && (key !== this.key || this.motion?.elapsed < this.motion?.move);
    if (key !== this.key) {
      this.viewport.resetZoom();
      Object.assign(this, { key, layout: arrange(scene, view, this.room) });
    }
    this.stop();
    const motion = !prefersStillness() && motionTo(scene, view, moves && from, this.layout, stepped);
    if (motion)
      this.motion = { ...motion, start: performance.now() - FRAME, pace: Math.max(1, motion.total / longest) };
    this.tick();
  }

  tick() {
    const { motion } = this;
    if (motion) motion.elapsed = (performance.now() - motion.start) * motion.pace;
    if (motion && motion.elapsed >= motion.total) this.stop();
    this.paint();
    this.root.toggleAttribute("data-moving", Boolean(this.motion));
    if (this.motion) this.frame = requestAnimationFrame(() => this.tick());
  }

  paint() {
    const { scene, view, colours, motion } = this;
    if (!this.layout) return;
    const { shown, shapes } = pictureDuring(scene, view, this.layout, colours, motion, motion?.elapsed);
    this.shown = shown;
    this.viewport.paint(shapes, colours.paper);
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
