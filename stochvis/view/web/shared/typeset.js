// Our own sentences put symbols between dollar signs, with _ for a subscript and ^ for a superscript.
import { h } from "./dom.js";
import { FORMULAS, formulaElement } from "./formulas.js";

// A dollar sign is money next to a space on its inner side, or if both have a digit after them, as in "$5-$6".
const MATH = /\$(?!\s|\d[^$]*\$\d)([^$]{1,60})(?<!\s)\$/;
// As FORMULA in classroom/mathematics/formulas.py.
export const FORMULA = /(\$\$[^$]+\$\$|\$(?!\s|\d[^$]*\$\d)[^$]+(?<!\s)\$)/;
const SYMBOL = /([^_^])(?:_(?:\{([^}]*)\}|(.)))?(?:\^(?:\{([^}]*)\}|(.)))?/gu;
const PATH_WORDS = /(augmenting paths?)/i;

// A sentence as pieces: { text }, or { symbols } with a { text, sub, sup } for each character.
export function parse(sentence) {
  return sentence.split(MATH).map((part, i) => {
    if (i % 2 === 0) return { text: part };
    const plain = part.replaceAll("-", "−");
    if (plain.includes("\\")) return { text: `$${part}$` }; // what cannot be set stays as it was typed
    const symbols = [...plain.matchAll(SYMBOL)].map(([, text, sub, shortSub, sup, shortSup]) => ({
      text,
      sub: sub ?? shortSub,
      sup: sup ?? shortSup,
    }));
    return { symbols: symbols.filter(({ text, sub, sup }) => sub || sup || !"{}".includes(text)) };
  });
}

function italic(text) {
  return text.split(/([A-Za-zα-ω]+)/).map((part, i) => (i % 2 ? h("i", {}, part) : part));
}

// `term(letter, subscript, children)` may wrap a symbol, or the words for Q, that names a part of the picture.
export function typeset(sentence, term = (_letter, _subscript, children) => children) {
  return sentence.split(FORMULA).flatMap((part) => {
    if (FORMULAS.has(part)) return formulaElement(FORMULAS.get(part), term);
    return part.startsWith("$$") ? part : asText(part, term);
  });
}

function asText(sentence, term) {
  return parse(sentence).flatMap(({ text, symbols }) => {
    if (!symbols) return text.split(PATH_WORDS).flatMap((part, i) => (i % 2 ? term("Q", undefined, [part]) : part));
    const parts = symbols.flatMap(({ text, sub, sup }) =>
      term(text, sub, [...italic(text), sub && h("sub", {}, italic(sub)), sup && h("sup", {}, italic(sup))]),
    );
    return h("span", { class: "sv-math" }, parts);
  });
}

// The same sentence as the runs of a text shape.
export function asRuns(sentence) {
  const runs = parse(sentence).flatMap(({ text, symbols }) =>
    symbols ? symbols.flatMap(({ text, sub }) => [{ text }, { text: sub, sub: true }]) : [{ text }],
  );
  return runs.filter(({ text }) => text);
}
