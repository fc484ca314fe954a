// Where the rounds go: a bar for each concession of the proof, on a log scale.
// @ts-check
/** @import { Settings } from "../types.js" */
/** @import { History } from "../numbers/history.js" */
import { bar, conclusion } from "../../deck/figures/bars.js";
import { h } from "../../shared/dom.js";
import { looseness, MOST_ROUNDS } from "../numbers/looseness.js";
import { figure, percentage } from "../numbers/writing.js";

/** @param {{ value: number, low: number, high: number }} rounds @param {string} beyond */
function withEnds({ value, low, high }, beyond) {
  const count = (/** @type {number} */ each) => (each === Infinity ? beyond : figure(each));
  return low < high ? `${count(value)} (${count(low)} to ${count(high)})` : count(value);
}

/** @param {History} history @param {Settings} settings @returns {HTMLElement[]} */
export function ladder(history, settings) {
  const { target, limit, measured, chance, fair, alpha, priced, theorem, best } = looseness(history, settings);
  const interval = chance.low < chance.high ? ` (${percentage(chance.low)} to ${percentage(chance.high)})` : "";
  /** @type {[label: string, rounds: number, reading: string, colour: string][]} */
  const rungs = [
    ["Measured on this graph", measured.value, withEnds(measured, `over ${MOST_ROUNDS}`), "blue"],
    [
      `In those rounds, over many runs, ${percentage(chance.value)}${interval} of paths survive. As α, that would take`,
      fair.value,
      withEnds(fair, "no end"),
      "sky",
    ],
    [
      `The proof prices every short path as the longest, L = ${limit}: α = ${figure(alpha)}. That takes`,
      priced,
      figure(priced),
      "orange",
    ],
    ["The theorem's R, rounded up to a tidy formula", theorem, figure(theorem), "grey"],
  ];
  const longest = Math.log(2 * Math.max(...rungs.map(([, rounds]) => rounds).filter(Number.isFinite)));
  const bars = rungs.map(([label, rounds, reading, colour]) =>
    bar(label, reading, [[Number.isFinite(rounds) ? Math.log(2 * rounds) / longest : 0, colour]], undefined),
  );
  const times = Number((priced / fair.value).toPrecision(2));
  const cost = times ? `The price of a path multiplies the rounds by about ${figure(times)}. ` : "";
  const fewest = `${figure(best.rounds)} ${best.rounds > 1 ? "rounds" : "round"}`;
  return [
    h("b", {}, `Rounds to reach ${percentage(target)} of the optimum, on a log scale`),
    ...bars,
    conclusion(null, `${cost}At its best, with L = ${best.limit}, the proof needs ${fewest}.`),
  ];
}
