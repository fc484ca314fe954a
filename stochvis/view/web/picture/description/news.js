// What has changed from one picture to the next, in words.
// @ts-check
/** @import { Description, Moment, Scene, View } from "../../types.js" */
import { arrangementOf } from "../../arrangements/arrange.js";
import { knowledge } from "../marks.js";
import { itemsNamed } from "./lists.js";
import { describe, lineOf } from "./scene.js";
import { shownMarks, stateName } from "./states.js";

/** The facts that are said again whenever they change. */
const RETOLD = ["pick", "path", "optimistic", "leaving", "query", "counts"];

/**
 * A picture as it is now, which later changes of the `view` leave alone.
 * @param {Scene} scene @param {View} view @returns {Moment}
 */
export function momentOf(scene, view) {
  const kept = { ...view, hidden: new Set(view.hidden), selected: null };
  return { scene, view: kept, description: describe(scene, view) };
}

/** @param {Scene} one @param {Scene} other */
function haveOneBoard(one, other) {
  return one === other || JSON.stringify([one.labels, one.items]) === JSON.stringify([other.labels, other.items]);
}

/**
 * The items that have passed and failed: those that the step marks so, and any that were unknown `before`.
 * @param {Moment} before @param {Moment} now
 */
function answers(before, { scene, view }) {
  const { passed = [], broke = [] } = shownMarks(scene, view).items;
  const found = { confirmed: new Set(passed), failed: new Set(broke) };
  const known = [...scene.items.keys()].map((item) => [
    knowledge(before.scene, before.view.at, item),
    knowledge(scene, view.at, item),
  ]);
  const isOneDraw = known.every(([was, is]) => was === "untested" || was === is);
  for (const [item, [was, is]] of isOneDraw ? known.entries() : [])
    if (was !== is && !view.hidden.has(is)) found[is === "failed" ? "failed" : "confirmed"].add(item);
  return { Passed: [...found.confirmed], Failed: [...found.failed] };
}

/** @param {Moment} before @param {Moment} now */
function swaps(before, now) {
  if ([before, now].some(({ view }) => view.hidden.has("matching"))) return {};
  const [was, is] = [before, now].map(({ scene, view }) => new Set(shownMarks(scene, view).items.matching));
  const name = stateName(now.scene, "matching");
  return {
    [`Now marked ${name}`]: [...is].filter((item) => !was.has(item)),
    [`No longer marked ${name}`]: [...was].filter((item) => !is.has(item)),
  };
}

/** @param {Description} before @param {Description} now */
function retold(before, now) {
  const old = new Set(before.facts.flatMap((fact) => [fact.title, lineOf(fact)]));
  const lines = now.facts.flatMap((fact) => {
    if (fact.key === "rows") return old.has(fact.title) ? [] : [`${fact.title}.`];
    return RETOLD.includes(fact.key) ? [lineOf(fact)] : [];
  });
  return lines.filter((line) => !old.has(line));
}

/** @param {Moment} before @param {Moment} now @returns {string[]} */
export function news(before, now) {
  const { scene, view, description } = now;
  if (!haveOneBoard(before.scene, scene)) return [description.summary];
  const arrangement = arrangementOf(scene, view);
  const looksNew = arrangement !== arrangementOf(before.scene, before.view) || view.reveal !== before.view.reveal;
  const changes = arrangement === "groups" ? {} : { ...answers(before, now), ...swaps(before, now) };
  const named = Object.entries(changes).filter(([, items]) => items.length);
  return [
    ...(looksNew ? [description.summary] : []),
    ...named.map(([title, items]) => `${title}: ${itemsNamed(scene, items, view.uncounted)}.`),
    ...retold(before.description, description),
  ];
}
