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

// A bold `lead` and a lighter `rest`, on the box's one or two lines from `top` down. Each has its wordings, longest first.
// Short of room the rest is dropped, unless the box wants it `whole`. In a `low` box, a lone line is the lower one.
export function label({ lead, rest, fill, restFill }, box, top, size) {
  const leads = lead.map((text) => [{ text, bold: true }]);
  const rests = rest.map((text) => [{ text, fill: restFill }]);
  const y = top + 0.5 * LINE * size;
  if (box.lines > 1 && rests.length)
    return [fitted(leads, box, y, 1.1 * size, fill), fitted(rests, box, y + LINE * size, 0.92 * size, fill)];
  const joined = rests.slice(-1).map(([run]) => [...leads[0], { ...run, text: ` ${run.text}` }]);
  return [
    fitted(
      [...joined, ...(box.whole ? [] : leads)],
      box,
      y + (box.lines - 1) * LINE * size * Boolean(box.low),
      size,
      fill,
    ),
  ];
}
