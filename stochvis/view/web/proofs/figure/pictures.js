// The frozen round on the stage, and what each of a proof's terms lights there.
// @ts-check
/** @import { Looks } from "../../types.js" */
/** @import { History } from "../numbers/history.js" */
import { heldLineup, pathsLineup } from "../../live/lineup.js";
import { sceneOf } from "../../live/scene.js";
import { counted, grouped } from "../../shared/text.js";

/** @typedef {ReturnType<History["toss"]>} Toss */
/** @typedef {{ history: History, limit: number, toss?: Toss }} Moment */

// From a step with this `told` on, the rows' captions give their forecasts, or their outcomes.
const [FORECASTS, OUTCOMES] = [1, 2];

/** @param {Moment} moment @param {(path: number[]) => boolean} among */
const onPaths = ({ history }, among) => history.paths.filter(among).flat();

/**
 * By a formula's letter and subscript, or by the name that it gives a part of itself.
 * @type {Record<string, [style: string, meaning: string, items?: (moment: Moment) => number[]]>}
 */
export const TERMS = {
  "M r−1": ["matching", "the matching before this round", ({ history }) => history.held],
  "M r": ["matching", "the matching after this round", ({ history, toss }) => toss?.matching ?? history.held],
  "O r": ["optimistic", "the matching hoped for", ({ history }) => history.hoped],
  "Q r": ["path", "the augmenting paths", (moment) => onPaths(moment, () => true)],
  "Z r": [
    "untested",
    "the expected optimum of the edges that have not failed",
    ({ history }) => [...history.untested, ...history.confirmed],
  ],
  "W r−1": ["planned", "the plan so far", ({ history }) => [...history.asked]],
  "W r": ["planned", "the plan with the next matching", ({ history }) => [...history.asked, ...history.hoped]],
  U: ["untested", "the edges outside the plan", ({ history }) => history.untested],
  Q: ["path", "the augmenting paths", (moment) => onPaths(moment, () => true)],
  paths: ["path", "all the augmenting paths", (moment) => onPaths(moment, () => true)],
  short: ["path", "the short paths", (moment) => onPaths(moment, (path) => path.length <= moment.limit)],
  long: ["path", "the long paths", (moment) => onPaths(moment, (path) => path.length > moment.limit)],
  spent: [
    "matching",
    "the matching's edges on paths",
    ({ history }) => history.paths.flatMap((path) => path.filter((_, at) => at % 2)),
  ],
  held: ["matching", "the largest matching of the plan's existing edges", ({ history }) => history.held],
  found: ["confirmed", "the plan's edges that exist", ({ history }) => [...history.confirmed]],
  whole: ["matching", "this draw's largest matching", ({ history }) => history.partsOf(history.exists).whole],
  plan: ["planned", "the largest matching within the plan", ({ history }) => history.partsOf(history.exists).plan],
  rest: ["optimistic", "the largest matching outside the plan", ({ history }) => history.partsOf(history.exists).rest],
  // These name a chart's curves.
  measured: ["achieved", "what is measured"],
  bound: ["hoped", "the bound"],
  ceiling: ["conditional", "the ceiling"],
};

/** Its paths by length, with the long ones named. @param {Moment} moment */
function linedUp({ history, limit, toss }) {
  const { graph, held, paths } = history;
  return pathsLineup({ graph, exists: toss?.exists ?? history.known }, held, paths).map((/** @type {any} */ group) => {
    if (!group.outcome) return group;
    const isLong = group.rows.every((/** @type {number[]} */ path) => path.length > limit);
    const forecast = `${grouped(history.forecast(group.rows))} expected to survive`;
    return { ...group, forecast, title: isLong ? `${group.title} (long)` : group.title };
  });
}

/** The rows hold only paths and pairs. This says how many of the `edges` that leaves out.
 * @param {History} history @param {number[]} edges @param {string} kind */
function leftOut({ held, paths }, edges, kind) {
  const drawn = new Set([...held, ...paths.flat()]);
  const { length } = edges.filter((edge) => !drawn.has(edge));
  return length ? ` Not drawn: ${counted(length, `${kind} edge`)} on no augmenting path.` : "";
}

