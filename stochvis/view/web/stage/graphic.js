// A chart of shares, as stochvis.view.charts.slide gives it.
import { chartTable } from "../picture/description/charts.js";
import { plotShapes, tickStep, ticks } from "../picture/plot.js";
import { toSvg } from "../picture/svg.js";
import { h } from "../shared/dom.js";
import { grouped } from "../shared/text.js";
import { swatch } from "./legend.js";
import { Words } from "./words.js";

const WEIGHT = 2.4;

// `upTo` leaves room for points to come, and `stressed` is one value to stress, with its text.
function xAxis({ log, ticks: given, upTo = -Infinity, stressed }, values, most) {
  const [from, to] = [Math.min(...values), Math.max(...values, upTo)];
  const whole = values.every(Number.isInteger);
  const step = Math.max(whole ? 1 : 0, tickStep(to - from || 1, most));
  const marked = given.length ? given : ticks(from, to, step);
  const margin = 0.02 * (to - from) || 1;
  return {
    log,
    stressed,
    range: log ? [from / 1.15, to * 1.15] : [from - margin, to + margin],
    ticks: marked.map((value) => [value, grouped(value)]),
  };
}

export function plotOf(chart, room = 10) {
  const points = chart.lines.flatMap((line) => line.points);
  const highest = Math.max(0.01, ...points.map((point) => point[3]), ...chart.levels.map((level) => level.y));
  const { bottom = 0, top = highest > 0.7 ? 1 : highest } = chart.y ?? {};
  const inView = ([x, ...shares]) => [x, ...shares.map((share) => Math.max(share, bottom))];
  return {
    x: xAxis(chart.x, [...new Set(points.map(([x]) => x))], room),
    y: {
      range: [bottom, top + 0.08 * (top - bottom)],
      ticks: ticks(bottom, top, tickStep(top - bottom, bottom ? 6.5 : 5)).map((value) => [
        value,
        `${grouped(100 * value)}%`,
      ]),
    },
    levels: chart.levels,
    lines: chart.lines.map((line) => ({
      ...line,
      points: line.points.map(inView),
      width: WEIGHT,
      dots: line.points.length > 30 ? 1 : 30,
    })),
  };
}

export function lineSwatch({ colour, dash }, colours) {
  return swatch({ colour, dash, width: 3.5, opacity: 1 }, colours);
}

function numbersOf(chart) {
  const { notes, rows } = chartTable(chart);
  const [headings, ...body] = rows;
  const row = ([x, ...values]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, x),
      values.map((value) => h("td", {}, value)),
    );
  const head = h(
    "tr",
    {},
    headings.map((text) => h("th", { scope: "col" }, text)),
  );
  return [h("p", {}, h("b", {}, chart.sentence)), h("p", {}, notes.join(" ")), h("table", {}, head, body.map(row))];
}

// The lines and axes alone, in the room that they get. Its host finds a place for the button of its `words`.
export class Plot {
  constructor(colours) {
    Object.assign(this, { colours, lines: h("div"), words: new Words("In words", "Show this chart's numbers") });
    this.element = h("div", { class: "sv-plot" }, this.lines, this.words.element);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      const size = parseFloat(getComputedStyle(this.element).fontSize);
      Object.assign(this, { width: contentRect.width, height: contentRect.height, size });
      this.show(this.chart);
    });
    this.observer.observe(this.element);
  }

  show(chart) {
    const { colours, width, height, size } = this;
    if (chart !== this.chart) this.words.text.replaceChildren(...numbersOf(chart));
    this.chart = chart;
    if (!chart || !width) return;
    const shapes = plotShapes(plotOf(chart, Math.min(10, width / (4 * size))), colours, width, height, size);
    this.lines.replaceChildren(
      toSvg(shapes, width, height, { role: "img", "aria-label": `A chart: ${chart.y.title}` }),
    );
  }

  destroy() {
    this.observer.disconnect();
  }
}

// With its titles and its legend.
export class Graphic {
  constructor(colours) {
    Object.assign(this, { colours, plot: new Plot(colours), title: h("b"), key: h("ul"), across: h("span") });
    const parts = [
      this.title,
      this.key,
      this.plot.element,
      h("div", { class: "sv-foot" }, this.across, this.plot.words.button),
    ];
    this.element = h("div", { class: "sv-graphic", "data-testid": "chart" }, parts);
  }

  show(chart) {
    const entry = (line) => h("li", {}, lineSwatch(line, this.colours), line.label);
    [this.title.textContent, this.across.textContent] = [chart.y.title, chart.x.title];
    this.key.replaceChildren(...(chart.lines.length > 1 ? chart.lines.map(entry) : []));
    this.plot.show(chart);
  }

  destroy() {
    this.plot.destroy();
  }
}
