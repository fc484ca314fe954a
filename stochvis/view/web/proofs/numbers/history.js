// A run frozen as round r begins, and the expectations that the proofs take from there.
// @ts-check
/** @import { Graph } from "../types.js" */
import { edgesWhere, maximumMatching } from "../../engine/blossom.js";
import { augmentingPaths } from "../../engine/paths.js";
import { hiddenEdges, run } from "../../engine/play.js";
import { Random } from "../../engine/random.js";
import { Draws, sum, tossed } from "./draws.js";

// Random streams of a seed, apart from the engine's own.
const [OPTIMUM, ROUND, RUNS, TOSS] = [101, 102, 103, 105];
// About how many edges a sample may toss in all, so that a slider does not lag.
const [EDGES_FOR_A_MEAN, EDGES_FOR_RUNS, EDGES_FOR_A_TOSS] = [60_000, 16_000, 1_500];

/** @typedef {{ strategy: string, ties: string, round: number, seed: number }} Course */
/** @typedef {{ before: number, hoped: number, size: number, paths: number, survivors: number, forecast: number }} Played */

/** @param {Graph} graph @param {(edge: number) => boolean} among @param {number[]} start @returns {number[]} */
function largest(graph, among, start = []) {
  return maximumMatching(graph, among, /** @type {any} */ ({ start }));
}

/** The chance that a path's untested edges all exist. @param {Graph} graph @param {number[]} path @param {Set<number>} confirmed */
function survival(graph, path, confirmed) {
  return path.reduce((chance, edge) => chance * (confirmed.has(edge) ? 1 : graph.p[edge]), 1);
}

/** A round's size, with the luck of its paths taken out. It has the same mean, and far less spread. @param {Played} round */
export function steadied({ size, survivors, forecast }) {
  return size - survivors + forecast;
}

/**
 * For Algorithm 2, the plan so far has been queried in thought: `held` is M(W'), and `hoped` the next matching.
 * A run of Algorithm 1 that stopped before round r stays as it ended.
 */
export class History {
  /** @type {Map<string, any>} */
  #kept = new Map();

  /** @param {Graph} graph @param {Course} course */
  constructor(graph, course) {
    this.graph = graph;
    this.course = course;
    /** @type {boolean[]} */
    this.exists = hiddenEdges(graph, course.seed);
    const { rounds } = run(graph, { ...course, rounds: course.round }, this.exists);
    const [earlier, now] = [rounds.slice(0, -1), rounds.at(-1)];
    this.hasStopped = rounds.length < course.round;
    /** @type {Set<number>} */
    this.asked = new Set(earlier.flatMap(({ queried }) => queried));
    this.confirmed = new Set([...this.asked].filter((edge) => this.exists[edge]));
    this.known = graph.edges.map((_, edge) => this.confirmed.has(edge));
    /** @type {number[]} */
    this.untested = edgesWhere(graph, (/** @type {number} */ edge) => !this.asked.has(edge));
    /** @type {number[]} */
    this.held = earlier.at(-1)?.matching ?? [];
    /** @type {number[]} */
    this.hoped = now.optimistic;
    /** @type {number[]} */
    this.queries = now.queried;
    /** @type {number[][]} */
    this.paths = augmentingPaths(graph, this.held, this.hoped);
  }

  /** @template T @param {string} name @param {() => T} make @returns {T} */
  #once(name, make) {
    if (!this.#kept.has(name)) this.#kept.set(name, make());
    return this.#kept.get(name);
  }

