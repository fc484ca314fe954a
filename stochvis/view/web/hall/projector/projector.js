// The projector: a header, the screen of whatever the class is doing, and the lecturer's buttons.
// @ts-check
/** @import { Kind, ProjectorHost, ProjectorState, Refusal, Screen, Setting } from "../types.js" */
/** @import { Key } from "./keys.js" */
import { turnBy } from "../../deck/turning.js";
import { applyPalette, button, h, presentButton } from "../../shared/dom.js";
import { saveFile } from "../../shared/saving.js";
import { AskingScreen } from "./asking.js";
import { BeatingScreen } from "./beating.js";
import { CouplesScreen } from "./couples.js";
import { AfterAClass, beforeAClass } from "./ends.js";
import { forget, heldKey, release } from "./keys.js";
import { Lobby, toType } from "./lobby.js";
import { Menu } from "./menu.js";
import { Steering } from "./steering.js";

/** @type {Record<Kind, new (holder: HTMLElement, host: ProjectorHost, state: ProjectorState<any>) => Screen>} */
const SCREENS = {
  lobby: Lobby,
  ended: AfterAClass,
  asking: AskingScreen,
  beating: BeatingScreen,
  couples: CouplesScreen,
};

const LOST = "The server cannot be reached. Nothing is lost: the class goes on as soon as it is back.";
const UNSAVED =
  "The server cannot write to its disk, so a restart would lose the latest answers. Download the results.";

/** @implements {ProjectorHost} */
export class Projector {
  /** @param {HTMLElement} root @param {Setting} setting */
  constructor(root, setting) {
    this.root = root;
    this.setting = setting;
    Object.assign(root, { className: "sv-hall", tabIndex: -1, lang: "en" });
    root.style.setProperty("--sv-hall-height", setting.height);
    this.colours = applyPalette(root, setting.looks);
    this.title = h("h2");
    this.standing = h("div", { class: "sv-standing" });
    this.header = h("header", {}, this.title, this.standing);
    this.holder = h("div", { class: "sv-screen" });
    this.notice = h("div", { class: "sv-notice", role: "alert" });
    this.words = "";
    /** @type {Record<string, HTMLButtonElement>} */
    this.ways = Object.fromEntries(["back", "other", "forward"].map((way) => [way, button("", () => this.steer(way))]));
    this.ways.forward.classList.add("sv-primary");
    this.controls = h("div");
    this.menu = new Menu(this);
    const { back, other, forward } = this.ways;
    this.footer = h(
      "nav",
      { "aria-label": "Steering" },
      back,
      this.controls,
      this.menu.element,
      presentButton(root),
      other,
      forward,
    );
    root.replaceChildren(this.header, this.holder, this.notice, this.footer);
    /** @type {Steering | null} */
    this.steering = null;
    /** @type {Screen | null} */
    this.screen = null;
    this.shown = "";
    this.listeners = new AbortController();
    addEventListener("keydown", (event) => this.key(event), { signal: this.listeners.signal, capture: true });
    const held = heldKey();
    if (held) this.join(held);
    else this.leave();
  }

  /** @param {Key | null} key @param {boolean} [isRehearsal] */
  join(key, isRehearsal = false) {
    this.clear();
    this.steering = new Steering(this.setting, key, {
      changed: () => this.render(),
      notice: (words) => this.say(words),
      results: (text) =>
        saveFile(new Blob([text], { type: "text/csv" }), `class-${this.steering?.key?.code}.csv`, this.root),
      refused: (refusal) => this.refused(refusal),
    });
    if (isRehearsal) this.order({ do: "rehearse" });
    this.holder.replaceChildren(h("div", { class: "sv-outside", role: "status" }, "Opening the class…"));
    this.root.focus({ preventScroll: true });
  }

  clear() {
    this.steering?.line.close();
    this.screen?.destroy?.();
    Object.assign(this, { steering: null, screen: null, shown: "" });
    for (const name of ["testid", "code", "joined", "kind"]) delete this.root.dataset[name];
    this.header.hidden = this.footer.hidden = true;
    this.say("");
  }

