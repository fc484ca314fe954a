// The lecturer's end of a class: its state as the server tells it, and orders that go one at a time.
// @ts-check
/** @import { Message, ProjectorState, ProjectorView, Refusal, Setting } from "../types.js" */
/** @import { Key } from "./keys.js" */
import { Line } from "../line.js";
import { hold } from "./keys.js";

/** @typedef {{ changed(): void, notice(words: string): void, results(text: string): void, refused(refusal: Refusal): void }} Listener */

export class Steering {
  /** Without a `key`, it starts a class. @param {Setting} setting @param {Key | null} key @param {Listener} listener */
  constructor(setting, key, listener) {
    this.key = key;
    this.listener = listener;
    /** @type {ProjectorState | null} */
    this.state = null;
    /** @type {(() => object | null)[]} Each is worked out only in its turn, from the state that the last one left. */
    this.queue = [];
    /** @type {{ id: number, do?: string } | null} The order that the server is dealing with. */
    this.awaited = null;
    this.sent = 0;
    this.isLost = false;
    const root = setting.base ? `/${setting.base}` : "";
    const addresses = setting.addresses.length ? setting.addresses : [location.origin + root];
    this.line = new Line(`${root}/hall/line`, {
      hello: () => ({ code: this.key?.code, key: this.key?.key, addresses }),
      heard: (message, isFirst) => this.heard(message, isFirst),
      lost: () => {
        // An order that came late could turn a slide that nobody meant to turn.
        Object.assign(this, { isLost: true, awaited: null, queue: this.state ? [] : this.queue });
        listener.changed();
      },
    });
  }

  /** @param {Message<ProjectorView>} message @param {boolean} isFirst */
  heard({ refused, notice, results, heard, ...parts }, isFirst) {
    if (refused) return this.listener.refused(refused);
    if (parts.welcome) this.key = hold(parts.welcome.code, parts.welcome.key);
    this.state = /** @type {ProjectorState} */ ({ ...this.state, ...parts });
    this.isLost = false;
    if (isFirst || heard === this.awaited?.id) this.awaited = null;
    if (notice) this.listener.notice(notice);
    if (results) this.listener.results(results);
    this.listener.changed();
    this.proceed();
  }

  /** Beginning an activity may take seconds, and an impatient press must not skip its first step. */
  get isOpening() {
    return this.awaited?.do === "open";
  }

  /** @param {() => object | null} order */
  order(order) {
    if (this.isLost || this.isOpening) return;
    this.queue.push(order);
    this.proceed();
  }

  proceed() {
    while (!this.awaited && this.line.isUp && this.queue.length) {
      const message = this.queue.shift()?.();
      if (!message) continue;
      this.sent += 1;
      this.awaited = { ...message, id: this.sent };
      this.line.send(this.awaited);
      this.listener.changed();
    }
  }
}
