// Ask the room, on a phone: the projector's slide, whose question is answered once and judged only when it is revealed.
// @ts-check
/** @import { DeckData, Given } from "../../types.js" */
/** @import { AskedView, PhoneHost, PhoneState } from "../types.js" */
import { Answers } from "../../deck/answers.js";
import { CLICKED, numberField } from "../../deck/asking.js";
import { Deck } from "../../deck/deck.js";
import { freshSeed } from "../../live/controls.js";
import { itemName } from "../../picture/marks.js";
import { h } from "../../shared/dom.js";
import { announce } from "../../shared/speech.js";
import { grouped } from "../../shared/text.js";
import { typeset } from "../../shared/typeset.js";

const SEND = "Send";

/** Its host is the screen below. */
class FollowingDeck extends /** @type {any} */ (Deck) {
  /** @param {HTMLElement} root @param {DeckData} deck @param {AskedScreen} screen */
  constructor(root, deck, screen) {
    super(root, deck, screen.view.at, screen);
  }

  key() {}

  /** @param {"answer"} _event @param {Given} given */
  send(_event, given) {
    this.host.host.move(given);
  }

  showSlide() {
    const { frame, answer } = this.slide;
    if (answer?.figure ?? frame.figure) return super.showSlide();
    this.holder.replaceChildren(h("figcaption", {}, "The picture is on the screen."));
    this.say((answer ?? frame).prose, null);
  }

  /** Once it is revealed, the words speak of a right answer, so a wrong one gives way to that. */
  choosing() {
    const [{ question }, { isWanted, given }] = [this.slide, this.host];
    const style = /** @type {Record<string, string>} */ (CLICKED)[question?.kind];
    if (this.isAsking && !isWanted) return style && given ? { style, selected: given } : null;
    const choosing = super.choosing();
    if (!choosing || isWanted) return choosing && { ...choosing, rules: { ...choosing.rules, submit: SEND } };
    return given && this.machine.verdict(given).right ? choosing : { style, selected: question.solution };
  }

  /** @param {unknown} stage */
  controls(stage) {
    const [{ question }, { isWanted, given, isSent, view }] = [this.slide, this.host];
    if (!this.isAsking) return [];
    if (isWanted && question.kind === "number")
      return [numberField(question, (/** @type {number} */ value) => this.send("answer", value), SEND)];
    if (isWanted) return super.controls(stage);
    const open = isSent ? "Your answer is in." : "Sending your answer…";
    const lead =
      view.phase === "asking" ? open : given === null ? "No answer came from you in time." : "Look at the screen.";
    const said = given !== null && [" You said: ", this.inWords(given)].flat();
    const receipt = h("p", { class: "sv-verdict", "data-testid": "receipt", lang: "en" }, h("b", {}, lead), said);
    announce(this.asking, () => [receipt]);
    return [receipt];
  }

  /** @param {Given} given */
  inWords(given) {
    const { question, frame } = this.slide;
    if (Array.isArray(given)) {
      const scene = this.deck.scenes[frame.figure.panels[0].scene];
      const unbroken = (/** @type {number} */ item) => h("span", { class: "sv-whole" }, itemName(scene, item));
      return given.flatMap((item, at) => (at ? [", ", unbroken(item)] : [unbroken(item)]));
    }
    return question.options ? typeset(question.options[given].label) : `${grouped(given)}${question.unit}`;
  }
}

/** A figure to play with comes without the projector's draw. @param {DeckData} deck @param {number} at */
function tossOwnCoins(deck, at) {
  const { frame, answer } = deck.slides[at] ?? {};
  for (const figure of [frame?.figure, answer?.figure])
    if (figure?.settings) /** @type {{ seed?: number }} */ (figure.settings).seed ??= freshSeed();
}

export class AskedScreen {
  /** @param {HTMLElement} holder @param {PhoneHost} host @param {PhoneState<AskedView>} state */
  constructor(holder, host, { view }) {
    this.host = host;
    this.view = view;
    /** @type {Given | null} */
    this.given = null;
    this.isSent = false;
    this.isWanted = false;
    this.slide = "";
    this.root = h("div", { "data-testid": "deck" });
    holder.replaceChildren(this.root);
    /** @type {FollowingDeck | null} */
    this.deck = null;
  }

  /** @param {PhoneState<AskedView>} state */
  show({ view, deck, pending }) {
    const isRevealed = view.phase === "revealed";
    Object.assign(this, {
      view,
      given: pending?.given ?? view.given,
      isSent: !pending,
      isWanted: view.turn && !pending,
    });
    const slide = `class ${this.host.code} ${view.number} ${view.at} ${view.vote} ${isRevealed}`;
    if (slide === this.slide) return this.deck?.render(false);
    this.slide = slide;
    new Answers(slide).note(view.at, { open: isRevealed, given: view.given });
    tossOwnCoins(deck, view.at);
    this.deck?.destroy();
    this.deck = new FollowingDeck(this.root, { ...deck, key: slide }, this);
    (this.root.querySelector(".sv-verdict, .sv-scale") ?? document.body).scrollIntoView({
      block: isRevealed ? "center" : "start",
    });
  }

  destroy() {
    this.deck?.destroy();
  }
}
