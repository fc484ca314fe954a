// A scene as view/scenes/data.py writes it, for a run that the browser has played itself.

// The engine's graph from the editor's, whose edges without a probability of their own follow `p`.
export function graphOf(drawing, p) {
  const { vertices } = drawing;
  const edges = drawing.edges
    .map((edge) => ({ ...edge, ends: [Math.min(...edge.ends), Math.max(...edge.ends)] }))
    .sort((a, b) => a.ends[0] - b.ends[0] || a.ends[1] - b.ends[1]);
  return {
    n: vertices.length,
    edges: edges.map(({ ends }) => ends),
    p: edges.map((edge) => edge.p ?? p),
    pins: edges.map(({ pin }) => pin),
    labels: vertices.map(({ label }) => label),
    positions: vertices.map(({ at }) => at),
    groups: vertices.some(({ group }) => group) ? vertices.map(({ group }) => group) : null,
    vertexP: vertices.some((vertex) => vertex.p !== null) ? vertices.map((vertex) => vertex.p ?? 1) : null,
  };
}

// keep(value) gives its place in `kept`, which is the same each time for the same value.
function keeping(kept, written = (value) => value) {
  const places = new Map();
  return (value) => {
    if (!places.has(value)) places.set(value, kept.push(written(value)) - 1);
    return places.get(value);
  };
}

// `about` has the `looks`, `legend` and whatever else of a scene does not depend on the run.
// A step names its edges in plain lists, as a Step of view/scenes/scene.py does.
export function sceneOf(graph, exists, steps, about) {
  const [lists, rows, rowGroups] = [[], [], []];
  const [list, row] = [keeping(lists), keeping(rows, (items) => ({ items, leaving: 0 }))];
  const group = keeping(rowGroups, (each) => ({ ...each, rows: each.rows.map(row) }));
  const named = (each = {}) => Object.fromEntries(Object.entries(each).map(([name, edges]) => [name, list(edges)]));
  const answered = graph.edges.map(() => -1);
  for (const [at, step] of steps.entries()) for (const edge of step.answered ?? []) answered[edge] = at;
  const graded = new Set(graph.p).size > 1;
  return {
    ...{ shape: "edge", title: "", phases: {}, pseudocode: [], terms: {}, pickNoun: "path", ...about },
    ...{ labels: graph.labels, positions: graph.positions, groups: graph.groups, vertexP: graph.vertexP },
    ...{ items: graph.edges, p: graph.p, pins: graph.pins },
    ...{ exists, answered, graded, lists, rows, rowGroups },
    legend: { ...about.legend, ...(graph.vertexP && { chance: "vertex's chance" }) },
    arrangements: steps.every(({ lineup }) => lineup?.length) ? ["graph", "rows"] : ["graph"],
    steps: steps.map((step) => ({
      ...{ counters: [], told: 0, ...step },
      marks: named(step.marks),
      vertices: named(step.vertices),
      events: named(step.events),
      defines: named(step.defines),
      focus: step.focus ? list(step.focus) : null,
      picks: (step.picks ?? []).map(row),
      lineup: (step.lineup ?? []).map(group),
    })),
  };
}
