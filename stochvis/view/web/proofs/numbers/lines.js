// Each line of the two proofs, worked out on one history. The keys are those of classroom/proofs/lines.py.
// @ts-check
/** @import { Checked, Estimate, Settings } from "../types.js" */
/** @import { History } from "./history.js" */
import { difference, exact, scaled, sum } from "./draws.js";
import { steadied } from "./history.js";
import { capped, chosen, REACH, rates, stretch, unrolled } from "./recurrence.js";
import { factor, figure, operand, written } from "./writing.js";

// Less than this part of a value is rounding.
const ROUNDING = 1e-11;

/**
 * Where both sides come from the same draws, `slack` is their mean difference, which is far more precise.
 * @param {Estimate | number} first @param {Checked["relation"]} relation @param {Estimate | number} second
 * @param {Partial<Checked>} more @returns {Checked}
 */
function line(first, relation, second, more = {}) {
  const [left, right] = [first, second].map((side) => (typeof side === "number" ? exact(side) : side));
  const slack = more.slack ?? (relation === "≤" ? difference(right, left) : difference(left, right));
  const isRounding = Math.abs(slack.value) <= ROUNDING * Math.max(Math.abs(left.value), Math.abs(right.value));
  return { left, relation, right, ...more, slack: isRounding ? { ...slack, value: 0 } : slack };
}

/** What the lines have in common. @param {History} history @param {Settings} settings */
function symbols(history, { p, limit }) {
  const [held, hoped] = [history.held.length, history.hoped.length];
  const short = history.paths.filter((path) => path.length <= limit);
  const long = history.paths.filter((path) => path.length > limit);
  return { held, hoped, short, long, limit, ...rates(p, limit) };
}

/** @typedef {(history: History, shared: ReturnType<typeof symbols>, settings: Settings) => Checked} Check */

/** @type {Check} */
const shortPaths = (_, { short, hoped, held, limit }) =>
  line(short.length, "≥", hoped - stretch(limit) * held, { working: `${hoped} − ${figure(stretch(limit))} × ${held}` });

/** What a round adds beyond its surviving paths, on average. @param {History} history */
function windfall(history) {
  return history.outcomes.mean(({ matching, survivors }) => matching.length - history.held.length - survivors);
}

/** The mean size of the matching after this round. @param {History} history */
function meanSize(history) {
  return scaled(windfall(history), 1, history.held.length + history.forecast(history.paths));
}

/** Lemma B.2's condition, that the plan so far gives at most half. @param {History} history */
function underHalf(history) {
  const room = history.parts.mean(({ whole, plan }) => whole / 2 - plan);
  const [plan, half] = [history.parts.mean((row) => row.plan), history.parts.mean((row) => row.whole / 2)];
  const amounts = `the plan gives ${written(plan)}, and half is ${written(half)}`;
  if (room.value - room.margin >= -ROUNDING) return { remark: `The condition holds: ${amounts}.` };
  const verdict =
    room.value + room.margin < 0 ? "The plan is past half, so the theorem holds already" : "Too close to call";
  return { isClaimed: false, remark: `${verdict}: ${amounts}.` };
}

/** @param {Settings} settings */
function cappedRates({ p, limit }) {
  const { gamma } = rates(p, limit);
  const remark =
    gamma > 1 ? `Here γ = ${figure(gamma)}. Unrolling needs γ ≤ 1, so both α and γ are divided by it.` : "";
  return { ...capped(rates(p, limit)), remark };
}

/** @param {History} history */
function reachOf(history) {
  return REACH[/** @type {keyof typeof REACH} */ (history.course.strategy)];
}

/** @type {Check} */
function unrolling(history, _, settings) {
  const [{ round }, { alpha, gamma, remark }, reach] = [settings, cappedRates(settings), reachOf(history)];
  const [runs, share] = [history.runs(round), reach * unrolled({ alpha, gamma }, round)];
  const optimum = runs.mean((run) => run.optimum);
  const powers = Array.from({ length: Math.min(round, 3) }, (_, power) => figure((1 - gamma) ** power));
  const series = [...powers, ...(round > 3 ? ["…"] : [])].join(" + ");
  const size = runs.mean((run) => steadied(run.rounds[round - 1]));
  return line(size, "≥", scaled(optimum, share), {
    slack: runs.mean((run) => steadied(run.rounds[round - 1]) - share * run.optimum),
    working: `${figure(reach * alpha)} × (${series}) × ${operand(optimum)}`,
    remark,
  });
}

