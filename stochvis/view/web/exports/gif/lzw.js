// The compression of a GIF's pixels: LZW with codes of up to 12 bits, in blocks of up to 255 bytes.
// @ts-check

const [MOST_BITS, BLOCK] = [12, 255];

/** @param {Uint8Array} pixels places in a palette of 2 ** `depth` colours @param {number} depth at least 2 */
function packed(pixels, depth) {
  const clear = 1 << depth;
  // The code of each known string, by the code of all but its last pixel, and that pixel.
  const codes = new Uint16Array(1 << (MOST_BITS + depth));
  const bytes = new Uint8Array(2 * pixels.length + 8);
  let [length, held, heldBits, bits, next] = [0, 0, 0, depth + 1, clear + 2];
  const write = (/** @type {number} */ code) => {
    held |= code << heldBits;
    for (heldBits += bits; heldBits >= 8; heldBits -= 8, held >>= 8) bytes[length++] = held;
    if (next === 1 << bits && bits < MOST_BITS) bits += 1;
  };
  write(clear);
  let string = pixels[0];
  for (let at = 1; at < pixels.length; at += 1) {
    const longer = (string << depth) | pixels[at];
    if (codes[longer]) {
      string = codes[longer];
      continue;
    }
    write(string);
    string = pixels[at];
    if (next < 1 << MOST_BITS) codes[longer] = next++;
    else {
      write(clear);
      codes.fill(0);
      [bits, next] = [depth + 1, clear + 2];
    }
  }
  write(string);
  write(clear + 1);
  if (heldBits) bytes[length++] = held;
  return bytes.subarray(0, length);
}

/** A frame's image data. @param {Uint8Array} pixels @param {number} depth */
export function compressed(pixels, depth) {
  const bytes = packed(pixels, depth);
  const blocks = Math.ceil(bytes.length / BLOCK);
  const data = new Uint8Array(1 + blocks + bytes.length + 1);
  data[0] = depth;
  for (let at = 0; at < blocks; at += 1) {
    const block = bytes.subarray(at * BLOCK, (at + 1) * BLOCK);
    data[1 + at * (BLOCK + 1)] = block.length;
    data.set(block, 2 + at * (BLOCK + 1));
  }
  return data;
}
