// The legend. It stresses what the step shows, and each entry also switches its layer on and off.
import { legendEntries, marksAt, NEWS } from "../picture/marks.js";
import { SWATCH, swatchShapes } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { button, h } from "../shared/dom.js";
import { typeset } from "../shared/typeset.js";

export function swatch(style, colours) {
  return toSvg(swatchShapes(style, colours, [0, 11]), SWATCH, 22, { class: "sv-swatch", "aria-hidden": "true" });
}

export class Legend {
  // It leaves out the styles that are `unexplained`.
  constructor(scene, view, colours, changed, unexplained) {
    Object.assign(this, { scene, view, colours, changed, unexplained });
    this.element = h("div", { class: "sv-legend", role: "group", "aria-label": "Legend and layers" });
    this.build();
  }

  build() {
    const { scene, view } = this;
    const entries = legendEntries(scene, view)
      .filter(([name]) => !this.unexplained.has(name))
      .map(([name, label]) => {
        const toggle = ({ currentTarget }) => {
          if (!view.hidden.delete(name)) view.hidden.add(name);
          currentTarget.setAttribute("aria-pressed", String(!view.hidden.has(name)));
          this.changed();
        };
        const attributes = {
          class: "sv-layer",
          "data-style": name,
          "aria-pressed": String(!view.hidden.has(name)),
          title: "Show or hide",
        };
        return button(
          [swatch(scene.looks.styles[name], this.colours), h("span", {}, typeset(label))],
          toggle,
          attributes,
        );
      });
    this.element.replaceChildren(...entries);
  }

  // An entry is "marked" by this step, merely "present" in the picture, or "absent" from it.
  show(layout) {
    const { scene, view } = this;
    const step = scene.steps[view.at];
    const { items, vertices } = marksAt(scene, { ...view, hidden: new Set(), spotlight: null });
    const linked = layout && new Set(layout.links.map(({ item }) => item));
    const shows = (name) => vertices[name]?.length || items[name]?.some((item) => linked?.has(item) ?? true);
    for (const entry of this.element.children) {
      const name = entry.dataset.style;
      const marked = [name, NEWS[name]].some((each) => (each in step.marks || each in step.vertices) && shows(each));
      const present =
        shows(name) ||
        name === "chance" ||
        (scene.steps.length === 1 && (scene.steps[0].sentence || name === view.selectedStyle));
      entry.dataset.stress = marked && scene.steps.length > 1 ? "marked" : present ? "present" : "absent";
    }
  }
}
