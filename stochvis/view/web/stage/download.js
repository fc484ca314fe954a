// The step on screen as a file, with its legend, always on white.
import { arrange, arrangementOf } from "../arrangements/arrange.js";
import { paintCanvas } from "../picture/canvas.js";
import { picture } from "../picture/picture.js";
import { SWATCH, shifted, swatchShapes } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { toTikz } from "../picture/tikz.js";
import { h } from "../shared/dom.js";
import { rectangle } from "../shared/geometry.js";
import { saveFile } from "../shared/saving.js";
import { textWidth } from "../shared/text.js";
import { asRuns } from "../shared/typeset.js";
import { legendEntries } from "./legend.js";
import { scoreAt } from "./narration.js";

const SIZE = 16;
const [WIDTH, MARGIN] = [960, 24];
const [ALONE, PAIRED, HEADING] = [540, 300, 44];

function heading({ scene, view }, colours) {
  const { size, of } = scoreAt(scene, view.at);
  const words = { size: 22, bold: true, fill: colours.ink };
  return [
    { ...words, text: scene.title, at: [MARGIN, HEADING / 2], align: "left" },
    { ...words, text: size + of, at: [WIDTH - MARGIN, HEADING / 2], align: "right", fill: colours.blue },
  ];
}

function sideShapes({ scene, view }, height, colours) {
  const margin = arrangementOf(scene, view) === "groups" ? MARGIN : 0;
  const layout = arrange(scene, view, { width: WIDTH - 2 * margin, height: height - margin / 2, boost: 1 });
  return shifted(picture(scene, { ...view, spotlight: null }, layout, colours), margin, margin / 4);
}

// Each of `sides` has a scene and a view. Two stand one above the other, each under its title and score.
export function figure(sides) {
  const [{ scene, view }] = sides;
  const colours = scene.looks.light;
  const [above, each] = sides.length > 1 ? [HEADING, PAIRED] : [0, ALONE];
  const bottom = sides.length * (above + each);
  const beneath = [];
  let [x, y] = [MARGIN, bottom + 24];
  for (const [name, label] of legendEntries(sides).filter(([style]) => !view.hidden.has(style))) {
    const width = SWATCH + 26 + textWidth(label.replace(/[$_]/g, ""), SIZE);
    if (x + width > WIDTH) [x, y] = [MARGIN, y + 28];
    const words = { runs: asRuns(label), at: [x + SWATCH + 6, y], size: SIZE, fill: colours.ink };
    beneath.push(...swatchShapes(scene.looks.styles[name], colours, [x, y]), words);
    x += width;
  }
  for (const { note } of arrangementOf(scene, view) === "graph" ? sides.map((side) => side.scene) : []) {
    if (!note) continue;
    y += 28;
    beneath.push({ text: note, at: [MARGIN, y], size: SIZE, fill: colours.quiet, align: "left" });
  }
  const height = y + 24;
  // Each sheet covers what a close-up spills under the picture before it.
  const paper = (top) => ({ paths: [rectangle(0, top, WIDTH, height)], closed: true, fill: colours.paper });
  const pictures = sides.flatMap((side, at) => {
    const top = at * (above + each);
    const words = above ? shifted(heading(side, colours), 0, top) : [];
    return [paper(top), ...shifted(sideShapes(side, each, colours), 0, top + above), ...words];
  });
  return { shapes: [...pictures, paper(bottom), ...beneath], height, paper: colours.paper };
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

export async function download(sides, extension, place) {
  const [{ scene, view }] = sides;
  const { round, phase } = scene.steps[view.at];
  saveFile(await WRITERS[extension](figure(sides)), `round-${round}-${phase}.${extension}`, place);
}
