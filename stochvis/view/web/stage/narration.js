// The words around the picture: where we are, the sentence, the pseudocode and the counters.
import { h } from "../shared/dom.js";
import { typeset } from "../shared/typeset.js";

export function whereAt(step) {
  return { start: "Start", done: "Result" }[step.phase] ?? `Round ${step.round}`;
}

export class Narration {
  // `term` is that of typeset().
  constructor(scene, term) {
    Object.assign(this, { scene, term });
    this.where = h("b", { class: "sv-where" });
    this.phases = Object.entries(scene.phases).map(([phase, name]) => h("li", { "data-for": phase }, name));
    this.progress = h("ol", { class: "sv-phases", "aria-label": "Phases" }, this.phases);
    this.sentence = h("p", {
      class: "sv-sentence",
      "data-testid": "stage-sentence",
      "aria-live": "polite",
      "aria-atomic": "true",
    });
    this.lines = scene.pseudocode.map(([phase, line]) =>
      h(
        "li",
        { "data-for": phase, class: line.startsWith(" ") ? "sv-indented" : undefined },
        typeset(line.trim(), term),
      ),
    );
    this.code = h("div", { class: "sv-code" }, h("b", {}, scene.title), h("ol", {}, this.lines));
    this.counters = h("div", { class: "sv-counters", "data-testid": "stage-counters" });
  }

  show(at) {
    const { scene } = this;
    const step = scene.steps[at];
    this.where.textContent = whereAt(step);
    this.sentence.replaceChildren(...typeset(step.sentence, this.term));
    for (const element of [...this.phases, ...this.lines]) {
      if (element.dataset.for === step.phase) element.setAttribute("aria-current", "step");
      else element.removeAttribute("aria-current");
    }
    this.counters.classList.toggle(
      "sv-long",
      scene.steps.at(-1).counters.some(([value]) => value.length > 14),
    );
    this.counters.replaceChildren(
      ...step.counters.map(([value, label]) => h("div", {}, h("b", {}, value), h("span", {}, label))),
    );
  }
}
