// The augmenting paths in the symmetric difference of two matchings, as in matching/paths.py.

export function otherEnd(graph, edge, v) {
  return graph.edges[edge][0] + graph.edges[edge][1] - v;
}

function edgeAtEachVertex(graph, matching) {
  const at = new Map();
  for (const edge of matching) for (const v of graph.edges[edge]) at.set(v, edge);
  return at;
}

// The paths of `other` Δ `matching` between vertices that `matching` leaves free, each as its edges in order.
export function augmentingPaths(graph, matching, other) {
  const inTurn = [edgeAtEachVertex(graph, other), edgeAtEachVertex(graph, matching)];
  const paths = [];
  for (let start = 0; start < graph.n; start += 1) {
    if (inTurn[1].has(start)) continue;
    const path = [];
    let end = start;
    while (inTurn[path.length % 2].has(end)) {
      path.push(inTurn[path.length % 2].get(end));
      end = otherEnd(graph, path.at(-1), end);
    }
    // An odd path is found from both of its ends.
    if (path.length % 2 === 1 && start < end) paths.push(path);
  }
  return paths;
}

// `matching`, augmented along each of the `paths`.
export function flipped(matching, paths) {
  const edges = new Set(matching);
  for (const edge of paths.flat()) if (!edges.delete(edge)) edges.add(edge);
  return [...edges];
}
