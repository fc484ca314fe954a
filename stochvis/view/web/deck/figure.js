// A slide's figure: a chart, a stage, or two stages side by side.
import { h } from "../shared/dom.js";
import { Graphic } from "../stage/graphic.js";
import { freshView, Stage } from "../stage/stage.js";

export function stageKind({ parts = [] }) {
  return parts.includes("code") || parts.includes("curve") ? "full" : "compact";
}

// Whether it needs the deck's whole width.
export function isWide(figure) {
  return figure.panels?.length > 1 || stageKind(figure) === "full";
}

export class Figure {
  // `choosing` may have the `selected` items and their `style`, and the `rules`, changed() and send() of a Selection.
  // A stage that shows the same run as the figure `before` moves on from there.
  constructor(holder, figure, scenes, colours, choosing, before) {
    const caption = h("figcaption", {}, figure.caption);
    this.stages = [];
    if (figure.chart) {
      this.graphic = new Graphic(colours);
      this.graphic.show(figure.chart);
      holder.replaceChildren(this.graphic.element, caption);
      return;
    }
    const roots = figure.panels.map(() => h("div", { "data-testid": "stage" }));
    holder.replaceChildren(h("div", { class: "sv-panels" }, roots), caption);
    this.stages = figure.panels.map(({ scene: name, step }, i) => {
      const [scene, earlier] = [scenes[name], before?.stages[i]];
      const from = earlier?.scene.key === scene.key ? earlier.view : { at: step, arrangement: figure.arrangement };
      const view = {
        ...freshView(from.at, from.arrangement),
        reveal: figure.reveal,
        hidden: new Set(figure.hidden),
        selected: choosing && new Set(choosing.selected),
        selectedStyle: choosing?.style,
      };
      const options = {
        kind: stageKind(figure),
        parts: figure.parts,
        titled: roots.length > 1,
        select: choosing?.rules,
        changed: () => choosing?.changed?.([...view.selected]),
      };
      const stage = new Stage(roots[i], scene, options, view, choosing?.send);
      view.arrangement = figure.arrangement;
      stage.show(step);
      return stage;
    });
  }

  destroy() {
    for (const part of [this.graphic, ...this.stages]) part?.destroy();
  }
}
