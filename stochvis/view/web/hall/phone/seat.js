// What a phone keeps of a class: the token that it is known by, and a move that the server has yet to hear.
// @ts-check
import { parsed, sharedStore, tabStore } from "../../shared/storage.js";

/** @typedef {{ turn: string, given: unknown }} Move */

function freshToken() {
  return [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export class Seat {
  /** The token is made here, so that a welcome that is lost on its way makes no second student. @param {string} code */
  constructor(code) {
    this.name = `class seat ${code}`;
    const kept = parsed(sharedStore.get(this.name) ?? tabStore.get(this.name));
    /** @type {string} */
    this.token = kept?.token ?? freshToken();
    /** @type {Move | null} */
    this.pending = null;
    this.keep(kept?.pending ?? null);
  }

  /** @param {Move | null} pending */
  keep(pending) {
    this.pending = pending;
    const text = JSON.stringify({ token: this.token, pending });
    if (!sharedStore.set(this.name, text)) tabStore.set(this.name, text);
  }
}
