// What the unit tests share: the scenes that test_units.py writes, and as much of a document as pure code touches.
import { readFileSync } from "node:fs";

const escaped = (text) => String(text).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

class Element {
  constructor(tag) {
    Object.assign(this, { tag, attributes: {}, children: [], listeners: {}, style: { setProperty() {} } });
  }

  setAttribute(name, value) {
    this.attributes[name] = String(value);
  }

  removeAttribute(name) {
    delete this.attributes[name];
  }

  append(...children) {
    this.children.push(...children);
  }

  replaceChildren(...children) {
    this.children = children;
  }

  addEventListener(name, listener) {
    this.listeners[name] = listener;
  }

  get options() {
    return this.children;
  }

  // Every character is 0.55 of the size wide.
  getContext() {
    return { measureText: (text) => ({ width: 11 * text.length }) };
  }

  toString() {
    const attributes = Object.entries(this.attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`);
    const children = this.children.map((child) => (child instanceof Element ? child : escaped(child)));
    return `<${this.tag}${attributes.join("")}>${children.join("")}</${this.tag}>`;
  }
}

globalThis.document = { createElement: (tag) => new Element(tag), createElementNS: (_, tag) => new Element(tag) };

const loader = (name) => () =>
  JSON.parse(readFileSync(process.env.STOCHVIS_SCENES.replace(/scenes\.json$/, `${name}.json`), "utf8"));

export const [loadScenes, loadDecks, loadPairs, loadExplore, loadChart] = [
  "scenes",
  "decks",
  "pairs",
  "explore",
  "chart",
].map(loader);

export function viewAt(at, more = {}) {
  return { at, pick: null, hidden: new Set(), ...more };
}

export function stepOf(scene, round, phase) {
  return scene.steps.findIndex((step) => step.round === round && step.phase === phase);
}

// Items by their names, as in "bc".
export function named(scene, items) {
  return [...(items ?? [])].map((item) => scene.items[item].map((vertex) => scene.labels[vertex]).join("")).sort();
}

export const ROOMS = [
  { width: 900, height: 440, boost: 1 },
  { width: 630, height: 380, boost: 1 },
  { width: 340, height: 390, boost: 1 },
  { width: 1350, height: 780, boost: 1.6 },
];
