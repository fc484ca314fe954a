// A round's augmenting paths as a scene, lined up under the students' names.
// @ts-check
/** @import { Looks, Scene } from "../types.js" */
/** @import { CouplesPhase, Path } from "./types.js" */
import { sceneOf } from "../live/scene.js";
import { groupBy } from "../shared/collections.js";
import { counted, grouped } from "../shared/text.js";
import { graphOn } from "./board.js";

const LEGEND = {
  matching: "pair",
  optimistic: "hoped for",
  query: "coin in the air",
  confirmed: "passed",
  failed: "failed",
};

/** @param {Path} path */
const lengthOf = (path) => path.known.length;

/**
 * The places of the paths to show, with about `most` vertices in all. Each length gets its share, and the first go first.
 * Where even one of each length is too many, the longest are left out.
 * @param {Path[]} paths @param {number} most
 */
export function sampleOf(paths, most) {
  const share = most / paths.reduce((sum, { names }) => sum + names.length, 0);
  /** @type {Map<number, number[]>} */
  const byLength = groupBy([...paths.keys()], (/** @type {number} */ at) => lengthOf(paths[at]));
  const lengths = [...byLength].sort(([a], [b]) => a - b);
  while (lengths.length > 1 && lengths.reduce((sum, [length]) => sum + length + 1, 0) > most) lengths.pop();
  return lengths.flatMap(([, places]) => places.slice(0, Math.max(1, Math.floor(share * places.length))));
}

/**
 * The shown paths side by side, as one graph.
 * @param {Path[]} paths
 */
function joined(paths) {
  const labels = paths.flatMap(({ names }) => names);
  /** @type {number[][]} */
  const edges = [];
  const rows = paths.map((path, before) =>
    // Each earlier path has one vertex more than it has edges.
    path.known.map(() => edges.push([edges.length + before, edges.length + before + 1]) - 1),
  );
  return { graph: graphOn({ labels, edges, positions: labels.map((_, v) => [v, 0]), p: 1 }), rows };
}

/** @param {Path[]} all @param {Path[]} shown @param {number[][]} rows @param {boolean} titled */
function lineupOf(all, shown, rows, titled) {
  const longest = Math.max(...shown.map(lengthOf));
  const longer = all.filter((each) => lengthOf(each) > longest).length;
  return [...new Set(shown.map(lengthOf))].map((length) => {
    const [own, count] = [
      rows.filter((row) => row.length === length),
      all.filter((each) => lengthOf(each) === length).length,
    ];
    const cut = own.length < count ? ` (${grouped(own.length)} shown)` : "";
    const rest = longer && length === longest ? `, and ${grouped(longer)} longer (not shown)` : "";
    const title = titled ? `${counted(count, "path")} of length ${length}${cut}${rest}` : "";
    return { title, count: own.length, rows: own, vertices: [], resting: false };
  });
}

/** @template T @param {Path[]} paths @param {(path: Path) => T[]} field @param {(value: T, at: number) => unknown} test */
function where(paths, field, test) {
  const values = paths.flatMap((path) => field(path).map(test));
  return [...values.keys()].filter((at) => values[at]);
}

/** How things stand while the coins land. @param {Path[]} paths */
function coinsStep(paths) {
  /** @param {string} style */
  const justNow = (style) =>
    where(paths, (path) => path.known.map((each, at) => path.tested[at] && each === style), Boolean);
  const marks = {
    matching: where(
      paths,
      (path) => path.known,
      (_, at) => at % 2,
    ),
    optimistic: where(
      paths,
      (path) => path.known,
      (_, at) => at % 2 === 0,
    ),
    query: justNow("query"),
    passed: justNow("confirmed"),
    broke: justNow("failed"),
  };
  return { phase: "answers", marks, vertices: { matched: where(paths, (path) => path.wasPaired, Boolean) } };
}

/** @param {Path[]} paths */
function pairsStep(paths) {
  const marks = { matching: where(paths, (path) => path.pairs, Boolean) };
  return { phase: "update", marks, vertices: { matched: where(paths, (path) => path.paired, Boolean) } };
}

/**
 * Its steps are the paths as they stood `before`, then their coins, and at the outcome the new pairs.
 * Once the draw is revealed, the paths are those that were missed, and there is one step.
 * @param {{ paths: Path[], phase: CouplesPhase, round: number }} now @param {Path[]} before
 * @param {{ looks: Looks, sample: number[], own?: string }} options A phone has "You" for its `own` name, and no captions.
 * @returns {Scene}
 */
export function pathsScene({ paths, phase, round }, before, { looks, sample, own }) {
  const [shown, earlier] = [paths, before].map((each) => sample.map((at) => each[at]));
  const { graph, rows } = joined(shown);
  /** @param {Path[]} each */
  const answered = (each) =>
    where(
      each,
      (path) => path.known,
      (style) => ["confirmed", "failed"].includes(style),
    );
  const [old, all] = [new Set(answered(earlier)), answered(shown)];
  const landing = [
    { ...coinsStep(earlier), answered: [...old] },
    { ...coinsStep(shown), answered: all.filter((edge) => !old.has(edge)) },
  ];
  /** @type {Record<string, any>[]} */
  const steps =
    phase === "revealed"
      ? [{ ...pairsStep(shown), phase: "done", answered: all }]
      : [...landing, ...(phase === "outcome" ? [pairsStep(shown)] : [])];
  const lineup = lineupOf(paths, shown, rows, !own);
  if (own) graph.labels[graph.labels.indexOf(own)] = "You";
  const whole = steps.map((step) => ({
    ...step,
    round,
    sentence: "",
    size: step.marks.matching.length,
    lineup,
    picks: rows,
  }));
  const exists = shown.flatMap((path) => path.known.map((style) => ["confirmed", "present"].includes(style)));
  const legend = phase === "revealed" ? { matching: LEGEND.matching, confirmed: LEGEND.confirmed } : LEGEND;
  const about = { looks, legend, secret: phase !== "revealed" };
  return { ...sceneOf(graph, exists, whole, about), arrangements: ["rows"] };
}

/** Everyone, before any test. @param {string[]} names @param {number} most @param {Looks} looks @returns {Scene} */
export function namesScene(names, most, looks) {
  const labels = names.slice(0, most);
  const graph = graphOn({ labels, edges: [], positions: labels.map((_, v) => [v, 0]), p: 1 });
  const title = `${counted(names.length, "couple")}${labels.length < names.length ? ` (${labels.length} shown)` : ""}`;
  const lineup = [{ title, count: labels.length, rows: [], vertices: [...labels.keys()], resting: false }];
  const step = { round: 0, phase: "start", sentence: "", size: 0, lineup };
  return { ...sceneOf(graph, [], [step], { looks, legend: {}, secret: true }), arrangements: ["rows"] };
}
