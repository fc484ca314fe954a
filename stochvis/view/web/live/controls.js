// The controls of a run that the browser plays itself.
import { h } from "../shared/dom.js";

export const SLIDERS = {
  p: { label: "Chance of an edge, p", min: 0, max: 1, step: 0.01 },
  rounds: { label: "Rounds, R", min: 1, max: 10, step: 1 },
};

export function freshSeed() {
  return Math.floor(Math.random() * 1e6);
}

export class Slider {
  // moved(value) hears each position on the way, and settled() the end of a move.
  // reading(value) is what a position stands for.
  constructor({ label, reading = String, ...range }, moved, settled) {
    this.read = reading;
    const oninput = () => moved(Number(this.input.value));
    this.input = h("input", { type: "range", "aria-label": label, ...range, oninput, onchange: () => settled?.() });
    this.reading = h("b");
    this.element = h("label", { class: "sv-control sv-slider" }, h("span", {}, label, this.reading), this.input);
  }

  show(value) {
    this.input.max = Math.max(this.input.max, value);
    this.input.value = value;
    this.reading.textContent = this.read(value);
    this.input.setAttribute("aria-valuetext", this.read(value));
  }
}
