// Figures that move a stage through the steps of a small scene, by a control of their own.
import { Slider } from "../../live/controls.js";
import { button, h } from "../../shared/dom.js";
import { counted } from "../../shared/text.js";
import { freshView, Stage } from "../../stage/stage.js";
import { bar, conclusion, sayOf } from "./bars.js";

// Once it is mounted, shown(stage) runs.
function staged({ panels: [{ scene, step }], uncounted }, host, beneath, shown) {
  const root = h("div", { "data-testid": "stage" });
  const element = h("div", { class: "sv-staged" }, h("div", { class: "sv-panels" }, root), beneath);
  const mounted = () => {
    const view = { ...freshView(step), uncounted };
    const stage = new Stage(root, host.scenes[scene], { kind: "compact", parts: ["legend"] }, view);
    shown(stage);
    return stage;
  };
  return { element, mounted };
}

// It swaps once by itself.
export function swap(figure, host) {
  const beneath = h("div", { class: "sv-controls" });
  return staged(figure, host, beneath, (stage) => {
    const count = h("b", { role: "status" });
    const flip = () => {
      stage.show(1 - stage.view.at);
      count.textContent = stage.scene.steps[stage.view.at].sentence;
      control.textContent = stage.view.at ? "Undo the swap" : "Swap";
    };
    const control = button("", flip);
    beneath.append(count, control);
    flip();
  });
}

// One round of Algorithm 1, with a picture for each move. No one stage is the slide's, so its words spotlight none.
export function moves({ panels, values: { titles } }, host) {
  const roots = panels.map(() => h("div", { "data-testid": "stage" }));
  const stages = [];
  const mounted = () => {
    for (const [at, { scene, step }] of panels.entries())
      stages.push(new Stage(roots[at], host.scenes[scene], { kind: "compact", parts: [] }, freshView(step, "graph")));
  };
  const destroy = () => {
    for (const stage of stages) stage.destroy();
  };
  const parts = roots.map((root, at) => h("div", {}, h("b", { lang: "en" }, titles[at]), root));
  return { element: h("div", { class: "sv-moves" }, parts), mounted, destroy };
}

// Lemmas B.1 and B.2: what the rest is sure to give, for a plan of each size.
export function half(figure, host) {
  const [{ pairs }, beneath] = [figure.values, h("div", { class: "sv-worked" })];
  return staged(figure, host, beneath, (stage) => {
    const sums = h("div", { class: "sv-steps" });
    const show = (size) => {
      stage.show(size, { stepped: false });
      slider.show(size);
      sums.replaceChildren(
        bar("The plan gives", counted(size, "pair"), [[size / pairs, "blue"]], ""),
        bar("The rest must give at least", counted(pairs - size, "pair"), [[1 - size / pairs, "orange"]], "half"),
        conclusion(2 * size < pairs, stage.scene.steps[size].sentence),
      );
    };
    const slider = new Slider({ label: "Pairs from the plan", min: 0, max: pairs }, (size) => {
      host.keep({ size });
      show(size);
      sayOf(sums);
    });
    beneath.append(h("div", { class: "sv-controls" }, slider.element), sums);
    show(host.solved ? pairs / 2 : (host.kept.size ?? stage.view.at));
  });
}