/** @param {Moment} moment @param {number} told */
function pathsStep(moment, told = 0) {
  const { held, hoped, paths } = moment.history;
  const sentence = `${counted(paths.length, "augmenting path")}, between ${counted(held.length, "pair")} held and ${hoped.length} hoped for.`;
  const marks = { matching: held, optimistic: hoped };
  const notInRows = leftOut(moment.history, hoped, "orange");
  return { phase: "paths", sentence, notInRows, marks, lineup: linedUp(moment), picks: paths, told };
}

/** @param {Moment} moment */
function tossStep(moment) {
  const { history, toss } = moment;
  const notInRows = leftOut(history, history.queries, "queried");
  if (!toss)
    return { ...pathsStep(moment, FORECASTS), notInRows, marks: { matching: history.held, query: history.queries } };
  const passed = history.queries.filter((edge) => toss.exists[edge]);
  const broke = history.queries.filter((edge) => !toss.exists[edge]);
  return {
    ...pathsStep(moment, OUTCOMES),
    phase: "answers",
    sentence: `In this toss ${passed.length} of ${counted(history.queries.length, "edge")} exist, and the matching then has ${counted(toss.matching.length, "pair")}.`,
    notInRows,
    marks: { matching: history.held, passed, broke },
    answered: [...history.asked, ...history.queries],
  };
}

/** Before any answer. @param {Moment} moment */
function planStep({ history: { asked, hoped } }) {
  const sentence = `The plan so far has ${counted(asked.size, "edge")}, and the next matching ${hoped.length}.`;
  return { phase: "plan", sentence, marks: { planned: [...asked], optimistic: hoped }, answered: [], size: 0 };
}

/** @param {Moment} moment */
function drawStep({ history }) {
  const { whole, plan, rest } = history.partsOf(history.exists);
  const inPlan = whole.filter((edge) => history.asked.has(edge)).length;
  return {
    phase: "plan",
    sentence: `This draw's largest matching has ${counted(whole.length, "pair")}: ${inPlan} in the plan, and ${whole.length - inPlan} outside it. Each matched on its own, those parts give ${plan.length} and ${rest.length}.`,
    marks: { planned: [...history.asked], matching: whole },
    answered: [...history.graph.edges.keys()],
    size: whole.length,
  };
}

/** @param {Moment} moment */
function queriedStep({ history: { graph, asked, held } }) {
  const sentence = `Of the plan's ${counted(asked.size, "edge")}, those that exist allow ${counted(held.length, "pair")}.`;
  return {
    phase: "answers",
    sentence,
    marks: { planned: [...asked], matching: held },
    lineup: heldLineup(graph, held),
  };
}

/** Each with the arrangement that it opens in. @type {Record<string, [(moment: Moment) => object, string]>} */
export const PICTURES = {
  round: [(moment) => pathsStep(moment), "graph"],
  paths: [(moment) => pathsStep(moment), "rows"],
  forecasts: [(moment) => pathsStep(moment, FORECASTS), "rows"],
  "toss-size": [tossStep, "rows"],
  "toss-optimum": [tossStep, "graph"],
  draw: [drawStep, "graph"],
  plan: [planStep, "graph"],
  queried: [queriedStep, "graph"],
};

const LEGEND = { untested: "untested", confirmed: "exists", failed: "failed", query: "to be queried" };
const LEGENDS = {
  adaptive: { ...LEGEND, matching: "held, $M_{r-1}$", optimistic: "hoped for, $O_r$" },
  "non-adaptive": { ...LEGEND, planned: "plan, $W_{r-1}$", matching: "largest matching", optimistic: "next, $O_r$" },
};

/** @param {string} view @param {Moment} moment @param {Looks} looks @returns {any} */
export function sceneAt(view, moment, looks) {
  const { graph, course, exists, asked, held } = moment.history;
  const step = { round: course.round, size: held.length, answered: [...asked], ...PICTURES[view][0](moment) };
  const legend = LEGENDS[/** @type {keyof typeof LEGENDS} */ (course.strategy)];
  return sceneOf(graph, moment.toss?.exists ?? exists, [step], { looks, legend });
}
