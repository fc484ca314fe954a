// The worst case for any gap and size: how many paths must be short (Lemma 4.2), and what a round gains (Lemma 4.3).
import { Slider } from "../../live/controls.js";
import { h } from "../../shared/dom.js";
import { counted, grouped } from "../../shared/text.js";
import { bar, conclusion } from "./bars.js";
import { blueForLong, leastLimit, mostLong, survivalChance } from "./counting.js";
import { augmentingPath } from "./paths.js";

// Gaps are shares of the blue pairs. In a much smaller graph, rounding would let a lower limit do.
export const GAPS = [1, 0.5, 0.25, 0.1];
export const SIZES = [1e3, 1e4, 1e5, 1e6];

const percent = (share) => `${grouped(100 * share)}%`;
const oneIn = (chance) => (chance ? `1 in ${grouped(Number((1 / chance).toFixed(1)))}` : "none");

const SLIDERS = {
  gap: { label: "Gap, as a share of blue", min: 0, max: GAPS.length - 1, reading: (at) => percent(GAPS[at]) },
  limit: { label: "Longest short path, L", min: 1, max: 41, step: 2 },
  size: { label: "Size: blue pairs", min: 0, max: SIZES.length - 1, reading: (at) => grouped(SIZES[at]) },
};

// Under the sliders that `opening` names, it shows parts(blue, paths, settings).
function worked(opening, host, parts) {
  const settings = { ...opening, ...host.kept };
  const body = h("div", { class: "sv-steps" });
  const sliders = Object.keys(opening).map((name) => {
    const moved = (value) => {
      host.keep(Object.assign(settings, { [name]: value }));
      show();
    };
    return [name, new Slider(SLIDERS[name], moved)];
  });

  function show() {
    for (const [name, slider] of sliders) slider.show(settings[name]);
    const blue = SIZES[settings.size];
    body.replaceChildren(...parts(blue, blue * GAPS[settings.gap], settings));
  }

  show();
  const controls = h(
    "div",
    { class: "sv-controls" },
    sliders.map(([, slider]) => slider.element),
  );
  return { element: h("div", { class: "sv-worked" }, controls, body) };
}

// A row with cell(paths) for each gap.
function byGap(blue, current, title, cell) {
  const row = (name, text) =>
    h(
      "tr",
      {},
      h("th", {}, name),
      GAPS.map((gap, at) => h("td", { "aria-current": at === current && "true" }, text(gap))),
    );
  return h(
    "table",
    {},
    row("Gap", percent),
    row(title, (gap) => cell(blue * gap)),
  );
}

function example(words, length, host) {
  return h("div", { class: "sv-example" }, h("span", {}, words), augmentingPath(length, Math.max(length, 17), host));
}

export function gap(_, host) {
  const limit = host.solved ? leastLimit(SIZES[0], SIZES[0] * GAPS[1]) : 3;
  return worked({ gap: 1, limit, size: 0 }, host, (blue, paths, { gap: current, limit }) => {
    const [cost, long] = [blueForLong(limit), mostLong(blue, paths, limit)];
    const holds = 2 * long <= paths;
    const made = `So ${grouped(blue)} blue edges can make ${grouped(long)} of the ${grouped(paths)} paths long:`;
    return [
      example(`A long path takes at least ${counted(cost, "blue edge")}:`, limit + 2, host),
      bar(
        made,
        "",
        [
          [long / paths, "grey", "long"],
          [1 - long / paths, "orange", "short"],
        ],
        "half",
      ),
      conclusion(holds, holds ? "At least half of the paths must be short." : "More than half could be long. Raise L."),
      byGap(blue, current, "L that is enough", (each) => leastLimit(blue, each)),
    ];
  });
}

export function bite({ values: { p } }, host) {
  return worked({ gap: 1, size: 0 }, host, (blue, paths, { gap: current }) => {
    const limit = leastLimit(blue, paths);
    const chance = survivalChance(p, limit);
    const survivors = Number(((chance * paths) / 2).toPrecision(3));
    return [
      bar("Paths in the gap", grouped(paths), [[1, "orange"]]),
      bar(`Half are short, with L = ${limit}`, grouped(paths / 2), [[0.5, "orange"]]),
      example(`A short path has at most ${counted(blueForLong(limit), "orange edge")} to test:`, limit, host),
      bar(`On average ${oneIn(chance)} of them survive`, survivors < 1 ? String(survivors) : grouped(survivors), [
        [chance / 2, "blue"],
      ]),
      byGap(blue, current, "A round closes at least", (each) => oneIn(survivalChance(p, leastLimit(blue, each)) / 2)),
    ];
  });
}
