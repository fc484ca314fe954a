// A deck inside Streamlit. It turns its own slides and tells the server, which keeps the address and sends the next.
import { h } from "../shared/dom.js";
import { GLYPHS, learn } from "../shared/formulas.js";
import { Deck } from "./deck.js";

// In milliseconds. After this, a message is taken to be lost.
const PATIENCE = 5000;

const mounted = new WeakMap();

// All that has come of the latest deck. It outlives a change of page, and each message says what is in it.
let arrived = null;

function gather(part) {
  learn(part);
  const before = arrived?.key === part.key ? arrived : {};
  const [slides, scenes] = [
    { ...before.slides, ...part.slides },
    { ...before.scenes, ...part.scenes },
  ];
  arrived = { ...before, ...part, slides, scenes };
}

export function mount({ parentElement, data, setTriggerValue }) {
  const { key } = data.deck;
  // The server has left out what it takes us to have. A message that lists nothing brings it all.
  if (arrived?.key !== key && !data.deck.count) return setTriggerValue("message", { key, id: String(Math.random()) });
  gather(data.deck);
  if (!mounted.has(parentElement))
    mounted.set(parentElement, { root: parentElement.appendChild(h("div", { "data-testid": "deck" })) });
  const held = mounted.get(parentElement);
  const signature = `${key} ${getComputedStyle(parentElement).color}`;
  held.send = () => {
    held.sentAt = performance.now();
    const [slides, scenes] = [Object.keys(arrived.slides).map(Number), Object.keys(arrived.scenes)];
    setTriggerValue("message", { ...held.told, slides, scenes, glyphs: Object.keys(GLYPHS) });
  };
  if (held.signature !== signature) {
    const tell = (news) => {
      // One message at a time, since a second would carry the address from before the first. The reply sends the latest.
      const waiting = held.told && held.told.id !== held.heard && performance.now() - held.sentAt < PATIENCE;
      held.told = { ...news, key, id: String(Math.random()) };
      if (!waiting) held.send();
    };
    const onward = { label: data.onward, go: () => tell({ onward: true }) };
    held.deck?.destroy();
    held.root.style.setProperty("--sv-deck-height", data.height);
    held.deck = new Deck(held.root, arrived, data.at, { moved: (at) => tell({ at }), onward });
    Object.assign(held, { signature, told: null });
  } else {
    held.deck.add(data.deck);
    // The server's place counts only if it changed for a reason of its own, such as the browser's Back.
    if (held.told && held.told.id !== data.heard) held.send();
    else if (data.heard === held.heard && data.at !== held.at) held.deck.show(data.at);
  }
  Object.assign(held, { heard: data.heard, at: data.at });
  return () => {
    held.deck?.destroy();
    held.deck = held.signature = null;
  };
}
