// Words tied to the picture: a term wears the colour of what it names, and pointing at it spotlights that.
import { h } from "../shared/dom.js";

// The attributes that call spotlight(what()) while an element is pointed at or has the focus.
export function spotlighting(spotlight, what) {
  const [on, off] = [() => spotlight(what()), () => spotlight(null)];
  return { onpointerenter: on, onpointerleave: off, onfocus: on, onblur: off };
}

// The round that a subscript such as 2, r or r−1 stands for.
function roundOf(subscript, round) {
  if (subscript === undefined || /^r$/i.test(subscript)) return round;
  return /^r\s*[-−]\s*1$/.test(subscript) ? round - 1 : Number(subscript);
}

// What a letter and its subscript name at step `at`, as a spotlight. It is null for what is yet to come.
export function named(scene, at, letter, subscript) {
  const [style, step] = [scene.terms[letter], scene.steps[at]];
  const round = roundOf(subscript, step.round);
  const source = scene.steps.slice(0, at + 1).findLast((each) => each.round === round && letter in each.defines);
  if (source) return { style, items: scene.lists[source.defines[letter]] };
  const timeless = subscript === undefined || scene.steps.length === 1;
  return timeless && style in step.marks ? { style } : null;
}

// The `term` of typeset().
export function termMaker(scene, view, spotlight) {
  return (letter, subscript, children) => {
    if (!Object.hasOwn(scene.terms, letter)) return children;
    const style = `--sv-term: var(--sv-${scene.looks.styles[scene.terms[letter]].colour})`;
    const pointing = spotlighting(spotlight, () => named(scene, view.at, letter, subscript));
    return h("span", { class: "sv-term", "data-term": letter, style, tabindex: 0, ...pointing }, children);
  };
}
