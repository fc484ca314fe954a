// The charts that the browser paints itself, each with its headline and its key, at one size whatever the screen's.
// @ts-check
/** @import { Chart, Looks, Shape } from "../types.js" */
/** @import { Colours, Heading, Side } from "./types.js" */
import { reading } from "../picture/description/charts.js";
import { unitOf } from "../picture/marks.js";
import { plotShapes } from "../picture/plot.js";
import { shifted } from "../picture/shapes.js";
import { plotAt } from "../stage/chart.js";
import { keyShapes } from "../stage/download.js";
import { plotOf } from "../stage/graphic.js";
import { scoreAt } from "../stage/narration.js";
import { headed } from "./sheet.js";

const [WIDTH, HEIGHT, SIZE] = [912, 400, 18];

/**
 * @param {object} plot @param {string} across the x axis's title @param {[style: object, label: string][]} key
 * @param {Heading} heading @param {Colours} colours
 */
function plotSheet(plot, across, key, heading, colours) {
  const { shapes, height } = keyShapes(key, colours, WIDTH, SIZE);
  /** @type {Shape[]} */
  const all = [
    ...shapes,
    ...shifted(plotShapes(plot, colours, WIDTH, HEIGHT, SIZE), 0, height + SIZE / 2),
    { text: across, at: [WIDTH / 2, height + HEIGHT + SIZE], size: SIZE, fill: colours.quiet },
  ];
  return headed({ shapes: all, width: WIDTH, height: height + HEIGHT + 1.5 * SIZE }, heading, colours);
}

/** The chart beside the stage, as far as the cursor. @param {Side} side */
export function curveSheet({ scene, view: { at } }) {
  const key = (scene.chart ?? []).map(({ style, label, points }) => {
    const latest = points.findLast(({ step }) => step <= at);
    return /** @type {[object, string]} */ ([
      scene.looks.styles[style],
      latest ? `${label}: ${reading(latest)}` : label,
    ]);
  });
  const { size, of } = scoreAt(scene, at);
  const ending = at === scene.steps.length - 1 ? "in the end" : "so far";
  const heading = { label: `${scene.title}: ${unitOf(scene)}s by round`, headline: `${size}${of} ${ending}` };
  return plotSheet(plotAt(scene, at, HEIGHT), "Round", key, heading, scene.looks.light);
}

/** A chart of shares. @param {{ chart: Chart, note?: string, looks: Looks }} subject */
export function chartSheet({ chart, note, looks }) {
  const key = chart.lines.map(
    ({ colour, dash, label }) => /** @type {[object, string]} */ ([{ colour, dash, width: 3.5, opacity: 1 }, label]),
  );
  const heading = { label: chart.y.title, headline: chart.sentence, note };
  return plotSheet(plotOf(chart), chart.x.title, key, heading, looks.light);
}
