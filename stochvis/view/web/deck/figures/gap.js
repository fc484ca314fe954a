// The worst case at any size: the paths that must be short (Lemma 4.2), a round's bite (Lemma 4.3), and their sum.
import { Slider } from "../../live/controls.js";
import { h, unseen } from "../../shared/dom.js";
import { counted, grouped } from "../../shared/text.js";
import { bar, conclusion, sayOf } from "./bars.js";
import { blueForLong, gapLeft, leastBite, leastLimit, mostLong, roundsNeeded, survivalChance } from "./counting.js";
import { augmentingPath } from "./paths.js";

// Gaps are shares of the blue pairs. In a much smaller graph, rounding would let a lower limit do.
export const GAPS = [0.1, 0.25, 0.5, 1];
export const SIZES = [1e3, 1e4, 1e5, 1e6];

const percent = (share) => `${grouped(100 * share)}%`;
const oneIn = (chance) => `1 in ${grouped(Number((1 / chance).toFixed(chance < 0.01 ? 0 : 1)))}`;

const OPENING_GAP = GAPS.indexOf(0.5);
const among = (values, reading) => ({ min: 0, max: values.length - 1, reading: (at) => reading(values[at]) });
const SLIDERS = {
  gap: { label: "Gap, as a share of blue", ...among(GAPS, percent) },
  target: { label: "Target gap, as a share of blue", ...among(GAPS, percent) },
  limit: { label: "Longest short path, L", min: 1, max: 41, step: 2 },
  size: { label: "Size, in pairs", ...among(SIZES, grouped) },
};

// Under the sliders that `opening` names, it shows parts(blue, paths, settings).
// All but the first slider wait until isReady(settings) has been true.
function worked(opening, host, parts, isReady = () => true) {
  const settings = { ...opening, ...host.kept };
  let areShown = false;
  const body = h("div", { class: "sv-steps" });
  const sliders = Object.keys(opening).map((name) => {
    const moved = (value) => {
      host.keep(Object.assign(settings, { [name]: value }));
      show();
      sayOf(body);
    };
    return [name, new Slider(SLIDERS[name], moved)];
  });

  function show() {
    for (const [name, slider] of sliders) slider.show(settings[name]);
    areShown ||= isReady(settings);
    for (const [, { element }] of sliders.slice(1)) element.style.visibility = areShown ? "" : "hidden";
    const blue = SIZES[settings.size];
    body.replaceChildren(...parts(blue, blue * GAPS[settings.gap ?? settings.target], settings));
  }

  show();
  const controls = h(
    "div",
    { class: "sv-controls" },
    sliders.map(([, slider]) => slider.element),
  );
  return { element: h("div", { class: "sv-worked" }, controls, body) };
}

function limitsByGap(blue, current) {
  const cell = (text, at) => h("td", { "aria-current": at === current && "true" }, text);
  const row = (name, texts) => h("tr", {}, h("th", { scope: "row" }, name), texts.map(cell));
  const limits = GAPS.map((gap) => leastLimit(blue, blue * gap));
  return h("table", {}, row("Gap", GAPS.map(percent)), row("L that is enough", limits));
}

function example(words, length, host) {
  return h(
    "div",
    { class: "sv-example" },
    h("span", { "data-said": true }, words),
    augmentingPath(length, Math.max(length, 17), host),
  );
}

// The table would give a question away.
export function gap(_, host) {
  const enough = leastLimit(SIZES[0], SIZES[0] * GAPS[OPENING_GAP]);
  const opening = { limit: host.solved ? enough : 3, size: 0, gap: OPENING_GAP };
  const isReady = ({ limit, size, gap }) => !host.asking || limit >= enough || size > 0 || gap !== OPENING_GAP;
  const steps = (blue, paths, { gap: current, limit }) => {
    const [cost, long] = [blueForLong(limit), mostLong(blue, paths, limit)];
    const holds = 2 * long <= paths;
    const most = long < paths ? `at most ${grouped(long)} of the gap's` : "all of the gap's";
    const made = `So ${grouped(blue)} blue edges can make ${most} ${grouped(paths)} paths long:`;
    const parts = [
      [long / paths, "rule", "long"],
      [1 - long / paths, "grey", "short"],
    ];
    return [
      example(`A long path takes at least ${counted(cost, "blue edge")}:`, limit + 2, host),
      bar(made, "", parts, "half"),
      conclusion(holds, holds ? "At least half of the paths must be short." : "More than half could be long. Raise L."),
      h("div", { "data-said": true }, `The cost: a short path has up to ${counted(cost, "test")} to pass.`),
      host.asking ? "" : limitsByGap(blue, current),
    ];
  };
  return worked(opening, host, steps, isReady);
}

