// The socket to the server. It comes back by itself after a sleep, a lost network or a restart.
// @ts-check
/** @import { Message } from "./types.js" */

// In milliseconds. A dead socket can look open for minutes, so it has to answer a ping.
const [PING_EVERY, PATIENCE, PATIENCE_ON_WAKING] = [15000, 10000, 2500];
const [FIRST_RETRY, LONGEST_RETRY] = [300, 4000];
const WORTH_RETRYING = ["door", "busy"];

/** @typedef {{ hello(): object, heard(message: Message<any>, isFirst: boolean): void, lost(): void }} Listener */

export class Line {
  /** @param {string} path from the site's root @param {Listener} listener */
  constructor(path, listener) {
    this.url = `${location.protocol === "https:" ? "wss" : "ws"}://${location.host}${path}`;
    this.listener = listener;
    /** @type {WebSocket | null} */
    this.socket = null;
    // Whether this socket has brought the class's state.
    this.isUp = false;
    this.failures = 0;
    this.timer = 0;
    this.watching = new AbortController();
    const options = { signal: this.watching.signal };
    const wake = () => document.hidden || (this.isUp ? this.ping(PATIENCE_ON_WAKING) : this.connect());
    document.addEventListener("visibilitychange", wake, options);
    for (const event of ["online", "offline"]) addEventListener(event, wake, options);
    this.connect();
  }

  /** Only the latest plan holds. @param {number} wait @param {() => void} action */
  after(wait, action) {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, wait);
  }

  connect() {
    this.drop();
    const socket = new WebSocket(this.url);
    this.socket = socket;
    socket.onopen = () => {
      socket.send(JSON.stringify(this.listener.hello()));
      this.after(PING_EVERY, () => this.retry()); // a class that is read from the disk takes a while
    };
    socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    socket.onclose = () => this.retry();
    this.after(PATIENCE, () => this.retry());
  }

  /** @param {Message<any>} message */
  receive(message) {
    const isFirst = !this.isUp;
    if (!message.refused) {
      Object.assign(this, { isUp: true, failures: 0 });
      this.after(PING_EVERY, () => this.ping(PATIENCE));
    } else if (WORTH_RETRYING.includes(message.refused.why)) {
      this.drop();
      this.after(LONGEST_RETRY, () => this.connect());
    } else this.close();
    this.listener.heard(message, isFirst);
  }

  /** @param {number} patience */
  ping(patience) {
    this.socket?.send('{"do":"ping"}');
    this.after(patience, () => this.retry());
  }

  /** It says whether the message has left. @param {object} message */
  send(message) {
    if (!this.isUp) return false;
    this.socket?.send(JSON.stringify(message));
    this.after(PATIENCE_ON_WAKING, () => this.ping(PATIENCE));
    return true;
  }

  retry() {
    this.drop();
    // At random, so that a whole hall does not knock at once.
    const wait = Math.min(LONGEST_RETRY, FIRST_RETRY * 2 ** this.failures) * (0.5 + Math.random() / 2);
    this.failures += 1;
    this.after(wait, () => this.connect());
    this.listener.lost();
  }

  drop() {
    clearTimeout(this.timer);
    if (this.socket) Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null }).close();
    Object.assign(this, { socket: null, isUp: false });
  }

  close() {
    this.watching.abort();
    this.drop();
  }
}
