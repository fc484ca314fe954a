// A drawing and the edits that it takes. Each edit changes the copy that it is given, or throws a Refusal.

export class Refusal extends Error {}

export function edgeBetween(drawing, u, v) {
  return drawing.edges.findIndex(({ ends }) => ends.includes(u) && ends.includes(v));
}

function checkedName(drawing, text, vertex) {
  const label = text
    .replace(/\p{Cc}/gu, " ")
    .trim()
    .normalize();
  if (!label) throw new Refusal("A vertex needs a name.");
  if (drawing.vertices.some((other, i) => i !== vertex && other.label === label))
    throw new Refusal(`There is already a vertex called "${label}".`);
  return label;
}

function freeName(drawing) {
  const taken = new Set(drawing.vertices.map(({ label }) => label));
  let number = 1;
  while (taken.has(String(number))) number += 1;
  return String(number);
}

export function addVertex(drawing, at, name = freeName(drawing)) {
  return drawing.vertices.push({ label: checkedName(drawing, name), at: rounded(at), p: null, group: "" }) - 1;
}

export function rounded(at) {
  return at.map((value) => Math.round(value * 1000) / 1000);
}

export function rename(drawing, vertex, text) {
  drawing.vertices[vertex].label = checkedName(drawing, text, vertex);
}

// Appendix D's model. A vertex without a chance of its own counts as 1.
function fromVertices(drawing, ends) {
  const [a, b] = ends.map((vertex) => drawing.vertices[vertex].p);
  return a === null && b === null ? null : Number(((a ?? 1) * (b ?? 1)).toFixed(12));
}

export function connect(drawing, u, v, edge = drawing.edges.length) {
  const names = [u, v].map((vertex) => `"${drawing.vertices[vertex].label}"`);
  if (u === v) throw new Refusal(`An edge needs two different vertices, not ${names[0]} twice.`);
  if (![-1, edge].includes(edgeBetween(drawing, u, v)))
    throw new Refusal(`${names.join(" and ")} are connected already.`);
  drawing.edges[edge] = { p: fromVertices(drawing, [u, v]), pin: 0, ...drawing.edges[edge], ends: [u, v] };
  return edge;
}

export function removeVertex(drawing, vertex) {
  drawing.vertices.splice(vertex, 1);
  drawing.edges = drawing.edges.filter(({ ends }) => !ends.includes(vertex));
  for (const edge of drawing.edges) edge.ends = edge.ends.map((end) => (end > vertex ? end - 1 : end));
}

export function parseProbability(text) {
  if (!text.trim()) return null;
  const bare = text.trim().replace(/\s*%$/, "").replace(",", ".");
  const p = /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(bare) ? Number(bare) / (text.includes("%") ? 100 : 1) : NaN;
  if (!(p <= 1)) throw new Refusal(`The probability "${text}" is not from 0 to 1, or from 0% to 100%.`);
  return Number(p.toPrecision(12));
}

export function setVertexP(drawing, vertex, text) {
  drawing.vertices[vertex].p = parseProbability(text);
  for (const edge of drawing.edges) if (edge.ends.includes(vertex)) edge.p = fromVertices(drawing, edge.ends);
}

// The drawing as a scene of one step, for picture.js. A pinned edge looks answered.
export function asScene(drawing, looks, selected) {
  const hasChances = drawing.vertices.some(({ p }) => p !== null);
  const step = { marks: { optimistic: 0 }, vertices: { chosen: 1 }, picks: [], focus: null };
  return {
    looks,
    shape: "edge",
    labels: drawing.vertices.map(({ label }) => label),
    positions: drawing.vertices.map(({ at }) => at),
    groups: drawing.vertices.map(({ group }) => group),
    vertexP: hasChances ? drawing.vertices.map(({ p }) => p ?? 1) : null,
    items: drawing.edges.map(({ ends }) => ends),
    answered: drawing.edges.map(({ pin }) => (pin ? 0 : -1)),
    exists: drawing.edges.map(({ pin }) => pin > 0),
    steps: [step],
    lists: [selected.edge, selected.vertex].map((each) => (each === undefined ? [] : [each])),
  };
}
