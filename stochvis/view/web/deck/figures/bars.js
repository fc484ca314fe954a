// Amounts as bars, each under its words.
import { h } from "../../shared/dom.js";
import { announce } from "../../shared/speech.js";

// Each of `parts` is [share of the whole width, colour, words].
// With `halfway`, a line with those words marks the middle.
// With a `target`, a line marks that share.
export function bar(label, reading, parts, halfway, target) {
  const part = ([share, colour, words]) =>
    h("i", { style: `width: ${100 * share}%; background: var(--sv-${colour})` }, share > 0.15 && words);
  return h(
    "div",
    { class: "sv-amount" },
    h("div", { "data-said": true }, h("span", {}, label), " ", h("b", {}, reading)),
    h(
      "div",
      { class: "sv-track", "data-halfway": halfway, style: target && `--sv-target: ${100 * target}%` },
      parts.map(part),
    ),
  );
}

// The end of an argument: whether it `holds` at these settings.
export function conclusion(holds, text) {
  return h("p", { class: "sv-conclusion", "data-holds": String(holds) }, text);
}

// After the reader has changed an argument, these parts of it are read out.
export function sayOf(...parts) {
  announce(parts[0], () => parts.flatMap((part) => [...part.querySelectorAll("[data-said], .sv-conclusion")]));
}

// Percentages in named groups.
export function shares({ values: { title, groups } }) {
  const group = ([name, rows]) =>
    h(
      "div",
      {},
      h("b", {}, name),
      ...rows.map(([label, share]) => bar(label, `${share.toFixed(1)}%`, [[share / 100, "blue"]])),
    );
  return { element: h("div", { class: "sv-worked" }, h("b", {}, title), Object.entries(groups).map(group)) };
}
