// Theorem 5.2's figure on the Counterexamples page. The server hears of each choice, and makes each new draw.
// @ts-check
import { applyPalette, h } from "../../../shared/dom.js";
import { announce } from "../../../shared/speech.js";
import { stall } from "./figure.js";

/** @typedef {{ root: HTMLElement, choice: string, half: string, signature?: string, isRandom?: boolean }} Held */

/** @type {WeakMap<HTMLElement, Held>} */
const mounted = new WeakMap();

/** @param {{ parentElement: HTMLElement, data: any, setTriggerValue: (name: string, value: object) => void }} component */
export function mount({ parentElement, data, setTriggerValue }) {
  const { values, looks, isRandom } = data;
  /** @type {Held} */
  const held = mounted.get(parentElement) ?? {
    root: parentElement.appendChild(h("div", { class: "sv-alone", "data-testid": "stall" })),
    choice: "top",
    half: "top",
  };
  mounted.set(parentElement, held);
  // The page knows only whether ties are random, since the bottom mirrors the top.
  const isSwitched = isRandom !== held.isRandom && isRandom !== (held.choice === "random");
  if (isSwitched) held.choice = isRandom ? "random" : held.half;
  const signature = JSON.stringify([values, getComputedStyle(parentElement).color]);
  if (isSwitched || signature !== held.signature) {
    const keep = (/** @type {{ choice: string }} */ { choice }) => {
      held.choice = choice;
      if (choice !== "random") held.half = choice;
      setTriggerValue("message", { random: choice === "random" });
    };
    const toss = () => setTriggerValue("message", { toss: true, random: held.choice === "random" });
    const host = { looks, colours: applyPalette(held.root, looks), kept: { choice: held.choice }, keep, toss };
    held.root.replaceChildren(stall({ values }, host).element);
    if (held.signature) announce(held, () => [...held.root.querySelectorAll("[data-said]")]);
  }
  Object.assign(held, { signature, isRandom });
}
