// What a room's answers add up to.
// @ts-check
/** @import { Scene } from "../../types.js" */
import { itemName } from "../../picture/marks.js";
import { tickStep } from "../../picture/plot.js";
import { grouped } from "../../shared/text.js";

const GRADES = 10;
// A scale has about this many columns, and a whole number gets its own on a scale as short as that.
const COLUMNS = 20;

/** Only nobody is 0%, and only everybody is 100%. @param {number} part @param {number} whole */
export function shareOf(part, whole) {
  const percent = Math.round((100 * part) / (whole || 1));
  return `${part > 0 && part < whole ? Math.min(99, Math.max(1, percent)) : percent}%`;
}

/** On which side of the `answer` the guesses fell. @param {{ given: unknown }[]} vote @param {number} answer */
export function sidesOf(vote, answer) {
  const [low, high] = [-1, 1].map((side) => vote.filter(({ given }) => Math.sign(Number(given) - answer) === side));
  return `${shareOf(low.length, vote.length)} guessed lower, and ${shareOf(high.length, vote.length)} higher.`;
}

/** How many of the `choices` hold each item. @param {number} items @param {number[][]} choices */
export function timesChosen(items, choices) {
  /** @type {number[]} */
  const times = Array(items).fill(0);
  for (const item of choices.flat()) times[item] += 1;
  return times;
}

/** @param {number} grade */
const styleOf = (grade) => `chosen by up to ${(100 * grade) / GRADES}%`;

/**
 * The scene with a band along each item of step `at`, as wide as the share of the `choices` that hold it.
 * @param {Scene} scene @param {number} at @param {number[][]} choices @returns {Scene}
 */
export function withVotes(scene, at, choices) {
  const gradeOf = timesChosen(scene.items.length, choices).map((times) => Math.ceil((GRADES * times) / choices.length));
  const grades = Array.from({ length: GRADES }, (_, i) => i + 1);
  const [lists, marks] = [[...scene.lists], { ...scene.steps[at].marks }];
  for (const grade of grades)
    marks[styleOf(grade)] = lists.push([...gradeOf.keys()].filter((item) => gradeOf[item] === grade)) - 1;
  const styles = Object.entries(/** @type {object} */ (scene.looks.styles));
  const band = (/** @type {number} */ grade) => ({
    colour: "ink",
    width: 2.4 * grade,
    dash: [],
    opacity: 0.5,
    on: "item",
  });
  // Under the lines that say what is known.
  const under = styles.findIndex(([name]) => name === "untested");
  styles.splice(under, 0, ...grades.map((grade) => /** @type {[string, object]} */ ([styleOf(grade), band(grade)])));
  return {
    ...scene,
    key: `${scene.key} with votes`,
    lists,
    steps: scene.steps.with(at, { ...scene.steps[at], marks, focus: null }),
    looks: { ...scene.looks, styles: Object.fromEntries(styles) },
  };
}

/** The few items that were chosen most, with their shares. @param {Scene} scene @param {number[][]} choices */
export function mostChosen(scene, choices) {
  const times = timesChosen(scene.items.length, choices);
  const first = [...times.keys()]
    .filter((item) => times[item])
    .sort((a, b) => times[b] - times[a])
    .slice(0, 3);
  return first.map((item) => `${itemName(scene, item)} (${shareOf(times[item], choices.length)})`).join(", ");
}

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/**
 * A scale from 0 for these guesses. A few wild ones share a column past its end, so that they do not squash the rest.
 * It must owe nothing to the answer until that is revealed: only then is it among the values that it `mustHold`.
 * @param {number[]} guesses @param {string} unit @param {number[]} mustHold
 */
export function scaleFor(guesses, unit, mustHold) {
  const sorted = guesses.toSorted((a, b) => a - b);
  const usual = Math.min(sorted.at(-1) ?? 0, 2 * (sorted[Math.floor(0.85 * (sorted.length - 1))] ?? 0));
  const most = unit ? 100 : Math.max(usual, ...mustHold) || 1;
  const finest = [...guesses, ...mustHold].every(Number.isInteger) ? 1 : 0;
  const step = Math.max(finest, tickStep(most, unit ? COLUMNS : 1.5 * COLUMNS) ?? 1);
  const last = Math.ceil(most / step - 1e-9);
  const columnOf = (/** @type {number} */ value) => Math.min(Math.round(value / step), last + 1);
  const hasBeyond = guesses.some((guess) => columnOf(guess) > last);
  const columns = last + 1 + Number(hasBeyond);
  const placeOf = (/** @type {number} */ value) => (Math.min(value / step, columns - 1) + 0.5) / columns;
  const every = Math.max(1, tickStep(last, unit ? 5 : 10) ?? 1);
  /** @type {[number, string][]} */
  const ticks = [];
  for (let at = 0; at <= last - Number(hasBeyond && every > 1); at += every)
    ticks.push([placeOf(at * step), `${grouped(at * step)}${unit}`]);
  if (hasBeyond) ticks.push([placeOf(Infinity), "more"]);
  return { columns, columnOf, placeOf, ticks };
}
