// What leaves the page: an edited graph as text or in a link, and a run as a scenario file.
import { addVertex, connect, Refusal } from "../editor/edits.js";
import { parsed } from "../shared/storage.js";

// Every version ever released must keep opening.
const VERSION = 1;

export function graphText({ name, vertices, edges }) {
  return JSON.stringify({
    version: VERSION,
    name,
    vertices: vertices.map(({ label, at, p, group }) => [label, ...at, p, group]),
    edges: edges.map(({ ends, p, pin }) => [...ends, p, pin]),
  });
}

const isChance = (p) => p === null || (typeof p === "number" && p >= 0 && p <= 1);
const isText = (text) => typeof text === "string";
const isPlace = (value) => typeof value === "number" && Math.abs(value) < 1e12;

// The reverse. The graph is built by the editor's own edits, so it keeps the editor's rules.
export function graphFrom(text, limits) {
  const { version, name, vertices, edges } = parsed(text) ?? {};
  const damaged = new Refusal("The graph is damaged or cut short");
  const areRows = (rows) => Array.isArray(rows) && rows.every(Array.isArray);
  if (version > VERSION) throw new Refusal("The graph was made by a newer stochvis");
  if (!isText(name) || !areRows(vertices) || !areRows(edges)) throw damaged;
  if (vertices.length > limits.vertices || edges.length > limits.edges)
    throw new Refusal(`This page holds at most ${limits.vertices} vertices and ${limits.edges} edges`);
  const graph = { name, vertices: [], edges: [] };
  for (const [label, x, y, p, group] of vertices) {
    if (![label, group].every(isText) || ![x, y].every(isPlace) || !isChance(p)) throw damaged;
    Object.assign(graph.vertices[addVertex(graph, [x, y], label)], { at: [x, y], p, group });
  }
  const isVertex = (v) => Number.isInteger(v) && v in vertices;
  for (const [u, v, p, pin] of edges) {
    if (![u, v].every(isVertex) || !isChance(p) || ![0, 1, -1].includes(pin)) throw damaged;
    Object.assign(graph.edges[connect(graph, u, v)], { p, pin });
  }
  return graph;
}

async function bytesThrough(stream, bytes) {
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

// As formats/saved/links.py: compressed, with a checksum. It is null where it would be longer than `longest`.
export async function packed(text, longest) {
  const bytes = await bytesThrough(new CompressionStream("deflate"), text);
  if (bytes.length > 0.75 * longest) return null;
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

// Of a damaged link, no text.
export async function unpacked(link, longest) {
  try {
    const letters = atob(link.slice(0, longest).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(letters, (letter) => letter.charCodeAt(0));
    return new TextDecoder().decode(await bytesThrough(new DecompressionStream("deflate"), bytes));
  } catch {
    return "";
  }
}

// Version 1 of formats/saved/scenarios.py, which every release of the app opens.
export function scenarioFile(name, { graph, exists }, { strategy, ties, rounds, seed, step, arrangement }) {
  const { labels, edges, p, pins, positions, groups, vertexP } = graph;
  const own = { ...(groups && { groups }), ...(vertexP && { vertex_p: vertexP }) };
  return JSON.stringify({
    ...{ format: "stochvis-scenario", version: 1, kind: "matching" },
    ...{ name, strategy, ties, rounds, seed, step, arrangement },
    graph: { labels, edges, p: new Set(p).size === 1 ? p[0] : p, pins, positions, ...own },
    draw: exists.map(Number).join(""),
  });
}
