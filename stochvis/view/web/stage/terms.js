// Words tied to the picture: a term wears the colour of what it names, and pointing at it spotlights that.
import { marksAt, NEWS } from "../picture/marks.js";
import { h } from "../shared/dom.js";

// The attributes that call spotlight(what()) while an element is pointed at or has the focus.
function spotlighting(stage, what) {
  const [on, off] = [() => stage.spotlight(what()), () => stage.spotlight(null)];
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

export function coloured(looks, style, children, attributes = {}) {
  return h(
    "span",
    { class: "sv-term", style: `--sv-term: var(--sv-${looks.styles[style].colour})`, ...attributes },
    children,
  );
}

function term(stage, name, style, what, children) {
  return coloured(stage.scene.looks, style, children, { "data-term": name, tabindex: 0, ...spotlighting(stage, what) });
}

// The `term` of typeset().
export function termMaker(stage) {
  const { scene, view } = stage;
  return (letter, subscript, children) =>
    Object.hasOwn(scene.terms, letter)
      ? term(stage, letter, scene.terms[letter], () => named(scene, view.at, letter, subscript), children)
      : children;
}

// Any words that name a style.
export function styled(stage, style, children) {
  const shown = () => {
    const { items } = marksAt(stage.scene, { ...stage.view, spotlight: null });
    const all = [style, NEWS[style]].flatMap((each) => items[each] ?? []);
    return all.length ? { style, items: all } : null;
  };
  return term(stage, style, style, shown, children);
}
