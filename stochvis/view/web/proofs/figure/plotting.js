// A proof's chart under its finding. Unlike the deck's own, it may count pairs, and run over many powers of ten.
// @ts-check
/** @import { Curve, ProofChart } from "../types.js" */
import { plotShapes } from "../../picture/plot.js";
import { toSvg } from "../../picture/svg.js";
import { h } from "../../shared/dom.js";
import { lineSwatch } from "../../stage/graphic.js";
import { Words } from "../../stage/words.js";

const [WEIGHT, STRESSED, MOST_ROWS] = [2.4, 5, 12];

/** Some of the first curve's places, with every curve's value there. @param {ProofChart} chart */
function table({ x, y, curves }) {
  const places = curves[0].points.map(([at]) => at);
  const every = Math.ceil(places.length / MOST_ROWS);
  const cell = (/** @type {Curve} */ { points }, /** @type {number} */ place) => {
    const [, value, low, high] = points.findLast(([at]) => at <= place) ?? points[0];
    return h("td", {}, low < high ? `${y.read(value)} (${y.read(low)} to ${y.read(high)})` : y.read(value));
  };
  const row = (/** @type {number} */ place) =>
    h("tr", {}, h("th", { scope: "row" }, x.read(place)), ...curves.map((curve) => cell(curve, place)));
  const headings = [x.title, ...curves.map(({ label }) => label)].map((text) => h("th", { scope: "col" }, text));
  const rows = places.filter((_, at) => (places.length - 1 - at) % every === 0).map(row);
  return [h("p", {}, `${y.title}. Brackets hold 95% intervals.`), h("table", {}, h("tr", {}, headings), rows)];
}

export class Plotting {
  /** @param {Record<string, string>} colours */
  constructor(colours) {
    this.colours = colours;
    this.words = new Words("In words", "Show this chart's numbers");
    /** @type {HTMLElement[]} */
    const [finding, key, lines, across] = [h("b", { "data-said": true }), h("ul"), h("div"), h("span")];
    this.parts = { finding, key, lines, across };
    /** @type {HTMLElement} */
    this.room = h("div", { class: "sv-plot" }, lines, this.words.element);
    const foot = h("div", { class: "sv-foot" }, across, this.words.button);
    /** @type {HTMLElement} */
    this.element = h("div", { class: "sv-graphic", "data-testid": "chart" }, finding, key, this.room, foot);
    /** @type {ProofChart | undefined} */
    this.chart = undefined;
    this.observer = new ResizeObserver(() => this.paint());
    this.observer.observe(this.room);
  }

  /** @param {ProofChart} chart */
  show(chart) {
    const { finding, key, across } = this.parts;
    this.chart = chart;
    [finding.textContent, across.textContent] = [chart.finding, chart.x.title];
    key.replaceChildren(...chart.curves.map((curve) => h("li", {}, lineSwatch(curve, this.colours), curve.label)));
    this.words.text.replaceChildren(...table(chart));
    this.paint();
  }

  /** @param {string} [stressed] a curve's key */
  paint(stressed) {
    const [{ chart, colours }, { clientWidth: width, clientHeight: height }] = [this, this.room];
    if (!chart || !width) return;
    const lines = chart.curves.map((curve) => ({ ...curve, width: curve.key === stressed ? STRESSED : WEIGHT }));
    const size = Number.parseFloat(getComputedStyle(this.room).fontSize);
    const shapes = plotShapes({ x: chart.x, y: chart.y, lines }, colours, width, height, size);
    const attributes = { role: "img", "aria-label": `A chart: ${chart.y.title}` };
    this.parts.lines.replaceChildren(toSvg(shapes, width, height, attributes));
  }

  destroy() {
    this.observer.disconnect();
  }
}
