// A picture's words. A screen reader always has them, and a button puts them on the screen.
// @ts-check
import { button, h } from "../shared/dom.js";

// A new picture opens as the reader left the last.
let areWanted = false;
let made = 0;

export class Words {
  /** @param {string} label of the button @param {string} title @param {() => void} [toggled] */
  constructor(label, title, toggled) {
    made += 1;
    /** @type {HTMLElement} */
    this.text = h("div", { id: `sv-words-${made}` });
    /** @type {HTMLElement} */
    this.element = h("div", { role: "group", "aria-label": "Description" }, this.text);
    const toggle = () => {
      areWanted = !this.isOpen;
      this.open(areWanted);
      toggled?.();
    };
    /** @type {HTMLElement} */
    this.button = button(label, toggle, { class: "sv-describe", title });
    this.isOpen = false;
    this.open(areWanted);
  }

  /** @param {boolean} isOpen */
  open(isOpen) {
    this.isOpen = isOpen;
    this.button.setAttribute("aria-pressed", String(isOpen));
    this.element.className = isOpen ? "sv-described" : "sv-described sv-unseen";
    // So that the keyboard can scroll it.
    if (isOpen) this.element.tabIndex = 0;
    else this.element.removeAttribute("tabindex");
  }
}
