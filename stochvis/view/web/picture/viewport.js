// The picture's area: it fits the graph, pans and zooms, and turns pointer events into taps, drags and hovers.

import { h, iconButton, prefersStillness } from "../shared/dom.js";
import { bounds, centre, clamp, distance } from "../shared/geometry.js";
import { paintCanvas } from "./canvas.js";

export class Viewport {
  // `on` has moved() and may have hover(point), tap(point, event) and grab(point), which returns a drag or null.
  constructor(on) {
    this.on = on;
    this.canvases = [h("canvas"), h("canvas")];
    this.surface = h("div", { class: "sv-surface", role: "img" }, this.canvases);
    this.tools = h(
      "div",
      { class: "sv-zoom" },
      iconButton("plus", "Zoom in", () => this.zoom(1.4), "Zoom in (Ctrl and wheel, or pinch)"),
      iconButton("minus", "Zoom out", () => this.zoom(1 / 1.4)),
      iconButton("fit", "Fit the graph", () => this.fit()),
    );
    this.element = h("div", { class: "sv-viewport" }, this.surface, this.tools);
    this.pointers = new Map();
    this.width = this.height = 0;
    this.frame([]);
    this.listen();
    // This also fits a picture that was first made in a hidden tab.
    this.observer = new ResizeObserver(() => this.measure() && this.on.moved());
    this.observer.observe(this.surface);
  }

  measure() {
    const { clientWidth: width, clientHeight: height } = this.surface;
    const changed = width > 0 && (width !== this.width || height !== this.height);
    if (changed) Object.assign(this, { width, height });
    return changed;
  }

  // Fit these positions, with `margin` pixels to the sides and above.
  frame(positions, margin = [30, 26]) {
    Object.assign(this, { box: bounds(positions), margin, magnified: 1, shift: [0, 0] });
  }

  fit() {
    Object.assign(this, { magnified: 1, shift: [0, 0] });
    this.on.moved();
  }

  transform() {
    const { left, right, top, bottom } = this.box;
    const across = Math.max(20, this.width - 2 * Math.min(this.margin[0], this.width ** 2 / 5500)) / (right - left);
    const down = Math.max(20, this.height - 2 * this.margin[1]) / (bottom - top);
    const unit = Number.isFinite(Math.min(across, down)) ? Math.min(across, down) * this.magnified : 200;
    const x = this.width / 2 + this.shift[0] - (unit * (left + right)) / 2;
    return { unit, x, y: this.height / 2 + this.shift[1] - (unit * (top + bottom)) / 2 };
  }

  projection() {
    const { unit, x, y } = this.transform();
    return ([a, b]) => [x + a * unit, y + b * unit];
  }

  unproject([a, b]) {
    const { unit, x, y } = this.transform();
    return [(a - x) / unit, (b - y) / unit];
  }

  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const applied = clamp(this.magnified * factor, 0.4, 60) / this.magnified;
    const from = [x - this.width / 2, y - this.height / 2];
    this.shift = this.shift.map((shift, axis) => from[axis] + (shift - from[axis]) * applied);
    this.magnified *= applied;
    this.on.moved();
  }

  // With `fade`, the last picture dissolves over the new one, so that the eye finds what changed.
  paint(shapes, background, fade = false) {
    const dissolve = fade && !prefersStillness();
    if (dissolve) this.canvases.reverse();
    const [current, previous] = this.canvases;
    paintCanvas(current, shapes, this.width, this.height, window.devicePixelRatio, background);
    Object.assign(current.style, { width: `${this.width}px`, height: `${this.height}px` }); // whole pixels stay sharp
    this.fading?.cancel();
    current.className = "";
    previous.className = "sv-previous";
    if (dissolve)
      this.fading = previous.animate([{ opacity: 0.8 }, { opacity: 0 }], { duration: 160, easing: "ease-out" });
  }

  pointOf(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  listen() {
    const { surface } = this;
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("pointerup", (event) => this.release(event));
    surface.addEventListener("pointercancel", (event) => this.release(event));
    surface.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.on.hover?.(null));
    const wheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the page
      event.preventDefault();
      this.zoom(Math.exp(-clamp(event.deltaY, -40, 40) / 120), this.pointOf(event));
    };
    surface.addEventListener("wheel", wheel, { passive: false });
  }

  press(event) {
    if (event.button > 0) return;
    const point = this.pointOf(event);
    this.surface.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, point);
    const alone = this.pointers.size === 1;
    this.gesture = { start: point, moved: !alone, drag: alone ? this.on.grab?.(point) : null };
  }

  move(event) {
    const point = this.pointOf(event);
    if (!this.pointers.has(event.pointerId)) return this.on.hover?.(point);
    this.gesture.moved ||= distance(point, this.gesture.start) > 5;
    if (!this.gesture.moved) return;
    if (this.gesture.drag) return this.gesture.drag.move(point);
    const before = [...this.pointers.values()];
    this.pointers.set(event.pointerId, point);
    const after = [...this.pointers.values()];
    this.shift = this.shift.map((shift, axis) => shift + centre(after)[axis] - centre(before)[axis]);
    this.zoom(after.length === 2 ? distance(...after) / (distance(...before) || 1) : 1, centre(after));
  }

  release(event) {
    if (!this.pointers.delete(event.pointerId)) return;
    const { moved, drag } = this.gesture;
    if (moved) drag?.drop(this.pointOf(event));
    else if (event.type === "pointerup") this.on.tap?.(this.pointOf(event), event);
  }

  destroy() {
    this.observer.disconnect();
  }
}
