// The stage inside Streamlit, which calls mount() again on the same element whenever the data or the theme change.
import { arrangementOf } from "../arrangements/arrange.js";
import { h } from "../shared/dom.js";
import { staged } from "./pair.js";
import { keepView, viewFor } from "./views.js";

const mounted = new WeakMap();

export function mount({ parentElement, data, setTriggerValue }) {
  if (!mounted.has(parentElement)) {
    const root = parentElement.appendChild(h("div", { "data-testid": data.options.testId }));
    mounted.set(parentElement, { root });
  }
  const held = mounted.get(parentElement);
  const signature = `${data.digest} ${getComputedStyle(parentElement).color}`;
  held.send = (message) => setTriggerValue("message", message);
  if (held.signature !== signature) {
    const { scene, beside, options } = data;
    held.stage?.destroy();
    held.root.style.setProperty("--sv-height", options.height);
    const view = viewFor(scene, options);
    const changed = () => options.kind === "still" || keepView(options.name, view);
    const share = () => held.send({ share: view.at, beside: view.besideAt, arrangement: arrangementOf(scene, view) });
    const exports = options.share ? { [options.share]: share } : {};
    const scenes = [scene, beside].filter(Boolean);
    held.stage = staged(held.root, scenes, { ...options, changed, exports }, view, (message) => held.send(message));
    held.signature = signature;
  }
  return () => {
    held.stage?.destroy();
    held.stage = held.signature = null;
  };
}
