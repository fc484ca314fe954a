// A step of a proof: the derivation so far, beside a picture or a chart, over the reader's controls.
// @ts-check
/** @import { Checked, Estimate, ProofChart, ProofHost, ProofValues, Settings } from "../types.js" */
import { graphOf } from "../../live/scene.js";
import { button, h } from "../../shared/dom.js";
import { announce } from "../../shared/speech.js";
import { parsed, tabStore } from "../../shared/storage.js";
import { freshView, Stage } from "../../stage/stage.js";
import { coloured } from "../../stage/terms.js";
import { exact } from "../numbers/draws.js";
import { History } from "../numbers/history.js";
import { checked } from "../numbers/lines.js";
import { chosen } from "../numbers/recurrence.js";
import { choosing, pulling, settling, unrolling } from "./charts.js";
import { Controls, drawingOf } from "./controls.js";
import { Derivation } from "./derivation.js";
import { ladder } from "./ladder.js";
import { PICTURES, sceneAt, TERMS } from "./pictures.js";
import { Plotting } from "./plotting.js";
import { Tossing } from "./tossing.js";

// In milliseconds: how long a slider must rest before the estimates follow it.
const REST = 40;

/** @type {Record<string, (history: History, settings: Settings) => ProofChart>} */
const CHARTS = { averaged: unrolling, unrolled: unrolling, pulled: pulling, chosen: choosing };

/** @type {Record<string, { what: string, against: string, measure: (history: History, number: number) => Estimate }>} */
const TOSSES = {
  "toss-size": {
    what: "the pairs after the toss",
    against: "the lemma's bound",
    measure: (history, number) => exact(history.toss(number).matching.length),
  },
  "toss-optimum": {
    what: "the next Z",
    against: "this round's Z",
    measure: (history, number) => history.optimumAfterToss(number),
  },
};

/** @type {Record<string, string[]>} */
const CONTROLS = {
  averaged: ["graph", "p", "limit", "round"],
  unrolled: ["graph", "p", "limit", "rounds"],
  pulled: ["p", "wide limit"],
  chosen: ["p", "epsilon"],
  loose: ["graph", "p", "epsilon"],
};
const OF_A_HISTORY = ["graph", "p", "limit", "round", "seed"];

/** The steps of a proof share a history, with all that has been estimated on it. @type {{ name?: string, history?: History }} */
const latest = {};

/** @param {ProofValues} values @param {Settings} settings */
function historyOf(values, settings) {
  const { labels, positions, edges } = drawingOf(values, settings);
  const course = { strategy: values.strategy, ties: values.ties, round: settings.round, seed: settings.seed };
  const name = JSON.stringify([labels, edges, settings.p, course]);
  if (latest.name !== name) {
    const vertices = labels.map((label, v) => ({ label, at: positions[v], p: null }));
    const graph = graphOf({ vertices, edges: edges.map((ends) => ({ ends, pin: 0 })) }, settings.p);
    Object.assign(latest, { name, history: new History(graph, course) });
  }
  return /** @type {History} */ (latest.history);
}

/** To the deck it stands for its stage, which is made anew with each change. So the prose's terms point at it too. */
class Proof {
  /** @param {ProofValues} values @param {ProofHost} host */
  constructor(values, host) {
    const { view } = values;
    this.values = values;
    this.host = host;
    /** @type {Settings} */
    this.settings = { ...values.opening, ...parsed(tabStore.get(`proof ${values.key}`)) };
    this.history = historyOf(values, this.settings);
    /** @type {Checked[]} */
    this.results = [];
    this.timer = 0;
    /** @type {any} */
    this.stage = null;
    this.arrangement = PICTURES[view]?.[1];
    this.derivation = new Derivation(values.title, values.lines, this.term);
    this.plotting = view in CHARTS || view in TOSSES ? new Plotting(host.colours) : null;
    const measure = (/** @type {number} */ number) => TOSSES[view].measure(this.history, number);
    this.tossing = view in TOSSES ? new Tossing(measure, (isFinished) => this.showTosses(isFinished)) : null;
    this.parts = {
      stage: h("div", { "data-testid": "stage" }),
      caption: h("span", { "data-said": true }),
      notInRows: h("div"),
      lineUp: button("Line up", () => this.rearrange()),
      ladder: h("div", { class: "sv-worked" }),
    };
    const controls = new Controls(CONTROLS[view] ?? OF_A_HISTORY, values, this.settings, (news) => this.change(news));
    const beneath = this.tossing && this.plotting && [this.plotting.element, this.tossing.element];
    /** @type {HTMLElement} */
    this.element = h(
      "div",
      { class: "sv-proof", "data-view": view, lang: "en" },
      h("div", { class: "sv-argument" }, this.derivation.element, beneath),
      h("div", { class: "sv-evidence" }, this.evidence()),
      controls.element,
    );
  }

  evidence() {
    const { stage, caption, lineUp, ladder } = this.parts;
    if (!this.arrangement) return this.plotting?.element ?? ladder;
    return [h("div", { class: "sv-moment" }, caption, lineUp), h("div", { class: "sv-panels" }, stage)];
  }

