// The page's settings as the part of its address after #. docs/reference.md lists them, and each keeps working.
import { Refusal } from "../editor/edits.js";
import { STRATEGIES } from "../engine/strategies.js";
import { Game } from "../live/game.js";
import { graphOf } from "../live/scene.js";
import { grouped, shortened } from "../shared/text.js";

export const DEFAULTS = {
  view: "rounds",
  graph: "karate",
  p: 0.5,
  strategy: "adaptive",
  rounds: 5,
  seed: 1,
  ties: "grow",
  against: "non-adaptive",
  step: 0,
  arrangement: "graph",
  asked: [],
  picked: [],
};

// These are written even at their defaults, so that the address says which run it is.
const OF_THE_RUN = ["graph", "p", "strategy", "rounds", "seed"];

const quoted = (text) => `"${shortened(text, 40)}"`;

// Each of these makes a function that reads one parameter, or throws a Refusal.

function oneOf(options) {
  return (text) => {
    if (options.includes(text)) return text;
    throw new Refusal(`${quoted(text)} is not ${options.slice(0, -1).join(", ")} or ${options.at(-1)}`);
  };
}

function whole(least, most) {
  return (text) => {
    if (/^\d+$/.test(text) && least <= Number(text) && Number(text) <= most) return Number(text);
    throw new Refusal(`${quoted(text)} is not a whole number from ${least} to ${grouped(most)}`);
  };
}

function listOf(read, separator) {
  return (text) => text.split(separator).map(read);
}

function chance(text) {
  if (text === "own") return DEFAULTS.p; // which is that of every graph in the gallery
  if (/^(\d+\.?\d*|\.\d+)(e-\d+)?$/.test(text) && Number(text) <= 1) return Number(text);
  throw new Refusal(`${quoted(text)} is not a number from 0 to 1`);
}

function readers(shelf, limits) {
  const [strategy, edges] = [oneOf(Object.keys(STRATEGIES)), listOf(whole(0, limits.edges), ".")];
  return {
    view: oneOf(["rounds", "play", "editor"]),
    graph: (text) => {
      if (shelf.get(text)) return text;
      throw new Refusal(`${quoted(text)} is not in this page's gallery or in this browser's list`);
    },
    p: chance,
    strategy,
    rounds: whole(1, limits.rounds),
    seed: whole(0, Number.MAX_SAFE_INTEGER),
    ties: oneOf(["grow", "random"]),
    against: strategy,
    step: whole(0, Number.MAX_SAFE_INTEGER),
    arrangement: oneOf(["graph", "rows"]),
    asked: listOf(edges, "_"),
    picked: edges,
  };
}

function isAGame(settings, shelf) {
  return new Game(graphOf(shelf.get(settings.graph), settings.p), settings).played.length === settings.asked.length;
}

// The settings, with the default in place of each that is bad, and one message for all of those.
export async function settingsFrom(hash, shelf, limits) {
  const [settings, causes, reader] = [{ ...DEFAULTS }, [], readers(shelf, limits)];
  for (const [name, text] of new URLSearchParams(hash.replace(/^#/, ""))) {
    try {
      if (name === "edited") settings.graph = await shelf.fromLink(text);
      else if (Object.hasOwn(reader, name)) settings[name] = reader[name](text);
      else causes.push(`The address's ${quoted(name)} is not a setting of this page.`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      causes.push(`The address's ${name} was not used: ${error.message.replace(/\.$/, "")}.`);
    }
  }
  if (settings.asked.length && !isAGame(settings, shelf)) {
    causes.push("The address's asked was not used: no game on this graph has those moves.");
    Object.assign(settings, { asked: [], picked: [] });
  }
  const more = causes.length > 1 ? ` Nor could ${causes.length - 1} more of its parts be used.` : "";
  return { settings, problem: causes.length ? causes[0] + more : "" };
}

// With a `link`, that stands for the graph.
export function hashOf(settings, link) {
  const written = (value) =>
    Array.isArray(value) ? value.map(written).join(Array.isArray(value[0]) ? "_" : ".") : String(value);
  const names = Object.keys(DEFAULTS).filter(
    (name) => OF_THE_RUN.includes(name) || written(settings[name]) !== written(DEFAULTS[name]),
  );
  const query = new URLSearchParams(names.map((name) => [name, written(settings[name])]));
  if (link) {
    query.delete("graph");
    query.set("edited", link);
  }
  return `#${query}`;
}
