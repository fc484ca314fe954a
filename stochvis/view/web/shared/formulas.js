// Formulas that classroom/mathematics/ has set: glyphs to see, and MathML for a screen reader.
// @ts-check
/** @import { Formula, MathTree, Mathematics, Piece } from "../types.js" */
import { h, svg } from "./dom.js";

/** @typedef {(name: string, subscript: string | undefined, children: never[]) => unknown} Term */

const EM = 1000;

/** By their LaTeX, with its dollar signs. @type {Map<string, Formula>} */
export const FORMULAS = new Map();
/** @type {Record<string, string>} */
export const GLYPHS = {};

/** From now on, typeset() knows these. @param {Mathematics} mathematics */
export function learn({ formulas = {}, glyphs }) {
  for (const [latex, formula] of Object.entries(formulas)) FORMULAS.set(latex, formula);
  Object.assign(GLYPHS, glyphs);
}

/** @param {MathTree | string} tree @returns {Element | string} */
function mathml(tree) {
  if (typeof tree === "string") return tree;
  const [tag, attributes, ...children] = tree;
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.map(mathml));
  return element;
}

/** A term's colour lies behind its glyphs. @param {Piece} piece @param {Term} term */
function painted({ box, glyphs, rules, terms }, term) {
  const [left, top, width, height] = box;
  const marks = terms.map(([name, subscript, x, y, across, down]) => {
    const mark = term(name, subscript ?? undefined, []);
    if (!(mark instanceof HTMLElement)) return null;
    const shares = { left: (x - left) / width, top: (y - top) / height, width: across / width, height: down / height };
    for (const [side, share] of Object.entries(shares)) mark.style.setProperty(side, `${100 * share}%`);
    mark.setAttribute("role", "img");
    mark.setAttribute("aria-label", mark.title || `${name} ${subscript ?? ""}`);
    return mark;
  });
  const shapes = [
    ...glyphs.map(([name, x, y, zoom]) =>
      svg("path", { d: GLYPHS[name], transform: `translate(${x} ${y}) scale(${zoom})` }),
    ),
    ...rules.map(([x, y, across, down]) => svg("rect", { x, y, width: across, height: down })),
  ];
  const style = `width: ${width / EM}em; vertical-align: ${-(top + height) / EM}em`;
  return h("span", { style }, marks, svg("svg", { viewBox: box.join(" "), "aria-hidden": "true" }, shapes));
}

/** @param {Formula} formula @param {Term} term */
export function formulaElement({ mathml: tree, spoken, pieces }, term) {
  const math = /** @type {Element} */ (mathml(tree));
  math.setAttribute("alttext", spoken);
  const read = pieces.length ? h("span", { class: "sv-unseen" }, math) : math;
  const seen = pieces.map((piece) => painted(piece, term));
  return h("span", { class: "sv-math sv-formula", "data-display": tree[1].display }, read, seen);
}
