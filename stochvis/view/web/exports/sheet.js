// A still picture: the words around it, and the files that it can become.
// @ts-check
/** @import { Shape, TextRun } from "../types.js" */
/** @import { Colours, Heading, Sheet } from "./types.js" */
import { paintCanvas } from "../picture/canvas.js";
import { SUBSCRIPT } from "../picture/shapes.js";
import { toSvg } from "../picture/svg.js";
import { toTikz } from "../picture/tikz.js";
import { h } from "../shared/dom.js";
import { rectangle } from "../shared/geometry.js";
import { textWidth } from "../shared/text.js";

export const MARGIN = 24;
export const LEADING = 1.3;
// Pixels of a PNG for each pixel of the picture, across and down.
export const DENSITY = 3;
export const WHITE = "#ffffff";

/** @param {TextRun} run @param {number} size */
function runWidth({ text, bold, sub, sup }, size) {
  return textWidth(text, sub || sup ? size * SUBSCRIPT.size : size, Boolean(bold));
}

/**
 * Lines no wider than `width`. They break at spaces, and within a word only if it fills a line.
 * @param {TextRun[]} runs @param {number} size @param {number} width
 */
export function wrapped(runs, size, width) {
  /** @type {TextRun[][]} */
  const words = [[]];
  for (const run of runs) {
    const pieces = run.text.split(/(?<= )/).map((text) => ({ ...run, text }));
    for (const piece of pieces) {
      if (runWidth(piece, size) > width) words.push(...[...piece.text].map((text) => [{ ...run, text }]));
      else words.at(-1)?.push(piece);
      if (piece.text.endsWith(" ")) words.push([]);
    }
  }
  /** @type {TextRun[][]} */
  const lines = [];
  let left = -1;
  for (const word of words.filter((each) => each.length)) {
    const wanted = word.reduce((sum, run) => sum + runWidth(run, size), 0);
    if (wanted > left) {
      lines.push([]);
      left = width;
    }
    lines.at(-1)?.push(...word);
    left -= wanted;
  }
  return lines;
}

/**
 * Lines from their top left corner down.
 * @param {TextRun[][]} lines @param {number[]} corner @param {number} size @param {string} fill @returns {Shape[]}
 */
export function paragraph(lines, [left, top], size, fill) {
  return lines.map((runs, line) => ({ runs, at: [left, top + (line + 0.5) * LEADING * size], size, fill }));
}

/**
 * A picture between its headline and its small print, with a margin. It goes `inset` from the sheet's corner.
 * @param {{ shapes: Shape[], width: number, height: number }} picture @param {Heading} heading @param {Colours} colours
 * @returns {Sheet & { inset: number[] }}
 */
export function headed(picture, { label, headline, note }, colours) {
  /** @type {Shape[]} */
  const words = [];
  let y = MARGIN;
  const write = (/** @type {string | undefined} */ text, /** @type {number} */ size, bold = false) => {
    // A viewer of the SVG may have a wider font.
    const lines = wrapped([{ text: text ?? "", bold }], size, 0.9 * picture.width).filter(([run]) => run.text);
    words.push(...paragraph(lines, [MARGIN, y], size, bold ? colours.ink : colours.quiet));
    y += lines.length * LEADING * size;
  };
  write(label, 17);
  write(headline, 24, true);
  const inset = [MARGIN, y + 12];
  y += picture.height + 20;
  write(note, 14);
  const [width, height] = [Math.ceil(picture.width + 2 * MARGIN), Math.ceil(y + MARGIN / 2)];
  const paper = /** @type {Shape} */ ({ paths: [rectangle(0, 0, width, height)], closed: true, fill: WHITE });
  const shapes = [paper, { shapes: picture.shapes, matrix: [1, 0, 0, 1, ...inset] }, ...words];
  return { name: label || headline, shapes, width, height, inset };
}

/** @param {string} words @param {string} extension */
export function fileName(words, extension) {
  const parts = words.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["figure"];
  return `${[...parts.join("-")].slice(0, 60).join("")}.${extension}`;
}

/** @param {Element} root */
export function svgFile(root) {
  // No XML may hold these, however they are escaped.
  const text = new XMLSerializer().serializeToString(root).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  return new Blob([text], { type: "image/svg+xml" });
}

/** @param {Sheet} sheet @returns {HTMLCanvasElement} */
export function painted({ shapes, width, height }) {
  const canvas = h("canvas");
  paintCanvas(canvas, shapes, width, height, DENSITY, WHITE);
  return canvas;
}

/** @param {HTMLCanvasElement} canvas @returns {Promise<Blob>} */
export function pngFile(canvas) {
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(/** @type {Blob} */ (blob))));
}

/** @type {Record<string, { extension: string, write: (sheet: Sheet) => Blob | Promise<Blob> }>} */
export const STILLS = {
  SVG: { extension: "svg", write: ({ shapes, width, height }) => svgFile(toSvg(shapes, width, height)) },
  PNG: { extension: "png", write: (sheet) => pngFile(painted(sheet)) },
  TikZ: {
    extension: "tex",
    write: ({ shapes, width, height }) => new Blob([toTikz(shapes, width, height)], { type: "application/x-tex" }),
  },
};
