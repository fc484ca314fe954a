// The controls that take an answer.
import { unitOf } from "../picture/marks.js";
import { button, h } from "../shared/dom.js";
import { grouped } from "../shared/text.js";
import { typeset } from "../shared/typeset.js";
import { heldAt } from "./verdicts.js";

// The style that chosen items wear, for each kind of question that is answered on the picture.
export const CLICKED = {
  maximum: "matching",
  maximal: "matching",
  path: "path",
  queries: "query",
  cycle: "optimistic",
};

// What is chosen before the first click, and the rules of the stage's Selection.
export function clicking({ kind }, scene, at) {
  const pairing = CLICKED[kind] === "matching";
  const start = pairing ? heldAt(scene, at) : [];
  const rules = { submit: "Check", style: CLICKED[kind], apart: true };
  return { start, rules: pairing ? { ...rules, unit: unitOf(scene), fixed: kind === "maximal" ? start : [] } : rules };
}

// The option that was `missed` at the first try cannot be chosen again.
export function options(question, answered, missed) {
  const lang = question.language?.tag;
  const option = ({ label }, i) =>
    button(typeset(label), () => answered(i), { class: "sv-button sv-option", disabled: i === missed, lang });
  const group = { class: "sv-options", role: "group", "aria-label": "Answers", lang: lang && "en" };
  return h("div", group, question.options.map(option));
}

// In a `language` with a decimal comma, "1,200" is 1.2, and "1.200" is a thousand and two hundred.
function numberIn(text, language) {
  const swapped = language?.decimal === "," ? text.replace(/[.,]/g, (mark) => (mark === "," ? "." : ",")) : text;
  return typedNumber(swapped);
}

// "3.5", "3,5", "1,200", "7/2" and "50%" all mean what they say.
export function typedNumber(text) {
  const plain = text
    .replace(/[\s%'’]/g, "")
    .replace(/^([1-9]\d{0,2})((?:,\d{3})+)(?!\d)/, (all) => all.replaceAll(",", ""));
  const [, top, bottom = 1] = plain.replace(",", ".").match(/^(\d+\.?\d*|\.\d+)(?:\/([1-9]\d*))?$/) ?? [];
  return top === undefined ? null : top / bottom;
}

// The `value` that was typed, or else the `complaint`. As a share, "3/4" is 75%, and "0.75" could be either.
export function typedAnswer(text, isShare, language) {
  const value = numberIn(text, language);
  if (value === null) return { complaint: "Type a number first." };
  if (!isShare) return { value };
  const isBare = !text.includes("%");
  const share = isBare && text.includes("/") ? Number((100 * value).toPrecision(12)) : value;
  if (isBare && !text.includes("/") && value > 0 && value < 1)
    return { complaint: `Type ${grouped(100 * value)} for ${grouped(100 * value)}%, or ${value}% if you mean that.` };
  return share > 100 ? { complaint: "A share is at most 100%." } : { value: share };
}

// Not a form, which a sandboxed frame would not submit.
export function numberField(question, answered, submit = "Check") {
  const status = h("span", { class: "sv-status", role: "status" });
  const check = () => {
    const { value, complaint } = typedAnswer(field.value, Boolean(question.unit), question.language);
    if (!complaint) return answered(value);
    status.textContent = complaint;
    field.focus();
  };
  const field = h("input", {
    inputmode: "decimal",
    autocomplete: "off",
    "aria-label": question.unit ? "Your answer, in percent" : "Your answer",
    placeholder: question.unit ? "0 to 100" : "a number",
    onkeydown: ({ key, repeat }) => key === "Enter" && !repeat && check(),
  });
  return h(
    "div",
    { class: "sv-guess", lang: "en" },
    field,
    question.unit,
    button(submit, check, { class: "sv-button sv-primary" }),
    status,
  );
}
