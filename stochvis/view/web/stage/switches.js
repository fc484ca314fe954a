// The buttons and keys that switch between the graph and a scene's other arrangements.
import { arrangementOf } from "../arrangements/arrange.js";
import { button } from "../shared/dom.js";

const SWITCHES = {
  table: { label: "Table", key: "t", about: "Donors by patients (T)" },
  rows: { label: "Line up", key: "l", about: "Move the vertices into rows, or back (L)" },
  groups: { label: "By group", key: "g", about: "Count the queries and pairs between groups, or go back (G)" },
};

export class Switches {
  constructor(scene, view, changed) {
    Object.assign(this, { scene, view, buttons: [], keys: {} });
    for (const [name, { label, key, about }] of Object.entries(SWITCHES)) {
      if (!scene.arrangements.includes(name) || scene.arrangements.length === 1) continue;
      this.keys[key] = () => {
        view.arrangement = arrangementOf(scene, view) === name ? "graph" : name;
        changed();
      };
      this.buttons.push(button(label, this.keys[key], { title: about, "data-for": name }));
    }
  }

  show() {
    const arrangement = arrangementOf(this.scene, this.view);
    for (const each of this.buttons) each.setAttribute("aria-pressed", String(each.dataset.for === arrangement));
  }
}
