// Everyone is a couple, on the projector: the round's paths under their names, and the hall filling with pairs.
// @ts-check
/** @import { CouplesView, ProjectorHost, ProjectorState } from "../types.js" */
/** @import { Heap } from "./dots.js" */
import { h } from "../../shared/dom.js";
import { counted, grouped } from "../../shared/text.js";
import { Landing } from "../landing.js";
import { namesScene, sampleOf } from "../paths.js";
import { Dots, dotGrid } from "./dots.js";

// The least that a name may be, as a share of the screen's type. Fewer paths are shown until they are that large.
const LEGIBLE = 0.85;

/** @type {Record<string, { words: string, colour: string, hollow?: boolean }>} */
const EDGES = {
  confirmed: { words: "tested, passed", colour: "green" },
  failed: { words: "tested, failed", colour: "red" },
  present: { words: "never tested, would have passed", colour: "green", hollow: true },
  absent: { words: "never tested, would have failed", colour: "grey", hollow: true },
};

/** Dots under a key that counts each kind. */
class Heaps {
  /** @param {string} name */
  constructor(name) {
    this.dots = new Dots();
    this.key = h("ul");
    this.element = h("div", { class: "sv-heaps", "data-testid": name }, this.key, this.dots.element);
  }

  /** @param {(Heap & { words: string })[]} heaps @param {ProjectorHost} host */
  show(heaps, { colours }) {
    /** @param {Heap & { words: string }} heap */
    const entry = ({ count, words, colour, hollow }) =>
      h(
        "li",
        { "data-hollow": Boolean(hollow), style: `--sv-dot: var(--sv-${colour})` },
        h("b", {}, grouped(count)),
        ` ${words}`,
      );
    this.key.replaceChildren(...heaps.filter(({ count }, at) => count || !at).map(entry));
    this.dots.show("The same numbers, as dots.", (room) => dotGrid(heaps, room, colours));
  }
}

export class CouplesScreen {
  /** @param {HTMLElement} holder @param {ProjectorHost} host @param {ProjectorState<CouplesView>} state */
  constructor(holder, host, { view }) {
    this.host = host;
    this.view = view;
    this.progress = "";
    this.shown = "";
    this.headline = h("div", { class: "sv-headline", "data-testid": "headline" });
    this.landing = new Landing(host.setting.looks);
    this.draw = new Heaps("draw");
    this.people = new Heaps("people");
    this.missed = h("h3", {}, "What we missed");
    holder.replaceChildren(this.headline, this.draw.element, this.missed, this.landing.element, this.people.element);
    this.size = "";
    this.observer = new ResizeObserver(() => this.size === this.measured() || this.lineUp());
    this.observer.observe(this.landing.element);
  }

  measured() {
    return `${this.landing.element.clientWidth} ${this.landing.element.clientHeight}`;
  }

  /** @param {ProjectorState<CouplesView>} state */
  show({ view }) {
    const { phase, round, coins, waiting, paired, omniscient, people, draw } = view;
    if (this.shown === JSON.stringify(view)) return;
    Object.assign(this, { view, shown: JSON.stringify(view) });
    const tossed = phase === "tossing" ? ` · ${coins - waiting} of ${counted(coins, "coin")} tossed` : "";
    this.progress = ["tossing", "outcome"].includes(phase) ? `Round ${round}${tossed}` : "";
    this.headline.replaceChildren(h("p", {}, view.sentence));
    this.people.show(
      [
        { count: paired, words: "in pairs", colour: "blue" },
        { count: omniscient - paired, words: "more for the omniscient", colour: "green", hollow: true },
        { count: people - omniscient, words: "left out even so", colour: "grey", hollow: true },
      ],
      this.host,
    );
    this.draw.element.hidden = !draw;
    this.missed.hidden = !draw || !view.paths.length;
    this.landing.element.hidden = Boolean(draw) && !view.paths.length;
    if (draw)
      this.draw.show(
        Object.entries(EDGES).map(([style, looks]) => ({ ...looks, count: draw[style] })),
        this.host,
      );
    if (this.landing.leadsTo(view)) this.landing.advance(view);
    else this.lineUp();
  }

  lineUp() {
    const { view, landing } = this;
    this.size = this.measured();
    if (landing.element.hidden) return landing.destroy();
    const least = LEGIBLE * Number.parseFloat(getComputedStyle(landing.element).fontSize);
    const roomFor = (landing.element.clientWidth * landing.element.clientHeight) / (18 * least ** 2);
    const all = view.names.length || view.paths.flatMap(({ names }) => names).length;
    for (let most = Math.min(all, Math.ceil(roomFor)); ; most = Math.floor(0.85 * most)) {
      if (view.phase === "start") landing.mount(namesScene(view.names, most, landing.looks), []);
      else landing.open(view, { sample: sampleOf(view.paths, most) });
      const [name] = landing.stage.display.layout?.labels ?? [];
      if (name?.size >= least || most <= 12) return;
    }
  }

  destroy() {
    this.observer.disconnect();
    for (const part of [this.landing, this.draw.dots, this.people.dots]) part.destroy();
  }
}
