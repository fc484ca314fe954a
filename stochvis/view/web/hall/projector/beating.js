// Beat the algorithm, on the projector: what the class asked first, a dot for each student, and the averages.
// @ts-check
/** @import { Chart, Looks } from "../../types.js" */
/** @import { BeatingView, ProjectorHost, ProjectorState, Score } from "../types.js" */
import { ratio } from "../../engine/statistics.js";
import { sceneOf } from "../../live/scene.js";
import { OF_OPTIMUM, percent } from "../../live/shares.js";
import { h } from "../../shared/dom.js";
import { counted } from "../../shared/text.js";
import { Graphic } from "../../stage/graphic.js";
import { freshView, Stage } from "../../stage/stage.js";
import { graphOn } from "../board.js";
import { Dots, dotColumns } from "./dots.js";
import { withVotes } from "./votes.js";

const MOST_POINTS = 40;
/** @type {["you" | "adaptive", string, string, number[]][]} */
const LINES = [
  ["adaptive", "Algorithm 1", "blue", []],
  ["you", "The class", "ink", [8, 6]],
];

/** Both shares as the games come in, with their intervals. @param {Score[]} scores @param {number} players @returns {Chart} */
export function settlingChart(scores, players) {
  const stride = Math.ceil(scores.length / MOST_POINTS);
  const counts = scores.map((_, i) => i + 1).filter((n) => n <= 5 || n % stride === 0 || n === scores.length);
  /** @type {(player: keyof Score, n: number) => { value: number, trials: number, low?: number, high?: number }} */
  const share = (player, n) => {
    const [made, best] = [player, /** @type {const} */ ("omniscient")].map((each) =>
      scores.slice(0, n).map((score) => score[each]),
    );
    return ratio(made, best);
  };
  const lines = LINES.map(([key, label, colour, dash]) => {
    /** @type {Chart["lines"][0]["points"]} */
    const points = counts.map((n) => {
      const { value, low = value, high = value } = share(key, n);
      return [n, value, low, high];
    });
    return { key, label, colour, dash, points };
  });
  const lowest = Math.min(0.85, ...lines.flatMap(({ points }) => points.map(([, value]) => value)));
  const sentence = LINES.map(
    ([key, label]) => `${label} has ${percent(/** @type {any} */ (share(key, scores.length)))}.`,
  ).join(" ");
  return {
    sentence,
    x: { title: "Games played. A band is a 95% interval", ticks: [], upTo: Math.max(10, players) },
    y: { title: OF_OPTIMUM, bottom: Math.max(0, Math.floor(10 * (lowest - 0.05)) / 10), top: 1 },
    lines,
    levels: [{ key: "omniscient", label: "omniscient", y: 1, below: false }],
  };
}

/** A column for each lead over Algorithm 1. @param {Score[]} scores */
export function leadColumns(scores) {
  const leads = scores.map(({ you, adaptive }) => you - adaptive);
  const [least, most] = [Math.min(-2, ...leads), Math.max(1, ...leads)];
  return Array.from({ length: most - least + 1 }, (_, i) => {
    const lead = least + i;
    const [label, colour] = lead < 0 ? [`−${-lead}`, "red"] : lead > 0 ? [`+${lead}`, "green"] : ["level", "grey"];
    return { label, colour, count: leads.filter((each) => each === lead).length };
  });
}

/** @param {BeatingView} view @param {Looks} looks */
function firstsScene({ board, firsts, firstChoice }, looks) {
  const styles = /** @type {Record<string, object>} */ (looks.styles);
  // Wide enough to show around the widest of the class's bands.
  const wide = { ...looks, styles: { ...styles, optimistic: { ...styles.optimistic, width: 32 } } };
  const step = { round: 1, phase: "start", sentence: "", size: 0, marks: { optimistic: firstChoice ?? [] } };
  const about = { looks: wide, legend: { optimistic: "Algorithm 1's choice" }, secret: true };
  return withVotes(sceneOf(graphOn(board), [], [step], about), 0, firsts);
}

/** @param {string} title @param {unknown[]} parts */
const panel = (title, ...parts) => h("section", {}, h("h3", {}, title), ...parts);

export class BeatingScreen {
  /** @param {HTMLElement} holder @param {ProjectorHost} host */
  constructor(holder, host) {
    this.host = host;
    this.progress = "";
    this.headline = h("div", { class: "sv-headline", "data-testid": "headline" });
    this.root = h("div", { "data-testid": "stage" });
    this.key = h("p", { class: "sv-caption" });
    this.dots = new Dots();
    /** @type {any} */
    this.graphic = new Graphic(host.colours);
    /** @type {any} */
    this.stage = null;
    /** @type {Record<string, string>} What each panel last showed. */
    this.shown = {};
    const panels = [
      panel("What the class asked first", h("div", { class: "sv-panels" }, this.root), this.key),
      panel("A dot for each student", this.dots.element, h("p", { class: "sv-caption" }, "Pairs, against Algorithm 1")),
      panel("Luck evens out", this.graphic.element),
    ];
    holder.replaceChildren(this.headline, h("div", { class: "sv-three" }, panels));
  }

  /** @param {string} part @param {unknown} data */
  isNew(part, data) {
    const before = this.shown[part];
    this.shown[part] = JSON.stringify(data);
    return before !== this.shown[part];
  }

  /** @param {ProjectorState<BeatingView>} state */
  show({ view, roster }) {
    const [{ board, scores, firsts, firstChoice }, { colours, setting }] = [view, this.host];
    this.progress = `${scores.length} of ${roster.length} have played`;
    const task = `On your phone, make more pairs than Algorithm 1 in ${counted(board.rounds, "round")} of tests.`;
    const rules = `Each edge exists with a chance of ${Math.round(100 * board.p)}%, and each of you has a hidden draw of your own.`;
    this.headline.replaceChildren(h("p", {}, view.headline || task), h("p", {}, view.verdict || rules));
    if (this.isNew("firsts", [firsts.length, firstChoice])) {
      this.stage?.destroy();
      this.key.textContent = `Wider: asked by more of you.${firstChoice ? " Orange: Algorithm 1's choice." : ""}`;
      this.stage = new Stage(this.root, firstsScene(view, setting.looks), { kind: "still", parts: [] }, freshView());
    }
    if (!this.isNew("scores", [scores.length, roster.length])) return;
    const columns = leadColumns(scores);
    /** @type {[number, string][]} */
    const ticks = columns.map(({ label }, at) => [(at + 0.5) / columns.length, label]);
    const words = columns.map(({ label, count }) => `${label}: ${counted(count, "student")}`).join(". ");
    this.dots.show(`Pairs against Algorithm 1. ${words}.`, (room) => dotColumns(columns, { ticks }, room, colours));
    this.graphic.element.style.visibility = scores.length ? "" : "hidden";
    if (scores.length) this.graphic.show(settlingChart(scores, roster.length));
  }

  destroy() {
    for (const part of [this.stage, this.dots, this.graphic]) part?.destroy();
  }
}
