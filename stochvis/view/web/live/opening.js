// The first screen: the visitor tests a few edges, the omniscient shows its pairs, and Algorithm 1 plays the same draw.
// @ts-check
import { run } from "../engine/play.js";
import { applyPalette, button, h } from "../shared/dom.js";
import { focusOn } from "../shared/focus.js";
import { announce } from "../shared/speech.js";
import { counted } from "../shared/text.js";
import { freshView, Stage } from "../stage/stage.js";
import { coloured } from "../stage/terms.js";
import { freshSeed } from "./controls.js";
import { Game, RULES } from "./game.js";
import { graphOf, sceneOf } from "./scene.js";
import { playerRows } from "./scoreboard.js";

/** @typedef {string | [style: string, words: string]} Words */
/**
 * One picture with its words. It gives way to the next after so many milliseconds, if it `lasts` no longer.
 * @typedef {{ step: any, lead: string, words: Words[], pairs: Record<string, number>, lasts?: number }} Beat
 */

const [ASKING, LANDING] = [900, 2200];
const LEGEND = {
  untested: "untested",
  query: "being tested",
  confirmed: "passed",
  failed: "failed",
  matching: "pair",
  best: "the omniscient's pair",
};

/** A round's tests, and then their answers. @param {any} played @param {number[]} held @param {number} round */
function testing({ queried, failed, matching }, held, round) {
  const passed = queried.filter((/** @type {number} */ edge) => !failed.includes(edge));
  const step = (/** @type {string} */ phase, /** @type {any} */ marks, /** @type {number[]} */ answered = []) => {
    return { round, phase, marks, answered, size: marks.matching.length };
  };
  return {
    asking: step("queries", { matching: held, query: queried }),
    landing: step("coins", { matching: held, passed, broke: failed }, queried),
    standing: step("update", { matching }),
    news: `${passed.length} passed, and ${failed.length} failed.`,
  };
}

/** From the visitor's tests to the omniscient's pairs. @param {any} game @returns {Beat[]} */
export function visitorsTurn(game) {
  const { you, omniscient } = game.results();
  const pairs = { you: you.matching.length, omniscient: omniscient.matching.length };
  const { asking, landing, standing, news } = testing(game.played[0], [], 1);
  const made = counted(pairs.omniscient, "pair");
  return [
    { step: asking, lead: "Testing…", words: [], pairs: {}, lasts: ASKING },
    { step: landing, lead: news, words: [], pairs: {}, lasts: LANDING },
    {
      step: { ...standing, phase: "done", marks: { matching: you.matching, best: omniscient.matching } },
      lead: pairs.you < pairs.omniscient ? "More pairs were there to be had." : "Lucky! Nobody could do better.",
      words: [
        "You made ",
        ["matching", counted(pairs.you, "pair")],
        ". The omniscient, a player who knows every result without testing, makes ",
        ["best", made],
        ".",
      ],
      pairs,
    },
  ];
}

/** Algorithm 1's rounds on the same draw. @param {any} game @returns {Beat[]} */
export function algorithmsTurn(game) {
  const { graph, rounds, seed, exists } = game;
  const { you, adaptive, omniscient } = game.results();
  const rivals = { you: you.matching.length, omniscient: omniscient.matching.length };
  const played = run(graph, { strategy: "adaptive", rounds, seed }, exists).rounds.filter(
    (/** @type {any} */ each) => each.queried.length,
  );
  const beats = played.flatMap((/** @type {any} */ each, /** @type {number} */ r) => {
    const held = played[r - 1]?.matching ?? [];
    const { asking, landing, standing, news } = testing(each, held, r + 1);
    const [lead, pairs] = [`Algorithm 1, round ${r + 1}`, { ...rivals, adaptive: held.length }];
    const why = r ? "It tests again, where that could add a pair." : "The hidden results are the same as in your game.";
    return [
      { step: asking, lead, words: [why], pairs, lasts: 2 * ASKING },
      { step: landing, lead, words: [why, ` ${news}`], pairs, lasts: LANDING },
      { step: standing, lead, words: [why, ` ${news}`], pairs: { ...rivals, adaptive: standing.size }, lasts: ASKING },
    ];
  });
  const [made, all] = [adaptive.matching.length, graph.edges.length];
  const short = rivals.omniscient - made;
  /** @type {Beat} */
  const last = {
    step: { ...beats[beats.length - 1].step, phase: "done" },
    lead: short ? `${counted(short, "pair")} short of knowing everything.` : "As good as knowing everything.",
    words: [
      `In ${counted(played.length, "round")} of tests, Algorithm 1 made `,
      ["matching", counted(made, "pair")],
      `. It never tested ${all - adaptive.asked.length} of the ${all} lines. A few rounds get almost as much as the omniscient, however large the graph.`,
    ],
    pairs: { ...rivals, adaptive: made },
  };
  return [...beats, last];
}

