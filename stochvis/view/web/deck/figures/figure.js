// A slide's figure: a chart, a stage, or a pair of stages.
import { h } from "../../shared/dom.js";
import { Graphic } from "../../stage/graphic.js";
import { Pair } from "../../stage/pair.js";
import { freshView, Stage } from "../../stage/stage.js";

export function stageKind({ parts = [] }) {
  return parts.includes("code") || parts.includes("curve") ? "full" : "compact";
}

// Whether it needs the deck's whole width.
export function isWide(figure) {
  const sideBySide = figure.panels?.length > 1 && figure.arrangement !== "groups";
  return sideBySide || ["recap", "proof"].includes(figure.kind) || stageKind(figure) === "full";
}

export class Figure {
  // `choosing` may have the `selected` items and their `style`, and the `rules`, changed() and send() of a Selection.
  // A stage that shows the same run as the figure `before` moves on from there.
  constructor(holder, figure, scenes, colours, choosing, before) {
    const caption = h("figcaption", {}, figure.caption);
    this.stages = [];
    if (figure.chart) {
      this.shown = new Graphic(colours);
      this.shown.show(figure.chart);
      holder.replaceChildren(this.shown.element, caption);
      return;
    }
    const [first, second] = figure.panels.map(({ scene, step }) => ({ scene: scenes[scene], step }));
    const root = h("div", { "data-testid": second ? "pair" : "stage" });
    holder.replaceChildren(h("div", { class: "sv-panels" }, root), caption);
    const earlier = before?.stages[0];
    const goesOn = !second && earlier?.scene.key === first.scene.key;
    const from = goesOn ? earlier.view : { at: first.step, arrangement: figure.arrangement };
    const view = {
      ...freshView(from.at, from.arrangement),
      besideAt: second?.step,
      reveal: figure.reveal,
      uncounted: figure.uncounted,
      hidden: new Set(figure.hidden),
      selected: choosing && new Set(choosing.selected),
      selectedStyle: choosing?.style,
    };
    const changed = () => choosing?.changed?.([...view.selected]);
    const options = { kind: stageKind(figure), parts: figure.parts, select: choosing?.rules, changed };
    if (second) {
      this.shown = new Pair(root, [first.scene, second.scene], options, view);
      this.stages = this.shown.stages;
      return;
    }
    this.shown = new Stage(root, first.scene, options, view, choosing?.send);
    this.stages = [this.shown];
    view.arrangement = figure.arrangement;
    this.shown.show(first.step);
  }

  get transport() {
    return this.shown?.transport;
  }

  destroy() {
    this.shown?.destroy();
  }
}
