// Two strategies over many draws: the share of the omniscient optimum by rounds, as it fills in.
import { byRounds, OF_OPTIMUM, percentParts } from "../live/shares.js";
import { Tally } from "../live/tally.js";
import { h } from "../shared/dom.js";
import { clamp } from "../shared/geometry.js";
import { counted } from "../shared/text.js";
import { lineSwatch, Plot } from "../stage/graphic.js";

// The chart has these rounds whatever R is, so that only its mark moves with that slider.
const ROUNDS = [10, 20];
// It does not follow the page's seed, so that it stands still from one draw to the next.
const SEED = 1;

// A large graph's shares vary less, and its trials cost more.
const trialsFor = (graph) => (graph.edges.length <= 300 ? 1000 : 200);

export function strategyOptions(kit) {
  return Object.entries(kit.strategies).map(([value, { title }]) => h("option", { value }, title));
}

export class Race {
  // chosen(strategy) hears of another rival.
  constructor(kit, colours, chosen) {
    Object.assign(this, { kit, colours, plot: new Plot(colours), name: h("span"), basis: h("p") });
    const onchange = () => chosen(this.rival.value);
    this.rival = h("select", { class: "sv-select", "aria-label": "Compared with", onchange }, strategyOptions(kit));
    this.rows = [this.name, this.rival].map((name) => h("li", {}, h("i"), name, h("output", { "aria-live": "off" })));
    const foot = h("div", { class: "sv-foot" }, this.basis, this.plot.words.button);
    const parts = [h("b", {}, OF_OPTIMUM), this.plot.element, h("ul", { class: "sv-key" }, this.rows), foot];
    this.element = h("div", { class: "sv-chart sv-race", "data-testid": "chart" }, parts);
  }

  show(graph, { strategy, against: wanted, rounds, ties }) {
    const against = [wanted, ...Object.keys(this.kit.strategies)].find((name) => name !== strategy);
    const settings = { rounds: clamp(rounds, ...ROUNDS), seed: SEED, ties };
    const signature = JSON.stringify([strategy, against, settings]);
    this.rounds = Math.min(rounds, settings.rounds);
    [this.name.textContent, this.rival.value] = [this.kit.strategies[strategy].title, against];
    for (const option of this.rival.options) option.disabled = option.value === strategy;
    if (graph !== this.graph || signature !== this.signature) {
      this.tally?.stop();
      const tally = new Tally(graph, [strategy, against], settings, () => this.paint());
      Object.assign(this, { graph, signature, tally });
      tally.runTo(trialsFor(graph));
    }
    this.paint();
  }

  paint() {
    const { tally, rounds } = this;
    this.element.setAttribute("aria-busy", String(tally.count < tally.wanted));
    if (!tally.count) return;
    const chart = byRounds(tally, this.kit);
    this.plot.show({ ...chart, x: { ...chart.x, stressed: [rounds, `R = ${rounds}`] } });
    this.rows.forEach((row, which) => {
      row.firstChild.replaceWith(lineSwatch(chart.lines[which], this.colours));
      const [value, interval] = percentParts(tally.share(which, rounds));
      row.lastChild.replaceChildren(h("b", {}, value), interval);
    });
    this.basis.textContent = tally.outcomes.some(({ omniscient }) => omniscient)
      ? `After ${counted(rounds, "round")}, in ${counted(tally.count, "draw")}, with 95% intervals`
      : "No draw had an edge, so any strategy counts as perfect";
  }

  destroy() {
    this.tally?.stop();
    this.plot.destroy();
  }
}
