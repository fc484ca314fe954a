// Ask the room, on the projector: the deck, turned by the server, with the room's answers in the place of a reader's.
// @ts-check
/** @import { DeckData, Given } from "../../types.js" */
/** @import { AskingView, Ballot, ProjectorHost, ProjectorState } from "../types.js" */
import { Answers } from "../../deck/answers.js";
import { Deck } from "../../deck/deck.js";
import { outcome } from "../../deck/prose.js";
import { h } from "../../shared/dom.js";
import { counted } from "../../shared/text.js";
import { typeset } from "../../shared/typeset.js";
import { Tally } from "./tally.js";
import { shareOf, sidesOf } from "./votes.js";

/** Its host is the screen below. */
class ProjectedDeck extends /** @type {any} */ (Deck) {
  /** @param {HTMLElement} root @param {DeckData} deck @param {AskingScreen} screen */
  constructor(root, deck, screen) {
    super(root, deck, screen.view.at, screen);
  }

  /** The projector hears the clicker. */
  key() {}

  /** @param {"go"} _event @param {number} at */
  send(_event, at) {
    this.host.jump(at);
  }

  showSlide() {
    const { phase, votes } = this.host.view;
    if (!["tallied", "revealed"].includes(phase)) return super.showSlide();
    const { question, frame } = this.slide;
    this.figure?.destroy();
    this.root.dataset.words = "beside";
    const isRight = phase === "revealed" ? (/** @type {Given} */ given) => this.machine.verdict(given).right : null;
    this.say(frame.prose, null);
    const said = { question, votes: votes.slice(-2), isRight, colours: this.colours };
    /** @type {any} */
    this.figure = new Tally(this.holder, this.slide, this.deck.scenes, said);
    this.say(frame.prose, this.figure.stages[0]);
  }

  choosing() {
    return this.isAsking ? null : super.choosing();
  }

  controls() {
    const [{ question, frame }, { phase, votes }] = [this.slide, this.host.view];
    if (phase === "asking") {
      const option = (/** @type {{ label: string }} */ { label }) => h("li", {}, typeset(label));
      return [
        question.options && h("ul", { class: "sv-choices" }, question.options.map(option)),
        this.host.count,
      ].filter(Boolean);
    }
    if (phase !== "revealed") return [];
    /** @param {Ballot[]} vote */
    const right = (vote) => shareOf(vote.filter(({ given }) => this.machine.verdict(given).right).length, vote.length);
    const before = votes.length > 1 ? `, against ${right(votes.at(-2))} before` : "";
    const score = question.guess
      ? sidesOf(votes.at(-1), question.answer)
      : `${right(votes.at(-1))} were right${before}.`;
    const answer = outcome(question, null, false, this.deck.scenes[frame.figure.panels?.[0]?.scene]);
    return votes.at(-1).length
      ? [...answer, h("p", { class: "sv-question", lang: "en", "data-testid": "right" }, score)]
      : answer;
  }
}

export class AskingScreen {
  /** @param {HTMLElement} holder @param {ProjectorHost} host @param {ProjectorState<AskingView>} state */
  constructor(holder, host, { view, deck, welcome }) {
    this.host = host;
    this.view = view;
    this.showing = this.moment();
    /** @type {HTMLElement} */
    this.count = h("div", { class: "sv-count", lang: "en", "data-testid": "answered" });
    this.progress = "";
    // The deck goes by the answers that a tab keeps, and these are not the reader's own.
    const key = `class ${welcome.code} ${view.number}`;
    new Answers(key).note(view.at, { open: view.phase === "explained" });
    const root = h("div", { "data-testid": "deck" });
    holder.replaceChildren(root);
    this.isPlayed = false;
    root.addEventListener("click", (/** @type {Event} */ event) => {
      if (!event.composedPath().includes(/** @type {EventTarget} */ (this.cue))) return;
      this.isPlayed = true;
      host.render();
    });
    this.deck = new ProjectedDeck(root, { ...deck, key }, this);
    this.markers = this.deck.markers;
    this.controls = this.markers.element;
  }

  get hasArrows() {
    return Boolean(this.deck.figure?.transport);
  }

  /** A figure's main button, such as Toss again. The clicker presses it once before it goes on. */
  get cue() {
    const isFree = !this.isPlayed && [null, "explained"].includes(this.view.phase);
    const buttons = isFree ? [...this.deck.holder.querySelectorAll(".sv-primary")] : [];
    return buttons.findLast((each) => each.offsetParent && !each.closest(".sv-stage, details:not([open])"));
  }

  /** While it is the same, only the count changes. */
  moment() {
    const { at, phase, votes } = this.view;
    return JSON.stringify([at, phase, phase === "asking" || votes.map((vote) => vote.length)]);
  }

  /** @param {number} at */
  jump(at) {
    this.host.order({ do: "go", activity: this.view.number, place: [at] });
  }

  /** @param {ProjectorState<AskingView>} state */
  show({ view, roster }) {
    this.view = view;
    if (this.showing !== this.moment()) {
      Object.assign(this, { showing: this.moment(), isPlayed: false });
      this.deck.machine.answers.note(view.at, { open: view.phase === "explained" });
      this.deck.show(view.at);
    }
    const answered = view.votes.at(-1)?.length ?? 0;
    const lead = view.votes.length > 1 ? "Talk to a neighbour, and answer again." : "Answer on your phone.";
    this.count.dataset.count = String(answered);
    this.count.replaceChildren(
      h("span", {}, lead),
      h("b", {}, `${answered} of ${counted(roster.length, "student")}`),
      h("progress", { value: answered, max: roster.length || 1, "aria-label": "Answers so far" }),
    );
    this.mark();
  }

  /** The results say who was right, and the checks are here. A guess is never wrong. */
  mark() {
    const { at, number, phase, votes } = this.view;
    if (!phase || phase === "asking" || this.deck.slide.question.guess) return;
    for (const [vote, ballots] of votes.entries()) {
      const unmarked = ballots.filter(({ right }) => right === null);
      const marks = unmarked.map(({ student, given }) => [student, this.deck.machine.verdict(given).right]);
      if (marks.length) this.host.tell({ do: "mark", activity: number, at, vote, marks });
    }
  }

  destroy() {
    this.deck.destroy();
  }
}
