// The way to any step of a deck: a row of markers, or on a phone, where those would be too narrow to tap, a list.
// @ts-check
import { wasClicked } from "../shared/clicks.js";
import { button, h } from "../shared/dom.js";

export class Markers {
  /** @param {number} count @param {(to: number) => void} go */
  constructor(count, go) {
    const places = Array.from({ length: count }, (_, to) => to);
    /** @type {HTMLElement[]} */
    this.buttons = places.map((to) =>
      button("", () => go(to), { class: "sv-marker", "aria-label": `Go to step ${to + 1}` }),
    );
    const options = places.map((value) => h("option", { value }, `${value + 1} of ${count}`));
    const onchange = () => go(Number(this.list.value));
    /** @type {HTMLSelectElement} */
    this.list = h("select", { class: "sv-select", "aria-label": "Go to a step", onchange }, options);
    /** @type {HTMLElement} */
    this.element = h("div", { class: "sv-markers" }, this.buttons, this.list);
  }

  /** Tab stops only at the current one. @param {number} at */
  show(at) {
    this.list.value = String(at);
    for (const [to, marker] of this.buttons.entries()) {
      marker.setAttribute("aria-current", to === at ? "step" : "false");
      marker.tabIndex = to === at ? 0 : -1;
    }
  }

  /**
   * From there, the arrows lead to the others. Returns whether it took the key.
   * @param {KeyboardEvent} event
   */
  key({ key, target }) {
    const from = this.buttons.indexOf(/** @type {HTMLElement} */ (target));
    const by = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    if (from < 0 || !by || wasClicked(this.buttons[from])) return false;
    this.buttons[from + by]?.focus();
    return true;
  }
}
