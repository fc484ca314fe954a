// What the room said to one question, in the place of the slide's figure.
// @ts-check
/** @import { Scene, Slide } from "../../types.js" */
/** @import { Ballot, Colours } from "../types.js" */
import { CLICKED } from "../../deck/asking.js";
import { Figure } from "../../deck/figures/figure.js";
import { h } from "../../shared/dom.js";
import { counted, grouped } from "../../shared/text.js";
import { typeset } from "../../shared/typeset.js";
import { Dots, dotColumns } from "./dots.js";
import { median, mostChosen, scaleFor, shareOf, timesChosen, withVotes } from "./votes.js";

/**
 * `votes` are the last two times of asking, or the only one. `isRight` is null until the answer is revealed.
 * @typedef {{ question: any, votes: Ballot[][], isRight: ((given: any) => boolean) | null, colours: Colours }} Said
 */

/** @param {Said} said @param {number} vote */
function nameOf({ votes }, vote) {
  const answers = counted(votes[vote].length, "answer");
  return votes.length === 1 ? answers : `${vote ? "When asked again" : "Before"}: ${answers}`;
}

/** @param {Said} said */
function bars(said) {
  const { question, votes, isRight } = said;
  /** @type {(option: { label: string }, at: number) => HTMLElement} */
  const row = ({ label }, at) => {
    const each = votes.map((vote, when) => {
      const count = vote.filter(({ given }) => given === at).length;
      const style = `width: ${(82 * count) / (vote.length || 1)}%`;
      const isEarlier = when < votes.length - 1;
      const words = `${shareOf(count, vote.length)}${isEarlier ? " before" : ""}`;
      return h(
        "div",
        { class: "sv-votes", "data-earlier": isEarlier, "data-count": count },
        h("i", { style }),
        h("b", {}, words),
      );
    });
    const right = isRight?.(at);
    const words = h("span", { lang: question.language?.tag }, typeset(label));
    return h(
      "li",
      { "data-right": isRight ? String(right) : undefined },
      h("p", {}, words, right && h("b", {}, " ✓ right")),
      each,
    );
  };
  return [
    h("figcaption", {}, nameOf(said, votes.length - 1)),
    h("ul", { class: "sv-bars" }, question.options.map(row)),
  ];
}

/** @param {Said} said @param {Dots[]} plots */
function guesses(said, plots) {
  const { question, votes, isRight, colours } = said;
  const values = votes.map((vote) => vote.map(({ given }) => Number(given)));
  const scale = scaleFor(values.flat(), question.unit, isRight ? [question.answer] : []);
  const written = (/** @type {number} */ value) => `${grouped(value)}${question.unit}`;
  const counts = values.map((each) => timesChosen(scale.columns, [each.map(scale.columnOf)]));
  const roomFor = Math.max(1, ...counts.flat());
  return values.flatMap((each, vote) => {
    const colour = vote < votes.length - 1 ? "grey" : "blue";
    const columns = counts[vote].map((count) => ({ count, colour }));
    /** @type {[number, string, string][]} */
    const flags = isRight ? [[scale.placeOf(question.answer), `The answer: ${written(question.answer)}`, "green"]] : [];
    const middle = each.length ? `. The middle one is ${written(median(each))}` : "";
    const range = each.length ? `, from ${written(Math.min(...each))} to ${written(Math.max(...each))}` : "";
    const plot = new Dots();
    plots.push(plot);
    plot.show(`A dot for each answer${range}.`, (room) =>
      dotColumns(columns, { ticks: scale.ticks, flags, roomFor }, room, colours),
    );
    return [h("p", { class: "sv-caption" }, `${nameOf(said, vote)}${middle}.`), plot.element];
  });
}

export class Tally {
  /** @param {HTMLElement} holder @param {Slide} slide @param {Record<string, Scene>} scenes @param {Said} said */
  constructor(holder, { frame }, scenes, said) {
    const { question, votes, isRight, colours } = said;
    /** @type {{ destroy(): void }[]} */
    this.parts = [];
    /** @type {unknown[]} */
    this.stages = [];
    if (question.kind === "choice") holder.replaceChildren(...bars(said));
    else if (question.kind === "number") holder.replaceChildren(...guesses(said, /** @type {Dots[]} */ (this.parts)));
    else {
      const [{ scene: name, step }] = frame.figure?.panels ?? [];
      const choices = votes[votes.length - 1].map(({ given }) => /** @type {number[]} */ (given));
      const most = choices.length ? ` Most chosen: ${mostChosen(scenes[name], choices)}.` : "";
      const caption = `${nameOf(said, votes.length - 1)}. The wider its grey band, the more of you chose it.${most}`;
      const style = /** @type {Record<string, string>} */ (CLICKED)[question.kind];
      const answer = isRight && { style, selected: question.solution };
      const figure = { ...frame.figure, caption, parts: ["legend"] };
      const picture = new Figure(holder, figure, { [name]: withVotes(scenes[name], step, choices) }, colours, answer);
      this.parts.push(picture);
      this.stages = picture.stages;
    }
  }

  destroy() {
    for (const part of this.parts) part.destroy();
  }
}