  /** @param {number} edges @param {number[]} stream */
  #effort(edges, ...stream) {
    const samples = Math.min(1000, Math.max(8, Math.floor(edges / this.graph.edges.length)));
    return { samples, random: new Random(this.course.seed, ...stream) };
  }

  /** How many of these paths are expected to survive. @param {number[][]} paths */
  forecast(paths) {
    return sum(paths.map((path) => survival(this.graph, path, this.confirmed)));
  }

  /** Z_r. */
  get optimum() {
    const { graph, known, untested, held } = this;
    const size = (/** @type {boolean[]} */ exists) => largest(graph, (edge) => exists[edge], held).length;
    const effort = this.#effort(EDGES_FOR_A_MEAN, OPTIMUM);
    return this.#once("optimum", () => new Draws(graph, known, untested, effort, size).mean(Number));
  }

  /** @param {boolean[]} exists after this round's answers */
  #outcome(exists) {
    const matching = largest(this.graph, (edge) => exists[edge], this.held);
    return { exists, matching, survivors: this.paths.filter((path) => path.every((edge) => exists[edge])).length };
  }

  /** Each way that this round can go. */
  get outcomes() {
    const { graph, known, queries } = this;
    const effort = this.#effort(EDGES_FOR_A_MEAN, ROUND);
    return this.#once("outcomes", () => new Draws(graph, known, queries, effort, (exists) => this.#outcome(exists)));
  }

  /** This round, tossed again for the `number`th time. @param {number} number */
  toss(number) {
    const random = new Random(this.course.seed, TOSS, this.course.round, number);
    return this.#outcome(tossed(this.graph, this.known, this.queries, random));
  }

  /** Z_{r+1} after these answers. @param {boolean[]} answers @param {ReturnType<History["toss"]>["matching"]} matching
   * @param {{ random: { uniform(): number }, samples: number, exactUpTo?: number }} effort */
  #nextOptimum(answers, matching, effort) {
    const rest = this.untested.filter((edge) => !this.queries.includes(edge));
    const size = (/** @type {boolean[]} */ exists) => largest(this.graph, (edge) => exists[edge], matching).length;
    return new Draws(this.graph, answers, rest, effort, size).mean(Number);
  }

  /** Z_{r+1} after that toss. A rough estimate will do, since its errors average out. @param {number} number */
  optimumAfterToss(number) {
    const { exists, matching } = this.toss(number);
    return this.#nextOptimum(exists, matching, { ...this.#effort(EDGES_FOR_A_TOSS, TOSS, 0, number), exactUpTo: 6 });
  }

  /** The mean of Z_{r+1} over this round's answers, from other draws than Z_r's. */
  get meanNextOptimum() {
    return this.#once("next", () => {
      const { graph, known, queries, untested } = this;
      const { samples, random } = this.#effort(EDGES_FOR_A_MEAN, OPTIMUM, 1);
      // It is exact only if both of its stages are. Otherwise one draw after each set of answers is enough.
      const inner = { samples: 1, random, exactUpTo: this.optimum.margin ? -1 : untested.length };
      const next = (/** @type {boolean[]} */ exists) => this.#nextOptimum(exists, this.held, inner).value;
      return new Draws(graph, known, queries, { ...inner, samples }, next).mean(Number);
    });
  }

  /** The largest matchings of a draw: of all of it, of the plan so far, and of the rest. @param {boolean[]} exists */
  partsOf(exists) {
    const { graph, asked } = this;
    return {
      whole: largest(graph, (edge) => exists[edge]),
      plan: largest(graph, (edge) => exists[edge] && asked.has(edge)),
      rest: largest(graph, (edge) => exists[edge] && !asked.has(edge)),
    };
  }

  /** Their sizes on the same draws as runs(), so that a quantity has one estimate. */
  get parts() {
    const sizes = (/** @type {boolean[]} */ exists) => {
      const { whole, plan, rest } = this.partsOf(exists);
      return { whole: whole.length, plan: plan.length, rest: rest.length };
    };
    const [all, effort] = [[...this.graph.edges.keys()], this.#effort(EDGES_FOR_RUNS, RUNS)];
    return this.#once("parts", () => new Draws(this.graph, [], all, effort, sizes));
  }

  /** Whole runs of so many `rounds` on every draw, with this history's ties. @param {number} rounds */
  runs(rounds) {
    const { graph, course } = this;
    const measure = (/** @type {boolean[]} */ exists) => ({
      optimum: largest(graph, (edge) => exists[edge]).length,
      rounds: played(graph, exists, course, rounds),
    });
    const [all, effort] = [[...graph.edges.keys()], this.#effort(EDGES_FOR_RUNS, RUNS)];
    return this.#once(`runs ${rounds}`, () => new Draws(graph, [], all, effort, measure));
  }
}

/** @param {Graph} graph @param {boolean[]} exists @param {Course} course @param {number} rounds @returns {Played[]} */
function played(graph, exists, course, rounds) {
  const trace = run(graph, { ...course, rounds }, exists).rounds;
  const confirmed = new Set();
  return Array.from({ length: rounds }, (_, r) => {
    const last = trace.length - 1;
    const [{ optimistic, queried, matching }, held] = [
      trace[Math.min(r, last)],
      trace[Math.min(r - 1, last)]?.matching,
    ];
    /** @type {number[][]} */
    const paths = r > last ? [] : augmentingPaths(graph, held ?? [], optimistic);
    const forecast = sum(paths.map((path) => survival(graph, path, confirmed)));
    for (const edge of queried) if (exists[edge]) confirmed.add(edge);
    const survivors = paths.filter((path) => path.every((edge) => exists[edge])).length;
    const sizes = { before: held?.length ?? 0, hoped: optimistic.length, size: matching.length };
    return { ...sizes, paths: paths.length, survivors, forecast };
  });
}
