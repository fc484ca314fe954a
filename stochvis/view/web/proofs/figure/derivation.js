// The lines of a proof so far, each over this run's numbers and the slack that it gave away.
// @ts-check
/** @import { Checked, Line } from "../types.js" */
/** @import { Term } from "../../shared/formulas.js" */
import { h } from "../../shared/dom.js";
import { typeset } from "../../shared/typeset.js";
import { written } from "../numbers/writing.js";

/** @param {Checked} checked @param {string} lost */
function slackWords({ relation, slack }, lost) {
  if (relation === "=")
    return slack.margin ? ["Apart by", written(slack), ", which is sampling error"] : ["Equal", "", ""];
  if (!slack.margin && !slack.value) return ["No slack", "", " here"];
  return ["Slack", written(slack), lost && `: ${lost}`];
}

/** The smaller side, and the slack after it. @param {Checked} checked @param {number} scale */
function slackBar({ left, right }, scale) {
  const [least, most] = [Math.min, Math.max].map((pick) => Math.max(0, pick(left.value, right.value)) / scale);
  const part = (/** @type {number} */ share) => h("i", { style: `width: ${100 * share}%` });
  return h("span", { class: "sv-slack-bar", "aria-hidden": "true" }, part(least), part(most - least));
}

/** @param {Checked} checked @param {string} lost @param {number} scale */
function numbersOf(checked, lost, scale) {
  const { left, relation, right, working, isClaimed = true, remark } = checked;
  const said = remark && h("p", { class: "sv-remark" }, remark);
  if (!isClaimed) return [h("p", { class: "sv-remark" }, h("b", {}, "Not claimed here. "), remark)];
  const whole = (/** @type {string} */ text) => h("b", { class: "sv-whole" }, text);
  const sides = [whole(written(left)), ` ${relation} `, working && `${working} = `, whole(written(right))];
  const [lead, amount, why] = slackWords(checked, lost);
  const slack = h("span", {}, h("b", {}, `${lead} ${amount}`.trim()), typeset(why));
  const bar = relation !== "=" && slackBar(checked, scale);
  return [h("p", { "data-testid": "sides" }, sides), h("p", { class: "sv-slack" }, bar, slack), said].filter(Boolean);
}

export class Derivation {
  /** @param {string} title @param {Line[]} lines @param {Term} term */
  constructor(title, lines, term) {
    this.lines = lines;
    /** @type {HTMLElement[]} */
    this.numbers = lines.map(() => h("div", { class: "sv-numbers" }));
    const items = lines.map(({ key, formula, reason }, at) =>
      h(
        "li",
        { "aria-current": at === lines.length - 1 && "step", "data-line": key },
        h("div", { class: "sv-line-name" }, h("b", {}, key), " ", h("span", {}, typeset(reason))),
        typeset(formula, /** @type {any} */ (term)),
        this.numbers[at],
      ),
    );
    /** @type {HTMLElement} */
    this.element = h("ol", { class: "sv-derivation", "aria-label": title, tabindex: 0 }, items);
  }

  /** @param {Checked[]} results one for each line */
  show(results) {
    const scale = Math.max(1e-300, ...results.flatMap(({ left, right }) => [left.value, right.value]));
    for (const [at, checked] of results.entries())
      this.numbers[at].replaceChildren(...numbersOf(checked, this.lines[at].lost, scale));
    this.element.scrollTop = this.element.scrollHeight;
  }
}
