// A graph and the edits that it takes. Each edit changes the copy that it is given, or throws a Refusal.

export class Refusal extends Error {}

export function edgeBetween(graph, u, v) {
  return graph.edges.findIndex(({ ends }) => ends.includes(u) && ends.includes(v));
}

function checkedName(graph, text, vertex) {
  const label = text
    .replace(/\p{Cc}/gu, " ")
    .trim()
    .normalize();
  if (!label) throw new Refusal("A vertex needs a name.");
  if (graph.vertices.some((other, i) => i !== vertex && other.label === label))
    throw new Refusal(`There is already a vertex called "${label}".`);
  return label;
}

function freeName(graph) {
  const taken = new Set(graph.vertices.map(({ label }) => label));
  let number = 1;
  while (taken.has(String(number))) number += 1;
  return String(number);
}

export function addVertex(graph, at, name = freeName(graph)) {
  return graph.vertices.push({ label: checkedName(graph, name), at: rounded(at), p: null, group: "" }) - 1;
}

export function rounded(at) {
  return at.map((value) => Math.round(value * 1000) / 1000);
}

export function rename(graph, vertex, text) {
  graph.vertices[vertex].label = checkedName(graph, text, vertex);
}

// Appendix D's model. A vertex without a chance of its own counts as 1.
function fromVertices(graph, ends) {
  const [a, b] = ends.map((vertex) => graph.vertices[vertex].p);
  return a === null && b === null ? null : Number(((a ?? 1) * (b ?? 1)).toFixed(12));
}

export function connect(graph, u, v, edge = graph.edges.length) {
  const names = [u, v].map((vertex) => `"${graph.vertices[vertex].label}"`);
  if (u === v) throw new Refusal(`An edge needs two different vertices, not ${names[0]} twice.`);
  if (![-1, edge].includes(edgeBetween(graph, u, v)))
    throw new Refusal(`${names.join(" and ")} are connected already.`);
  graph.edges[edge] = { p: fromVertices(graph, [u, v]), pin: 0, ...graph.edges[edge], ends: [u, v] };
  return edge;
}

export function removeVertex(graph, vertex) {
  graph.vertices.splice(vertex, 1);
  graph.edges = graph.edges.filter(({ ends }) => !ends.includes(vertex));
  for (const edge of graph.edges) edge.ends = edge.ends.map((end) => (end > vertex ? end - 1 : end));
}

export function parseProbability(text) {
  if (!text.trim()) return null;
  const bare = text.trim().replace(/\s*%$/, "").replace(",", ".");
  const p = /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(bare) ? Number(bare) / (text.includes("%") ? 100 : 1) : NaN;
  if (!(p <= 1)) throw new Refusal(`The probability "${text}" is not from 0 to 1, or from 0% to 100%.`);
  return Number(p.toPrecision(12));
}

export function setVertexP(graph, vertex, text) {
  graph.vertices[vertex].p = parseProbability(text);
  for (const edge of graph.edges) if (edge.ends.includes(vertex)) edge.p = fromVertices(graph, edge.ends);
}

// The graph as a scene of one step, for picture.js. A pinned edge looks answered.
export function asScene(graph, looks, selected) {
  const hasChances = graph.vertices.some(({ p }) => p !== null);
  const step = { marks: { optimistic: 0 }, vertices: { chosen: 1 }, picks: [], focus: null };
  return {
    looks,
    shape: "edge",
    labels: graph.vertices.map(({ label }) => label),
    positions: graph.vertices.map(({ at }) => at),
    groups: graph.vertices.map(({ group }) => group),
    vertexP: hasChances ? graph.vertices.map(({ p }) => p ?? 1) : null,
    items: graph.edges.map(({ ends }) => ends),
    answered: graph.edges.map(({ pin }) => (pin ? 0 : -1)),
    exists: graph.edges.map(({ pin }) => pin > 0),
    steps: [step],
    rows: [],
    lists: [selected.edge, selected.vertex].map((each) => (each === undefined ? [] : [each])),
  };
}
