import assert from "node:assert/strict";
import test from "node:test";
import { typedAnswer } from "../../../stochvis/view/web/deck/asking.js";
import { outcome } from "../../../stochvis/view/web/deck/prose.js";
import { verdictOn } from "../../../stochvis/view/web/deck/verdicts.js";
import { Game } from "../../../stochvis/view/web/live/game.js";
import { graphOf } from "../../../stochvis/view/web/live/scene.js";
import { chartTable, curveFacts } from "../../../stochvis/view/web/picture/description/charts.js";
import { chainsOf } from "../../../stochvis/view/web/picture/description/lists.js";
import { momentOf, news } from "../../../stochvis/view/web/picture/description/news.js";
import { describe, lineOf } from "../../../stochvis/view/web/picture/description/scene.js";
import { itemStates } from "../../../stochvis/view/web/picture/description/states.js";
import { around } from "../../../stochvis/view/web/picture/description/vertex.js";
import { keyOf } from "../../../stochvis/view/web/shared/keys.js";
import { loadChart, loadDecks, loadExplore, loadPairs, loadScenes, stepOf, viewAt } from "./support.js";

const scenes = loadScenes();
const { florentine, pool, sets, large } = scenes;

const said = (scene, view) => {
  const { summary, facts } = describe(scene, view);
  return [summary, ...facts.map(lineOf)].join("\n");
};
const entries = (scene, view, key) =>
  describe(scene, view)
    .facts.filter((fact) => fact.key === key)
    .flatMap(({ list }) => list.split("; "));
const nameOf = (scene) => (item) => scene.items[item].map((vertex) => scene.labels[vertex]).join(" – ");
const marked = (scene, at, style) => scene.lists[scene.steps[at].marks[style]] ?? [];

function* everyView() {
  for (const scene of [...Object.values(scenes), ...Object.values(loadPairs()).flat()])
    for (const arrangement of scene.arrangements)
      for (const at of scene.steps.keys()) yield [scene, viewAt(at, { arrangement })];
}

