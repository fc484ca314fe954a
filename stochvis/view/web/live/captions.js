// A short caption for each step. The app's narration says more.
import { counted } from "../shared/text.js";

const pairs = (matching) => counted(matching.length, "pair");
const edges = (each) => counted(each.length, "edge");

export function spent(size, queries) {
  return `${counted(size, "pair")} from ${counted(queries, "query", "queries")}`;
}

export function answers({ queried, failed }) {
  const passed = queried.length - failed.length;
  if (!queried.length) return "Nothing was asked.";
  return `${counted(passed, "edge exists", "edges exist")}, and ${counted(failed.length, "fails", "fail")}.`;
}

export const say = {
  start: (graph) =>
    graph.edges.length
      ? `${edges(graph.edges)}, and nothing tested yet. We want many pairs from few queries.`
      : "This graph has no edges, so there is nothing to test.",
  have: (r, matching) => `Round ${r} starts from $M_{${r - 1}}$, which has ${pairs(matching)}.`,
  hope: (r, optimistic) =>
    `Suppose that every edge that still might exist does. Then $O_{${r}}$, with ${pairs(optimistic)}, is the best.`,
  paths: (r, paths) =>
    `$O_{${r}} Δ M_{${r - 1}}$ holds ${counted(paths.length, "augmenting path")}. A path whose edges all exist gains a pair.`,
  ask: (queried) => `Query what is untested on the paths: ${edges(queried)}.`,
  answers,
  update: (r, matching, before) =>
    `The confirmed edges allow $M_{${r}}$, with ${pairs(matching)}: ${matching.length - before.length || "no"} more than before.`,
  plan: (added, plan) => `Add ${edges(added)} to the plan, $W$, which then has ${edges(plan)}. Nothing is tested yet.`,
  askAll: (plan) => `Query the whole plan at once: ${edges(plan)}.`,
  done: (matching, asked, omniscient) =>
    `${spent(matching.length, asked.length)}. Knowing every edge of this draw would give ${omniscient > matching.length ? omniscient : "no more"}.`,
};
