// The keys to the classes that this browser has started. Whoever has a class's key can steer it.
// @ts-check
import { parsed, sharedStore, tabStore } from "../../shared/storage.js";

const [KEY, HELD] = ["class key ", "class held"];
const DAY = 24 * 3600 * 1000;

/** @typedef {{ code: string, key: string, started: number, seen: number }} Key */

/** The latest first. The server has forgotten any that was last seen over `days` ago. @param {number} days @returns {Key[]} */
export function keptKeys(days) {
  /** @type {string[]} */
  const names = sharedStore.names();
  const keys = names.filter((name) => name.startsWith(KEY)).map((name) => parsed(sharedStore.get(name)));
  return keys.filter((each) => each && Date.now() - each.seen < days * DAY).sort((a, b) => b.started - a.started);
}

/** The class that this tab is holding. @returns {Key | null} */
export function heldKey() {
  return parsed(tabStore.get(HELD));
}

/** @param {string} code @param {string} key @returns {Key} */
export function hold(code, key) {
  const held = { started: Date.now(), ...parsed(sharedStore.get(KEY + code)), code, key, seen: Date.now() };
  sharedStore.set(KEY + code, JSON.stringify(held));
  tabStore.set(HELD, JSON.stringify(held));
  return held;
}

export function release() {
  tabStore.remove(HELD);
}

/** @param {string} code */
export function forget(code) {
  sharedStore.remove(KEY + code);
}
