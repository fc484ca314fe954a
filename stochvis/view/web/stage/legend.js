// The legend. It stresses what the step shows, and each entry also switches its layer on and off.
import { arrangementOf } from "../arrangements/arrange.js";
import { showsByGroup } from "../picture/groups/picture.js";
import { marksAt, NEWS, REVEALED } from "../picture/marks.js";
import { SWATCH, swatchShapes } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { groupBy } from "../shared/collections.js";
import { button, h } from "../shared/dom.js";
import { typeset } from "../shared/typeset.js";

export function swatch(style, colours) {
  return toSvg(swatchShapes(style, colours, [0, 11]), SWATCH, 22, { class: "sv-swatch", "aria-hidden": "true" });
}

function ownEntries({ scene, view }) {
  if (arrangementOf(scene, view) === "groups") return Object.entries(scene.grouping.legend);
  const revealed = view.reveal ? REVEALED : {};
  const graded = scene.graded ? { untested: `${scene.legend.untested}, wider if likelier` } : {};
  const entries = Object.entries({ ...scene.legend, ...graded, ...revealed });
  return entries.filter(([style]) => !(view.reveal && style === "untested"));
}

// [style, words] for all that these `sides` show. Each has a scene and a view.
export function legendEntries(sides) {
  const byStyle = groupBy(sides.flatMap(ownEntries), ([style]) => style);
  return [...byStyle].map(([style, entries]) => [style, [...new Set(entries.map(([, words]) => words))].join(" or ")]);
}

// How much a style matters in one picture: it is "marked" by the step, merely "present", or "absent".
function stresses({ scene, view }, layout) {
  if (arrangementOf(scene, view) === "groups")
    return (name) => (showsByGroup(scene, view.at, name) ? "present" : "absent");
  const step = scene.steps[view.at];
  const { items, vertices } = marksAt(scene, { ...view, hidden: new Set(), spotlight: null });
  const linked = layout && new Set(layout.links.map(({ item }) => item));
  const shows = (name) => vertices[name]?.length || items[name]?.some((item) => linked?.has(item) ?? true);
  const isStill = scene.steps.length === 1;
  return (name) => {
    const marked = [name, NEWS[name]].some((each) => (each in step.marks || each in step.vertices) && shows(each));
    if (marked) return isStill ? "present" : "marked";
    const isNamed = isStill && (step.sentence || name === view.selectedStyle);
    return shows(name) || name === "chance" || isNamed ? "present" : "absent";
  };
}

export class Legend {
  // The views of all `sides` share one set of hidden styles. It leaves out the styles that are `unexplained`.
  constructor(sides, colours, changed, unexplained) {
    Object.assign(this, { sides, colours, changed, unexplained });
    this.element = h("div", { class: "sv-legend", role: "group", "aria-label": "Legend and layers" });
    this.build();
  }

  // Its entries depend on the arrangement, and on whether the draw is revealed.
  build() {
    const entries = legendEntries(this.sides).filter(([name]) => !this.unexplained.has(name));
    if (String(entries) !== this.listed) this.element.replaceChildren(...entries.map((entry) => this.entry(...entry)));
    this.listed = String(entries);
  }

  entry(name, label) {
    const [{ scene, view }] = this.sides;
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
    return button([swatch(scene.looks.styles[name], this.colours), h("span", {}, typeset(label))], toggle, attributes);
  }

  show(layouts) {
    const judges = this.sides.map((side, at) => stresses(side, layouts[at]));
    for (const entry of this.element.children) {
      const found = judges.map((stress) => stress(entry.dataset.style));
      entry.dataset.stress = ["marked", "present", "absent"].find((stress) => found.includes(stress));
    }
  }
}
