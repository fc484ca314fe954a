// The step on screen as a sheet for exports/, with its legend, always on white.
import { arrange, arrangementOf } from "../arrangements/arrange.js";
import { picture } from "../picture/picture.js";
import { SWATCH, shifted, swatchShapes } from "../picture/shapes.js";
import { rectangle } from "../shared/geometry.js";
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

// Each of `entries` is a style and its words. They run on in rows no wider than `width`.
export function keyShapes(entries, colours, width, size) {
  const [shapes, row] = [[], 1.75 * size];
  let [x, y] = [0, row / 2];
  for (const [style, label] of entries) {
    const wanted = SWATCH + 26 + textWidth(label.replace(/[$_]/g, ""), size);
    if (x && x + wanted > width + 20) [x, y] = [0, y + row];
    const words = { runs: asRuns(label), at: [x + SWATCH + 6, y], size, fill: colours.ink };
    shapes.push(...swatchShapes(style, colours, [x, y]), words);
    x += wanted;
  }
  return { shapes, height: y + row / 2 };
}

// The legend of these sides, and what each leaves out of a large graph.
export function legendShapes(sides, width, size) {
  const [{ scene, view }] = sides;
  const { styles, light: colours } = scene.looks;
  const shown = legendEntries(sides).filter(([style]) => !view.hidden.has(style));
  const entries = shown.map(([style, label]) => [styles[style], label]);
  let { shapes, height } = keyShapes(entries, colours, width, size);
  for (const { note } of arrangementOf(scene, view) === "graph" ? sides.map((side) => side.scene) : []) {
    if (!note) continue;
    shapes.push({ text: note, at: [0, height + 14], size: SIZE, fill: colours.quiet, align: "left" });
    height += 28;
  }
  return { shapes, height };
}

// Each of `sides` has a scene and a view. Two stand one above the other, each under its title and score.
export function figure(sides) {
  const [{ scene, view }] = sides;
  const colours = scene.looks.light;
  const [above, each] = sides.length > 1 ? [HEADING, PAIRED] : [0, ALONE];
  const bottom = sides.length * (above + each);
  const legend = legendShapes(sides, WIDTH - 2 * MARGIN, SIZE);
  const height = bottom + legend.height + 20;
  // Each sheet covers what a close-up spills under the picture before it.
  const paper = (top) => ({ paths: [rectangle(0, top, WIDTH, height)], closed: true, fill: colours.paper });
  const pictures = sides.flatMap((side, at) => {
    const top = at * (above + each);
    const words = above ? shifted(heading(side, colours), 0, top) : [];
    return [paper(top), ...shifted(sideShapes(side, each, colours), 0, top + above), ...words];
  });
  const shapes = [...pictures, paper(bottom), ...shifted(legend.shapes, MARGIN, bottom + 10)];
  const { round, phase } = scene.steps[view.at];
  return { name: `round-${round}-${phase}`, shapes, width: WIDTH, height };
}
