// The rounds that it takes to reach a theorem's promise, as the proof gives more and more away.
// @ts-check
/** @import { Settings } from "../types.js" */
/** @import { History } from "./history.js" */
import { sum } from "./draws.js";
import { bestChoice, capped, chosen, REACH, rates, roundsToReach, stretch } from "./recurrence.js";

export const MOST_ROUNDS = 20;

/** A count of rounds has `low` and `high` ends. It is Infinity if the runs do not get there. @param {History} history @param {Settings} settings */
export function looseness(history, { p, epsilon }) {
  const target = REACH[/** @type {keyof typeof REACH} */ (history.course.strategy)] * (1 - epsilon);
  const runs = history.runs(MOST_ROUNDS);
  const shares = Array.from({ length: MOST_ROUNDS }, (_, r) =>
    runs.share(
      (run) => run.rounds[r].size,
      (run) => run.optimum,
    ),
  );
  const first = (/** @type {"value" | "low" | "high"} */ end) =>
    shares.findIndex((share) => share[end] >= target) + 1 || Infinity;
  const measured = { value: first("value"), low: first("high"), high: first("low") };

  // Of the paths that the runs meet on their way there.
  const chance = runs.share(
    (run) => sum(run.rounds.slice(0, measured.value).map(({ survivors }) => survivors)),
    (run) => sum(run.rounds.slice(0, measured.value).map(({ paths }) => paths)),
  );
  const { limit, rounds } = chosen(p, epsilon);
  const at = (/** @type {number} */ alpha) =>
    alpha ? roundsToReach(capped({ alpha, gamma: alpha * stretch(limit) }), 1 - epsilon) : Infinity;
  const fair = { value: at(chance.value), low: at(chance.high), high: at(chance.low) };
  const { alpha } = rates(p, limit);
  return {
    target,
    limit,
    measured,
    chance,
    fair,
    alpha,
    priced: at(alpha),
    theorem: rounds,
    best: bestChoice(p, epsilon),
  };
}
