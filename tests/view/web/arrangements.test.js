import assert from "node:assert/strict";
import { test } from "node:test";
import { arrange } from "../../../stochvis/view/web/arrangements/arrange.js";
import { halfOf, itemAt, vertexAt } from "../../../stochvis/view/web/arrangements/layout.js";
import { moving } from "../../../stochvis/view/web/arrangements/moving.js";
import { rowName, rowShape, rowStyle } from "../../../stochvis/view/web/arrangements/row.js";
import { itemName, marksAt } from "../../../stochvis/view/web/picture/marks.js";
import { picture } from "../../../stochvis/view/web/picture/picture.js";
import { timetable } from "../../../stochvis/view/web/picture/timetable.js";
import { distance } from "../../../stochvis/view/web/shared/geometry.js";
import { loadScenes, ROOMS, stepOf, viewAt } from "./support.js";

const scenes = loadScenes();
const lined = (scene, at, room = ROOMS[0], more = {}) =>
  arrange(scene, viewAt(at, { arrangement: "rows", ...more }), room);
const captions = (scene, layout, told) =>
  layout.captions(scene.looks.light, told).map(({ runs, text }) => text ?? runs.map((run) => run.text).join(""));

for (const [name, scene] of Object.entries(scenes)) {
  test(`${name}: rows stay in their room, no vertex covers another, and links join their own vertices`, () => {
    const distinct = new Map(scene.steps.map((step, at) => [String(step.lineup), at]));
    for (const room of ROOMS)
      for (const at of distinct.values()) {
        const { spots, links } = lined(scene, at, room);
        for (const [
          i,
          {
            at: [x, y],
            radius,
          },
        ] of spots.entries()) {
          assert.ok(
            x >= radius - 0.5 && x <= room.width - radius + 0.5 && y >= radius && y <= room.height - radius + 0.5,
          );
          assert.ok(spots.slice(0, i).every((other) => distance(other.at, [x, y]) >= other.radius + radius));
        }
        for (const { item, ends } of links)
          assert.deepEqual(ends.map((end) => spots[end].vertex).sort(), [...scene.items[item]].sort());
      }
  });

  test(`${name}: every frame of a step or a rearrangement has real numbers only`, () => {
    for (const arrangement of scene.arrangements)
      for (const at of [...scene.steps.keys()].slice(1, name.startsWith("large") ? 3 : 13)) {
        const [earlier, view] = [viewAt(at - 1), viewAt(at, { arrangement })];
        const [before, layoutAt] = [
          marksAt(scene, earlier),
          moving(scene, arrange(scene, earlier, ROOMS[0]), arrange(scene, view, ROOMS[0])),
        ];
        const times = timetable(scene, at, before, marksAt(scene, view));
        for (const time of [0.1, 0.7])
          JSON.stringify(
            picture(scene, view, layoutAt(time), scene.looks.light, { before, times, time }),
            (_, value) => {
              assert.ok(typeof value !== "number" || Number.isFinite(value));
              return value;
            },
          );
      }
  });
}

test("on a small graph every vertex is in the rows once, and a path is one straight line", () => {
  for (const scene of [scenes.karate, scenes.afresh])
    for (const at of scene.steps.keys()) {
      const { spots, links } = lined(scene, at);
      assert.deepEqual(
        spots.map(({ vertex }) => vertex).sort((a, b) => a - b),
        [...scene.labels.keys()],
      );
      assert.ok(links.every(({ ends: [a, b] }) => spots[a].at[1] === spots[b].at[1]));
    }
});

test("a sample says how much of its group it shows, and the outcome waits for the answers", () => {
  const scene = scenes.large;
  const at = stepOf(scene, 2, "paths");
  const [layout, group] = [lined(scene, at), scene.rowGroups[scene.steps[at].lineup[0]]];
  const inGroup = new Set(group.rows.map((row) => scene.rows[row].items[0]));
  const shown = layout.links.filter(({ item }) => inGroup.has(item)).length;
  const [counts, forecast, outcome] = [0, 1, 2].map((told) => captions(scene, layout, told)[0].replace(/\s+/g, " "));
  assert.equal(counts, `${group.title} (${shown} shown)`);
  assert.deepEqual(
    [forecast, outcome],
    [`${counts} ${group.forecast}`, `${counts} ${group.forecast} ${group.outcome}`],
  );
});

test("a row that is too long keeps its two ends", () => {
  const scene = scenes["long-path"];
  const row = scene.rows[scene.steps[stepOf(scene, 2, "paths")].picks[0]];
  const { spots, links } = rowShape(scene, row, rowStyle(scene, 30, false, 1), 220);
  assert.equal(spots.map(({ vertex }) => scene.labels[vertex] ?? "…").join(""), "bcd…ijk");
  assert.equal(links.length, 4);
  assert.equal(rowName(scene, row), [..."bcdefghijk"].join(" – "));
});

test("an isolated path is named by its vertices, and closed in on", () => {
  const scene = scenes.florentine;
  const at = stepOf(scene, 1, "paths");
  const row = scene.rows[scene.steps[at].picks[0]];
  const [whole, close] = [null, 0].map((pick) => arrange(scene, viewAt(at, { pick }), ROOMS[0]));
  const [ends, length] = [scene.items[row.items[0]], (layout) => distance(...layout.links[row.items[0]].paths[0])];
  assert.ok(length(close) > 1.2 * length(whole));
  assert.deepEqual(captions(scene, close), [ends.map((vertex) => scene.labels[vertex]).join(" – ")]);
  assert.ok(ends.every((vertex) => close.labels.some(({ spot }) => spot === vertex)));
});

