// One round tossed again and again, a few times in each frame, so that its mean is seen to settle.
// @ts-check
/** @import { Estimate } from "../types.js" */
import { button, h, repeating } from "../../shared/dom.js";

const [BATCH, MOST_TOSSES, FRAMES] = [300, 3000, 40];
// In milliseconds: the work of one frame.
const SLICE = 10;

export class Tossing {
  /** `measure` gives a toss's value by its number. `changed` hears of new ones, and whether they are the last.
   * @param {(number: number) => Estimate} measure @param {(isFinished: boolean) => void} changed */
  constructor(measure, changed) {
    this.measure = measure;
    this.changed = changed;
    /** @type {Estimate[]} */
    this.values = [];
    this.wanted = 0;
    this.frame = 0;
    const more = (/** @type {string} */ label, /** @type {number} */ count) =>
      repeating(button(label, () => this.runTo(this.wanted + count), { class: "sv-button sv-primary" }));
    const again = button("Start again", () => {
      this.clear();
      changed(true);
    });
    const buttons = [more("Toss once", 1), more(`Toss ${BATCH} times`, BATCH), again];
    /** @type {HTMLElement} */
    this.element = h("div", { class: "sv-transport", role: "group", "aria-label": "Tosses" }, buttons);
  }

  /** @param {number} wanted */
  runTo(wanted) {
    const { values } = this;
    cancelAnimationFrame(this.frame);
    this.wanted = Math.min(wanted, MOST_TOSSES);
    const batch = Math.ceil((this.wanted - values.length) / FRAMES);
    const work = () => {
      const [start, goal] = [performance.now(), Math.min(this.wanted, values.length + batch)];
      while (values.length < goal && performance.now() - start < SLICE) values.push(this.measure(values.length + 1));
      const isFinished = values.length >= this.wanted;
      if (!isFinished) this.frame = requestAnimationFrame(work);
      this.changed(isFinished);
    };
    work();
  }

  clear() {
    cancelAnimationFrame(this.frame);
    this.values.length = this.wanted = 0;
  }
}
