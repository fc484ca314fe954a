// The controls above the picture: revealing the draw, exporting and presenting.
import { arrangementOf } from "../arrangements/arrange.js";
import { button, h } from "../shared/dom.js";
import { exporter, exportMenu, runRows } from "./exporting.js";

export class Toolbar {
  // Each of `sides` has a scene and a view. `on` has reveal(), and may have more `exports` by their labels.
  // `before` and `after` are more controls.
  constructor(sides, on, before, after) {
    const [{ scene, view }] = sides;
    Object.assign(this, { scene, view });
    const toggle = () => {
      const reveal = !view.reveal;
      for (const side of sides) side.view.reveal = reveal;
      on.reveal();
    };
    const title = `Show which untested ${scene.shape}s exist. The algorithm never sees this.`;
    this.reveal = scene.secret ? null : button("Reveal", toggle, { title });
    const curve = () => (sides[0].chart ? [["The chart", "curve", () => sides[0]]] : []);
    const rows = () => [["This step", "step", () => sides], ...runRows(sides), ...curve()];
    const menu = exporter.load && exportMenu(rows, on.exports);
    this.element = h("div", { class: "sv-tools" }, before, this.reveal, menu, after);
  }

  show() {
    this.reveal?.setAttribute("aria-pressed", String(this.view.reveal));
    this.reveal?.toggleAttribute("hidden", arrangementOf(this.scene, this.view) === "groups");
  }
}
