// What a live class's browsers work out by themselves.
import assert from "node:assert/strict";
import test from "node:test";
import { Line } from "../../../stochvis/view/web/hall/line.js";
import { sampleOf } from "../../../stochvis/view/web/hall/paths.js";
import { leadColumns, settlingChart } from "../../../stochvis/view/web/hall/projector/beating.js";
import { dotColumns, dotGrid } from "../../../stochvis/view/web/hall/projector/dots.js";
import { median, scaleFor, shareOf, sidesOf } from "../../../stochvis/view/web/hall/projector/votes.js";
import "./support.js";

test("only nobody is 0%, and only everybody is 100%", () => {
  assert.deepEqual(
    [0, 1, 150, 299, 300].map((part) => shareOf(part, 300)),
    ["0%", "1%", "50%", "99%", "100%"],
  );
  const vote = [1, 2, 3, 9].map((given) => ({ given }));
  assert.equal(sidesOf(vote, 3), "50% guessed lower, and 25% higher.");
  assert.deepEqual([median([9, 1, 10]), median([9, 1, 10, 2])], [9, 5.5]);
});

test("every guess has a column, in order, and a wild one squashes nobody", () => {
  const usual = [0, 3, 7, 7, 12, 20, 21, 30];
  for (const [guesses, unit, answer] of [
    [[...usual, 1e12], "", []],
    [usual, "", [5000]],
    [[0.2, 0.25, 0.9], "", [0.5]],
    [[0, 37.5, 100], "%", []],
    [[0], "", []],
    [[], "", [3]],
  ]) {
    const { columns, columnOf, placeOf } = scaleFor(guesses, unit, answer);
    const places = guesses.map(columnOf);
    assert.ok(places.every((at, i) => at >= (places[i - 1] ?? 0) && at < columns && columns < 50));
    assert.ok(answer.every((value) => placeOf(value) > 0 && placeOf(value) < 1));
  }
  assert.ok(new Set(usual.map(scaleFor([...usual, 1e12], "", []).columnOf)).size >= 5);
});

test("there is a dot for each student, inside the room and on no other", () => {
  const room = { width: 400, height: 300, size: 18 };
  for (const counts of [[1], [0, 3, 2], [10, 480, 10]]) {
    const heaps = counts.map((count) => ({ count, colour: "blue" }));
    for (const shapes of [dotColumns(heaps, { ticks: [] }, room, {}), dotGrid(heaps, room, {})]) {
      const dotted = shapes.filter(({ dots }) => dots);
      const [dots, { radius }] = [dotted.flatMap(({ dots }) => dots), dotted[0]];
      assert.deepEqual(
        dotted.map(({ dots }) => dots.length),
        counts,
      );
      assert.ok(dots.every(([x, y]) => x > 0 && x < room.width && y > 0 && y < room.height));
      assert.ok(dots.every(([x, y], i) => dots.slice(0, i).every(([a, b]) => Math.hypot(x - a, y - b) >= 2 * radius)));
    }
  }
});

test("the dots and the averages are those of the games", () => {
  const scores = [2, 5, 5, 6].map((you) => ({ you, adaptive: 5, omniscient: 8 }));
  assert.deepEqual(
    leadColumns(scores).map(({ label, count }) => `${label}: ${count}`),
    ["−3: 1", "−2: 0", "−1: 0", "level: 2", "+1: 1"],
  );
  const [theirs, ours] = settlingChart(scores, 4).lines.map(({ points }) => points.map(([, share]) => share));
  assert.deepEqual([theirs, ours], [Array(4).fill(5 / 8), [2 / 8, 7 / 16, 12 / 24, 18 / 32]]);
});

test("a sample of the paths has every length, and the first of each", () => {
  const paths = [...Array(20).fill(1), 5, 3, 3].map((edges) => ({ known: Array(edges), names: Array(edges + 1) }));
  assert.deepEqual(sampleOf(paths, 14), [0, 1, 2, 3, 4, 21, 20]);
  assert.deepEqual(sampleOf(paths, 11), [0, 1, 2, 3, 21]);
  assert.equal(sampleOf(paths, 54).length, paths.length);
});

test("a line that falls silent or is shut out tries again, and one that is removed does not", (t) => {
  const sockets = [];
  Object.assign(globalThis, {
    location: { protocol: "https:", host: "room.test" },
    addEventListener() {},
    WebSocket: class {
      constructor(url) {
        sockets.push(Object.assign(this, { url, sent: [] }));
      }
      send(text) {
        this.sent.push(JSON.parse(text));
      }
      close() {}
    },
  });
  document.addEventListener = () => {};
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const wait = (seconds) => {
    for (let second = 0; second < seconds; second += 1) t.mock.timers.tick(1000);
  };
  const answer = (message) => {
    sockets.at(-1).onopen();
    sockets.at(-1).onmessage({ data: JSON.stringify(message) });
  };
  const line = new Line("/line", { hello: () => ({ token: "t" }), heard() {}, lost() {} });
  assert.equal(line.send({ turn: "1" }), false);
  answer({ view: {} });
  wait(27);
  assert.deepEqual([sockets[0].url, sockets[0].sent], ["wss://room.test/line", [{ token: "t" }, { do: "ping" }]]);
  answer({ refused: { why: "door" } });
  wait(5);
  answer({ refused: { why: "removed" } });
  wait(60);
  assert.equal(sockets.length, 3);
});
