// A Plotly chart under its headline. Plotly paints the plot anew, at one size and on white.
// @ts-check
/** @import { Looks } from "../types.js" */
/** @import { Heading } from "./types.js" */
import { toSvg } from "../picture/svg.js";
import { button, h, unseen } from "../shared/dom.js";
import { saveFile } from "../shared/saving.js";
import { FONT } from "../shared/text.js";
import { onWhite } from "./colours.js";
import { DENSITY, fileName, headed, painted, pngFile, svgFile, WHITE } from "./sheet.js";

const [WIDTH, HEIGHT] = [800, 400];
// The names at the right were given room for the app's narrow font, which a file does not have.
const WIDER = 1.2;

/** @param {any} axis */
function spaced(axis) {
  return { ...axis, title: { ...axis.title, standoff: 14 } };
}

/** @param {any} plot Plotly's element @param {HTMLElement} place @param {Looks} looks @returns {Promise<string>} */
function plotSvg(plot, place, looks) {
  const { data, layout } = onWhite({ data: plot.data, layout: plot.layout }, place, looks);
  const own = {
    template: {},
    font: { family: FONT, color: looks.light.ink },
    xaxis: spaced(layout.xaxis),
    yaxis: spaced(layout.yaxis),
    margin: { ...layout.margin, r: WIDER * layout.margin.r, t: 24 },
    paper_bgcolor: WHITE,
    plot_bgcolor: WHITE,
  };
  const image = { format: "svg", width: WIDTH, height: HEIGHT, imageDataOnly: true };
  return /** @type {any} */ (window).Plotly.toImage({ data, layout: { ...layout, ...own } }, image);
}

/** @param {string} text @param {ReturnType<typeof headed>} sheet */
function asSvg(text, { shapes, width, height, inset: [x, y] }) {
  const plot = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const root = toSvg(shapes, width, height);
  for (const [name, value] of Object.entries({ x, y, "stroke-linecap": "butt" }))
    plot.setAttribute(name, String(value));
  root.append(plot);
  return svgFile(root);
}

/** @param {string} text @param {ReturnType<typeof headed>} sheet */
async function asPng(text, sheet) {
  const canvas = painted(sheet);
  const image = h("img", { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(DENSITY, 0, 0, DENSITY, 0, 0);
  context.drawImage(image, sheet.inset[0], sheet.inset[1], WIDTH, HEIGHT);
  return pngFile(canvas);
}

/**
 * A button for each format, in `place`. subject() gives Plotly's element as it is then, with its words.
 * @param {HTMLElement} place @param {Looks} looks @param {() => Heading & { plot: any }} subject
 */
export function plotlyButtons(place, looks, subject) {
  return Object.entries({ SVG: asSvg, PNG: asPng }).map(([format, write]) => {
    const save = async () => {
      const { plot, ...heading } = subject();
      if (!plot?.data) return; // it is still on its way
      const sheet = headed({ shapes: [], width: WIDTH, height: HEIGHT }, heading, looks.light);
      const file = await write(await plotSvg(plot, place, looks), sheet);
      await saveFile(file, fileName(sheet.name, format.toLowerCase()), place);
    };
    return button([unseen("This chart as "), format], save, { class: "sv-entry" });
  });
}