export function bite({ values: { p } }, host) {
  return worked({ target: OPENING_GAP, size: 0 }, host, (blue, paths) => {
    const [limit, share] = [leastLimit(blue, paths), leastBite(p, blue, paths)];
    const odds = oneIn(survivalChance(p, limit));
    return [
      bar(`The gap's ${grouped(paths)} paths`, "", [[1, "grey"]]),
      bar(`At least half are short, with L = ${limit}`, "", [[0.5, "grey"]]),
      example(`Each of those has at most ${counted(blueForLong(limit), "orange edge")} to test:`, limit, host),
      bar(`On average, at least ${odds} of those survive, and gain a pair`, "", [[share, "blue"]]),
      conclusion(null, `The least bite is half of ${odds}, which is ${oneIn(share)} of the gap.`),
    ];
  });
}

// Blue and the gap after so many rounds. The gap is at its target where blue reaches the line.
function progress(rounds, blue, target) {
  const parts = [
    [blue, "blue"],
    [1 - blue, "grey", "gap"],
  ];
  const label = rounds ? `After ${counted(rounds, "round")}` : "At first";
  const shown = bar(label, "", parts, undefined, 1 / (1 + target));
  shown.firstChild.append(unseen(` Blue is ${Math.round(100 * blue)}% of orange.`));
  return shown;
}

// From no pairs to the `target`, by the least bites.
function leastBites(p, target) {
  const share = leastBite(p, SIZES[0], SIZES[0] * target);
  const needed = roundsNeeded(share, target);
  const shown = new Set([0, 1, 2, 3].map((part) => Math.round((part * needed) / 3)));
  return { share, needed, bars: [...shown].map((rounds) => progress(rounds, 1 - gapLeft(share, rounds), target)) };
}

export function bites({ values: { p } }, host) {
  return worked({ target: OPENING_GAP, size: 0 }, host, (_pairs, _paths, { target }) => {
    const { share, needed, bars } = leastBites(p, GAPS[target]);
    const sum = `With bites of ${oneIn(share)}, the guarantee is ${counted(needed, "round")}. Real runs get there sooner.`;
    return [...bars, conclusion(null, sum)];
  });
}

// The least bites beside a real run, which has [blue, orange] pairs at first and after each round.
export function promise({ values: { p, run } }) {
  const target = GAPS[OPENING_GAP];
  const { share, needed, bars } = leastBites(p, target);
  const reached = run.findIndex(([blue, orange]) => orange - blue <= target * blue);
  const real = run.map(([blue, orange], rounds) => progress(rounds, orange ? blue / orange : 1, target));
  const side = (title, rounds, how, steps) =>
    h("div", { class: "sv-steps" }, h("header", {}, title, " ", h("b", {}, rounds), " ", how), steps);
  const sides = [
    side("The promise", counted(needed, "round"), `with bites of ${oneIn(share)}, on any graph`, bars),
    side(
      "In practice",
      reached < 0 ? `over ${counted(run.length - 1, "round")}` : counted(reached, "round"),
      "on our graph, in this draw",
      real.slice(0, Math.max(bars.length, reached + 1)),
    ),
  ];
  const working = `Taking ${oneIn(share)} of what is left, ${counted(needed, "time")} over, gets there.`;
  const key = h(
    "p",
    {},
    `Each bar is all of orange. At the dashed target, the gap is half of blue, so blue is two thirds. ${working}`,
  );
  return { element: h("div", { class: "sv-worked sv-promise", lang: "en" }, h("div", {}, sides), key) };
}
