// Checking an answer. Each check accepts every right one, and says what is wrong with another.
import { chainsNamed, itemsNamed } from "../picture/description/lists.js";
import { itemName, knowledge, unitOf } from "../picture/marks.js";
import { counted, grouped } from "../shared/text.js";

const right = (why = "") => ({ right: true, why });
const wrong = (why) => ({ right: false, why });

export function heldAt(scene, at) {
  return scene.lists[scene.steps[at].marks.matching] ?? [];
}

// The chosen items at each vertex.
function incidence(scene, chosen) {
  const at = new Map();
  for (const item of chosen) for (const vertex of scene.items[item]) at.set(vertex, [...(at.get(vertex) ?? []), item]);
  return at;
}

function isConnected(scene, at) {
  const reached = new Set([at.keys().next().value]);
  for (const vertex of reached)
    for (const item of at.get(vertex)) for (const end of scene.items[item]) reached.add(end);
  return reached.size === at.size;
}

// Why the picture rules an item out, if it does.
function flawOf(item, { scene, at, reveal }) {
  return { failed: "has failed", absent: "does not exist in this draw" }[knowledge(scene, at, item, reveal)];
}

function path(chosen, picture) {
  const [{ scene, at }, broken] = [picture, chosen.find((item) => flawOf(item, picture))];
  if (broken !== undefined)
    return wrong(`The edge ${itemName(scene, broken)} ${flawOf(broken, picture)}, so no path can use it.`);
  const [edgesAt, matching] = [incidence(scene, chosen), heldAt(scene, at)];
  if (!isConnected(scene, edgesAt))
    return wrong("These edges are in separate pieces. A path includes the blue pairs between its new edges.");
  if (edgesAt.size !== chosen.length + 1 || [...edgesAt.values()].some((edges) => edges.length > 2))
    return wrong("These edges branch or close a ring, so they are not a path.");
  const taken = incidence(scene, matching);
  for (const [vertex, edges] of edgesAt) {
    const name = scene.labels[vertex];
    if (edges.length === 1 && taken.has(vertex))
      return wrong(`The path ends at ${name}, which has a partner. Both ends must be free.`);
    if (edges.length === 2 && !edges.some((edge) => matching.includes(edge)))
      return wrong(`Two new edges meet at ${name}. New edges and blue pairs must take turns.`);
  }
  const out = (chosen.length - 1) / 2;
  return right(`Swapping along it takes ${out} out and brings ${out + 1} in.`);
}

function queries(chosen, { scene, at, question }) {
  const needless = chosen.find((item) => !question.solution.includes(item));
  if (needless !== undefined) {
    const edge = `The edge ${itemName(scene, needless)}`;
    if (knowledge(scene, at, needless) !== "untested")
      return wrong(`${edge} has been tested already, and no edge is asked twice.`);
    if (!scene.lists[scene.steps[at].marks.optimistic].includes(needless))
      return wrong(`${edge} is not hoped for (orange), so it is on none of the paths.`);
    return wrong(`${edge} is on no path between two free vertices, so swapping there gains nothing.`);
  }
  const missing = question.solution.length - chosen.length;
  const advice =
    "From each free vertex, follow hoped-for edges (orange) and pairs (blue) in turn, and see whether you end at another.";
  return missing ? wrong(`You are ${counted(missing, "edge")} short. ${advice}`) : right();
}

// For these two, the stage has already refused items that overlap or cannot exist.
function maximum(chosen, { scene, question }) {
  if (chosen.length === question.solution.length) return right();
  return wrong(`You have ${counted(chosen.length, unitOf(scene))}, and more are possible. You may have to undo some.`);
}

function maximal(chosen, picture) {
  const [{ scene }, taken] = [picture, incidence(picture.scene, chosen)];
  const isFree = (members) => !members.some((vertex) => taken.has(vertex));
  const fits = scene.items.some((members, item) => !flawOf(item, picture) && isFree(members));
  return fits ? wrong(`There is still room for another ${unitOf(scene)}.`) : right();
}

function cycle(chosen, picture) {
  const [{ scene }, broken] = [picture, chosen.find((item) => flawOf(item, picture))];
  if (broken !== undefined) return wrong(`The arrow ${itemName(scene, broken)} ${flawOf(broken, picture)}.`);
  const arcsAt = incidence(scene, chosen);
  for (const [vertex, arcs] of arcsAt) {
    const gives = arcs.filter((arc) => scene.items[arc][0] === vertex).length;
    const [name, gets] = [`Number ${scene.labels[vertex]}`, arcs.length - gives];
    if (gives > 1 || gets > 1) return wrong(`${name} would ${gives > 1 ? "give" : "get"} more than one kidney.`);
    if (!gets) return wrong(`${name} would give a kidney and get none.`);
  }
  return isConnected(scene, arcsAt) ? right() : wrong("These are several cycles. Choose just one.");
}

function number(guess, { question: { answer, unit, slack, hints = [] } }) {
  const said = `You said ${grouped(guess)}${unit}`;
  if (guess === answer) return right();
  if (Math.abs(guess - answer) <= slack + 1e-9) return right(`${said}, which is close enough.`);
  const [, hint = ""] = hints.find(([bound]) => bound === null || guess < bound) ?? [];
  return wrong(`${said}, which is too ${guess < answer ? "low" : "high"}. ${hint}`.trim());
}

function choice(picked, { question: { options } }) {
  return options[picked].right ? right() : wrong("");
}

const CHECKS = { path, queries, maximum, maximal, cycle, number, choice };

// A path or a cycle is named from end to end.
export function answerNamed(scene, { kind }, items) {
  return ["path", "cycle"].includes(kind) ? chainsNamed(scene, items) : itemsNamed(scene, items);
}

// `picture` has the `scene`, its step `at` and `reveal`, where the answer is a list of items.
export function verdictOn(answer, question, picture = {}) {
  if (answer.length === 0) return wrong("Nothing was chosen.");
  const verdict = CHECKS[question.kind](answer, { ...picture, question });
  return Array.isArray(answer) ? { ...verdict, chosen: answerNamed(picture.scene, question, answer) } : verdict;
}
