// A graph that the reader types, in the form of a lesson's @edges.
// @ts-check
/** @import { Drawing } from "../types.js" */
import { shortened } from "../../shared/text.js";

export const MOST_EDGES = 300;

export class NotEdges extends Error {}

/** A line has pairs such as a-b, or else the two ends of one edge. @param {string} line */
function pairsOn(line) {
  const words = line
    .replace(/\s*[-–]\s*/g, "-")
    .split(/[\s,;]+/)
    .filter(Boolean);
  const pairs = words.length === 2 && !words.join("").includes("-") ? [words] : words.map((word) => word.split("-"));
  const wrong = pairs.find((pair) => pair.length !== 2 || pair.includes("") || pair[0] === pair[1]);
  if (wrong) throw new NotEdges(`"${shortened(wrong.join("-"), 30)}" is not two different vertices, as in a-b.`);
  return pairs;
}

/** Its vertices keep their places in `before` if all have one, and otherwise stand on a circle.
 * @param {string} text @param {Drawing} before @returns {Drawing} */
export function typedGraph(text, before) {
  const pairs = text.split("\n").flatMap(pairsOn);
  if (!pairs.length || pairs.length > MOST_EDGES)
    throw new NotEdges(`A graph here needs from 1 to ${MOST_EDGES} edges, and this has ${pairs.length}.`);
  const labels = [...new Set(pairs.flat())];
  const ends = pairs.map((pair) => pair.map((label) => labels.indexOf(label)).sort((a, b) => a - b));
  const places = labels.map((label) => before.positions[before.labels.map(typable).indexOf(label)]);
  const turn = (2 * Math.PI) / labels.length;
  return {
    title: "Your own",
    labels,
    edges: [...new Map(ends.map((edge) => [String(edge), edge])).values()],
    positions: places.every(Boolean) ? places : labels.map((_, at) => [Math.sin(turn * at), -Math.cos(turn * at)]),
  };
}

/** @param {string} label */
function typable(label) {
  return label.replace(/[\s,;–-]/g, "_");
}

/** @param {Drawing} drawing */
export function edgesAsText({ labels, edges }) {
  return edges.map((ends) => ends.map((end) => typable(labels[end])).join("-")).join(" ");
}
