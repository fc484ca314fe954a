// Going from a vertex to its neighbours, by ordinary controls.
// @ts-check
/** @import { Scene, View } from "../types.js" */
import { around, nounsOf } from "../picture/description/vertex.js";
import { button, h } from "../shared/dom.js";
import { announce } from "../shared/speech.js";
import { grouped } from "../shared/text.js";

const PAGE = 20;

export class Walk {
  /** @param {Scene} scene @param {View} view */
  constructor(scene, view) {
    this.scene = scene;
    this.view = view;
    this.most = PAGE;
    const onchange = () => this.go(Number(this.list.value));
    const options = scene.labels.map((label, value) => h("option", { value }, label));
    /** @type {HTMLSelectElement} */
    this.list = h("select", { class: "sv-select", onchange }, options);
    /** @type {HTMLElement} */
    this.here = h("p");
    /** @type {HTMLElement} */
    this.ways = h("ul", { "aria-label": "Neighbours" });
    const label = h("label", {}, `Go to ${nounsOf(scene).vertex[0]}`, this.list);
    /** @type {HTMLElement} */
    this.element = h("div", { class: "sv-walk" }, label, this.here, this.ways);
  }

  /** @param {number} vertex */
  go(vertex) {
    this.list.value = String(vertex);
    this.most = PAGE;
    this.show();
    announce(this, () => [this.here]);
  }

  show() {
    const { title, ways } = around(this.scene, this.view, Number(this.list.value));
    const entry = (/** @type {string} */ text, /** @type {() => void} */ press) =>
      h("li", {}, button(text, press, { class: "sv-entry" }));
    const entries = ways.slice(0, this.most).map(({ to, text }) =>
      entry(text, () => {
        this.list.focus();
        this.go(to);
      }),
    );
    const more = () => {
      this.most += PAGE;
      this.show();
      this.ways.querySelectorAll("button")[this.most - PAGE].focus();
    };
    const left = ways.length - this.most;
    if (left > 0) entries.push(entry(this.view.uncounted ? "More" : `${grouped(left)} more`, more));
    this.here.textContent = title;
    this.ways.replaceChildren(...entries);
  }
}
