// The engine's graph, for a picture that the server describes.
// @ts-check
/** @import { Board } from "./types.js" */

/** @param {Omit<Board, "rounds">} board */
export function graphOn({ labels, edges, positions, p }) {
  const alike = (/** @type {number} */ value) => edges.map(() => value);
  return { n: labels.length, labels, edges, positions, p: alike(p), pins: alike(0), groups: null, vertexP: null };
}
