// A figure that the reader plays with: a run to toss again, a game, or a chart whose trials arrive. See lessons/live.py.
import { run } from "../../engine/play.js";
import { freshSeed, SLIDERS, Slider } from "../../live/controls.js";
import { withConsequences } from "../../live/game.js";
import { Playing } from "../../live/playing.js";
import { graphOf } from "../../live/scene.js";
import { byRounds, percent, settling } from "../../live/shares.js";
import { runScene, sameStep } from "../../live/steps.js";
import { Tally } from "../../live/tally.js";
import { button, h, repeating } from "../../shared/dom.js";
import { grouped } from "../../shared/text.js";
import { Graphic } from "../../stage/graphic.js";
import { freshView, Stage } from "../../stage/stage.js";
import { stageKind } from "./figure.js";

// So that every run has a first round to show.
const LEAST_P = 0.05;
const [BATCHES, MOST_TRIALS] = [[1, 10, 200], 2000];

function drawNumbers({ exists }, omniscient) {
  return { existing: exists.filter(Boolean).length, omniscient };
}

// Each kind has an `element`, show(graph, settings), and the `numbers` that the prose may use.

class Run {
  constructor(figure, host) {
    Object.assign(this, { figure, host, root: h("div", { "data-testid": "stage" }) });
    this.element = h("div", { class: "sv-panels" }, this.root);
  }

  show(graph, settings) {
    const { figure } = this;
    const trace = run(graph, settings);
    const scene = runScene(trace, figure.kit);
    const at = sameStep(scene, figure.at);
    const view = { ...freshView(at, figure.arrangement), reveal: figure.reveal, hidden: new Set(figure.hidden) };
    const queries = scene.steps.slice(0, at + 1).flatMap(({ marks }) => scene.lists[marks.query] ?? []).length;
    this.destroy();
    this.stage = new Stage(this.root, scene, { kind: stageKind(figure), parts: figure.parts }, view);
    this.numbers = { ...drawNumbers(trace, trace.omniscient), matched: scene.steps[at].size, queries };
    this.host.shown();
  }

  destroy() {
    this.stage?.destroy();
  }
}

class Queries extends Playing {
  constructor({ kit, players }, host) {
    super(h("div", { "data-testid": "stage" }), { ...host, looks: kit.looks, players });
    this.element = h("div", { class: "sv-panels" }, this.root);
  }

  get isFinished() {
    return this.game.isOver && !this.landing;
  }

  get numbers() {
    const { you, omniscient } = this.game.results();
    const drawn = drawNumbers(this.game, omniscient.matching.length);
    return { ...drawn, matched: you.matching.length, queries: you.asked.length };
  }
}

class Trials {
  constructor(figure, host) {
    Object.assign(this, { figure, host, graphic: new Graphic(host.colours), numbers: { share: "…", trials: "…" } });
    this.element = this.graphic.element;
  }

  show(graph, settings) {
    this.tally?.stop();
    this.tally = new Tally(graph, this.figure.strategies, settings, () => this.paint());
    this.runTo(settings.trials);
  }

  runTo(trials) {
    this.element.setAttribute("aria-busy", "true");
    this.tally.runTo(trials);
  }

  paint() {
    const { tally, figure } = this;
    this.graphic.show((figure.kind === "settling" ? settling : byRounds)(tally, figure.kit));
    this.element.setAttribute("aria-busy", String(tally.count < tally.wanted));
    this.numbers = { share: percent(tally.share(0)), trials: tally.count };
    this.host.shown();
  }

  destroy() {
    this.tally.stop();
    this.graphic.destroy();
  }
}

const KINDS = { run: Run, queries: Queries, rounds: Trials, settling: Trials };

export class LiveFigure {
  // `kept` has what the reader has changed before. `on` has keep(settings), and shown() for when the numbers change.
  // It may have the `language` that they are written in.
  constructor(holder, figure, colours, kept, on) {
    Object.assign(this, { figure, on, settings: { ...figure.settings, ...kept }, sliders: {} });
    this.inner = new KINDS[figure.kind](figure, { colours, note: (news) => this.note(news), shown: on.shown });
    const controls = figure.tries.flatMap((name) => this.control(name));
    const bar = controls.length > 0 && h("div", { class: "sv-controls" }, controls);
    holder.replaceChildren(...[this.inner.element, h("figcaption", {}, figure.caption), bar].filter(Boolean));
  }

  control(name) {
    const { figure, inner, settings } = this;
    const primary = { class: "sv-button sv-primary" };
    if (name === "toss") return button("Toss again", () => this.change({ seed: freshSeed() }), primary);
    if (name === "trials") {
      const runTo = (trials) => {
        this.note({ trials: Math.min(trials, MOST_TRIALS) });
        inner.runTo(settings.trials);
      };
      const more = (batch) => repeating(button(`${batch} more`, () => runTo(settings.trials + batch), primary));
      const again = button("Start again", () => this.change({ seed: freshSeed(), trials: 1 }));
      return h("div", { class: "sv-transport", role: "group", "aria-label": "Trials" }, BATCHES.map(more), again);
    }
    if (!(name in SLIDERS)) return [];
    const range = name === "p" ? { ...SLIDERS.p, min: Math.min(LEAST_P, figure.settings.p) } : SLIDERS.rounds;
    this.sliders[name] = new Slider(range, (value) => this.change({ [name]: value }));
    return this.sliders[name].element;
  }

  get transport() {
    return this.inner.stage?.transport;
  }

  get stages() {
    return this.inner.stage ? [this.inner.stage] : [];
  }

  // The prose with the numbers of this moment in place of their names.
  filled(prose) {
    const { p, rounds } = this.settings;
    const numbers = { p: String(p), chance: `${Number((100 * p).toPrecision(6))}%`, rounds, ...this.inner.numbers };
    const { decimal = ".", thousands = "," } = this.on.language ?? {};
    const marked = (text) => text.replace(/(?<=\d)[.,](?=\d)/g, (mark) => (mark === "." ? decimal : thousands));
    const written = (value) => marked(typeof value === "number" ? grouped(value) : value);
    const number = (whole, name) => (Object.hasOwn(numbers, name) ? written(numbers[name]) : whole);
    return prose.map((runs) => runs.map(([text, look]) => [text.replace(/⟦(\w+)⟧/g, number), look]));
  }

  note(news) {
    this.on.keep(Object.assign(this.settings, news));
  }

  change(news) {
    this.note(withConsequences(news, this.figure.kind === "queries"));
    this.show();
  }

  show() {
    const { figure, settings } = this;
    for (const [name, slider] of Object.entries(this.sliders)) slider.show(settings[name]);
    this.inner.show(graphOf(figure.graph, settings.p), settings);
  }

  destroy() {
    this.inner.destroy();
  }
}
