// Telling a screen reader what has changed. One live region serves the page, since a new one is seldom heard.
// @ts-check

// In milliseconds: for changes to settle, and until the words go, so that nobody comes across them later.
const [SETTLING, LASTING] = [250, 8000];
const UNSEEN = "position: fixed; top: 0; left: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)";

/** @typedef {string | Element} Saying Words of the app's own, or an element to read out. */

/** @type {Map<unknown, () => Saying[]>} */
const waiting = new Map();
/** @type {HTMLElement} */
let region;
/** @type {number} */
let timer;

/** @param {Node} node @returns {Node} Its text and its languages, and nothing that could take the focus. */
function plainCopy(node) {
  if (node instanceof Element && node.localName === "math") return new Text(` ${node.getAttribute("alttext")} `);
  if (!(node instanceof HTMLElement)) return new Text(node instanceof Text ? node.data : "");
  const copy = document.createElement("span");
  if (node.lang) copy.lang = node.lang;
  copy.append(getComputedStyle(node).display === "inline" ? "" : " ", ...[...node.childNodes].map(plainCopy));
  copy.normalize();
  return copy;
}

/** @param {Saying} saying */
function line(saying) {
  const said = document.createElement("div");
  said.lang = (typeof saying !== "string" && saying.closest("[lang]")?.getAttribute("lang")) || "en";
  said.append(typeof saying === "string" ? saying : plainCopy(saying));
  // A voice pauses only at a stop.
  if (/[\p{L}\p{N}%)]$/u.test(said.textContent ?? "")) said.append(".");
  return said;
}

function speak() {
  const lines = [...waiting.values()].flatMap((sayings) => sayings()).filter(Boolean);
  waiting.clear();
  // As one element, since Orca may read the whole region again for each that comes.
  const all = document.createElement("div");
  all.append(...lines.map(line));
  if (lines.length) region.replaceChildren(all);
  timer = setTimeout(() => region.replaceChildren(), LASTING);
}

/**
 * Once things have settled, each `topic` says only its latest, so that a slider or a held key does not chatter.
 * @param {unknown} topic @param {() => Saying[]} sayings
 */
export function announce(topic, sayings) {
  if (!region) {
    region = Object.assign(document.createElement("div"), { id: "sv-said" });
    region.style.cssText = UNSEEN;
    region.setAttribute("aria-live", "polite");
    region.setAttribute("aria-atomic", "true");
  }
  // In full screen, all else is shut off from a screen reader.
  const home = document.fullscreenElement ?? document.body;
  if (region.parentElement !== home) home.append(region);
  // If the old words went together with the coming of the new, Orca would say the new ones three times.
  region.replaceChildren();
  waiting.set(topic, sayings);
  clearTimeout(timer);
  timer = setTimeout(speak, SETTLING);
}
