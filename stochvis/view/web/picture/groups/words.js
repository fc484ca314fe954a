// Labels that take the room there is.
import { LINE } from "../../arrangements/groups.js";
import { textWidth } from "../../shared/text.js";

// A phone has room for a number, but not for its noun. Type shrinks only so far before the words get shorter.
const smallest = (size) => Math.max(0.8 * size, Math.min(size, 10));

function widthOf(runs, size) {
  return runs.reduce((sum, run) => sum + textWidth(run.text, size, Boolean(run.bold)), 0);
}

// The first of `choices`, each a list of runs, that fits between the box's sides, or else the last, made smaller.
export function fitted(choices, { left, right }, y, size, fill) {
  const room = right - left - 0.7 * size;
  const runs = choices.find((each) => widthOf(each, smallest(size)) <= room) ?? choices.at(-1);
  const own = Math.min(size, room / widthOf(runs, 1));
  return { runs, at: [(left + right - widthOf(runs, own)) / 2, y], size: own, fill };
}

// A bold `number` and its `noun`, on the box's one or two lines from `top` down. Short of room, the noun is dropped.
export function label({ number, noun, fill }, box, top, size) {
  const [lead, y] = [{ text: number, bold: true }, top + 0.5 * LINE * size];
  if (box.lines === 1) return [fitted([[lead, { text: ` ${noun}` }], [lead]], box, y, 1.1 * size, fill)];
  return [fitted([[lead]], box, y, 1.45 * size, fill), fitted([[{ text: noun }]], box, y + LINE * size, size, fill)];
}
