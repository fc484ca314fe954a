import assert from "node:assert/strict";
import { test } from "node:test";
import * as geometry from "../../../stochvis/view/web/shared/geometry.js";

function near(actual, expected, within = 1e-9) {
  const [a, b] = [actual, expected].map((each) => [each].flat(2));
  assert.ok(a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= within), `${a} is not ${b}`);
}

test("distances are to the nearest point of a segment, ends included", () => {
  near(geometry.distance([1, 2], [4, 6]), 5);
  near(
    [
      [2, 3],
      [-3, 4],
      [13, -4],
    ].map((point) => geometry.distanceToSegment(point, [0, 0], [10, 0])),
    [3, 5, 5],
  );
  near(geometry.distanceToSegment([3, 4], [0, 0], [0, 0]), 5);
});

test("centre, bounds and spacing", () => {
  const points = [
    [0, 1],
    [3, 5],
    [9, -3],
  ];
  near(geometry.centre(points), [4, 1]);
  assert.deepEqual(geometry.bounds(points), { left: 0, top: -3, right: 9, bottom: 5 });
  near(geometry.spacing(points), 5);
  assert.equal(geometry.spacing([[1, 1]]), Infinity);
});

test("a bow rises to its left and keeps its gaps", () => {
  for (const round of [false, true]) {
    near(geometry.along(geometry.bow([0, 0], [100, 0], 20, [0, 0], round), 0.5), [50, -20]);
    const curve = geometry.bow([0, 0], [100, 0], 20, [10, 15], round);
    near([geometry.distance(curve[0], [0, 0]), geometry.distance(curve.at(-1), [100, 0])], [10, 15], 0.1);
  }
});

test("a stretch of a path keeps the corners within it", () => {
  const path = [
    [0, 0],
    [10, 0],
    [10, 10],
  ];
  near(geometry.stretch(path, 0.25, 0.75), [
    [5, 0],
    [10, 0],
    [10, 5],
  ]);
  near(geometry.stretch(path, 0.6, 1), [
    [10, 2],
    [10, 10],
  ]);
});

test("a band keeps its distance, and an arc runs clockwise from the top", () => {
  for (const point of geometry.band(
    [
      [0, 0],
      [10, 0],
    ],
    3,
  ))
    near(geometry.distanceToSegment(point, [0, 0], [10, 0]), 3);
  const quarter = geometry.arc([5, 5], 2, 0.25);
  near(
    [quarter[0], quarter.at(-1)],
    [
      [5, 3],
      [7, 5],
    ],
  );
});
