// The last view under each stage's name. It outlasts a change of page and a reload, while the run is the same.
import { parsed, tabStore } from "../shared/storage.js";
import { freshView } from "./stage.js";

const NAME = "views";
const VERSION = 1;

const views = new Map();

function stored() {
  const kept = parsed(tabStore.get(NAME));
  return kept?.version === VERSION ? kept.views : {};
}

function lastView(name) {
  const kept = stored()[name];
  if (views.has(name) || !kept) return views.get(name);
  return { ...freshView(), ...kept, hidden: new Set(kept.hidden), selected: kept.selected && new Set(kept.selected) };
}

export function keepView(name, { identity, suits, at, besideAt, arrangement, speed, reveal, hidden, selected }) {
  const kept = {
    identity,
    suits,
    at,
    besideAt,
    arrangement,
    speed,
    reveal,
    hidden: [...hidden],
    selected: selected && [...selected],
  };
  tabStore.set(NAME, JSON.stringify({ version: VERSION, views: { ...stored(), [name]: kept } }));
}

function newView(scene, options, last) {
  const { step, besideAt, arrangement, identity } = options;
  const view = { ...freshView(step, arrangement), besideAt, identity, suits: scene.arrangements[0] };
  if (!last) return view;
  // The viewer's arrangement lasts until a graph of another size calls for its own.
  if (last.suits === view.suits) view.arrangement ??= last.arrangement;
  return Object.assign(view, { speed: last.speed, hidden: last.hidden, reveal: last.reveal && !scene.secret });
}

export function viewFor(scene, options) {
  const last = lastView(options.name);
  const same = last?.identity === options.identity && last.at < scene.steps.length;
  views.set(options.name, same ? last : newView(scene, options, last));
  return views.get(options.name);
}
