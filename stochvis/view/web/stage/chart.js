// The chart beside the picture. It grows with the cursor.

import { reading } from "../picture/description/charts.js";
import { plotShapes, tickStep, ticks } from "../picture/plot.js";
import { toSvg } from "../picture/svg.js";
import { h } from "../shared/dom.js";
import { grouped } from "../shared/text.js";
import { typeset } from "../shared/typeset.js";
import { swatch } from "./legend.js";

function plotAt(scene, at, height) {
  const all = scene.chart.flatMap((series) => series.points);
  const lastX = Math.max(1, ...all.map((point) => point.x));
  const lastY = Math.max(1, ...all.map((point) => point.y + point.margin)) * 1.05;
  const axis = (last, most, text) => ({
    range: [0, last],
    ticks: ticks(0, last, Math.max(1, tickStep(last, most))).map((value) => [value, text(value)]),
  });
  const line = ({ style, points, level }) => {
    const known = points.filter((point) => point.step <= at);
    const whole = level ? known.flatMap((point) => [point, { ...point, x: lastX }]) : known;
    return {
      ...scene.looks.styles[style],
      points: whole.map(({ x, y, margin }) => [x, y, y - margin, y + margin]),
      dots: level ? 0 : lastX > 20 ? 1 : whole.length,
    };
  };
  return {
    x: axis(lastX, 7, (value) => (value ? String(value) : "round 0")),
    y: axis(lastY, height < 130 ? 3 : 5, grouped),
    lines: [...scene.chart].sort((a, b) => b.level - a.level).map(line),
  };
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
    const about = {
      role: "img",
      "aria-label": "Size by round. The list below has the latest values, and the description all.",
    };
    const shapes = plotShapes(plotAt(scene, at, height), colours, width, height, size);
    this.plot.replaceChildren(toSvg(shapes, width, height, about));
  }

  destroy() {
    this.observer.disconnect();
  }
}
