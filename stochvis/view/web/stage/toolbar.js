// The controls above the picture: isolating a part, revealing the draw, exporting and presenting.
import { rowName } from "../arrangements/row.js";
import { button, h } from "../shared/dom.js";
import { download } from "./download.js";

function exportMenu(scene, view, exports = {}) {
  const entry = (label, action) =>
    button(
      label,
      () => {
        menu.open = false;
        action();
      },
      { class: "sv-entry" },
    );
  const pictures = Object.entries({ svg: "SVG", png: "PNG", tex: "TikZ" });
  const entries = pictures.map(([extension, name]) =>
    entry(`This step as ${name}`, () => download(scene, view, extension)),
  );
  const hosts = Object.entries(exports).map(([label, action]) => entry(label, action));
  const onfocusout = ({ relatedTarget }) => {
    if (relatedTarget && !menu.contains(relatedTarget)) menu.open = false;
  };
  const list = h("div", {}, hosts, entries);
  const menu = h("details", { class: "sv-menu", onfocusout }, h("summary", { class: "sv-button" }, "Export"), list);
  return menu;
}

export class Toolbar {
  // `on` has pick() and reveal(), and may have more `exports` by their labels. `extras` are more buttons.
  constructor(scene, view, on, extras) {
    Object.assign(this, { scene, view });
    const onchange = () => {
      view.pick = this.picker.value === "" ? null : Number(this.picker.value);
      on.pick();
    };
    this.picker = h("select", { class: "sv-select", "aria-label": `Isolate a ${scene.pickNoun}`, onchange });
    const toggle = ({ currentTarget }) => {
      view.reveal = !view.reveal;
      currentTarget.setAttribute("aria-pressed", String(view.reveal));
      on.reveal();
    };
    const hint = `Show which untested ${scene.shape}s exist. The algorithm never sees this.`;
    const reveal = !scene.secret && button("Reveal", toggle, { "aria-pressed": String(view.reveal), title: hint });
    this.element = h("div", { class: "sv-tools" }, this.picker, reveal, exportMenu(scene, view, on.exports), extras);
  }

  show() {
    const { picks } = this.scene.steps[this.view.at];
    this.picker.hidden = !picks.length;
    const options = () => picks.map((row, i) => h("option", { value: i }, rowName(this.scene, this.scene.rows[row])));
    // A path keeps its name through a round, so the list is built once for each.
    if (String(picks) !== this.listed)
      this.picker.replaceChildren(h("option", { value: "" }, `All ${this.scene.pickNoun}s`), ...options());
    this.listed = String(picks);
    this.picker.value = this.view.pick ?? "";
  }
}
