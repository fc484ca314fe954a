// Paragraphs whose terms wear the colours of the picture.
import { h } from "../shared/dom.js";
import { typeset } from "../shared/typeset.js";
import { styled } from "../stage/terms.js";

// An estimate and its interval stay on one line.
const ESTIMATE = /([\d.]+% \([\d.]+–[\d.]+\)|[\d.]+ ± \d[\d.]*(?![^$]*\$))/;

// Without a `stage`, a term has nothing to point at.
export function paragraphs(prose, stage) {
  const run = ([text, look]) => {
    if (look === "term") return h("dfn", {}, typeset(text));
    if (look && stage) return styled(stage, look, typeset(text));
    return text
      .split(ESTIMATE)
      .flatMap((part, i) => (i % 2 ? h("span", { class: "sv-whole" }, part) : typeset(part, stage?.term)));
  };
  return prose.map((runs) => h("p", {}, runs.flatMap(run)));
}

export function verdictLine({ right, why }) {
  const attributes = { class: "sv-verdict", "data-testid": "verdict", "data-right": String(right) };
  return h("p", attributes, h("b", {}, right ? "Right." : "Wrong."), " ", typeset(why));
}
