// The recurrence that proves Theorems 4.1 and 5.1, as in matching/bounds.py. `limit` is the paper's L.
// @ts-check

/** @typedef {{ alpha: number, gamma: number }} Rates */

// The share of the optimum that each theorem approaches.
export const REACH = { adaptive: 1, "non-adaptive": 0.5 };

/** Lemma 4.2's factor. @param {number} limit */
export function stretch(limit) {
  return 1 + 2 / (limit + 1);
}

/** Lemma 4.3's. @param {number} p @param {number} limit @returns {Rates} */
export function rates(p, limit) {
  const alpha = p ** ((limit + 1) / 2);
  return { alpha, gamma: alpha * stretch(limit) };
}

/** Unrolling needs γ ≤ 1. Capping it is the same as taking a smaller lower bound for p. @param {Rates} rates */
export function capped({ alpha, gamma }) {
  return gamma > 1 ? { alpha: alpha / gamma, gamma: 1 } : { alpha, gamma };
}

/** (α/γ)(1 − (1 − γ)^R). @param {Rates} rates @param {number} rounds */
export function unrolled({ alpha, gamma }, rounds) {
  return (-alpha / gamma) * Math.expm1(rounds * Math.log1p(-gamma));
}

/** The first R at which unrolled() is at the `target`. @param {Rates} rates @param {number} target */
export function roundsToReach({ alpha, gamma }, target) {
  const part = (target * gamma) / alpha;
  if (gamma === 1 && part <= 1) return 1;
  return part < 1 - 1e-12 ? Math.max(1, Math.ceil(Math.log1p(-part) / Math.log1p(-gamma))) : Infinity;
}

/** The theorems' L and R. @param {number} p @param {number} epsilon with 4/ε even */
export function chosen(p, epsilon) {
  return { limit: Math.round(4 / epsilon) - 1, rounds: Math.ceil(Math.log(2 / epsilon) / p ** (2 / epsilon)) };
}

/** The L with which the recurrence gets to 1 − ε soonest. @param {number} p @param {number} epsilon */
export function bestChoice(p, epsilon) {
  const limits = Array.from({ length: 100 }, (_, at) => 2 * at + 1);
  const choices = limits.map((limit) => ({ limit, rounds: roundsToReach(capped(rates(p, limit)), 1 - epsilon) }));
  return choices.reduce((best, each) => (each.rounds < best.rounds ? each : best));
}
