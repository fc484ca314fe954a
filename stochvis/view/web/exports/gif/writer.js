// Frames into a GIF89a file that loops. A frame holds only the pixels that changed, with a palette of its own.
// @ts-check
import { compressed } from "./lzw.js";
import { paletteOf } from "./palette.js";

const ascii = (/** @type {string} */ text) => [...text].map((letter) => letter.charCodeAt(0));
const twoBytes = (/** @type {number[]} */ ...numbers) => numbers.flatMap((each) => [each & 255, each >> 8]);

const LOOP = [0x21, 0xff, 11, ...ascii("NETSCAPE2.0"), 3, 1, 0, 0, 0];
const [CONTROL, IMAGE, END] = [[0x21, 0xf9, 4], 0x2c, 0x3b];
const [STAYS, HAS_CLEAR, HAS_PALETTE] = [4, 1, 0x80];
// The place in every palette of the pixel that lets the frame before show.
const CLEAR = 0;

/**
 * The box around the pixels that differ, and how many of them have each colour.
 * @param {Int32Array} before @param {Int32Array} pixels @param {number} width
 */
function changes(before, pixels, width) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  let [left, right, top, bottom] = [width, 0, -1, 0];
  for (let at = 0; at < pixels.length; at += 1) {
    if (pixels[at] === before[at]) continue;
    counts.set(pixels[at], (counts.get(pixels[at]) ?? 0) + 1);
    const x = at % width;
    if (x < left) left = x;
    if (x > right) right = x;
    bottom = (at - x) / width;
    if (top < 0) top = bottom;
  }
  return { counts, left, top, across: right - left + 1, down: bottom - top + 1 };
}

export class GifWriter {
  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.width = width;
    this.header = Uint8Array.from([...ascii("GIF89a"), ...twoBytes(width, height), 0x70, 0, 0, ...LOOP]);
    /** @type {{ milliseconds: number, parts: Uint8Array<ArrayBuffer>[] }[]} */
    this.frames = [];
    /** @type {Int32Array} */
    this.before = new Int32Array(width * height);
    this.size = 0;
  }

  /**
   * Shows these pixels for no time yet: see hold(). Returns the bytes that they cost.
   * @param {Uint8ClampedArray} rgba opaque, as a canvas gives them
   */
  add(rgba) {
    const { before, width } = this;
    const pixels = new Int32Array(rgba.buffer);
    const { counts, left, top, across, down } = changes(before, pixels, width);
    if (!counts.size) return 0;
    const { colours, places } = paletteOf(counts, 255);
    const indexed = new Uint8Array(across * down);
    for (let y = 0; y < down; y += 1) {
      for (let x = 0, at = (top + y) * width + left; x < across; x += 1, at += 1)
        if (pixels[at] !== before[at]) indexed[y * across + x] = 1 + (places.get(pixels[at]) ?? 0);
    }
    const depth = Math.max(2, Math.ceil(Math.log2(colours.length + 1)));
    const palette = new Uint8Array(3 << depth);
    palette.set([-1, ...colours].flatMap((colour) => [colour, colour >> 8, colour >> 16]));
    const place = Uint8Array.from([IMAGE, ...twoBytes(left, top, across, down), HAS_PALETTE | (depth - 1)]);
    const parts = [place, palette, compressed(indexed, depth)];
    const cost = parts.reduce((sum, part) => sum + part.length, 0);
    this.frames.push({ milliseconds: 0, parts });
    this.before = pixels;
    this.size += cost;
    return cost;
  }

  /** Keeps the latest frame on show for so much longer. @param {number} milliseconds */
  hold(milliseconds) {
    this.frames[this.frames.length - 1].milliseconds += milliseconds;
  }

  get file() {
    const frames = this.frames.flatMap(({ milliseconds, parts }, at) => {
      // Viewers take a delay of under two hundredths of a second for a tenth.
      const delay = twoBytes(Math.max(2, Math.round(milliseconds / 10)));
      return [Uint8Array.from([...CONTROL, at ? STAYS | HAS_CLEAR : STAYS, ...delay, CLEAR, 0]), ...parts];
    });
    return new Blob([this.header, ...frames, Uint8Array.of(END)], { type: "image/gif" });
  }
}
