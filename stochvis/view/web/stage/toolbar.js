// The controls above the picture: revealing the draw, exporting and presenting.
import { arrangementOf } from "../arrangements/arrange.js";
import { button, h } from "../shared/dom.js";
import { download } from "./download.js";

// An action gets the menu's surroundings, for any note of its own.
function exportMenu(sides, exports = {}) {
  const summary = h("summary", { class: "sv-button" }, "Export");
  const close = () => {
    menu.open = false;
    summary.focus({ preventScroll: true });
  };
  const entry = (label, action) =>
    button(
      label,
      () => {
        close();
        action(menu.parentElement);
      },
      { class: "sv-entry" },
    );
  const pictures = Object.entries({ svg: "SVG", png: "PNG", tex: "TikZ" });
  const entries = pictures.map(([extension, name]) =>
    entry(`This step as ${name}`, (place) => download(sides, extension, place)),
  );
  // What the host shows stands outside the stage, where full screen would hide it.
  const outside = (action) => (place) =>
    document.fullscreenElement ? document.exitFullscreen().then(() => action(place)) : action(place);
  const hosts = Object.entries(exports).map(([label, action]) => entry(label, outside(action)));
  const onfocusout = ({ relatedTarget }) => {
    if (relatedTarget && !menu.contains(relatedTarget)) menu.open = false;
  };
  const onkeydown = ({ key }) => key === "Escape" && menu.open && close();
  // In Safari a click gives it no focus, and so no keys.
  const ontoggle = () => menu.open && !menu.contains(document.activeElement) && summary.focus({ preventScroll: true });
  const list = h("div", {}, hosts, entries);
  const menu = h("details", { class: "sv-menu", onfocusout, onkeydown, ontoggle }, summary, list);
  return menu;
}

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
    this.element = h("div", { class: "sv-tools" }, before, this.reveal, exportMenu(sides, on.exports), after);
  }

  show() {
    this.reveal?.setAttribute("aria-pressed", String(this.view.reveal));
    this.reveal?.toggleAttribute("hidden", arrangementOf(this.scene, this.view) === "groups");
  }
}
