// First, Back, Play, Next, Last, the scrubber, the speed and their keys.
import { wasClicked } from "../shared/clicks.js";
import { h, icon, iconButton, isTyping, repeating } from "../shared/dom.js";
import { keyOf } from "../shared/keys.js";

const SECONDS_A_STEP = 1.8;
const SPEEDS = [0.5, 1, 2, 4, 8];

// With several stages on a page, the keys go to the one that was touched last.
const transports = [];

export class Transport {
  // `cursor` has `at` and `speed`, which outlive this object. go(at) shows a step.
  // `switches` has more `buttons` for the same row, and their `keys`.
  constructor(root, cursor, count, go, switches) {
    Object.assign(this, { root, cursor, last: count - 1, go, timer: null });
    const jump = (to) => () => this.jump(to());
    const [first, back, next, last] = [() => 0, () => cursor.at - 1, () => cursor.at + 1, () => this.last].map(jump);
    const toggle = () => this.setPlaying(!this.timer);
    this.keys = {
      Home: first,
      ArrowLeft: back,
      PageUp: back,
      " ": toggle,
      ArrowRight: next,
      PageDown: next,
      End: last,
      ...switches.keys,
    };
    this.play = iconButton("play", "Play", toggle, "Play or pause (space)");
    this.play.classList.add("sv-primary");
    this.backward = [
      iconButton("first", "First", first, "First (Home)"),
      repeating(iconButton("back", "Back", back, "Back (←)")),
    ];
    this.forward = [
      repeating(iconButton("next", "Next", next, "Next (→)")),
      iconButton("last", "Last", last, "Last (End)"),
    ];
    const oninput = () => this.jump(Number(this.scrubber.value));
    this.scrubber = h("input", {
      type: "range",
      class: "sv-scrubber",
      min: 0,
      max: this.last,
      "aria-label": "Step",
      oninput,
    });
    const onchange = ({ target }) => {
      cursor.speed = Number(target.value);
      this.setPlaying(Boolean(this.timer));
    };
    const speeds = SPEEDS.map((speed) => h("option", { value: speed, selected: speed === cursor.speed }, `${speed}×`));
    const speed = h("select", { class: "sv-select", "aria-label": "Speed", title: "Speed", onchange }, speeds);
    this.element = h(
      "div",
      { class: "sv-transport" },
      this.backward,
      this.play,
      this.forward,
      this.scrubber,
      speed,
      switches.buttons,
    );
    this.listen();
  }

  get interval() {
    return (1000 * SECONDS_A_STEP) / this.cursor.speed;
  }

  // The most time that a step's motion may take.
  get longest() {
    return this.timer ? 0.85 * this.interval : Infinity;
  }

  listen() {
    this.listeners = new AbortController();
    const { signal } = this.listeners;
    transports.push(this);
    const claim = () => transports.unshift(...transports.splice(transports.indexOf(this), 1));
    for (const type of ["pointerdown", "focusin"]) this.root.addEventListener(type, claim, { signal });
    document.addEventListener("keydown", (event) => this.key(event), { signal, capture: true });
  }

  key(event) {
    const action = this.keys[keyOf(event)];
    const visible = transports.find((transport) => transport.root.getClientRects().length);
    if (!action || visible !== this || event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
    const control = event.key === " " && event.target.closest?.("button, a");
    if (control && !wasClicked(control)) return;
    if (control) this.root.focus({ preventScroll: true }); // or the key's release might press it all the same
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  jump(at) {
    this.setPlaying(false);
    if (at >= 0 && at <= this.last) this.go(at);
  }

  setPlaying(playing) {
    clearInterval(this.timer);
    this.timer = playing ? setInterval(() => this.tick(), this.interval) : null;
    if (playing && this.cursor.at === this.last) this.go(0);
    if (this.play.getAttribute("aria-pressed") === String(playing)) return;
    this.play.setAttribute("aria-pressed", String(playing));
    this.play.replaceChildren(icon(playing ? "pause" : "play"));
  }

  tick() {
    this.go(this.cursor.at < this.last ? this.cursor.at + 1 : 0);
    if (this.cursor.at === this.last) this.setPlaying(false);
  }

  show(at, description) {
    this.scrubber.value = at;
    this.scrubber.setAttribute("aria-valuetext", description);
    // Dimmed but not disabled, so that they keep the keyboard's focus.
    for (const each of this.backward) each.classList.toggle("sv-spent", at === 0);
    for (const each of this.forward) each.classList.toggle("sv-spent", at === this.last);
  }

  destroy() {
    clearInterval(this.timer);
    this.listeners.abort();
    transports.splice(transports.indexOf(this), 1);
  }
}
