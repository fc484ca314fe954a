// The proofs' charts as data: tosses that settle, the recurrence unrolled, and its climb for each L.
// @ts-check
/** @import { Axis, Checked, Curve, Estimate, ProofChart, Settings } from "../types.js" */
/** @import { History } from "../numbers/history.js" */
import { tickStep, ticks } from "../../picture/plot.js";
import { counted, grouped } from "../../shared/text.js";
import { sampleMean } from "../numbers/draws.js";
import { steadied } from "../numbers/history.js";
import { capped, chosen, REACH, rates, roundsToReach, unrolled } from "../numbers/recurrence.js";
import { figure, percentage, powerOfTen, written } from "../numbers/writing.js";

export const MOST_ROUND = 10;
// The curves that stand behind the reader's own L.
const OTHER_LIMITS = [1, 7, 19];

const LOOKS = {
  measured: { colour: "blue", dash: [] },
  bound: { colour: "orange", dash: [7, 5] },
  ceiling: { colour: "purple", dash: [10, 4, 2, 4] },
  target: { colour: "green", dash: [2, 5] },
};

/** @param {keyof typeof LOOKS} key @param {string} label @param {number[][]} points @returns {Curve} */
function curve(key, label, points) {
  return { key, label, ...LOOKS[key], points: points.map(([x, y, low = y, high = y]) => [x, y, low, high]) };
}

/** @param {keyof typeof LOOKS} key @param {string} label @param {number[]} range @param {Estimate} height */
function level(key, label, range, { value, margin }) {
  const points = range.map((x) => [x, value, value - margin, value + margin]);
  return curve(key, label, points);
}

/** @param {string} title @param {number} from @param {number} to @param {number} most @returns {Axis} */
function counting(title, from, to, most) {
  const marked = ticks(from, to, Math.max(1, tickStep(to - from, most) ?? 1));
  return { title, range: [from, to], ticks: marked.map((value) => [value, figure(value)]), read: figure };
}

/** @type {Axis} */
const SHARES = {
  title: "Share of the omniscient optimum",
  range: [0, 1.04],
  ticks: [0, 0.25, 0.5, 0.75, 1].map((share) => [share, percentage(share)]),
  read: percentage,
};

/** @param {number} last */
const upTo = (last) => Array.from({ length: last }, (_, at) => at + 1);

/** @param {History} history */
const reachOf = (history) => REACH[/** @type {keyof typeof REACH} */ (history.course.strategy)];

/**
 * The mean of the `tosses` so far, against the right side of the line.
 * @param {Estimate[]} tosses @param {number} wanted @param {Checked} checked @param {{ what: string, against: string }} names
 * @returns {ProofChart}
 */
export function settling(tosses, wanted, { left, right }, { what, against }) {
  const values = tosses.map(({ value }) => value);
  const x = counting("Tosses of this round", 0, Math.max(10, wanted), 5);
  const all = [...values, left.value, right.value - right.margin, right.value + right.margin];
  const y = counting(what, Math.floor(Math.min(...all) - 0.2), Math.ceil(Math.max(...all) + 0.2), 5);
  const bound = level("bound", against, x.range, right);
  if (!values.length) return { finding: "Nothing is tossed yet.", x, y, curves: [bound] };
  const inView = (/** @type {number} */ value) => Math.min(y.range[1], Math.max(y.range[0], value));
  const counts = upTo(values.length).filter((n) => n <= 10 || n === values.length || n % Math.ceil(wanted / 40) === 0);
  const points = counts.map((n) => {
    const { value, margin } = sampleMean(values.slice(0, n));
    return n > 1 ? [n, value, inView(value - margin), inView(value + margin)] : [n, value];
  });
  const mean = { ...curve("measured", `mean of ${what}`, points), scatter: values.map((value, at) => [at + 1, value]) };
  const so =
    values.length > 1
      ? `${counted(values.length, "toss", "tosses")} average ${written(sampleMean(values))}`
      : `One toss gives ${written(tosses[0])}`;
  return { finding: `${so}, against ${written(right)}.`, x, y, curves: [mean, bound] };
}

