import assert from "node:assert/strict";
import test from "node:test";
import {
  gapLeft,
  leastBite,
  leastLimit,
  mostLong,
  roundsNeeded,
} from "../../../stochvis/view/web/deck/figures/counting.js";
import { GAPS, SIZES } from "../../../stochvis/view/web/deck/figures/gap.js";

// Every way to share out the blue edges. A path with b of them has 2b + 1 edges.
function bruteMostLong(blue, paths, limit) {
  if (!paths) return 0;
  const outcomes = Array.from(
    { length: blue + 1 },
    (_, own) => Number(2 * own + 1 > limit) + bruteMostLong(blue - own, paths - 1, limit),
  );
  return Math.max(...outcomes);
}

test("the adversary can do no better than the count", () => {
  for (const blue of [0, 3, 7, 9])
    for (const paths of [1, 3, 5])
      for (const limit of [1, 3, 5]) assert.equal(mostLong(blue, paths, limit), bruteMostLong(blue, paths, limit));
});

test("the limit and the bite follow the gap's share, and never the size", () => {
  for (const blue of SIZES) {
    assert.deepEqual(
      GAPS.map((gap) => leastLimit(blue, gap * blue)),
      [39, 15, 7, 3],
    );
    assert.deepEqual(
      GAPS.map((gap) => 1 / leastBite(0.5, blue, gap * blue)),
      [2 ** 21, 512, 32, 8],
    );
    // The target's limit serves every larger gap.
    for (let paths = blue / 4; paths <= blue; paths += blue / 100) assert.ok(2 * mostLong(blue, paths, 15) <= paths);
  }
});

test("the rounds are those after which bites first reach the target", () => {
  for (const target of GAPS) {
    const bite = leastBite(0.5, 1000, 1000 * target);
    let [gap, rounds] = [1, 0];
    for (; gap > target * (1 - gap); rounds += 1) gap -= bite * gap;
    assert.equal(roundsNeeded(bite, target), rounds);
    assert.ok(Math.abs(gapLeft(bite, rounds) - gap) < 1e-9);
  }
});
