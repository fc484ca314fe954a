// The step on screen as a file, with its legend, always on white.
import { paintCanvas } from "../picture/canvas.js";
import { layOut } from "../picture/layout.js";
import { legendEntries } from "../picture/marks.js";
import { picture } from "../picture/picture.js";
import { SWATCH, swatchShapes, textWidth } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { toTikz } from "../picture/tikz.js";
import { h } from "../shared/dom.js";
import { bounds } from "../shared/geometry.js";

const SIZE = 16;
const [WIDTH, TALLEST, MARGIN] = [960, 480, 56];

// A legend entry's words, with each subscript set small and low.
function words(label, [x, y], fill) {
  return label
    .replaceAll("$", "")
    .split(/_(.)/)
    .map((text, i) => {
      const size = i % 2 ? SIZE * 0.72 : SIZE;
      const shape = { text, at: [x, y + (i % 2) * SIZE * 0.25], size, fill, align: "left" };
      x += textWidth(text, size) * 0.96;
      return shape;
    })
    .filter((shape) => shape.text);
}

function figure(scene, view) {
  const colours = scene.looks.light;
  const { left, right, top, bottom } = bounds(scene.positions);
  const unit = Math.min(
    (WIDTH - 2 * (scene.captions ? 150 : MARGIN)) / (right - left || 1e-9),
    TALLEST / (bottom - top || 1e-9),
  );
  const layout = layOut(
    scene,
    ([x, y]) => [WIDTH / 2 + (x - (left + right) / 2) * unit, MARGIN + (y - top) * unit],
    WIDTH,
  );
  const shapes = picture(scene, view, layout, colours);
  let [x, y] = [24, (bottom - top) * unit + 2 * MARGIN + 8];
  for (const [name, label] of legendEntries(scene, view).filter(([style]) => !view.hidden.has(style))) {
    const width = SWATCH + 26 + textWidth(label.replace(/[$_]/g, ""), SIZE);
    if (x + width > WIDTH) [x, y] = [24, y + 28];
    shapes.push(
      ...swatchShapes(scene.looks.styles[name], colours, [x, y]),
      ...words(label, [x + SWATCH + 6, y], colours.ink),
    );
    x += width;
  }
  if (scene.note) shapes.push(...words(scene.note, [24, y + 28], colours.quiet));
  const height = y + (scene.note ? 52 : 24);
  shapes.unshift({
    paths: [
      [
        [0, 0],
        [WIDTH, 0],
        [WIDTH, height],
        [0, height],
      ],
    ],
    closed: true,
    fill: colours.paper,
  });
  return { shapes, height, paper: colours.paper };
}

const WRITERS = {
  svg: ({ shapes, height }) =>
    new Blob([new XMLSerializer().serializeToString(toSvg(shapes, WIDTH, height))], { type: "image/svg+xml" }),
  tex: ({ shapes }) => new Blob([toTikz(shapes)], { type: "application/x-tex" }),
  png: ({ shapes, height, paper }) => {
    const canvas = h("canvas");
    paintCanvas(canvas, shapes, WIDTH, height, 3, paper);
    return new Promise((resolve) => canvas.toBlob(resolve));
  },
};

export async function download(scene, view, extension) {
  const { round, phase } = scene.steps[view.at];
  const href = URL.createObjectURL(await WRITERS[extension](figure(scene, view)));
  h("a", { href, download: `round-${round}-${phase}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