/** @param {History} history @param {Settings} settings @returns {ProofChart} */
export function unrolling(history, { p, limit, round }) {
  const [runs, both, reach] = [history.runs(MOST_ROUND), capped(rates(p, limit)), reachOf(history)];
  const optimum = runs.mean((run) => run.optimum).value;
  const shares = upTo(MOST_ROUND).map((r) => {
    // The estimate of the line beside it, unless noise lifts that to more than all.
    const isShare = runs.mean((run) => steadied(run.rounds[r - 1])).value < optimum;
    const { value, low, high } = runs.share(
      (run) => (isShare ? steadied(run.rounds[r - 1]) : run.rounds[r - 1].size),
      (run) => run.optimum,
    );
    return [r, value, low, high];
  });
  const bounds = upTo(MOST_ROUND).map((r) => [r, reach * unrolled(both, r)]);
  const [ceiling, [, share, low, high]] = [(reach * both.alpha) / both.gamma, shares[round - 1]];
  const interval = low < high ? ` (${percentage(low)} to ${percentage(high)})` : "";
  const x = counting("Rounds", 0, MOST_ROUND, MOST_ROUND);
  return {
    finding: `After ${counted(round, "round")} the proof promises ${percentage(bounds[round - 1][1])} of the optimum. This graph gives ${percentage(share)}${interval}.`,
    x: { ...x, stressed: [round, String(round)] },
    y: SHARES,
    curves: [
      curve("measured", "measured", [[0, 0], ...shares]),
      curve("bound", "proved", [[0, 0], ...bounds]),
      level("ceiling", `its ceiling, ${reach < 1 ? "α/2γ" : "α/γ"}`, x.range, { value: ceiling, margin: 0 }),
    ],
  };
}

/** From one round to past the `last`, by powers of ten. @param {number} last */
function logRounds(last) {
  const powers = Math.max(2, Math.ceil(Math.log10(last) + 0.3));
  const marked = ticks(0, powers, Math.max(1, tickStep(powers, 7) ?? 1));
  const places = Array.from({ length: 121 }, (_, at) => Math.round(10 ** ((powers * at) / 120)));
  /** @type {Axis} */
  const x = {
    title: "Rounds, R, on a log scale",
    log: true,
    range: [1, 10 ** powers],
    ticks: marked.map((power) => [10 ** power, power < 4 ? grouped(10 ** power) : powerOfTen(power)]),
    read: figure,
  };
  const climb = (/** @type {number} */ p, /** @type {number} */ limit, reach = 1) =>
    [...new Set(places)].map((rounds) => [rounds, reach * unrolled(capped(rates(p, limit)), rounds)]);
  return { x, climb };
}

/** @param {History} _ @param {Settings} settings @returns {ProofChart} */
export function pulling(_, { p, limit }) {
  const nearTheTop = (/** @type {number} */ each) => {
    const both = capped(rates(p, each));
    return roundsToReach(both, (0.95 * both.alpha) / both.gamma);
  };
  const { x, climb } = logRounds(nearTheTop(Math.max(39, limit)));
  const ceiling = (limit + 1) / (limit + 3);
  const dashes = [[1, 4], [4, 4], []];
  const others = OTHER_LIMITS.map((each, at) => {
    return { ...curve("bound", `L = ${each}`, climb(p, each)), key: "other", colour: "grey", dash: dashes[at] };
  });
  return {
    finding: `At L = ${limit} the ceiling is ${percentage(ceiling)} of the optimum, and 95% of the climb takes ${figure(nearTheTop(limit))} ${nearTheTop(limit) > 1 ? "rounds" : "round"}.`,
    x,
    y: SHARES,
    curves: [
      ...others,
      curve("bound", `your L = ${limit}`, climb(p, limit)),
      level("ceiling", "its ceiling, α/γ", x.range, { value: ceiling, margin: 0 }),
    ],
  };
}

/** @param {History} history @param {Settings} settings @returns {ProofChart} */
export function choosing(history, { p, epsilon }) {
  const [{ limit, rounds }, reach] = [chosen(p, epsilon), reachOf(history)];
  const { x, climb } = logRounds(rounds);
  const [target, ceiling] = [reach * (1 - epsilon), (reach * (limit + 1)) / (limit + 3)];
  return {
    finding: `For ${percentage(target)} of the optimum, the theorem takes L = ${limit} and R = ${figure(rounds)}.`,
    x: { ...x, stressed: [rounds, "R"] },
    y: SHARES,
    curves: [
      curve("bound", `proved at L = ${limit}`, climb(p, limit, reach)),
      level("ceiling", "its ceiling", x.range, { value: ceiling, margin: 0 }),
      level("target", "the promise", x.range, { value: target, margin: 0 }),
    ],
  };
}
