// The legend. Each entry also switches its layer on and off.

import { legendEntries } from "../picture/marks.js";
import { SWATCH, swatchShapes } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { button, h, typeset } from "../shared/dom.js";

export function swatch(style, colours) {
  return toSvg(swatchShapes(style, colours, [0, 11]), SWATCH, 22, { class: "sv-swatch", "aria-hidden": "true" });
}

export function legend(scene, view, colours, changed) {
  const entries = legendEntries(scene, view).map(([name, label]) => {
    const toggle = ({ currentTarget }) => {
      if (!view.hidden.delete(name)) view.hidden.add(name);
      currentTarget.setAttribute("aria-pressed", String(!view.hidden.has(name)));
      changed();
    };
    const attributes = { class: "sv-layer", "aria-pressed": String(!view.hidden.has(name)), title: "Show or hide" };
    return button([swatch(scene.looks.styles[name], colours), h("span", {}, typeset(label))], toggle, attributes);
  });
  return h("div", { class: "sv-legend", role: "group", "aria-label": "Legend and layers" }, entries);
}
