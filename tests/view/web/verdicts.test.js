import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { Answers } from "../../../stochvis/view/web/deck/answers.js";
import { typedAnswer, typedNumber } from "../../../stochvis/view/web/deck/asking.js";
import { stepsSeen } from "../../../stochvis/view/web/deck/progress.js";
import { scoreLines } from "../../../stochvis/view/web/deck/score.js";
import { heldAt, verdictOn } from "../../../stochvis/view/web/deck/verdicts.js";
import { plotOf } from "../../../stochvis/view/web/stage/graphic.js";
import { loadDecks, loadScenes } from "./support.js";

const decks = loadDecks();

function exercise(deck, at) {
  const { question, frame } = deck.slides[at];
  const scene = deck.scenes[frame.figure.panels[0].scene];
  return { question, scene, check: (answer, asked = question) => verdictOn(answer, asked, { scene, at: 0 }) };
}

function* subsets(items, most) {
  yield [];
  for (const [i, item] of most ? items.entries() : [])
    for (const rest of subsets(items.slice(i + 1), most - 1)) yield [item, ...rest];
}

const disjoint = (scene, items) => new Set(items.flatMap((item) => scene.items[item])).size === 2 * items.length;
const usable = (scene, item) => scene.answered[item] < 0 || scene.exists[item];

test("a path is right exactly when it is a smallest change that gains a pair", () => {
  for (const deck of decks.slice(0, 3)) {
    const { scene, check, question } = exercise(deck, 0);
    const held = heldAt(scene, 0);
    const gains = (edges) => {
      const swapped = [
        ...held.filter((each) => !edges.includes(each)),
        ...edges.filter((each) => !held.includes(each)),
      ];
      return (
        swapped.length === held.length + 1 && disjoint(scene, swapped) && edges.every((each) => usable(scene, each))
      );
    };
    for (const edges of subsets([...scene.items.keys()], 5))
      assert.equal(check(edges).right, gains(edges) && ![...subsets(edges, edges.length - 1)].some(gains), `${edges}`);
    const out = question.solution.filter((edge) => held.includes(edge)).length;
    assert.match(check(question.solution).why, new RegExp(`takes ${out} out and brings ${out + 1} in`));
  }
});

test("one edge more or less than the queries is wrong, for a true reason", () => {
  for (const deck of decks) {
    const { scene, check, question } = exercise(deck, 1);
    const { solution } = question;
    assert.ok(check(solution).right);
    if (solution.length > 1) assert.match(check(solution.slice(1)).why, /1 edge short/);
    for (const edge of [...scene.items.keys()].filter((each) => !solution.includes(each))) {
      const orange = scene.lists[scene.steps[0].marks.optimistic].includes(edge);
      const reason = scene.answered[edge] >= 0 ? /tested already/ : orange ? /no path between/ : /not hoped for/;
      assert.match(check([...solution, edge]).why, reason);
    }
  }
});

test("a matching is maximal when no edge fits, and maximum when it has the size", () => {
  const { scene, check } = exercise(decks[0], 0);
  const edges = [...scene.items.keys()].filter((edge) => usable(scene, edge));
  const matchings = [...subsets(edges, 6)].filter((each) => each.length && disjoint(scene, each));
  const solution = matchings.reduce((a, b) => (b.length > a.length ? b : a));
  for (const each of matchings) {
    const extensible = matchings.some(
      (other) => other.length > each.length && each.every((edge) => other.includes(edge)),
    );
    assert.equal(check(each, { kind: "maximal" }).right, !extensible);
    assert.equal(check(each, { kind: "maximum", solution }).right, each.length === solution.length);
  }
});

test("arrows are right when they close one ring", () => {
  const scene = loadScenes().pool;
  let rings = 0;
  for (const arcs of [...subsets([...scene.items.keys()], 3)].slice(1)) {
    const [tails, heads] = [0, 1].map((end) => arcs.map((arc) => scene.items[arc][end]).sort());
    const closed = new Set(tails).size === arcs.length && String(tails) === String(heads);
    assert.equal(verdictOn(arcs, { kind: "cycle" }, { scene, at: 0 }).right, closed);
    rings += closed;
  }
  assert.ok(rings);
});

test("a number is right within its slack, and a wrong one gets the hint of its range", () => {
  const share = { kind: "number", answer: 90.4, unit: "%", slack: 5 };
  assert.deepEqual(
    [85.3, 85.4, 95.4, 95.5].map((guess) => verdictOn(guess, share).right),
    [false, true, true, false],
  );
  assert.equal(verdictOn(50, share).why, "You said 50%, which is too low.");
  const { question, check } = exercise(decks[0], 2);
  assert.match(check(0).why, /too low. The matching never shrinks/);
  assert.match(check(question.answer + 1).why, /too high. An edge that passed/);
  assert.ok(check(question.answer).right);
});

