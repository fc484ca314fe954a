// A dot for each student, in columns or in a grid.
// @ts-check
/** @import { Point, Shape } from "../../types.js" */
/** @import { Colours } from "../types.js" */
import { toSvg } from "../../picture/svg.js";
import { h } from "../../shared/dom.js";

/** @typedef {{ width: number, height: number, size: number }} Room `size` is that of the type. */
/** @typedef {{ count: number, colour: string, hollow?: boolean }} Heap */

/** @param {Heap} heap @param {Point[]} dots @param {number} pitch @param {Colours} colours @returns {Shape} */
function heapShape({ colour, hollow }, dots, pitch, colours) {
  if (!hollow) return { dots, radius: 0.43 * pitch, fill: colours[colour] };
  return { dots, radius: 0.37 * pitch, stroke: colours[colour], width: Math.max(1, 0.11 * pitch) };
}

/** @param {number} count */
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

/**
 * Columns of equal width over an axis. `ticks` and `flags` stand at a share of its length.
 * Plots that are to be compared leave `roomFor` as many dots in a column.
 * @param {Heap[]} columns @param {{ ticks: [number, string][], flags?: [number, string, string][], roomFor?: number }} axis
 * @param {Room} room @param {Colours} colours @returns {Shape[]}
 */
export function dotColumns(columns, { ticks, flags = [], roomFor = 1 }, { width, height, size }, colours) {
  const [left, length] = [size, width - 2 * size];
  const [top, floor, column] = [1.3 * size * flags.length, height - 1.7 * size, length / columns.length];
  const tallest = Math.max(roomFor, ...columns.map(({ count }) => count));
  /** @param {number} across */
  const pitchWith = (across) =>
    Math.min(1.6 * size, column / (across + 0.15 * (across - 1)), (floor - top) / Math.ceil(tallest / across));
  const across = upTo(16).reduce((best, i) => (pitchWith(i + 1) > pitchWith(best) ? i + 1 : best), 1);
  const pitch = pitchWith(across);
  const x = (/** @type {number} */ share) => left + share * length;
  const heaps = columns.map((heap, at) => {
    const first = x((at + 0.5) / columns.length) - ((Math.min(across, heap.count) - 1) * pitch) / 2;
    /** @type {Point[]} */
    const dots = upTo(heap.count).map((i) => [
      first + (i % across) * pitch,
      floor - 2 - (Math.floor(i / across) + 0.5) * pitch,
    ]);
    return heapShape(heap, dots, pitch, colours);
  });
  /** @type {(from: Point, to: Point, colour: string, width: number) => Shape} */
  const line = (from, to, colour, weight) => ({ paths: [[from, to]], stroke: colours[colour], width: weight });
  /** @type {Shape[]} */
  const flagged = flags.flatMap(([share, text, colour], row) => {
    const [y, side] = [(row + 0.5) * 1.3 * size, share > 0.6 ? -1 : 1];
    /** @type {Shape} */
    const label = {
      text,
      at: [x(share) + 0.4 * side * size, y],
      size,
      bold: true,
      fill: colours[colour],
      halo: colours.paper,
      align: side < 0 ? "right" : "left",
    };
    return [line([x(share), y - 0.5 * size], [x(share), floor], colour, 2.5), label];
  });
  /** @type {Shape[]} */
  const labels = ticks.map(([share, text]) => ({ text, at: [x(share), floor + size], size, fill: colours.ink }));
  return [...flagged, line([left, floor], [left + length, floor], "quiet", 1.5), ...heaps, ...labels];
}

/**
 * One heap after another, column by column, so that the whole reads as a bar.
 * @param {Heap[]} heaps @param {Room} room @param {Colours} colours @returns {Shape[]}
 */
export function dotGrid(heaps, { width, height, size }, colours) {
  const total = heaps.reduce((sum, { count }) => sum + count, 0);
  const pitchWith = (/** @type {number} */ rows) =>
    Math.min(1.8 * size, height / rows, width / Math.ceil(total / rows));
  const rows = upTo(60).reduce((best, i) => (pitchWith(i + 1) > pitchWith(best) ? i + 1 : best), 1);
  const [pitch, top] = [pitchWith(rows), (height - rows * pitchWith(rows)) / 2];
  let placed = 0;
  return heaps.map((heap) => {
    const places = upTo(heap.count).map((i) => placed + i);
    placed += heap.count;
    /** @type {Point[]} */
    const dots = places.map((i) => [(Math.floor(i / rows) + 0.5) * pitch, top + ((i % rows) + 0.5) * pitch]);
    return heapShape(heap, dots, pitch, colours);
  });
}

/** Shapes that are worked out for the room that they get. */
export class Dots {
  constructor() {
    /** @type {HTMLElement} */
    this.element = h("div", { class: "sv-dots", role: "img" });
    /** @type {(room: Room) => Shape[]} */
    this.shapes = () => [];
    this.observer = new ResizeObserver(() => this.paint());
    this.observer.observe(this.element);
  }

  /** @param {string} words with its numbers, for those who cannot see it @param {(room: Room) => Shape[]} shapes */
  show(words, shapes) {
    this.element.setAttribute("aria-label", words);
    this.shapes = shapes;
    this.paint();
  }

  paint() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    const size = Number.parseFloat(getComputedStyle(this.element).fontSize);
    this.element.replaceChildren(toSvg(this.shapes({ width, height, size }), width, height, { "aria-hidden": "true" }));
  }

  destroy() {
    this.observer.disconnect();
  }
}
