// A slide's words: paragraphs whose terms wear the colours of the picture, and what is said of an answer.
import { h, unseen } from "../shared/dom.js";
import { grouped } from "../shared/text.js";
import { FORMULA, typeset } from "../shared/typeset.js";
import { coloured, styled } from "../stage/terms.js";
import { answerNamed } from "./verdicts.js";

// An estimate and its interval stay on one line.
const ESTIMATE = /(\d[\d.,]*% \([\d.,]+–[\d.,]+\)|\d[\d.,]* ± \d[\d.,]*)/;

// The words for paths take their colour only beside a picture that has some, or can be stepped to some.
function termIn(stage) {
  if (!stage?.term) return undefined;
  const hasPaths = stage.transport || "path" in stage.scene.steps[stage.view.at].marks;
  return (letter, subscript, children) =>
    letter === "Q" && !subscript && !hasPaths ? children : stage.term(letter, subscript, children);
}

// Without a `stage`, a term has nothing to point at. Without `looks` too, it has no colour.
export function paragraphs(prose, { stage, looks } = {}) {
  const run = ([text, look]) => {
    // By its own role, Orca would call it a "description term" with "0 values".
    if (look === "term") return h("dfn", { role: "strong" }, typeset(text));
    if (look && stage) return styled(stage, look, typeset(text));
    if (look && looks) return coloured(looks, look, typeset(text));
    return text
      .split(FORMULA)
      .flatMap((part, i) => (i % 2 ? [part] : part.split(ESTIMATE)).map((each, j) => [each, j % 2]))
      .flatMap(([part, isWhole]) => (isWhole ? h("span", { class: "sv-whole" }, part) : typeset(part, termIn(stage))));
  };
  return prose.map((runs) => h("p", {}, runs.flatMap(run)));
}

// The app's own words are English, whatever the lesson's language.
export function inEnglish(...children) {
  return h("span", { lang: "en" }, ...children);
}

function line(tone, right, headline, ...parts) {
  const attributes = { class: "sv-verdict", "data-testid": "verdict", "data-tone": tone, "data-right": right };
  const spaced = parts.filter(Boolean).flatMap((part) => [" ", part].flat());
  return h("p", attributes, h("b", { lang: "en" }, headline), spaced);
}

// While there is another try. The picture shows what was chosen.
export function hintLine({ why, chosen }, { hint }) {
  const named = chosen && unseen(inEnglish(`You chose ${chosen}.`));
  return line("hint", "false", "Not yet.", why && inEnglish(why), hint && typeset(hint), named);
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
    { class: "sv-scale", "data-testid": "guess", lang: "en" },
    pin("guessed", guess, `Your guess: ${grouped(guess)}${unit}`),
    pin("found", answer, `The answer: ${solutionOf(question)}`),
  );
}

// Once the answer is on show. Without a `verdict`, none was given. With its `scene`, an answer's items are named.
export function outcome(question, given, verdict, scene) {
  const names = (text) => text && h("span", { class: "sv-names" }, `${text}.`);
  const items = scene && question.solution && answerNamed(scene, question, question.solution);
  const words = solutionOf(question);
  const solution = words ? (question.options ? typeset(words) : inEnglish(words)) : names(items);
  if (!verdict) return solution ? [line("shown", undefined, "The answer:", solution)] : [];
  if (question.guess) return [scale(given, question)];
  const why = verdict.why && inEnglish(verdict.why);
  if (verdict.right) return [line("right", "true", "Right.", why, names(verdict.chosen) || (!why && solution))];
  return [line("wrong", "false", "Not quite.", why, solution && inEnglish("The answer:"), solution)];
}
