// Strategies on draws: one run, as in matching/play.py, and trials, as in matching/compare.py.
// A graph also has each edge's `p`, and its pin: 1 if it always exists, -1 if it never does, and else 0.
import { maximumMatching } from "./blossom.js";
import { Random, Stream } from "./random.js";
import { STRATEGIES } from "./strategies.js";

// The boundary between a strategy and the edges that really exist.
export class Oracle {
  #exists;
  confirmed = new Set();
  failed = new Set();

  constructor(exists) {
    this.#exists = exists;
  }

  // Test those of `edges` that are still untested.
  query(edges) {
    const queried = edges.filter((edge) => !this.confirmed.has(edge) && !this.failed.has(edge));
    for (const edge of queried) (this.#exists[edge] ? this.confirmed : this.failed).add(edge);
    return { queried, failed: queried.filter((edge) => this.failed.has(edge)) };
  }
}

// Which edges exist, in trial 0, 1, 2 and so on. Each edge gets one uniform number, so raising p only adds edges.
function* draws(graph, seed) {
  const random = new Random(seed, Stream.HIDDEN_EDGES);
  const chances = graph.pins.map((pin, edge) => (pin ? Number(pin > 0) : graph.p[edge]));
  for (;;) yield chances.map((chance) => random.uniform() < chance);
}

// The draw that a seed stands for.
export function hiddenEdges(graph, seed) {
  return draws(graph, seed).next().value;
}

export function omniscientMatching(graph, exists, start = []) {
  return maximumMatching(graph, (edge) => exists[edge], { start });
}

function roundsOf(graph, exists, { strategy, rounds, seed, ties }, trial) {
  return [...STRATEGIES[strategy].play(graph, new Oracle(exists), rounds, new Random(seed, Stream.TIES, trial), ties)];
}

// The trace of a run, whose `settings` are its strategy, rounds, seed and ties.
export function run(graph, settings, exists = hiddenEdges(graph, settings.seed)) {
  const omniscient = omniscientMatching(graph, exists).length;
  return { graph, strategy: settings.strategy, exists, omniscient, rounds: roundsOf(graph, exists, settings, 0) };
}

// The size of a strategy's matching after 1, 2, … R rounds. A run that stops early keeps its last.
function sizesByRound(graph, exists, settings, trial) {
  const whole = STRATEGIES[settings.strategy].nested && roundsOf(graph, exists, settings, trial);
  const upTo = (rounds) => (whole ? whole.slice(0, rounds) : roundsOf(graph, exists, { ...settings, rounds }, trial));
  return Array.from({ length: settings.rounds }, (_, r) => upTo(r + 1).at(-1).matching.length);
}

// Trials without end, in which all the `strategies` share each draw. Trial 0 is the seed's own run.
export function* trials(graph, strategies, settings) {
  let trial = 0;
  for (const exists of draws(graph, settings.seed)) {
    const sizes = strategies.map((strategy) => sizesByRound(graph, exists, { ...settings, strategy }, trial));
    yield { omniscient: omniscientMatching(graph, exists).length, sizes };
    trial += 1;
  }
}
