// The step on screen as a file, with its legend, always on white.
import { arrange, arrangementOf } from "../arrangements/arrange.js";
import { paintCanvas } from "../picture/canvas.js";
import { legendEntries } from "../picture/marks.js";
import { picture } from "../picture/picture.js";
import { SWATCH, swatchShapes } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { toTikz } from "../picture/tikz.js";
import { h, saveFile } from "../shared/dom.js";
import { rectangle } from "../shared/geometry.js";
import { textWidth } from "../shared/text.js";
import { asRuns } from "../shared/typeset.js";

const SIZE = 16;
const [WIDTH, HEIGHT] = [960, 540];

export function figure(scene, view) {
  const colours = scene.looks.light;
  const shapes = picture(
    scene,
    { ...view, spotlight: null },
    arrange(scene, view, { width: WIDTH, height: HEIGHT, boost: 1 }),
    colours,
  );
  const beneath = [];
  let [x, y] = [24, HEIGHT + 24];
  for (const [name, label] of legendEntries(scene, view).filter(([style]) => !view.hidden.has(style))) {
    const width = SWATCH + 26 + textWidth(label.replace(/[$_]/g, ""), SIZE);
    if (x + width > WIDTH) [x, y] = [24, y + 28];
    const words = { runs: asRuns(label), at: [x + SWATCH + 6, y], size: SIZE, fill: colours.ink };
    beneath.push(...swatchShapes(scene.looks.styles[name], colours, [x, y]), words);
    x += width;
  }
  if (scene.note && arrangementOf(scene, view) === "graph") {
    y += 28;
    beneath.push({ text: scene.note, at: [24, y], size: SIZE, fill: colours.quiet, align: "left" });
  }
  const height = y + 24;
  const paper = (top) => ({ paths: [rectangle(0, top, WIDTH, height)], closed: true, fill: colours.paper });
  // The second sheet covers what a close-up spills under the picture.
  return { shapes: [paper(0), ...shapes, paper(HEIGHT), ...beneath], height, paper: colours.paper };
}

const WRITERS = {
  svg: ({ shapes, height }) =>
    new Blob([new XMLSerializer().serializeToString(toSvg(shapes, WIDTH, height))], { type: "image/svg+xml" }),
  tex: ({ shapes, height }) => new Blob([toTikz(shapes, WIDTH, height)], { type: "application/x-tex" }),
  png: ({ shapes, height, paper }) => {
    const canvas = h("canvas");
    paintCanvas(canvas, shapes, WIDTH, height, 3, paper);
    return new Promise((resolve) => canvas.toBlob(resolve));
  },
};

export async function download(scene, view, extension) {
  const { round, phase } = scene.steps[view.at];
  saveFile(await WRITERS[extension](figure(scene, view)), `round-${round}-${phase}.${extension}`);
}