test("every step of every scene has a description, which stays short and has no holes", () => {
  for (const [scene, view] of everyView()) {
    const text = said(scene, view);
    assert.ok(text.length < 4500, `${text.length} characters: ${text}`);
    assert.doesNotMatch(text, /undefined|null|NaN|\$|\[object|: \./);
  }
  assert.match(said(large, viewAt(9, { arrangement: "graph" })), /Over 3,000 edges.*edges shown: .*; and [\d,]+ more/s);
});

test("the pairs and the free vertices are those of the step", () => {
  for (const at of florentine.steps.keys()) {
    const [pairs, free] = ["matching", "free"].map((key) => entries(florentine, viewAt(at), key));
    assert.deepEqual(pairs, marked(florentine, at, "matching").map(nameOf(florentine)));
    assert.deepEqual([...pairs.flatMap((pair) => pair.split(" – ")), ...free].sort(), [...florentine.labels].sort());
  }
});

test("a path is a chain of names from one free vertex to another, and is told only once it is marked", () => {
  const scene = scenes["long-path"];
  const at = stepOf(scene, 2, "paths");
  const [free, paths] = ["free", "path"].map((key) => entries(scene, viewAt(at), key));
  const chains = paths.map((path) => path.split(" – "));
  const pairsOf = (chain) => chain.slice(1).map((name, i) => [chain[i], name].sort().join(" – "));
  assert.deepEqual(chains.flatMap(pairsOf).sort(), marked(scene, at, "path").map(nameOf(scene)).sort());
  assert.ok(chains.every((chain) => chain.length > 4 && free.includes(chain[0]) && free.includes(chain.at(-1))));
  for (const view of [viewAt(at - 1), viewAt(at, { hidden: new Set(["path"]) })])
    assert.doesNotMatch(said(scene, view), /path/i);
});

test("arcs form cycles and chains, and what branches is named one by one", () => {
  const arcs = { shape: "arc", items: ["12", "21", "45", "34", "15"].map((arc) => [...arc].map(Number)) };
  assert.equal(chainsOf(arcs, [0, 1, 2, 3]).join(" "), "3,2 0,1");
  assert.equal(chainsOf(arcs, [0, 1, 4]).join(" "), "0 1 4");
});

test("nothing that is said depends on an answer that has not come", () => {
  for (const scene of [florentine, pool, sets])
    for (const arrangement of scene.arrangements)
      for (const at of scene.steps.keys()) {
        const isKnown = (item) => scene.answered[item] >= 0 && scene.answered[item] <= at;
        const other = {
          ...scene,
          exists: scene.exists.map((exists, item) => (isKnown(item) ? exists : 1 - exists)),
          steps: scene.steps.slice(0, at + 1),
        };
        const view = viewAt(at, { arrangement });
        const all = (each) => [said(each, view), itemStates(each, view), around(each, view, 1)];
        assert.deepEqual(all(other), all(scene));
      }
  const absent = [...florentine.items.keys()].filter((item) => !florentine.exists[item]);
  assert.deepEqual(entries(florentine, viewAt(0, { reveal: true }), "absent"), absent.map(nameOf(florentine)));
});

test("rows tell their forecasts and outcomes no sooner than their captions do", () => {
  const rows = (phase) => said(florentine, viewAt(stepOf(florentine, 1, phase), { arrangement: "rows" }));
  const told = ["optimistic", "paths", "answers"].map((phase) =>
    [/expect/, /did/].map((each) => each.test(rows(phase))),
  );
  assert.equal(told.join(" "), "false,false true,false true,true");
});

test("while a number is asked for, nothing is counted", () => {
  const view = viewAt(stepOf(florentine, 2, "paths"), { uncounted: true });
  assert.doesNotMatch(said(florentine, view).replace("Round 2", ""), /\d/);
  assert.match(said(scenes.karate, viewAt(0, { uncounted: true })), /; and more\.$/);
});

test("a vertex leads to each of its neighbours, with the edge's state in words", () => {
  const at = stepOf(florentine, 2, "optimistic");
  const [held, hoped] = ["matching", "optimistic"].map((style) => marked(florentine, at, style));
  const states = itemStates(florentine, viewAt(at));
  for (const [item, ends] of florentine.items.entries()) {
    const isTested = florentine.answered[item] >= 0 && florentine.answered[item] <= at;
    const known = isTested ? (florentine.exists[item] ? "confirmed" : "failed") : "untested";
    const expected = [held.includes(item) ? "matching" : known, ...(hoped.includes(item) ? ["hoped for"] : [])];
    assert.deepEqual(states[item].split(", ").sort(), expected.sort());
    for (const [from, to] of [ends, ends.toReversed()]) {
      const { title, ways } = around(florentine, viewAt(at), from);
      assert.equal(ways.find((way) => way.to === to).text, `${florentine.labels[to]}: ${states[item]}`);
      assert.equal(title.endsWith(`paired with ${florentine.labels[to]}.`), held.includes(item));
    }
  }
});

test("a large pool's vertex has a way for each cell of its row and its column", () => {
  const scene = scenes["large pool"];
  const { donors, patients, cells } = scene.table;
  const vertex = patients.vertices[3];
  const arcs = [...cells[donors.vertices.indexOf(vertex)], ...cells.map((row) => row[3])].filter(Number);
  assert.ok(scene.note);
  assert.equal(around(scene, viewAt(0), vertex).ways.length, arcs.length);
});

test("by group, a band has its edges, queries and pairs", () => {
  const [scene] = loadPairs()["example-3.1"];
  const text = said(scene, viewAt(scene.steps.length - 1, { arrangement: "groups" })).replaceAll(/(?<=\d),(?=\d)/g, "");
  const sum = (pattern) => [...text.matchAll(pattern)].reduce((all, [, count]) => all + Number(count), 0);
  const [asked, , edges] = scene.steps.at(-1).counters[1][0].replaceAll(",", "").split(" ");
  const { size } = scene.steps.at(-1);
  assert.deepEqual([/(\d+) edges/g, /(\d+) quer/g, /(\d+) pair/g, /(\d+) of \d+ matched/g].map(sum), [
    Number(edges),
    Number(asked),
    size,
    2 * size,
  ]);
});

test("after a query it says which passed, also where the scene is a new one", () => {
  const { gallery, kit } = loadExplore();
  const graph = graphOf(gallery.florentine, 0.5);
  const asked = [0, 6, 14];
  const games = [[], [asked]].map((rounds) => new Game(graph, { rounds: 3, seed: 2, asked: rounds }));
  const [before, now] = games
    .map((game) => game.scene(kit.looks))
    .map((each) => momentOf(each, viewAt(each.steps.length - 1)));
  const those = (exists) => asked.filter((edge) => Boolean(games[1].exists[edge]) === exists).map(nameOf(now.scene));
  const [passed, failed] = [true, false].map((exists) => those(exists).join("; "));
  assert.deepEqual(news(before, now), [`Passed: ${passed}.`, `Failed: ${failed}.`, `Now marked pair: ${passed}.`]);
  assert.deepEqual(news(now, now), []);
  assert.deepEqual(news(now, momentOf(sets, viewAt(0))), ["A set system of 18 elements and 14 sets."]);
});

test("a verdict and a shown answer name their edges", () => {
  const { slides, scenes } = loadDecks()[0];
  const { question, frame } = slides[1];
  const scene = scenes[frame.figure.panels[0].scene];
  const names = question.solution.map(nameOf(scene)).join("; ");
  const verdict = verdictOn(question.solution, question, { scene, at: 0 });
  assert.match(String(outcome(question, question.solution, verdict, scene)), new RegExp(`Right.*${names}`));
  assert.match(String(outcome(question, null, false, scene)), new RegExp(`The answer:.*${names}`));
});

test("a chart's table has its points, and a stage's curves go only as far as the step", () => {
  const chart = loadChart();
  const [headings, ...rows] = chartTable(chart).rows;
  assert.deepEqual(headings, [chart.x.title, ...chart.lines.map(({ label }) => label)]);
  for (const [column, { points }] of chart.lines.entries())
    for (const [row, [x, ...shares]] of points.entries()) {
      const read = rows[row][column + 1].match(/[\d.]+/g).map(Number);
      assert.ok(rows[row][0] === String(x) && read.every((each, i) => Math.abs(each - 100 * shares[i]) <= 0.0501));
    }
  const at = stepOf(florentine, 1, "update");
  assert.equal(
    lineOf(curveFacts(florentine, at)[1]),
    `Chart: Matched: 0 in round 0; ${florentine.steps[at].size} in round 1.`,
  );
});

test("a letter of another script stands for the Latin one in its place", () => {
  const pressed = ["я KeyZ", "Ζ KeyZ", "υ KeyY", "z KeyY", "é Digit2", "; KeyZ", "Escape Escape"];
  const keys = pressed.map((each) => each.split(" ")).map(([key, code]) => keyOf({ key, code }));
  assert.deepEqual(keys, ["z", "z", "y", "z", "é", ";", "Escape"]);
});

test("a typed number is read as the lesson's language writes it", () => {
  const read = (language) =>
    ["1.200", "1,200", "3,5", "3.5", "1 200"].map((text) => typedAnswer(text, false, language).value);
  assert.deepEqual(read({ decimal: "," }), [1200, 1.2, 3.5, 3.5, 1200]);
  assert.deepEqual(read(undefined), [1.2, 1200, 3.5, 3.5, 1200]);
});
