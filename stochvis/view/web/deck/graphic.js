// A chart of shares, as stochvis.view.charts.plain gives it.
import { plotShapes, tickStep, ticks } from "../picture/plot.js";
import { toSvg } from "../picture/svg.js";
import { h } from "../shared/dom.js";
import { grouped } from "../shared/text.js";
import { swatch } from "../stage/legend.js";

const WEIGHT = 2.4;

function xAxis({ log, ticks: given }, values, most) {
  const [from, to] = [Math.min(...values), Math.max(...values)];
  const whole = values.every(Number.isInteger);
  const step = Math.max(whole ? 1 : 0, tickStep(to - from || 1, most));
  const marked = given.length ? given : ticks(from, to, step);
  const margin = 0.02 * (to - from) || 1;
  return {
    log,
    range: log ? [from / 1.15, to * 1.15] : [from - margin, to + margin],
    ticks: marked.map((value) => [value, grouped(value)]),
  };
}

export function plotOf(chart, room = 10) {
  const points = chart.lines.flatMap((line) => line.points);
  const highest = Math.max(0.01, ...points.map((point) => point[3]), ...chart.levels.map((level) => level.y));
  const top = highest > 0.7 ? 1 : highest;
  return {
    x: xAxis(chart.x, [...new Set(points.map(([x]) => x))], room),
    y: {
      range: [0, 1.08 * top],
      ticks: ticks(0, top, tickStep(top, 5)).map((value) => [value, `${grouped(100 * value)}%`]),
    },
    levels: chart.levels,
    lines: chart.lines.map((line) => ({ ...line, width: WEIGHT, dots: line.points.length > 30 ? 1 : 30 })),
  };
}

export class Graphic {
  constructor(chart, colours) {
    const plot = h("div", { class: "sv-plot" });
    const entry = ({ label, colour, dash }) =>
      h("li", {}, swatch({ colour, dash, width: 3.5, opacity: 1 }, colours), label);
    this.element = h(
      "div",
      { class: "sv-graphic", "data-testid": "chart" },
      h("b", {}, chart.y.title),
      chart.lines.length > 1 && h("ul", {}, chart.lines.map(entry)),
      plot,
      h("span", {}, chart.x.title),
    );
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      const size = parseFloat(getComputedStyle(plot).fontSize);
      if (!width) return;
      const shapes = plotShapes(plotOf(chart, Math.min(10, width / (4 * size))), colours, width, height, size);
      plot.replaceChildren(toSvg(shapes, width, height, { role: "img", "aria-label": chart.sentence }));
    });
    this.observer.observe(plot);
  }

  destroy() {
    this.observer.disconnect();
  }
}
