// The list from which one path, swap or cycle is chosen, to be looked at alone.
import { arrangementOf } from "../arrangements/arrange.js";
import { rowName } from "../arrangements/row.js";
import { h } from "../shared/dom.js";

export class Picker {
  constructor(scene, view, changed) {
    Object.assign(this, { scene, view });
    const onchange = ({ target }) => {
      view.pick = target.value === "" ? null : Number(target.value);
      changed();
    };
    this.element = h("select", { class: "sv-select", "aria-label": `Isolate a ${scene.pickNoun}`, onchange });
  }

  show() {
    const { scene, view, element } = this;
    const { picks } = scene.steps[view.at];
    element.hidden = !picks.length || arrangementOf(scene, view) === "groups";
    const options = () => picks.map((row, i) => h("option", { value: i }, rowName(scene, scene.rows[row])));
    // A path keeps its name through a round, so the list is built once for each.
    if (String(picks) !== this.listed)
      element.replaceChildren(h("option", { value: "" }, `All ${scene.pickNoun}s`), ...options());
    this.listed = String(picks);
    element.value = view.pick ?? "";
  }
}
