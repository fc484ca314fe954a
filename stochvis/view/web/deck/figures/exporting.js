// The small control that exports whatever figure a deck shows.
// @ts-check
import { exporter, exportMenu, runRows, saveIcon } from "../../stage/exporting.js";

/** @param {any} deck */
export function figureMenu(deck) {
  const figure = () => ({
    element: deck.holder,
    heading: { headline: deck.words.querySelector("h2").textContent },
    looks: deck.deck.looks,
  });
  // A run whose steps the reader cannot reach might give an answer away.
  const steps = () => (deck.figure?.transport ? runRows(deck.figure.stages) : []);
  const summary = saveIcon("Export this figure");
  return exporter.load && exportMenu(() => [["This figure", "figure", figure], ...steps()], {}, summary);
}
