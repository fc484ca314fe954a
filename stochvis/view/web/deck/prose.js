// Paragraphs whose terms wear the colours of the picture.
import { h } from "../shared/dom.js";
import { typeset } from "../shared/typeset.js";
import { styled } from "../stage/terms.js";

// Without a `stage`, a term has nothing to point at.
export function paragraphs(prose, stage) {
  const run = ([text, look]) => {
    if (look === "term") return h("dfn", {}, typeset(text));
    return look && stage ? styled(stage, look, typeset(text)) : typeset(text, stage?.term);
  };
  return prose.map((runs) => h("p", {}, runs.flatMap(run)));
}

export function verdictLine({ right, why }) {
  const attributes = { class: "sv-verdict", "data-testid": "verdict", "data-right": String(right) };
  return h("p", attributes, h("b", {}, right ? "Right." : "Wrong."), " ", typeset(why));
}
