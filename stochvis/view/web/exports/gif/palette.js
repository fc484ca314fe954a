// Choosing a frame's colours. A picture is flat colours with soft edges, so the commonest are kept as they are.
// @ts-check

// Squared distances. Colours closer than the first look alike, and fewer of them pack better.
const [ALIKE, WIDENING] = [3 * 10 ** 2, 1.6];
// A colour of this many pixels is an area, where even a slight error would show against its neighbours.
const [AREA, MOST_AREAS] = [400, 64];

/** Each is a pixel of a canvas, with red in its lowest byte. @param {number} a @param {number} b */
function distance(a, b) {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  return red * red + green * green + blue * blue;
}

/** The place of the nearest. @param {number[]} colours @param {number} colour */
function nearest(colours, colour) {
  let found = 0;
  let least = Infinity;
  for (let at = 0; at < colours.length; at += 1) {
    const away = distance(colours[at], colour);
    if (away >= least) continue;
    found = at;
    least = away;
  }
  return found;
}

/**
 * At most `most` colours, and the place among them of each colour that was counted.
 * @param {Map<number, number>} counts of pixels, by colour @param {number} most
 */
export function paletteOf(counts, most) {
  const common = [...counts].sort((a, b) => b[1] - a[1]);
  const areas = common.slice(0, MOST_AREAS).filter(([, pixels]) => pixels >= AREA);
  for (let apart = ALIKE; ; apart *= WIDENING) {
    const colours = areas.map(([colour]) => colour);
    for (const [colour] of common) {
      if (colours.every((chosen) => distance(chosen, colour) > apart) && colours.push(colour) > most) break;
    }
    if (colours.length <= most)
      return { colours, places: new Map(common.map(([colour]) => [colour, nearest(colours, colour)])) };
  }
}
