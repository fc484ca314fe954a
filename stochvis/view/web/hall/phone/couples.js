// Everyone is a couple, on a phone: whom its owner is tested with and why, the coin, and what came of it.
// @ts-check
/** @import { CoupleView, PhoneHost, PhoneState } from "../types.js" */
import { button, h } from "../../shared/dom.js";
import { announce } from "../../shared/speech.js";
import { counted } from "../../shared/text.js";
import { Landing } from "../landing.js";

/** @type {Record<string, string>} */
const KNOWN = {
  untested: "not tested",
  query: "being tested",
  confirmed: "passed",
  failed: "failed",
  present: "would have passed",
  absent: "would have failed",
};

/** @param {CoupleView} view */
function partnersOf({ partners, phase }) {
  if (!partners.length) return [];
  const tests = partners.filter(([, known]) => ["confirmed", "failed"].includes(known)).length;
  const sum = `${counted(tests, "test")}${phase === "revealed" ? "" : " so far"}, of your ${counted(partners.length, "possible partner")}`;
  const rows = partners.map(([name, known]) =>
    h("li", { "data-known": known }, h("b", {}, name), " ", h("span", {}, KNOWN[known])),
  );
  return [h("p", { class: "sv-small" }, sum), h("ul", { class: "sv-partners" }, rows)];
}

export class CoupleScreen {
  /** @param {HTMLElement} holder @param {PhoneHost} host */
  constructor(holder, host) {
    this.host = host;
    this.title = h("h2");
    this.words = h("div", { class: "sv-told", "data-testid": "told" });
    /** @type {HTMLButtonElement} */
    this.toss = button("", () => host.move(true), { class: "sv-button sv-primary sv-toss" });
    this.landing = new Landing(host.looks);
    this.beyond = h("p", { class: "sv-small" });
    this.partners = h("div");
    holder.replaceChildren(
      h(
        "div",
        { class: "sv-page" },
        this.title,
        this.words,
        this.toss,
        this.landing.element,
        this.beyond,
        this.partners,
      ),
    );
  }

  /** @param {PhoneState<CoupleView>} state */
  show({ view, pending }) {
    const [{ phase, round, path, tossFor }, { landing, words }] = [view, this];
    this.title.textContent = ["tossing", "outcome"].includes(phase) ? `Round ${round}` : view.title;
    if (words.textContent !== view.words.join("")) {
      words.replaceChildren(...view.words.map((text) => h("p", {}, text)));
      announce(words, () => [words, tossFor ? "You have a coin to toss." : ""]);
    }
    Object.assign(this.toss, { hidden: !tossFor, disabled: Boolean(pending), textContent: `Toss for ${tossFor}` });
    this.partners.replaceChildren(...partnersOf(view));
    this.beyond.textContent = `This is your part of a path through ${view.onPath} couples.`;
    this.beyond.hidden = !path || path.names.length === view.onPath;
    landing.element.hidden = !path;
    if (!path) return landing.destroy();
    const now = { paths: [path], phase, round };
    if (landing.leadsTo(now)) landing.advance(now);
    else landing.open(now, { sample: [0], own: view.name });
  }

  destroy() {
    this.landing.destroy();
  }
}
