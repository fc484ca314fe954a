// The lined-up arrangement of a step, with the groups of view/scenes/lineup.py. No graph here is large enough to sample.
import { groupBy } from "../shared/collections.js";
import { counted, grouped } from "../shared/text.js";

// Paths of this length or more share a group.
const LONG = 9;

function ofRows(title, rows, more) {
  return { title, count: rows.length, rows, vertices: [], resting: false, ...more };
}

function singly(title, edges, more) {
  const rows = edges.map((edge) => [edge]);
  return ofRows(title, rows, more);
}

// The vertices that none of `edges` touches.
function outside(graph, edges, words, resting) {
  const touched = new Set(edges.flatMap((edge) => graph.edges[edge]));
  const vertices = [...graph.labels.keys()].filter((v) => !touched.has(v));
  const title = `${counted(vertices.length, "vertex", "vertices")} ${words}`;
  return { title, count: vertices.length, rows: [], vertices, resting };
}

// Without the empty groups. Where no other is left, the resting ones get the room.
function lineup(...groups) {
  const kept = groups.filter(({ count }) => count);
  return kept.every(({ resting }) => resting) ? kept.map((group) => ({ ...group, resting: false })) : kept;
}

export function heldLineup(graph, matching) {
  const pairs = singly(`${counted(matching.length, "pair")} in the matching`, matching);
  return lineup(pairs, outside(graph, matching, "free", false));
}

export function pathsLineup({ graph, exists }, matching, paths) {
  const byLength = [...groupBy(paths, (path) => Math.min(path.length, LONG))].sort(([a], [b]) => a - b);
  const groups = byLength.map(([length, rows]) => {
    const survivors = rows.filter((path) => path.every((edge) => exists[edge]));
    const title = `${counted(rows.length, "path")} of length ${length}${length === LONG ? " or more" : ""}`;
    return ofRows(title, rows, { outcome: `${grouped(survivors.length)} survived` });
  });
  const onPaths = new Set(paths.flat());
  const others = matching.filter((edge) => !onPaths.has(edge));
  return lineup(
    ...groups,
    singly(`${counted(others.length, "pair")} on no path`, others, { resting: true }),
    outside(graph, [...matching, ...onPaths], "free, on no path", true),
  );
}

export function planLineup({ graph, exists }, plan) {
  const outcome = `${grouped(plan.filter((edge) => exists[edge]).length)} passed`;
  const planned = singly(`${counted(plan.length, "edge")} in the plan`, plan, { outcome });
  return lineup(planned, outside(graph, plan, "not in the plan", true));
}
