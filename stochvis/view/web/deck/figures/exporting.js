// The small control that exports whatever figure a deck shows.
// @ts-check
import { quietMenu, runRows } from "../../stage/exporting.js";

/** @param {any} deck */
export function figureMenu(deck) {
  const figure = () => ({
    element: deck.holder,
    heading: { headline: deck.words.querySelector("h2").textContent },
    looks: deck.deck.looks,
  });
  // A run whose steps the reader cannot reach might give an answer away.
  const steps = () => (deck.figure?.transport ? runRows(deck.figure.stages) : []);
  return quietMenu("Export this figure", () => [["This figure", "figure", figure], ...steps()]);
}
