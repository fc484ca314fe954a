import assert from "node:assert/strict";
import { test } from "node:test";
import * as edits from "../../../stochvis/view/web/editor/edits.js";

function path(count) {
  const graph = { p: 0.5, vertices: [], edges: [] };
  for (let v = 0; v < count; v += 1) edits.addVertex(graph, [v / 3, 0]);
  for (let v = 1; v < count; v += 1) edits.connect(graph, v - 1, v);
  return graph;
}

const pairs = (graph) => graph.edges.map(({ ends }) => ends.map((end) => graph.vertices[end].label).join("-"));

test("removing a vertex keeps the other edges between the same names, and frees its name", () => {
  const graph = path(5);
  edits.removeVertex(graph, 1);
  assert.deepEqual(pairs(graph), ["3-4", "4-5"]);
  assert.deepEqual(graph.vertices[edits.addVertex(graph, [1 / 3, 2])], {
    label: "2",
    at: [0.333, 2],
    p: null,
    group: "",
  });
});

test("loops, repeats and names that are empty or taken are refused, and change nothing", () => {
  const graph = path(3);
  const refused = [
    [() => edits.connect(graph, 1, 1), /two different/],
    [() => edits.connect(graph, 1, 0), /connected already/],
    [() => edits.rename(graph, 0, " 2 "), /already a vertex/],
    [() => edits.rename(graph, 0, "\t"), /needs a name/],
  ];
  for (const [edit, message] of refused)
    assert.throws(edit, (error) => error instanceof edits.Refusal && message.test(error.message));
  assert.deepEqual(graph, path(3));
});

test("an edge that is given another end keeps its probability and pin", () => {
  const graph = path(3);
  Object.assign(graph.edges[0], { p: 0.2, pin: -1 });
  edits.connect(graph, 0, 2, 0);
  assert.deepEqual(graph.edges[0], { ends: [0, 2], p: 0.2, pin: -1 });
  assert.equal(edits.edgeBetween(graph, 2, 1), 1);
});

test("probabilities as people type them", () => {
  assert.deepEqual(["0.3", " 30 %", "0,3", ".3", "3e-1", "1", "0", " "].map(edits.parseProbability), [
    0.3,
    0.3,
    0.3,
    0.3,
    0.3,
    1,
    0,
    null,
  ]);
  for (const text of ["30", "-0.1", "101%", "half", "0.3.1"])
    assert.throws(() => edits.parseProbability(text), edits.Refusal);
});

test("an edge gets the product of its ends' chances, and a missing one counts as 1", () => {
  const graph = path(4);
  edits.setVertexP(graph, 0, "0.2");
  edits.setVertexP(graph, 1, "70%");
  edits.connect(graph, 0, 3);
  assert.deepEqual(
    graph.edges.map(({ p }) => p),
    [0.14, 0.7, null, 0.2],
  );
});

test("as a scene, a pinned edge looks answered", () => {
  const graph = path(4);
  [graph.edges[0].pin, graph.edges[2].pin] = [1, -1];
  const { answered, exists, lists } = edits.asScene(graph, {}, { edge: 1 });
  assert.deepEqual(
    [answered, exists, lists],
    [
      [0, -1, 0],
      [true, false, false],
      [[1], []],
    ],
  );
});