/** The two shortfalls at the theorem's own L and R. @param {Settings} settings */
function atEpsilon({ p, epsilon, ...rest }) {
  const { limit, rounds } = chosen(p, epsilon);
  const { remark, ...both } = cappedRates({ ...rest, p, epsilon, limit });
  const [ceiling, climb] = [2 / (limit + 1), Math.exp(-both.gamma * rounds)];
  const choice = `L = ${limit}, R = ${figure(rounds)} and γ = ${figure(both.gamma)}. ${remark}`.trim();
  return { share: unrolled(both, rounds), ceiling, climb, choice };
}

/** @type {Record<string, Check>} */
const LINES = {
  "4.2a": ({ paths }, { hoped, held }) => line(paths.length, "≥", hoped - held, { working: `${hoped} − ${held}` }),
  "4.2b": ({ paths }, { held }) => line(sum(paths.map((path) => (path.length - 1) / 2)), "≤", held),
  "4.2c": (_, { long, held, limit }) =>
    line(long.length, "≤", (2 * held) / (limit + 1), { working: `2/${limit + 1} × ${held}` }),
  "4.2d": shortPaths,

  "4.3a": (history, { held }) => line(scaled(meanSize(history), 1, -held), "≥", history.forecast(history.paths)),
  "4.3b": (history, { short }) => line(history.forecast(history.paths), "≥", history.forecast(short)),
  "4.3c": (history, { short, alpha }) =>
    line(history.forecast(short), "≥", alpha * short.length, { working: `${figure(alpha)} × ${short.length}` }),
  "4.3d": (_, { short, alpha, gamma, hoped, held }) =>
    line(alpha * short.length, "≥", alpha * hoped - gamma * held, {
      working: `${figure(alpha)} × ${hoped} − ${figure(gamma)} × ${held}`,
    }),
  "4.3e": ({ optimum }, { alpha, gamma, hoped, held }) =>
    line(alpha * hoped - gamma * held, "≥", scaled(optimum, alpha, -gamma * held), {
      working: `${figure(alpha)} × ${operand(optimum)} − ${figure(gamma)} × ${held}`,
    }),
  "4.3f": (history, { alpha, gamma, held }) =>
    line(meanSize(history), "≥", scaled(history.optimum, alpha, (1 - gamma) * held), {
      working: `${factor(1 - gamma)} × ${held} + ${figure(alpha)} × ${operand(history.optimum)}`,
    }),

  "4.1a": (history) => line(history.meanNextOptimum, "=", history.optimum),
  "4.1b": (history, _, settings) => {
    const [runs, at, { alpha, gamma, remark }] = [
      history.runs(settings.round),
      settings.round - 1,
      cappedRates(settings),
    ];
    /** @type {(run: (typeof runs.rows)[0]) => number} */
    const bound = (run) => (1 - gamma) * run.rounds[at].before + alpha * run.optimum;
    const [before, optimum] = [runs.mean((run) => run.rounds[at].before), runs.mean((run) => run.optimum)];
    const size = runs.mean((run) => steadied(run.rounds[at]));
    return line(size, "≥", runs.mean(bound), {
      slack: runs.mean((run) => steadied(run.rounds[at]) - bound(run)),
      working: `${figure(1 - gamma)} × ${at ? operand(before) : 0} + ${figure(alpha)} × ${operand(optimum)}`,
      remark,
    });
  },
  "4.1c": unrolling,
  "4.1d": (_, { alpha, gamma, limit }) =>
    line(alpha / gamma, "≥", 1 - 2 / (limit + 1), { working: `1 − 2/${limit + 1}` }),
  "4.1e": (_, __, settings) => {
    const { share, ceiling, climb, choice } = atEpsilon(settings);
    return line(share, "≥", 1 - ceiling - climb, {
      working: `1 − ${figure(ceiling)} − ${figure(climb)}`,
      remark: choice,
    });
  },
  "4.1f": (_, __, settings) => {
    const { ceiling, climb } = atEpsilon(settings);
    return line(1 - ceiling - climb, "≥", 1 - settings.epsilon);
  },

  "B.1a": (history) => {
    const { whole, plan, rest } = history.partsOf(history.exists);
    return line(whole.length, "≤", plan.length + rest.length, { working: `${plan.length} + ${rest.length}` });
  },
  "B.1b": ({ parts }) => {
    const [whole, both] = [parts.mean((row) => row.whole), parts.mean((row) => row.plan + row.rest)];
    return line(whole, "≤", both, {
      slack: parts.mean((row) => row.plan + row.rest - row.whole),
      working: `${operand(parts.mean((row) => row.plan))} + ${operand(parts.mean((row) => row.rest))}`,
    });
  },

  "B.2a": ({ parts }, { hoped }) => {
    const rest = parts.mean((row) => row.rest);
    return line(hoped, "≥", rest);
  },
  "B.2b": ({ parts }) => {
    const [rest, least] = [parts.mean((row) => row.rest), parts.mean((row) => row.whole - row.plan)];
    return line(rest, "≥", least, {
      slack: parts.mean((row) => row.plan + row.rest - row.whole),
      working: `${operand(parts.mean((row) => row.whole))} − ${operand(parts.mean((row) => row.plan))}`,
    });
  },
  "B.2c": (history) => {
    const { parts } = history;
    const [least, half] = [parts.mean((row) => row.whole - row.plan), parts.mean((row) => row.whole / 2)];
    return line(least, "≥", half, { slack: parts.mean((row) => row.whole / 2 - row.plan), ...underHalf(history) });
  },
  "B.2d": ({ asked, confirmed }, { held }) =>
    line(held, "≤", confirmed.size, {
      remark: `Edges queried: ${asked.size}. Failed: ${asked.size - confirmed.size}.`,
    }),
  "B.2e": shortPaths,
  "B.2f": (history, { alpha, gamma, hoped, held }) =>
    line(meanSize(history), "≥", alpha * hoped + (1 - gamma) * held, {
      working: `${figure(alpha)} × ${hoped} + ${factor(1 - gamma)} × ${held}`,
    }),
  "B.2g": (history, { alpha, gamma, hoped }, { round }) => {
    const [runs, at] = [history.runs(round), round - 1];
    const [before, size] = [runs.mean((run) => run.rounds[at].before), runs.mean((run) => steadied(run.rounds[at]))];
    return line(size, "≥", scaled(before, 1 - gamma, alpha * hoped), {
      slack: runs.mean((run) => steadied(run.rounds[at]) - alpha * hoped - (1 - gamma) * run.rounds[at].before),
      working: `${figure(alpha)} × ${hoped} + ${factor(1 - gamma)} × ${operand(before)}`,
    });
  },
  "B.2h": (history, { alpha, gamma, hoped }, { round }) => {
    const runs = history.runs(round);
    const [before, optimum] = [runs.mean((run) => run.rounds[round - 1].before), runs.mean((run) => run.optimum)];
    const bound = runs.mean((run) => (alpha / 2) * run.optimum + (1 - gamma) * run.rounds[round - 1].before);
    return line(scaled(before, 1 - gamma, alpha * hoped), "≥", bound, {
      slack: scaled(optimum, -alpha / 2, alpha * hoped),
      working: `${figure(alpha / 2)} × ${operand(optimum)} + ${factor(1 - gamma)} × ${operand(before)}`,
      ...underHalf(history),
    });
  },

  "5.1a": unrolling,
  "5.1b": (_, __, settings) => {
    const { share, choice } = atEpsilon(settings);
    return line(share / 2, "≥", (1 - settings.epsilon) / 2, { remark: choice });
  },
};

/** @param {string} key @param {History} history @param {Settings} settings */
export function checked(key, history, settings) {
  return LINES[key](history, symbols(history, settings), settings);
}
