// The stage inside Streamlit, which calls mount() again on the same element whenever the data or the theme change.
import { h, prefersStillness } from "../shared/dom.js";
import { freshView, Stage } from "./stage.js";

const mounted = new WeakMap();

// The last view under each name. It outlives a change of page, and keeps the cursor while the run is the same.
const views = new Map();

function viewFor(scene, options) {
  const { identity } = options;
  const last = views.get(options.name);
  if (last?.identity === identity && last.at < scene.steps.length) return last;
  const step = options.step < 0 ? Infinity : options.step;
  const view = {
    ...freshView(Math.min(step, scene.steps.length - 1), options.arrangement),
    identity,
    suits: scene.arrangements[0],
  };
  // The viewer's arrangement lasts until a graph of another size calls for its own.
  if (last?.suits === view.suits && !options.slide) view.arrangement ??= last.arrangement;
  if (last) Object.assign(view, { speed: last.speed, hidden: last.hidden, reveal: last.reveal && !scene.secret });
  views.set(options.name, view);
  return view;
}

export function mount({ parentElement, data, setTriggerValue }) {
  if (!mounted.has(parentElement)) {
    const root = parentElement.appendChild(h("div", { "data-testid": data.options.testId }));
    mounted.set(parentElement, { root });
  }
  const held = mounted.get(parentElement);
  const signature = `${data.digest} ${getComputedStyle(parentElement).color}`;
  held.send = (message) => setTriggerValue("message", message);
  if (held.signature !== signature) {
    const { scene } = data;
    const options = { ...data.options, autoplay: data.options.autoplay && !prefersStillness() };
    held.stage?.destroy();
    held.root.style.setProperty("--sv-height", options.height);
    held.stage = new Stage(held.root, scene, options, viewFor(scene, options), (message) => held.send(message));
    held.signature = signature;
  }
  return () => {
    held.stage?.destroy();
    held.stage = held.signature = null;
  };
}
