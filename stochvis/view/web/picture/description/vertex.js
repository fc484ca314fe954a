// One vertex in words, with the ways that lead on from it.
// @ts-check
/** @import { Scene, Surroundings, View } from "../../types.js" */
import { itemName } from "../marks.js";
import { chance, itemStates, shownMarks, stateName } from "./states.js";

/** @type {Record<Scene["shape"], Record<"vertex" | "item", [one: string, many: string]>>} */
const NOUNS = {
  edge: { vertex: ["vertex", "vertices"], item: ["edge", "edges"] },
  arc: { vertex: ["member", "members"], item: ["arrow", "arrows"] },
  set: { vertex: ["element", "elements"], item: ["set", "sets"] },
};

/** @param {Scene} scene */
export function nounsOf(scene) {
  return NOUNS[scene.shape];
}

/** @param {Scene} scene @param {number} vertex */
export function coupleOf({ couples }, vertex) {
  if (!couples) return "";
  const { patient, donor, sensitised } = couples[vertex];
  const parts = [
    patient === null ? "altruist" : `patient ${patient || "of unknown blood"}`,
    sensitised && patient !== null && "highly sensitised (star)",
    donor && `donor ${donor}`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** @param {Scene} scene @param {View} view @param {number} vertex */
function standingOf(scene, view, vertex) {
  const { items, vertices } = shownMarks(scene, view);
  const { matched = [], ...ringed } = vertices;
  const held = items.matching?.find((item) => scene.items[item].includes(vertex));
  const rings = Object.keys(ringed).filter((style) => ringed[style].includes(vertex));
  const said = rings.map((style) => stateName(scene, style));
  if (scene.shape === "arc") return matched.includes(vertex) ? ["gets a kidney", ...said] : said;
  if (held === undefined) {
    const isPairing = !view.hidden.has("matching") && "matching" in scene.legend;
    return [matched.includes(vertex) ? "matched" : isPairing && "free", ...said];
  }
  const partner = scene.labels[scene.items[held][scene.items[held][0] === vertex ? 1 : 0]];
  return [scene.shape === "set" ? `packed in ${scene.setNames?.[held]}` : `paired with ${partner}`, ...said];
}

/**
 * A large pool's table has a cell for every arc, though the scene has only those that the run touches.
 * @param {Scene} scene @param {number} vertex @returns {Surroundings["ways"]}
 */
function waysInTable({ table, items, labels }, vertex) {
  if (!table) return [];
  const { donors, patients, cells } = table;
  const [row, column] = [donors, patients].map((side) => side.vertices.indexOf(vertex));
  const known = new Set(items.filter((ends) => ends.includes(vertex)).map(String));
  const arcs = [
    ...patients.vertices.filter((_, at) => cells[row][at] !== "0").map((patient) => [vertex, patient]),
    ...donors.vertices.filter((_, at) => column >= 0 && cells[at][column] !== "0").map((donor) => [donor, vertex]),
  ];
  return arcs
    .filter((arc) => !known.has(String(arc)))
    .map(([from, to]) => ({ to: from === vertex ? to : from, text: `${labels[from]} → ${labels[to]}: may suit` }));
}

/**
 * The ways along marked items come first.
 * @param {Scene} scene @param {View} view @param {number} vertex @returns {Surroundings}
 */
export function around(scene, view, vertex) {
  const states = itemStates(scene, view);
  const here = [...scene.items.keys()].filter((item) => states[item] && scene.items[item].includes(vertex));
  const marks = Object.entries(shownMarks(scene, view).items).filter(([style]) => style !== "untested");
  const marked = new Set(marks.flatMap(([, items]) => items));
  here.sort((a, b) => Number(marked.has(b)) - Number(marked.has(a)));
  const ways = here.flatMap((item) =>
    scene.items[item]
      .filter((to) => to !== vertex)
      .map((to) => {
        const name = scene.labels[to];
        const way = { edge: name, arc: itemName(scene, item), set: `${name}, in ${scene.setNames?.[item]}` };
        return { to, text: `${way[scene.shape]}: ${states[item]}` };
      }),
  );
  if (scene.note && !view.hidden.has("untested")) ways.push(...waysInTable(scene, vertex));
  const facts = [
    ...standingOf(scene, view, vertex),
    scene.groups?.[vertex] && `in group ${scene.groups[vertex]}`,
    scene.vertexP && !view.hidden.has("chance") && `chance ${chance(scene.vertexP[vertex])}`,
    coupleOf(scene, vertex),
    !ways.length && `no ${nounsOf(scene).item[0]} shown`,
  ].filter(Boolean);
  return { title: facts.length ? `${scene.labels[vertex]}: ${facts.join(", ")}.` : `${scene.labels[vertex]}.`, ways };
}