  get scene() {
    return this.stage?.scene ?? sceneAt("round", this.moment, this.host.looks);
  }

  get view() {
    return this.stage?.view ?? freshView();
  }

  get moment() {
    const tosses = this.tossing?.values.length;
    return { history: this.history, limit: this.settings.limit, toss: tosses ? this.history.toss(tosses) : undefined };
  }

  /** @param {object | null} what */
  spotlight(what) {
    this.stage?.spotlight(what);
  }

  /** As typeset() takes it. @param {string} letter @param {string | undefined} subscript @param {unknown[]} children */
  term = (letter, subscript, children) => {
    const name = subscript ? `${letter} ${subscript}` : letter;
    if (!Object.hasOwn(TERMS, name)) return children;
    const [style, title, items] = TERMS[name];
    if (!(items ? this.arrangement : this.values.view in CHARTS)) return children;
    const on = () => (items ? this.spotlight({ style, items: items(this.moment) }) : this.plotting?.paint(name));
    const off = () => (items ? this.spotlight(null) : this.plotting?.paint());
    const pointing = { onpointerenter: on, onpointerleave: off, onfocus: on, onblur: off };
    return coloured(this.host.looks, style, children, { "data-term": name, title, tabindex: 0, ...pointing });
  };

  /** @param {Partial<Settings>} news */
  change(news) {
    tabStore.set(`proof ${this.values.key}`, JSON.stringify(Object.assign(this.settings, news)));
    this.element.setAttribute("aria-busy", "true");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.show();
      this.say();
    }, REST);
  }

  show() {
    const { values, settings } = this;
    const history = historyOf(values, settings);
    if (history !== this.history) this.tossing?.clear();
    this.history = history;
    const { limit } = values.view === "loose" ? chosen(settings.p, settings.epsilon) : settings;
    this.results = values.lines.map(({ key }) => checked(key, history, { ...settings, limit }));
    if (values.view === "loose") this.results[0].remark = `On your frozen round, at the theorem's L = ${limit}.`;
    if (values.view in CHARTS) this.plotting?.show(CHARTS[values.view](history, settings));
    if (values.view === "loose") this.parts.ladder.replaceChildren(...ladder(history, settings));
    this.derivation.show(this.results);
    this.showSettling();
    this.showPicture();
    this.element.setAttribute("aria-busy", "false");
  }

  showSettling() {
    const { tossing, results, values } = this;
    if (tossing)
      this.plotting?.show(settling(tossing.values, tossing.wanted, results[results.length - 1], TOSSES[values.view]));
  }

  /** @param {boolean} isFinished */
  showTosses(isFinished) {
    this.element.setAttribute("aria-busy", String(!isFinished));
    this.showSettling();
    if (!isFinished) return;
    this.showPicture();
    this.say();
  }

  showPicture() {
    if (!this.arrangement) return;
    const [{ stage, caption, notInRows, lineUp }, { history }] = [this.parts, this];
    const scene = sceneAt(this.values.view, this.moment, this.host.looks);
    const when = `Round ${history.course.round}${history.hasStopped ? ", after the run has stopped" : ""}`;
    caption.replaceChildren(h("b", {}, `${when}. `), scene.steps[0].sentence, notInRows);
    notInRows.textContent = scene.steps[0].notInRows ?? "";
    scene.steps[0].sentence = "";
    lineUp.hidden = scene.arrangements.length < 2;
    this.showArrangement();
    this.stage?.destroy();
    const options = { kind: "compact", parts: ["legend", "tips"] };
    // Of a whole draw, most edges fail, and their crosses would hide the rest.
    const hidden = new Set(this.values.view === "draw" ? ["failed"] : []);
    const view = { ...freshView(0, /** @type {any} */ (this.arrangement)), hidden };
    this.stage = new Stage(stage, scene, options, view, undefined);
  }

  showArrangement() {
    const isLinedUp = this.arrangement === "rows";
    this.parts.lineUp.setAttribute("aria-pressed", String(isLinedUp));
    this.parts.notInRows.hidden = !isLinedUp;
  }

  rearrange() {
    this.arrangement = this.stage.view.arrangement = this.arrangement === "rows" ? "graph" : "rows";
    this.showArrangement();
    this.stage.update();
  }

  say() {
    const news = "[aria-current] > .sv-numbers, [data-said], .sv-conclusion";
    announce(this.element, () => [...this.element.querySelectorAll(news)]);
  }

  destroy() {
    clearTimeout(this.timer);
    this.tossing?.clear();
    this.plotting?.destroy();
    this.stage?.destroy();
  }
}

/** As deck/figures/special.js takes it. @param {{ values: ProofValues }} figure @param {ProofHost} host */
export function proof({ values }, host) {
  const made = new Proof(values, host);
  const mounted = () => {
    made.show();
    return made;
  };
  return { element: made.element, mounted };
}
