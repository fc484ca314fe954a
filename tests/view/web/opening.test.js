import assert from "node:assert/strict";
import { test } from "node:test";
import "./support.js";
import { captionOf, oddsOf } from "../../../stochvis/view/web/deck/figures/stall/words.js";
import { Game } from "../../../stochvis/view/web/live/game.js";
import { algorithmsTurn, visitorsTurn } from "../../../stochvis/view/web/live/opening.js";

const edges = ["01", "12", "23", "34", "45", "05", "14"].sort().map((each) => [...each].map(Number));
const graph = { n: 6, edges, p: edges.map(() => 0.5), pins: edges.map(() => 0) };
const said = ({ lead, words }) => `${lead} ${words.map((each) => (Array.isArray(each) ? each[1] : each)).join("")}`;

function mostPairs(left) {
  if (!left.length) return 0;
  const [first, ...rest] = left;
  return Math.max(mostPairs(rest), 1 + mostPairs(rest.filter((edge) => !edge.some((v) => first.includes(v)))));
}

test("the first screen's words are true of every draw", () => {
  for (let draw = 0; draw < 2 ** edges.length; draw += 1) {
    const exists = edges.map((_, edge) => Boolean((draw >> edge) & 1));
    const game = new Game(graph, { rounds: 3, seed: 1, asked: [[0, 4]], exists });
    const [mine, best] = [exists[0] + exists[4], mostPairs(edges.filter((_, edge) => exists[edge]))];
    const result = said(visitorsTurn(game).at(-1));
    assert.match(result, new RegExp(`You made ${mine} pair.*makes ${best} pair`));
    assert.equal(result.startsWith("More pairs"), mine < best);

    const beats = algorithmsTurn(game);
    const asked = beats.flatMap(({ step }) => step.marks.query ?? []);
    const made = mostPairs(asked.filter((edge) => exists[edge]).map((edge) => edges[edge]));
    assert.match(said(beats.at(-1)), new RegExp(`made ${made} pair.*never tested ${7 - asked.length} of the 7`));
    assert.equal(beats.at(-1).lead.startsWith("As good"), made === best);
  }
});

test("Theorem 5.2's figure says what a matching does, and how often coins all fail", () => {
  const bands = ["A B1", "A B2", "B1 C1", "B2 C2", "C1 D", "C2 D"].map((each) => each.split(" "));
  for (const [counts, left, words] of [
    [[0, 4, 4, 0, 0, 4], 8, "uses up the top rungs"],
    [[3, 1, 1, 3, 3, 1], 8, "uses some rungs of each half"],
    [[1, 3, 3, 1, 1, 3], 4, "uses up the other rungs"],
    [[4, 0, 0, 0, 4, 0], 0, "leaves out the bottom"],
    [[0, 4, 0, 0, 0, 4], 0, "leaves out the top"],
    [[4, 0, 0, 0, 0, 4], 0, "serves both halves"],
  ])
    assert.equal(captionOf(bands, counts, left), words);
  assert.deepEqual(
    [oddsOf(2, 0.5), oddsOf(3, 0.3), oddsOf(2, 1)],
    ["both fail 1 time in 4", "all fail about 1 time in 2.9", "none can fail"],
  );
});
