// The projector inside Streamlit. It asks nothing of the page once it is mounted.
// @ts-check
/** @import { Setting } from "../types.js" */
// biome-ignore lint/correctness/noUnusedImports: a class may be shown a proof
import {} from "../../proofs/plug.js";
import { h } from "../../shared/dom.js";
import { Projector } from "./projector.js";

/** @typedef {{ root: HTMLElement, signature?: string, projector?: Projector }} Mounted */

/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();

/** @param {{ parentElement: HTMLElement, data: Setting }} component */
export function mount({ parentElement, data }) {
  /** @type {Mounted} */
  const held = mounted.get(parentElement) ?? { root: parentElement.appendChild(h("div")) };
  mounted.set(parentElement, held);
  const signature = JSON.stringify([data, getComputedStyle(parentElement).color]);
  if (held.signature !== signature) {
    held.projector?.destroy();
    Object.assign(held, { signature, projector: new Projector(held.root, data) });
  }
  return () => {
    held.projector?.destroy();
    held.signature = held.projector = undefined;
  };
}
