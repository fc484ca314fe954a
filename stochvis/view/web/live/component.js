// The first screen's game inside Streamlit.
// @ts-check
import { h } from "../shared/dom.js";
import { Opening } from "./opening.js";

/** @typedef {{ root: HTMLElement, opening?: Opening, colour?: string }} Held */

/** @type {WeakMap<HTMLElement, Held>} */
const mounted = new WeakMap();

/** @param {{ parentElement: HTMLElement, data: any, setTriggerValue: (name: string, value: object) => void }} component */
export function mount({ parentElement, data, setTriggerValue }) {
  /** @type {Held} */
  const held = mounted.get(parentElement) ?? { root: parentElement.appendChild(h("div")) };
  mounted.set(parentElement, held);
  // Following the link would load the whole app again.
  const onward = { href: data.onward, go: () => setTriggerValue("message", { onward: true }) };
  const { color } = getComputedStyle(parentElement);
  if (!held.opening) held.opening = new Opening(held.root, data, onward);
  else if (color !== held.colour) held.opening.repaint();
  held.colour = color;
  return () => {
    held.opening?.destroy();
    held.opening = undefined;
  };
}
