// The chart beside the picture. It grows with the cursor.

import { toSvg } from "../picture/svg.js";
import { h } from "../shared/dom.js";
import { typeset } from "../shared/typeset.js";
import { swatch } from "./legend.js";

function tickStep(span, most) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, span / most)));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => span / step <= most);
}

function reading(point) {
  if (!point) return "–";
  const digits = point.margin > 1e-9 ? Math.min(4, Math.max(0, -Math.floor(Math.log10(point.margin)))) : null;
  if (digits === null) return point.y.toLocaleString("en-US", { maximumFractionDigits: 3 });
  const fixed = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return [point.y, point.margin].map((each) => each.toLocaleString("en-US", fixed)).join(" ± ");
}

function chartShapes(scene, at, colours, width, height, size) {
  const all = scene.chart.flatMap((series) => series.points);
  const lastX = Math.max(1, ...all.map((point) => point.x));
  const lastY = Math.max(1, ...all.map((point) => point.y + point.margin)) * 1.05;
  const [left, right] = [size * (1.2 + 0.55 * Math.round(lastY).toLocaleString("en-US").length), width - 10];
  const [top, bottom] = [6, height - size * 1.7];
  const x = (value) => left + ((right - left) * value) / lastX;
  const y = (value) => bottom - ((bottom - top) * value) / lastY;
  const label = (text, place, align) => ({ text, at: place, size, fill: colours.quiet, align });
  const shapes = [];
  for (let value = 0; value <= lastY; value += tickStep(lastY, height < 130 ? 3 : 5)) {
    shapes.push({
      paths: [
        [
          [left, y(value)],
          [right, y(value)],
        ],
      ],
      stroke: colours.rule,
      width: 1,
    });
    shapes.push(label(value.toLocaleString("en-US"), [left - 7, y(value)], "right"));
  }
  for (let value = 0; value <= lastX; value += tickStep(lastX, 7)) {
    shapes.push(label(value ? String(value) : "round 0", [x(value), bottom + size]));
  }
  for (const series of [...scene.chart].sort((a, b) => b.level - a.level)) {
    const style = scene.looks.styles[series.style];
    const stroke = colours[style.colour];
    let points = series.points.filter((point) => point.step <= at);
    if (series.level) points = points.flatMap((point) => [point, { ...point, x: lastX }]);
    if (!points.length) continue;
    const line = (side) => points.map((point) => [x(point.x), y(point.y + side * point.margin)]);
    if (points.some((point) => point.margin)) {
      shapes.push({ paths: [[...line(1), ...line(-1).reverse()]], closed: true, fill: stroke, fillOpacity: 0.25 });
    }
    shapes.push({
      paths: [line(0)],
      stroke,
      width: (style.width * size) / 13,
      dash: style.dash.map((each) => (each * size) / 13),
    });
    if (!series.level)
      shapes.push({
        dots: lastX > 20 ? line(0).slice(-1) : line(0),
        radius: ((style.width + 1) * size) / 13,
        fill: stroke,
      });
  }
  return shapes;
}

export class Chart {
  constructor(scene, colours) {
    Object.assign(this, { scene, colours, at: 0, width: 0 });
    this.plot = h("div", { class: "sv-plot" });
    this.values = scene.chart.map(() => h("b"));
    const rows = scene.chart.map((series, i) =>
      h(
        "li",
        {},
        swatch(scene.looks.styles[series.style], colours),
        h("span", {}, typeset(series.label)),
        this.values[i],
      ),
    );
    this.element = h(
      "div",
      { class: "sv-chart", "data-testid": "stage-chart" },
      this.plot,
      h("ul", { class: "sv-key" }, rows),
    );
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      const size = 0.85 * parseFloat(getComputedStyle(this.plot).fontSize);
      Object.assign(this, { width: contentRect.width, height: contentRect.height, size });
      this.show(this.at);
    });
    this.observer.observe(this.plot);
  }

  show(at) {
    const { scene, colours, width, height, size } = this;
    this.at = at;
    scene.chart.forEach((series, i) => {
      this.values[i].textContent = reading(series.points.findLast((point) => point.step <= at));
    });
    if (!width) return;
    const about = { role: "img", "aria-label": "Size by round. The list below gives the current values." };
    this.plot.replaceChildren(toSvg(chartShapes(scene, at, colours, width, height, size), width, height, about));
  }

  destroy() {
    this.observer.disconnect();
  }
}
