// The words around the picture: where we are, the sentence, the pseudocode and the counters.
import { unitOf, whereAt } from "../picture/marks.js";
import { button, h } from "../shared/dom.js";
import { grouped, nounFor } from "../shared/text.js";
import { typeset } from "../shared/typeset.js";

export function phaseAt(scene, at) {
  const step = scene.steps[at];
  return `${whereAt(step)} ${scene.phases[step.phase] ?? ""}`;
}

// The result so far against the omniscient's, and what it has cost.
export function scoreAt(scene, at) {
  const { size, counters } = scene.steps[at];
  const best = Number.isInteger(scene.omniscient) ? ` of ${grouped(scene.omniscient)}` : "";
  return {
    size: grouped(size),
    of: `${best} ${nounFor(scene.omniscient ?? size, unitOf(scene))}`,
    cost: counters[1]?.join(" "),
  };
}

// The step with this phase in the round of step `at`, or else in the nearest round that has one.
export function stepOfPhase({ steps }, at, phase) {
  const away = (to) => Math.abs(steps[to].round - steps[at].round);
  return [...steps.keys()].filter((to) => steps[to].phase === phase).sort((a, b) => away(a) - away(b))[0];
}

export class Narration {
  // `term` is that of typeset(). With go(at), a phase's name leads to it. Without, only the current one shows.
  constructor(scene, term, go) {
    Object.assign(this, { scene, term });
    this.where = h("b", { class: "sv-where" });
    const named = ([phase, name]) => {
      const disabled = stepOfPhase(scene, 0, phase) === undefined;
      const lead = () => go(stepOfPhase(scene, this.at, phase));
      return h("li", { "data-for": phase }, go ? button(name, lead, { class: "sv-phase", disabled }) : name);
    };
    this.phases = Object.entries(scene.phases).map(named);
    this.progress = h("ol", { class: "sv-phases", "aria-label": "Phases" }, this.phases);
    this.sentence = h("p", { class: "sv-sentence", "data-testid": "stage-sentence" });
    this.lines = scene.pseudocode.map(([phase, line]) =>
      h(
        "li",
        { "data-for": phase, class: line.startsWith(" ") ? "sv-indented" : undefined },
        typeset(line.trim(), term),
      ),
    );
    this.code = h("div", { class: "sv-code" }, h("b", {}, scene.title), h("ol", {}, this.lines));
    this.counters = h("div", { class: "sv-counters", "data-testid": "stage-counters" });
    this.score = h("p", { class: "sv-result", "data-testid": "stage-score" });
  }

  show(at) {
    const { scene } = this;
    const step = scene.steps[at];
    this.at = at;
    this.where.textContent = whereAt(step);
    this.sentence.replaceChildren(...typeset(step.sentence, this.term));
    for (const element of [...this.phases, ...this.lines]) {
      if (element.dataset.for === step.phase) element.setAttribute("aria-current", "step");
      else element.removeAttribute("aria-current");
    }
    const { size, of, cost } = scoreAt(scene, at);
    this.score.replaceChildren(h("small", {}, cost), h("span", {}, h("b", {}, size), of));
    this.counters.classList.toggle(
      "sv-long",
      scene.steps.at(-1).counters.some(([value]) => value.length > 14),
    );
    this.counters.replaceChildren(
      ...step.counters.map(([value, label]) => h("div", {}, h("b", {}, value), h("span", {}, label))),
    );
  }
}
