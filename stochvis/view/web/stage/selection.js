// Choosing items on the stage, by pointer or from a list, for the game and the exercises.

import { itemName, knowledge } from "../picture/marks.js";
import { button, h } from "../shared/dom.js";

export class Selection {
  // `rules` has `submit`, the button's name, and may have `perVertex`, `untestedOnly`, `only` and `style`.
  constructor(scene, view, rules, changed, send) {
    Object.assign(this, { scene, view, rules, changed });
    view.selected ??= new Set();
    view.selectedStyle = rules.style ?? "query";
    const onchange = () => this.refresh();
    const open = (rules.only ?? [...scene.items.keys()]).filter((item) => !this.isKnown(item));
    const options = open.map((item) => h("option", { value: item }, itemName(scene, item)));
    this.list = h("select", { class: "sv-select", "aria-label": "Edge", onchange }, options);
    this.add = button("", () => open.length && this.toggle(Number(this.list.value)));
    this.status = h("span", { class: "sv-status", role: "status" });
    const submit = button(rules.submit, () => send({ selected: [...view.selected], key: scene.key }), {
      class: "sv-button sv-primary",
    });
    this.element = h("div", { class: "sv-transport" }, this.list, this.add, this.status, submit);
    this.refresh();
  }

  isKnown(item) {
    return Boolean(this.rules.untestedOnly) && knowledge(this.scene, this.view.at, item) !== "untested";
  }

  refusal(item) {
    const { scene, view, rules } = this;
    if (this.isKnown(item)) return `${itemName(scene, item)} has been tested already.`;
    if (rules.only && !rules.only.includes(item)) return `${itemName(scene, item)} was not asked about.`;
    const load = (vertex) => [...view.selected].filter((other) => scene.items[other].includes(vertex)).length;
    const full = scene.items[item].find((vertex) => load(vertex) >= (rules.perVertex ?? Infinity));
    return full === undefined ? null : `${scene.labels[full]} has no queries left in this round.`;
  }

  toggle(item) {
    const { selected } = this.view;
    const refusal = selected.has(item) ? null : this.refusal(item);
    if (!refusal && !selected.delete(item)) selected.add(item);
    this.refresh(refusal);
    this.changed();
  }

  refresh(refusal) {
    const { selected } = this.view;
    this.add.textContent = selected.has(Number(this.list.value)) ? "Remove" : "Add";
    this.status.textContent =
      refusal ?? (selected.size ? `${selected.size} chosen` : "Click edges, or add them from the list.");
  }
}
