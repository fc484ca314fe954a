// The paper's strategies, as in matching/strategies/. Each gives its rounds: O_r, the new queries, those that failed, M_r.
import { ascending, edgesWhere, maximumMatching } from "./blossom.js";
import { augmentingPaths, flipped, otherEnd } from "./paths.js";

// An edge with p = 0 is no edge to a strategy.
function isPossible(graph, edge) {
  return graph.p[edge] > 0;
}

// Algorithm 1's O_r: a maximum matching of all the edges that have not failed.
export function hopedFor(graph, oracle, ties) {
  const isHopeful = (edge) => oracle.confirmed.has(edge) || (isPossible(graph, edge) && !oracle.failed.has(edge));
  return maximumMatching(graph, isHopeful, ties);
}

// A maximum matching of the confirmed edges, grown from `start`.
export function confirmedMatching(graph, oracle, start) {
  return maximumMatching(graph, (edge) => oracle.confirmed.has(edge), { start });
}

// Algorithm 1. The paper leaves ties for O_r open: it is grown from M_{r-1}, or drawn at random.
function* adaptive(graph, oracle, rounds, random, ties) {
  let matching = [];
  for (let r = 1; r <= rounds; r += 1) {
    // (a) O_r.
    const optimistic = hopedFor(graph, oracle, ties === "random" ? { random } : { start: matching });
    // (b) Q_r: the augmenting paths of O_r Δ M_{r-1}.
    const paths = augmentingPaths(graph, matching, optimistic);
    // (c, d) Query them. The oracle skips known edges and keeps the failed ones.
    const { queried, failed } = oracle.query(paths.flat());
    // (e) M_r: a maximum matching of all confirmed edges, even those left over from broken paths.
    const survivors = paths.filter((path) => path.every((edge) => oracle.confirmed.has(edge)));
    matching = confirmedMatching(graph, oracle, flipped(matching, survivors));
    yield { optimistic, queried, failed, matching, paths };
    if (!paths.length) return; // |O_r| = |M_{r-1}|, so no query can lead to a larger matching
  }
}

// Algorithm 2's plan: one maximum matching after another, with ties broken at random.
function* disjointMatchings(graph, rounds, random) {
  const planned = new Set();
  for (let r = 1; r <= rounds; r += 1) {
    const optimistic = maximumMatching(graph, (edge) => isPossible(graph, edge) && !planned.has(edge), { random });
    for (const edge of optimistic) planned.add(edge);
    yield optimistic;
  }
}

function edgesAtEachVertex(graph) {
  const at = Array.from({ length: graph.n }, () => []);
  for (const edge of edgesWhere(graph, (each) => isPossible(graph, each)))
    for (const v of graph.edges[edge]) at[v].push(edge);
  return at;
}

// Example 3.1's plan: each vertex in turn picks random neighbours, while both ends have some of their budget left.
function* spendBudgets(graph, budget, random) {
  const [edgesAt, load, plan] = [edgesAtEachVertex(graph), new Int32Array(graph.n), new Set()];
  for (const v of random.shuffle([...load.keys()])) {
    const open = edgesAt[v].filter((edge) => !plan.has(edge) && load[otherEnd(graph, edge, v)] < budget);
    while (open.length && load[v] < budget) {
      const pick = Math.floor(random.uniform() * open.length);
      plan.add(open[pick]);
      for (const end of graph.edges[open[pick]]) load[end] += 1;
      open[pick] = open.at(-1);
      open.pop();
    }
  }
  // The plan has no rounds of its own, so it is shown in equal parts.
  const left = [...plan];
  for (let parts = budget; parts > 0; parts -= 1) yield left.splice(0, Math.ceil(left.length / parts));
}

// Example A.1's plan: in each round, every vertex picks one more of its neighbours at random.
function* pickNeighbours(graph, rounds, random) {
  const decks = edgesAtEachVertex(graph);
  for (let r = 1; r <= rounds; r += 1) {
    const picked = new Set();
    for (const deck of decks.filter((each) => each.length)) {
      const pick = random.below(deck.length);
      picked.add(deck[pick]);
      deck[pick] = deck[0];
      deck.shift();
    }
    yield ascending([...picked]);
  }
}

// A plan never sees an answer. M_r is the matching that its first r parts would have given.
function planned(plan) {
  return function* (graph, oracle, rounds, random) {
    let matching = [];
    for (const optimistic of plan(graph, rounds, random)) {
      const { queried, failed } = oracle.query(optimistic);
      matching = confirmedMatching(graph, oracle, matching);
      yield { optimistic, queried, failed, matching };
    }
  };
}

// `nested` says that a run of R rounds begins with the run of R - 1.
export const STRATEGIES = {
  adaptive: { play: adaptive, nested: true },
  "non-adaptive": { play: planned(disjointMatchings), nested: true },
  "budgeted-random": { play: planned(spendBudgets), nested: false },
  "random-neighbours": { play: planned(pickNeighbours), nested: true },
};