test("a cell of the table is in its donor's row and its patient's column, and can be pointed at", () => {
  const scene = scenes.pool;
  const layout = arrange(scene, viewAt(1, { arrangement: "table" }), ROOMS[0]);
  const cells = layout.links.filter(({ cell }) => cell);
  assert.equal(cells.length, scene.items.length);
  for (const { item, cell, ends } of cells) {
    const [donor, patient] = ends.map((end) => layout.spots[end]);
    assert.deepEqual([[donor.vertex, patient.vertex], cell], [scene.items[item], [patient.at[0], donor.at[1]]]);
    assert.deepEqual([itemAt(layout, cell), vertexAt(layout, donor.at)], [item, donor.vertex]);
  }
});

test("arcs with the same ends can each be pointed at, and their donors are named", () => {
  const scene = scenes.donors;
  const texts = (view) =>
    picture(scene, view, arrange(scene, view, ROOMS[0]), scene.looks.light).flatMap(({ text }) => text ?? []);
  for (const arrangement of ["graph", "table"]) {
    const layout = arrange(scene, viewAt(0, { arrangement }), ROOMS[0]);
    const pointed = layout.links.map(({ middle }) => itemAt(layout, middle));
    assert.deepEqual(pointed, [...scene.items.keys()]);
  }
  for (const name of ["Al", "Amy", "Bea"]) assert.ok(texts(viewAt(0)).includes(name));
  const inRows = texts(viewAt(stepOf(scene, 2, "queries"), { arrangement: "rows" }));
  assert.deepEqual(inRows.filter((text) => text.includes("donor")).sort(), ["a (donor Al)", "a (donor Amy)"]);
  assert.equal(itemName(scene, 1), "a (donor Amy) → b");
});

test("names too long for the table's vertices stand in line with their rows and columns", () => {
  const scene = { ...scenes.pool, labels: scenes.pool.labels.map((_, vertex) => `Pair no. ${vertex}`) };
  const view = viewAt(1, { arrangement: "table" });
  const { spots, backdrop } = arrange(scene, view, ROOMS[0]);
  const names = backdrop.shapes(scene.looks.light, view).filter(({ text }) => text?.startsWith("Pair no."));
  const { donors, patients } = scene.table;
  assert.equal(names.length, donors.vertices.length + patients.vertices.length);
  names.forEach(({ text, at, upright }, spot) => {
    const axis = upright ? 0 : 1;
    assert.deepEqual([text, at[axis]], [scene.labels[spots[spot].vertex], spots[spot].at[axis]]);
  });
});

test("a rearrangement starts where the vertices were, ends where they go, and can turn round midway", () => {
  const scene = scenes.karate;
  const [graph, rows] = [arrange(scene, viewAt(9), ROOMS[0]), lined(scene, 9)];
  const places = ({ spots }) =>
    Object.fromEntries(spots.map(({ vertex, at }) => [vertex, at.map((value) => value.toFixed(6))]));
  const there = moving(scene, graph, rows);
  assert.deepEqual([places(there(0)), places(there(1))], [places(graph), places(rows)]);
  assert.deepEqual(places(moving(scene, there(0.4), graph)(0)), places(there(0.4)));
});

test("no badge lies on another where a pool's arcs cross", () => {
  const scene = scenes.pool;
  const view = viewAt(stepOf(scene, 2, "queries"), { arrangement: "graph" });
  const marks = picture(scene, view, arrange(scene, view, ROOMS[0]), scene.looks.light).filter(
    ({ text }) => text === "?",
  );
  assert.equal(marks.length, marksAt(scene, view).items.query.length);
  for (const [i, { at, size }] of marks.entries())
    assert.ok(marks.slice(0, i).every((other) => distance(other.at, at) > size));
});

test("in any room, an arrow runs from a donor to a patient, and the ends at one half keep apart", () => {
  const scene = { ...scenes.pool, arrangements: ["graph"] };
  for (const room of ROOMS) {
    const layout = arrange(scene, viewAt(0), room);
    const [{ radius }, heads] = [layout.spots[0], layout.links.map(({ paths }) => paths[0].at(-1))];
    const halves = layout.spots.flatMap((spot) => [0, 1].map((side) => halfOf(scene, spot, side)));
    for (const { ends, paths } of layout.links)
      for (const [side, point] of [paths[0][0], paths[0].at(-1)].entries()) {
        const nearest = halves.reduce((a, b) => (distance(a, point) <= distance(b, point) ? a : b));
        assert.deepEqual(nearest, halfOf(scene, layout.spots[ends[side]], side));
      }
    assert.ok(heads.every((a, i) => heads.slice(0, i).every((b) => distance(a, b) > 0.1 * radius)));
    for (const [vertex, spot] of layout.spots.entries()) {
      assert.equal(vertexAt(layout, halfOf(scene, spot, 0)), vertex);
      assert.ok(spot.at[0] >= 2 * radius && spot.at[0] <= room.width - 2 * radius);
      assert.ok(layout.spots.slice(0, vertex).every((other) => distance(other.at, spot.at) > 4 * radius));
    }
    const texts = picture(scene, viewAt(0), layout, scene.looks.light).flatMap(({ text }) => text ?? []);
    const groups = scene.couples.flatMap(({ patient, donor }) => (patient ? [patient, donor] : donor));
    assert.deepEqual(texts.filter((text) => /^(O|A|B|AB)$/.test(text)).sort(), groups.sort());
  }
});
