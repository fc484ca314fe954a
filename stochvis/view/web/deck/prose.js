// A slide's words: paragraphs whose terms wear the colours of the picture, and what is said of an answer.
import { h } from "../shared/dom.js";
import { grouped } from "../shared/text.js";
import { typeset } from "../shared/typeset.js";
import { coloured, styled } from "../stage/terms.js";

// An estimate and its interval stay on one line.
const ESTIMATE = /([\d.]+% \([\d.]+–[\d.]+\)|[\d.]+ ± \d[\d.]*(?![^$]*\$))/;

// Without a `stage`, a term has nothing to point at. Without `looks` too, it has no colour.
export function paragraphs(prose, { stage, looks } = {}) {
  const run = ([text, look]) => {
    if (look === "term") return h("dfn", {}, typeset(text));
    if (look && stage) return styled(stage, look, typeset(text));
    if (look && looks) return coloured(looks, look, typeset(text));
    return text
      .split(ESTIMATE)
      .flatMap((part, i) => (i % 2 ? h("span", { class: "sv-whole" }, part) : typeset(part, stage?.term)));
  };
  return prose.map((runs) => h("p", {}, runs.flatMap(run)));
}

function line(tone, headline, text, right) {
  const attributes = { class: "sv-verdict", "data-testid": "verdict", "data-tone": tone, "data-right": right };
  return h("p", attributes, h("b", {}, headline), " ", typeset(text));
}

// While there is another try.
export function hintLine({ why }, { hint }) {
  return line("hint", "Not yet.", `${why} ${hint ?? ""}`.trim(), "false");
}

function solutionOf({ options, answer, unit }) {
  return options?.find((option) => option.right).label ?? (answer === undefined ? "" : `${grouped(answer)}${unit}`);
}

// A guess is never wrong: it stands on a scale, beside the answer.
function scale(guess, question) {
  const { answer, unit } = question;
  const most = unit ? 100 : 1.25 * Math.max(guess, answer) || 1;
  const pin = (kind, value, words) =>
    h("div", { class: `sv-pin sv-${kind}`, style: `--sv-at: ${(100 * value) / most}%` }, h("span", {}, words));
  return h(
    "div",
    { class: "sv-scale", "data-testid": "guess" },
    pin("guessed", guess, `Your guess: ${grouped(guess)}${unit}`),
    pin("found", answer, `The answer: ${solutionOf(question)}`),
  );
}

// Once the answer is on show. Without a `verdict`, none was given.
export function outcome(question, given, verdict) {
  const solution = solutionOf(question);
  if (!verdict) return solution ? [line("shown", "The answer:", solution)] : [];
  if (question.guess) return [scale(given, question)];
  if (verdict.right) return [line("right", "Right.", verdict.why || solution, "true")];
  return [line("wrong", "Not quite.", `${verdict.why} The answer: ${solution}`, "false")];
}
