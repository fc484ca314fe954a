// A student's page in a live class.
// @ts-check
/** @import { Looks } from "../../types.js" */
/** @import { Kind, Message, PhoneHost, PhoneState, PhoneView, Refusal, Screen } from "../types.js" */
import { applyPalette, button, h } from "../../shared/dom.js";
import { announce } from "../../shared/speech.js";
import { Line } from "../line.js";
import { AskedScreen } from "./asking.js";
import { GameScreen } from "./beating.js";
import { CoupleScreen } from "./couples.js";
import { Seat } from "./seat.js";

class Waiting {
  /** @param {HTMLElement} holder @param {PhoneHost} _host @param {PhoneState} state */
  constructor(holder, _host, { view }) {
    const words =
      view.kind === "ended"
        ? "The class has ended. Thank you for taking part."
        : "Keep this page open. It changes when the lecturer goes on.";
    holder.replaceChildren(
      h("div", { class: "sv-waiting" }, h("p", {}, "You are"), h("h2", {}, view.name), h("p", {}, words)),
    );
  }

  show() {}
}

/** @type {Record<Kind, new (holder: HTMLElement, host: PhoneHost, state: PhoneState<any>) => Screen>} */
const SCREENS = { lobby: Waiting, ended: Waiting, asking: AskedScreen, beating: GameScreen, couples: CoupleScreen };

/** @implements {PhoneHost} */
class Phone {
  /** @param {HTMLElement} root @param {Looks} looks */
  constructor(root, looks) {
    this.root = root;
    this.looks = looks;
    this.colours = applyPalette(root, looks);
    this.code = location.pathname.split("/").at(-1) ?? "";
    this.seat = new Seat(this.code);
    this.name = h("h1", { "data-testid": "name" }, `Class ${this.code}`);
    this.notice = h("div", { class: "sv-notice", role: "status" }, "Joining…");
    this.holder = h("div", { class: "sv-screen" });
    root.replaceChildren(h("header", {}, this.name), this.notice, this.holder);
    /** @type {Omit<PhoneState, "pending"> | null} */
    this.state = null;
    /** @type {Screen | null} */
    this.screen = null;
    this.kind = "";
    this.shown = "";
    this.line = new Line(`${location.pathname}/line`, {
      hello: () => ({ token: this.seat.token }),
      heard: (message, isFirst) => this.heard(message, isFirst),
      lost: () => this.say("Reconnecting… What you have answered is safe."),
    });
  }

  /** @param {string} words */
  say(words) {
    if (words !== this.notice.textContent) this.notice.textContent = words;
    this.root.dataset.connected = String(this.line.isUp);
  }

  /** @param {Message<PhoneView>} message @param {boolean} isFirst */
  heard({ refused, notice, view, deck }, isFirst) {
    if (refused) return this.refused(refused);
    if (view || notice) this.say(notice ?? "");
    this.state = /** @type {PhoneState} */ ({ view: view ?? this.state?.view, deck: deck ?? this.state?.deck });
    const { pending } = this.seat;
    const isSettled = notice || pending?.turn !== this.state.view.turn;
    if (pending && isSettled) this.seat.keep(null);
    else if (pending && isFirst) this.line.send(pending);
    this.render();
  }

  /** @param {Refusal} refusal */
  refused({ why, words }) {
    this.clear();
    this.say("");
    const again = ["elsewhere", "limit"].includes(why) && button("Go on here", () => location.reload());
    this.holder.replaceChildren(h("div", { class: "sv-waiting", role: "alert" }, h("p", {}, words), again));
  }

  /** It is kept until the server has heard it, and sent again after a break. @param {unknown} given */
  move(given) {
    const turn = this.state?.view.turn;
    if (!turn || this.seat.pending) return;
    this.seat.keep({ turn, given });
    this.line.send({ turn, given });
    this.render();
  }

  clear() {
    this.screen?.destroy?.();
    Object.assign(this, { screen: null, kind: "", shown: "" });
  }

  /** Only when something has changed, since the student may be typing. */
  render() {
    if (!this.state) return;
    const [{ view }, { pending }] = [this.state, this.seat];
    const [state, shown] = [{ ...this.state, pending }, JSON.stringify([view, pending])];
    if (shown === this.shown) return;
    if (this.kind !== `${view.kind} ${view.number}`) {
      this.clear();
      this.screen = new SCREENS[view.kind](this.holder, this, state);
      announce(this, () => [view.title ?? this.holder]);
    }
    Object.assign(this, { shown, kind: `${view.kind} ${view.number}` });
    Object.assign(this.root.dataset, { kind: view.kind, name: view.name });
    this.name.textContent = document.title = `You are ${view.name}`;
    this.screen?.show(state);
  }

  recolour() {
    if (!this.screen) return;
    this.colours = applyPalette(this.root, this.looks);
    this.clear();
    this.render();
  }
}

/** @param {HTMLElement} root @param {Looks} looks */
export function open(root, looks) {
  const phone = new Phone(root, looks);
  matchMedia("(prefers-color-scheme: dark)").onchange = () => phone.recolour();
}
