// On the long path a … l both end edges fail in round 1, and round 2 flips the nine edges between b and k.
import assert from "node:assert/strict";
import { test } from "node:test";
import { history, knowledge, marksAt } from "../../../stochvis/view/web/picture/marks.js";
import { timetable } from "../../../stochvis/view/web/picture/timetable.js";
import { named as termNamed } from "../../../stochvis/view/web/stage/terms.js";
import { loadScenes, named, stepOf, viewAt } from "./support.js";

const scene = loadScenes()["long-path"];
const [OLD, NEW] = [
  ["cd", "ef", "gh", "ij"],
  ["bc", "de", "fg", "hi", "jk"],
];
const at = (round, phase) => stepOf(scene, round, phase);

test("an edge is known from the step of its answer, unless the draw is revealed", () => {
  assert.deepEqual(
    [at(1, "queries"), at(1, "answers")].map((step) => knowledge(scene, step, 0)),
    ["untested", "failed"],
  );
  assert.deepEqual(
    [0, 1].map((item) => knowledge(scene, 0, item, true)),
    ["absent", "present"],
  );
});

test("the marks of a step", () => {
  const { items, vertices, focus } = marksAt(scene, viewAt(at(2, "queries")));
  assert.deepEqual(
    ["matching", "query", "failed", "untested"].map((style) => named(scene, items[style])),
    [OLD, NEW, ["ab", "kl"], []],
  );
  assert.equal(
    vertices.matched
      .map((vertex) => scene.labels[vertex])
      .sort()
      .join(""),
    "cdefghij",
  );
  assert.deepEqual(named(scene, focus), [...OLD, ...NEW].sort());
});

test("hiding a layer shows what is known beneath it", () => {
  const { items } = marksAt(scene, viewAt(at(2, "queries"), { hidden: new Set(["matching", "failed"]) }));
  assert.deepEqual([items.matching, items.failed, named(scene, items.confirmed)], [undefined, undefined, OLD]);
});

test("a history stops at the cursor", () => {
  assert.deepEqual(history(scene, at(1, "queries"), 0), [[1, ["in $O_{1}$", "on an augmenting path", "queried"]]]);
});

test("a symbol names its own round's edges, and never those to come", () => {
  const edges = (step, ...symbol) => named(scene, termNamed(scene, step, ...symbol).items);
  assert.deepEqual(edges(at(2, "update"), "M", "r−1"), OLD);
  assert.deepEqual(edges(at(2, "update"), "M", "2"), NEW);
  assert.deepEqual(edges(at(2, "answers"), "O", "r"), NEW);
  assert.equal(edges(at(2, "answers"), "Q").length, 9);
  assert.equal(termNamed(scene, at(2, "answers"), "M", "r"), null);
  const { focus, items } = marksAt(
    scene,
    viewAt(at(2, "answers"), { spotlight: termNamed(scene, at(2, "answers"), "O", "2") }),
  );
  assert.deepEqual([named(scene, focus), named(scene, items.optimistic)], [NEW, NEW]);
});

test("a path flips from one end to the other, an edge at a time", () => {
  const step = at(2, "update");
  const times = [...timetable(scene, step, marksAt(scene, viewAt(step - 1)), marksAt(scene, viewAt(step))).values()];
  times.sort((a, b) => a.from - b.from);
  assert.equal(times.map(({ start }) => scene.labels[start]).join(""), "bcdefghij");
  assert.deepEqual(
    times.map(({ from }) => from),
    [0, ...times.slice(0, -1).map(({ to }) => to)],
  );
  assert.equal(times.at(-1).to, 1);
});