  /** The class stays on the server, and this browser keeps its key. */
  leave() {
    this.clear();
    release();
    const on = {
      start: (/** @type {boolean} */ isRehearsal) => this.join(null, isRehearsal),
      resume: (/** @type {Key} */ key) => this.join(key),
    };
    this.holder.replaceChildren(beforeAClass(this.setting, on));
  }

  /** @param {Refusal} refusal */
  refused({ why, words }) {
    const code = this.steering?.key?.code;
    if (code && ["unknown", "deleted"].includes(why)) forget(code);
    this.leave();
    if (why !== "deleted") this.say(why === "unknown" ? `This server does not have class ${code}.` : words);
  }

  /** @param {string} words */
  say(words) {
    this.words = words;
    this.showNotice();
  }

  showNotice() {
    const { steering } = this;
    const opening = steering?.isOpening ? "Getting it ready…" : "";
    const words = steering?.isLost ? LOST : opening || this.words || (steering?.state?.view.unsaved ? UNSAVED : "");
    if (words !== this.notice.textContent) this.notice.textContent = words;
    this.root.setAttribute("aria-busy", String(Boolean(steering?.awaited)));
  }

  /** @param {object} message */
  order(message) {
    this.words = "";
    this.steering?.order(() => message);
  }

  /** @param {object} message */
  tell(message) {
    this.steering?.line.send(message);
  }

  /** @param {string} way */
  steer(way) {
    const { steering } = this;
    this.words = "";
    steering?.order(() => {
      const { ways, number } = steering.state?.view ?? {};
      if (this.screen instanceof Lobby) return this.screen.orderFor(way);
      const cue = way === "forward" ? this.screen?.cue : undefined;
      const place = cue ? undefined : ways?.[way]?.place;
      cue?.click();
      return place === undefined ? null : { do: "go", activity: place === null ? null : number, place };
    });
  }

  nextAddress() {
    const invitations = this.steering?.state?.welcome.invitations ?? [];
    invitations.push(...invitations.splice(0, 1));
    this.render();
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const way = this.screen && turnBy(event, this.root, this.screen);
    // A held key would run through a question and its answer.
    if (way && !event.repeat) this.steer(way);
  }

  render() {
    const state = this.steering?.state;
    this.showNotice();
    if (!state) return;
    const { view, roster, welcome } = state;
    Object.assign(this.root.dataset, { testid: "live", code: welcome.code, joined: roster.length, kind: view.kind });
    this.header.hidden = this.footer.hidden = view.kind === "ended";
    this.title.textContent = view.title ?? "Join the class";
    this.menu.show(state);
    if (this.shown !== `${view.kind} ${view.number}`) {
      this.shown = `${view.kind} ${view.number}`;
      if (this.controls.contains(document.activeElement)) this.root.focus({ preventScroll: true });
      this.screen?.destroy?.();
      this.screen = new SCREENS[view.kind](this.holder, this, state);
      this.controls.replaceChildren(this.screen.controls ?? "");
    }
    this.screen?.show(state);
    this.showStanding(state);
    this.showWays(state);
  }

  /** @param {ProjectorState} state */
  showWays({ view }) {
    const ways = view.ways ?? (view.earlier ? { back: { label: "Previous" } } : {});
    for (const [name, control] of Object.entries(this.ways)) {
      const cue = name === "forward" ? this.screen?.cue?.textContent : null;
      const label = cue ?? /** @type {Record<string, { label: string }>} */ (ways)[name]?.label ?? "";
      if (control.textContent !== label) control.textContent = label;
      control.hidden = !label;
    }
  }

  /** @param {ProjectorState} state */
  showStanding({ view, roster, welcome }) {
    const simulated = roster.filter(([, , isSimulated]) => isSimulated).length;
    const door = view.doorIsOpen ? toType(welcome.invitations[0].link) : "The door is closed";
    const parts = [
      this.screen?.progress && h("b", { "data-testid": "progress" }, this.screen.progress),
      simulated > 0 &&
        h("span", { class: "sv-rehearsal" }, `Rehearsal: ${simulated} of ${roster.length} are simulated`),
      view.kind !== "lobby" && h("span", {}, door),
    ];
    this.standing.replaceChildren(...parts.filter(Boolean));
  }

  destroy() {
    this.listeners.abort();
    this.clear();
  }
}