export class Opening {
  /**
   * @param {HTMLElement} root
   * @param {{ graph: any, rounds: number, seed: number, looks: any }} data of classroom/opening.py
   * @param {{ href: string, go?: () => void }} onward the first lesson
   */
  constructor(root, data, onward) {
    this.root = root;
    this.data = data;
    this.graph = graphOf(data.graph, data.graph.p);
    const onclick = (/** @type {MouseEvent} */ event) => {
      if (!onward.go || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      onward.go();
    };
    this.onward = h("a", { href: onward.href, onclick }, "Start with lesson 1");
    this.words = h("div", { class: "sv-opening-words" });
    this.picture = h("div", { "data-testid": "stage" });
    this.controls = h("div", { class: "sv-opening-controls" });
    this.score = h("div", { class: "sv-scoreboard", "data-testid": "game-score" });
    Object.assign(root, { className: "sv-opening", lang: "en" });
    root.dataset.testid = "opening";
    root.replaceChildren(this.words, this.picture, this.controls, this.score);
    applyPalette(root, data.looks);
    this.choose(data.seed);
  }

  /** @param {number} seed @param {any} selected the edges that are chosen so far */
  choose(seed, selected = new Set()) {
    const { graph, data } = this;
    this.resume = () => this.choose(seed, selected);
    const tested = (/** @type {{ selected: number[] }} */ choice) => {
      const game = new Game(graph, /** @type {any} */ ({ rounds: data.rounds, seed, asked: [choice.selected] }));
      this.play(game, visitorsTurn(game), () => this.offerAlgorithm(game));
    };
    const start = { round: 0, phase: "choose", marks: { matching: [] }, size: 0 };
    const select = { ...RULES, submit: "Test them", noun: "line" };
    const stage = this.mount([], [start], { select }, { ...freshView(), selected }, tested);
    this.tell({
      step: start,
      lead: "Tap lines to test, and make pairs.",
      words: [
        "Each circle is a patient whose kidney donor does not suit them. Each line is a swap of donors: about half fail their test. Choose at most one line at each circle.",
      ],
      pairs: {},
    });
    this.offer([stage.selection?.element], false);
  }

  /** @param {any} game */
  offerAlgorithm(game) {
    const again = button("Play again", () => {
      this.choose(freshSeed());
      focusOn(this.words);
    });
    const watch = () => this.play(game, algorithmsTurn(game), () => this.offer([again], true));
    this.offer([button("Let Algorithm 1 try", watch, { class: "sv-button sv-primary" })], false);
  }

  /** @param {any} game @param {Beat[]} beats @param {() => void} ended */
  play(game, beats, ended, from = 0) {
    const steps = beats.map(({ step }) => step);
    const stage = this.mount(game.exists, steps, {}, freshView(from));
    const show = (/** @type {number} */ at) => {
      this.resume = () => this.play(game, beats, ended, at);
      stage.show(at);
      this.tell(beats[at]);
      announce(this.words, () => [this.words]);
      if (beats[at].lasts) this.timer = setTimeout(() => show(at + 1), beats[at].lasts);
      else ended();
    };
    if (this.controls.contains(document.activeElement)) focusOn(this.controls);
    this.offer([], false);
    show(from);
  }

  /** @param {boolean[]} exists @param {any[]} steps @param {object} options @param {any} view @param {any} [send] */
  mount(exists, steps, options, view, send) {
    this.destroy();
    const told = steps.map((step) => ({ ...step, sentence: "" }));
    const scene = sceneOf(this.graph, exists, told, { looks: this.data.looks, legend: LEGEND, secret: true });
    this.stage = new Stage(this.picture, scene, { kind: "compact", parts: [], ...options }, view, send);
    return this.stage;
  }

  /** @param {Beat} beat */
  tell({ lead, words, pairs }) {
    const run = (/** @type {Words} */ each) => (typeof each === "string" ? each : coloured(this.data.looks, ...each));
    // On a phone the picture is under the words, and must not jump when they get shorter.
    this.words.style.minHeight = `${this.words.getBoundingClientRect().height}px`;
    this.words.replaceChildren(h("p", {}, h("b", {}, lead)), h("p", {}, words.map(run)));
    const players = ["you", "omniscient", "adaptive"].filter((player) => player in pairs);
    this.score.replaceChildren(...playerRows(pairs, players));
  }

  /** The way to the lessons is always there, and at the end it `leads`. @param {unknown[]} controls @param {boolean} leads */
  offer(controls, leads) {
    this.onward.className = leads ? "sv-button sv-primary" : "sv-link";
    const all = /** @type {Node[]} */ (leads ? [this.onward, ...controls] : [...controls, this.onward]);
    this.controls.replaceChildren(...all);
  }

  /** After a change of theme. */
  repaint() {
    applyPalette(this.root, this.data.looks);
    this.resume?.();
  }

  destroy() {
    clearTimeout(this.timer);
    this.stage?.destroy();
  }
}
