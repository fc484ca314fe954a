import assert from "node:assert/strict";
import { test } from "node:test";
import { beamerFrames } from "../../../stochvis/view/web/exports/beamer.js";
import { fileName, wrapped } from "../../../stochvis/view/web/exports/sheet.js";
import { Slides } from "../../../stochvis/view/web/exports/slide.js";
import { checkLength, MOST_STEPS, storyboard } from "../../../stochvis/view/web/exports/storyboard.js";
import { toSvg } from "../../../stochvis/view/web/picture/svg.js";
import { latexRuns, toTikz } from "../../../stochvis/view/web/picture/tikz.js";
import { asRuns, typeset } from "../../../stochvis/view/web/shared/typeset.js";
import { figure } from "../../../stochvis/view/web/stage/download.js";
import { loadPairs, loadScenes, stepOf, viewAt } from "./support.js";

const LINE = {
  paths: [
    [
      [0, 0],
      [10.126, 20],
    ],
  ],
  stroke: "#0063a6",
  width: 2,
  dash: [4, 2],
  opacity: 0.5,
};
const DOT = { dots: [[5, 6]], radius: 10, fill: "#ffffff" };
const words = (text) => ({ text, at: [1, 2], size: 10, fill: "#000000" });

test("SVG has each shape's geometry and looks, and text as text", () => {
  const svg = String(toSvg([LINE, DOT, words("<b>")], 30, 40));
  for (const part of [
    'viewBox="0 0 30 40"',
    'd="M0,0L10.13,20"',
    'stroke-width="2" stroke-dasharray="4 2" opacity="0.5"',
    'cx="5" cy="6" r="10"',
    ">&#60;b&#62;</text>",
  ])
    assert.ok(svg.includes(part), part);
});

test("TikZ has the same, in points, and escapes what TeX would read", () => {
  const tex = toTikz([LINE, DOT, words("a_b% \\x $--$")], 30, 40);
  for (const part of [
    String.raw`\definecolor{sv0063a6}{HTML}{0063A6}`,
    "line width=0.9pt, draw opacity=0.5, dash pattern=on 1.8pt off 0.9pt]\n\\draw (0,0) -- (10.13,20);",
    "(5,6) circle[radius=4.5pt];",
    String.raw`{a\_b\% \textbackslash{}x \$-{}-{}\$};`,
  ])
    assert.ok(tex.includes(part), part);
});

test("a subscript follows its letter in one text, so that no font can print it over the letter", () => {
  const shape = { runs: asRuns("hoped for, $O_r$ now"), at: [0, 0], size: 10, fill: "#000000" };
  assert.match(
    String(toSvg([shape], 1, 1)),
    /<tspan font-style="italic">O<\/tspan><tspan font-style="italic" font-size="7.2" dy="2.2">r<\/tspan><tspan dy="-2.2"> now/,
  );
  assert.match(toTikz([shape], 1, 1), /\\textit\{O\}\\textsubscript\{\\textit\{r\}\} now/);
});

test("symbols are typeset, and money is not", () => {
  for (const text of ["from $5 to $6", "$\\frac{1}{2}$"]) assert.equal(typeset(text).join(""), text);
  assert.equal(
    typeset("$M_{r−1} ≤ p^2$").join(""),
    '<span class="sv-math"><i>M</i><sub><i>r</i>−1</sub> ≤ <i>p</i><sup>2</sup></span>',
  );
});

test("an export shows the arrangement that is on screen, with its captions", () => {
  const scene = loadScenes()["long-path"];
  const [graph, rows] = ["graph", "rows"].map(
    (arrangement) => figure([{ scene, view: viewAt(stepOf(scene, 2, "paths"), { arrangement }) }]).shapes,
  );
  for (const write of [toSvg, toTikz])
    assert.deepEqual(
      [graph, rows].map((shapes) => String(write(shapes, 1, 1)).includes("1 path of length 9")),
      [false, true],
    );
});

test("a power stays a power", () => {
  assert.equal(latexRuns(asRuns("$p^2$")), String.raw`\textit{p}\textsuperscript{2}`);
});

const stepsOf = ({ shots }) => shots.map((shot) => shot.map(({ view }) => view.at).join());
const sidesAt = (scenes, at, more) => scenes.map((scene) => ({ scene, view: viewAt(at, more) }));

test("the rounds of a run share out its steps, whichever step each is asked from", () => {
  for (const [name, scene] of Object.entries(loadScenes())) {
    const rounds = scene.steps.map((_, at) => storyboard(sidesAt([scene], at), "round"));
    for (const [at, round] of rounds.entries()) assert.ok(stepsOf(round).includes(String(at)), name);
    const distinct = new Map(rounds.map((round) => [round.name, stepsOf(round)]));
    assert.deepEqual([...distinct.values()].flat(), Object.keys(scene.steps), name);
    assert.deepEqual(stepsOf(storyboard(sidesAt([scene], 0), "run")), Object.keys(scene.steps), name);
  }
});

test("two runs go from both starts to both results, under both titles", () => {
  for (const scenes of Object.values(loadPairs())) {
    const board = storyboard(sidesAt(scenes, 0, { arrangement: "groups" }), "run");
    const ends = scenes.map(({ steps }) => steps.length - 1).join();
    assert.deepEqual([stepsOf(board)[0], stepsOf(board).at(-1)], ["0,0", ends]);
    const written = String(toSvg(new Slides(board).shapes(board.shots[0], [[], []]), 1, 1));
    for (const { title } of scenes) assert.ok(written.includes(title), title);
  }
});

test("lines break at spaces, never before a subscript, and lose nothing", () => {
  const lines = (sentence) =>
    wrapped(asRuns(sentence), 20, 11 * 8).map((runs) => runs.map(({ text }) => text).join(""));
  assert.deepEqual(lines("we have $M_r$, and so on"), ["we have ", "Mr, and ", "so on"]);
  assert.deepEqual(lines("x".repeat(11)), ["xxxxxxxx", "xxx"]);
  assert.deepEqual([fileName("../Ça va? <b>", "svg"), fileName("★", "png")], ["ça-va-b.svg", "figure.png"]);
});

test("an export past a limit is refused, and a heavy round takes several frames", async () => {
  checkLength({ shots: { length: MOST_STEPS } });
  assert.throws(
    () => checkLength({ shots: { length: MOST_STEPS + 1 } }),
    /151 steps.* at most 150.* a round at a time/,
  );
  const frames = async (name, arrangement, copies) => {
    const { shots } = storyboard(sidesAt([loadScenes()[name]], 3, { arrangement }), "round");
    const file = await beamerFrames({ shots: Array(copies).fill(shots[3]) }, async () => {});
    return (await file.text()).split("\\begin{frame}").slice(1);
  };
  await assert.rejects(frames("large", "graph", 150), /would pass the limit of .* Line up first/);
  const heavy = await frames("karate", "graph", 40);
  assert.ok(heavy.length > 1 && heavy.every((frame) => frame.length < 320e3));
  assert.equal(heavy.join("").match(/begin\{tikzpicture/g).length, 40);
});