test("numbers are read as people type them", () => {
  const typed = ["3.5", "3,5", " 50 % ", "1,200", "0,125", "7/2", ".5", "", "x", "1/0", "-1"];
  assert.deepEqual(typed.map(typedNumber), [3.5, 3.5, 50, 1200, 0.125, 3.5, 0.5, null, null, null, null]);
});

test("answers that an earlier release kept come back, and a first try stays the first", () => {
  const kept = '{"version":1,"slides":{"2":{"given":3,"first":"wrong","open":true}}}';
  globalThis.sessionStorage = { getItem: (name) => (name === "stochvis answers key" ? kept : null), setItem() {} };
  const answers = new Answers("key");
  answers.note(2, { given: 4, first: "right" });
  assert.deepEqual(answers.of(2), { given: 4, first: "wrong", open: true });
});

test("the steps that an earlier release noted as seen come back", () => {
  const kept = JSON.parse(readFileSync(new URL("../../samples/v1-seen.json", import.meta.url), "utf8"));
  globalThis.localStorage = { getItem: (name) => kept[name] ?? null };
  assert.deepEqual([stepsSeen("0123456789abcdef"), stepsSeen("other")], [[0, 1, 4], []]);
});

test("the score counts first tries", () => {
  const lines = scoreLines(decks[2], { of: (at) => ({ first: ["right", "wrong", "shown"][at] }) });
  assert.equal(lines[0], "Exercises, set 2: 1 of 9 right at the first try");
  assert.deepEqual(
    lines.slice(1, 5).map((line) => line.split(" – ")[1]),
    ["right", "wrong at first", "answer shown", "not tried"],
  );
});

test("a chart's axes hold its points and name round values", () => {
  const points = [1, 2, 3].map((x) => [x, 0.1 * x, 0.09 * x, 0.11 * x]);
  const { x, y } = plotOf({ x: { ticks: [] }, levels: [], lines: [{ points }] });
  assert.deepEqual(
    x.ticks.map(([, text]) => text),
    ["1", "2", "3"],
  );
  assert.deepEqual(
    y.ticks.map(([, text]) => text),
    ["0%", "10%", "20%", "30%"],
  );
  assert.ok(y.range[1] > 0.33 && x.range[0] < 1 && x.range[1] > 3);
});

test("a fraction of a share is not a fraction of a percent", () => {
  const shares = ["3/4", "75", "75%", "0.75%", "1/2%", "0", "1", "0.75", "5/4"].map((text) => typedAnswer(text, true));
  assert.deepEqual(
    shares.map(({ value }) => value),
    [75, 75, 75, 0.75, 0.5, 0, 1, undefined, undefined],
  );
  assert.equal(shares.at(-2).complaint, "Type 75 for 75%, or 0.75% if you mean that.");
  assert.equal(typedAnswer("3/4", false).value, 0.75);
});

test("no path or cycle may use what the revealed draw shows as absent", () => {
  const steps = [{ marks: {} }];
  const board = { labels: ["a", "b"], answered: [-1, -1], exists: [0, 1], lists: [], steps };
  for (const [kind, shape, chosen] of [
    ["path", "edge", [0]],
    ["cycle", "arc", [0, 1]],
  ]) {
    const scene = { ...board, shape, items: [0, 1].map((end) => [end, 1 - end]) };
    const [hidden, revealed] = [false, true].map((reveal) => verdictOn(chosen, { kind }, { scene, at: 0, reveal }));
    assert.deepEqual([hidden.right, revealed.right], [true, false]);
    assert.match(revealed.why, /does not exist in this draw/);
  }
});

test("only the options that are marked right are right", () => {
  const question = { kind: "choice", options: [false, true, false, true].map((right) => ({ right })) };
  assert.deepEqual(
    [0, 1, 2, 3].map((option) => verdictOn(option, question).right),
    [false, true, false, true],
  );
});

test("a cycle has no failed arrow, and comes alone", () => {
  const items = ["01", "10", "23", "32"].map((ends) => [...ends].map(Number));
  const scene = { shape: "arc", labels: [..."abcd"], items, answered: [0, -1, -1, 1], exists: [1, 1, 1, 0] };
  const why = (arcs, at) => verdictOn(arcs, { kind: "cycle" }, { scene, at }).why;
  assert.deepEqual([why([0, 1], 1), why([2, 3], 0)], ["", ""]);
  assert.match(why([2, 3], 1), /has failed/);
  assert.match(why([0, 1, 2, 3], 0), /several cycles/);
});
