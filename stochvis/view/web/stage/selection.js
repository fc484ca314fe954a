// Choosing items on the stage, by pointer or from a list, for the games and for questions.

import { itemStates, itemWithState } from "../picture/description/states.js";
import { itemName, knowledge } from "../picture/marks.js";
import { button, h } from "../shared/dom.js";
import { announce } from "../shared/speech.js";
import { counted } from "../shared/text.js";

// A reader who unfolded the list by the keyboard will want it for the next choice too.
let isListWanted = false;

export class Selection {
  // `rules` has `submit`, the button's name, and may have:
  //   `style`, `only`, `untestedOnly` and `perVertex`;
  //   `unit`, where the items must form a matching or a packing, which is counted in these, with some that are `fixed`;
  //   `mayBeEmpty`; a `noun` for the items; and `apart`, where the controls stand away from the picture and the list is folded.
  constructor(scene, view, rules, changed, send) {
    Object.assign(this, { scene, view, rules, changed });
    view.selected ??= new Set();
    view.selectedStyle = rules.style ?? "query";
    this.noun = rules.noun ?? (scene.shape === "arc" ? "arrow" : scene.shape);
    const onchange = () => this.refresh();
    const open = (rules.only ?? [...scene.items.keys()]).filter((item) => !this.isKnown(item));
    const options = open.map((item) => h("option", { value: item }, itemName(scene, item)));
    const label = this.noun[0].toUpperCase() + this.noun.slice(1);
    this.list = h("select", { class: "sv-select", "aria-label": label, onchange }, options);
    this.add = button("", () => open.length && this.toggle(Number(this.list.value)));
    this.status = h("span", { class: "sv-status", role: "status" });
    const submit = () =>
      view.selected.size || rules.mayBeEmpty
        ? send({ selected: [...view.selected], key: scene.key })
        : this.refuse(`Choose at least one ${this.noun} first.`);
    const listed = [this.list, this.add];
    const onclick = ({ detail }) => {
      isListWanted = !detail && !folded.open;
    };
    const folded =
      rules.apart && h("details", { open: isListWanted }, h("summary", { onclick }, "Or choose from a list"), listed);
    this.element = h(
      "div",
      { class: rules.apart ? "sv-transport sv-apart" : "sv-transport", lang: "en" },
      folded || listed,
      this.status,
      button(rules.submit, submit, { class: "sv-button sv-primary" }),
    );
    this.refresh();
  }

  // Each entry of the list says what the picture shows of it.
  showStates() {
    const states = itemStates(this.scene, this.view);
    for (const option of this.list.options) {
      const text = itemWithState(this.scene, option.value, states[option.value]);
      if (option.textContent !== text) option.textContent = text;
    }
  }

  isKnown(item) {
    return Boolean(this.rules.untestedOnly) && knowledge(this.scene, this.view.at, item) !== "untested";
  }

  refusal(item) {
    const { scene, view, rules } = this;
    const name = itemName(scene, item);
    if (view.selected.has(item)) return rules.fixed?.includes(item) ? `${name} has to stay.` : null;
    if (this.isKnown(item)) return `${name} has been tested already.`;
    if (rules.only && !rules.only.includes(item)) return `${name} was not asked about.`;
    if (rules.unit && ["failed", "absent"].includes(knowledge(scene, view.at, item, view.reveal)))
      return `${name} does not exist in this draw.`;
    const load = (vertex) => [...view.selected].filter((other) => scene.items[other].includes(vertex)).length;
    const full = scene.items[item].find((vertex) => load(vertex) >= (rules.unit ? 1 : (rules.perVertex ?? Infinity)));
    if (full === undefined) return null;
    return `${scene.labels[full]} ${rules.unit ? `is in a ${rules.unit} already` : "has no queries left in this round"}.`;
  }

  toggle(item) {
    const { selected } = this.view;
    const refusal = this.refusal(item);
    if (refusal) this.refuse(refusal);
    else {
      if (!selected.delete(item)) selected.add(item);
      announce(this, () => [`${itemName(this.scene, item)} ${selected.has(item) ? "added" : "removed"}.`]);
      this.refresh();
    }
    this.changed();
  }

  // The status is read out only when it changes.
  refuse(refusal) {
    const isRepeated = refusal === this.status.textContent;
    announce(this, () => (isRepeated ? [refusal] : []));
    this.refresh(refusal);
  }

  refresh(refusal) {
    const [{ selected }, { unit, apart }] = [this.view, this.rules];
    const tally = unit ? counted(selected.size, unit) : `${selected.size} chosen`;
    this.add.textContent = selected.has(Number(this.list.value)) ? "Remove" : "Add";
    const status = refusal ?? (selected.size || apart ? tally : "Click edges, or add them from the list.");
    if (status !== this.status.textContent) this.status.textContent = status; // or it would be read out again
  }
}
