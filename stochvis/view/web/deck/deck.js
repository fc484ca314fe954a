// A deck plays slides: a lesson's steps, or a set of exercises. The app and the static pages both use it.
import { applyPalette, button, h, presentButton } from "../shared/dom.js";
import { focusOn, isUsable } from "../shared/focus.js";
import { learn } from "../shared/formulas.js";
import { announce } from "../shared/speech.js";
import { CLICKED, clicking, numberField, options } from "./asking.js";
import { Figure, isWide } from "./figures/figure.js";
import { LiveFigure } from "./figures/live.js";
import { SpecialFigure } from "./figures/special.js";
import { DeckMachine } from "./machine.js";
import { Markers } from "./markers.js";
import { Meanings } from "./meanings.js";
import { hintLine, inEnglish, outcome, paragraphs } from "./prose.js";
import { scoreCard, scoreLines } from "./score.js";
import { turnBy } from "./turning.js";

export class Deck {
  // `deck` may lack slides, which add() brings later. `host` has moved(at), and may have `onward`: the last button's
  // `label` and its go(). With `explore`, the last slide links to that address. It may have shown(at) too.
  constructor(root, deck, at, host) {
    Object.assign(this, { root, deck, host, machine: new DeckMachine(deck, at) });
    learn(deck);
    root.className = "sv-deck";
    Object.assign(root, { tabIndex: -1, lang: "en" });
    const lang = deck.language?.tag;
    this.colours = applyPalette(root, deck.looks);
    this.words = h("div", { class: "sv-words" });
    this.asking = h("div", { class: "sv-asking" });
    this.holder = h("figure", { class: "sv-figure" });
    this.previous = button("Previous", () => this.send("back"), { title: "Page Up, or P" });
    this.next = button("", () => this.send("forward"), { title: "Page Down, or N" });
    this.markers = new Markers(this.machine.last + 1, (to) => this.send("go", to));
    this.note = h("aside", { class: "sv-aside" });
    this.text = h("div", { class: "sv-text", lang }, this.words, this.asking, this.note);
    this.meanings = new Meanings(root, deck.terms);
    if (lang) this.meanings.tooltip.element.lang = lang;
    root.replaceChildren(
      this.text,
      this.holder,
      h("nav", { "aria-label": "Steps" }, this.previous, this.markers.element, presentButton(root), this.next),
      this.meanings.tooltip.element,
    );
    this.listeners = new AbortController();
    // On the window, to hear a clicker before a stage does.
    addEventListener("keydown", (event) => this.key(event), { signal: this.listeners.signal, capture: true });
    // A page that has just opened is read from its top anyway.
    this.heard = root.dataset.slide ? new Set() : null;
    this.render(false);
  }

  get at() {
    return this.machine.at;
  }

  get slide() {
    return this.machine.slide;
  }

  get isAsking() {
    return ["asking", "retrying"].includes(this.machine.state);
  }

  add({ slides, scenes }) {
    const { state } = this.machine;
    Object.assign(this.deck.slides, slides);
    Object.assign(this.deck.scenes, scenes);
    if (state !== this.machine.state) this.render();
  }

  key(event) {
    const way = turnBy(event, this.root, { hasArrows: Boolean(this.figure?.transport), markers: this.markers });
    if (way) this.send(way);
  }

  send(event, value) {
    const effect = this.machine.send(event, value);
    if (effect === "left") this.host.onward?.go();
    else if (effect === "hinted") this.showHint(value);
    else if (effect) this.render();
    if (effect === "turned") this.host.moved(this.at);
  }

  // For the host, which knows of the move.
  show(at) {
    this.machine.send("go", at);
    this.render();
  }

  // A choice of edges stays on the picture, to be mended.
  showHint(given) {
    const isRetry = this.machine.state === "retrying";
    if (isRetry) this.asking.replaceChildren(...this.controls());
    else this.complaint.replaceChildren(hintLine(this.machine.verdict(given), this.slide.question));
    this.complaint.scrollIntoView({ block: "nearest" });
    if (isRetry) this.asking.querySelector("input, button:enabled").focus({ preventScroll: true });
    announce(this.asking, () => [...this.complaint.children]);
  }

  render(mayScroll = true) {
    const { root, at } = this;
    const [{ state }, focused] = [this.machine, root.contains(document.activeElement)];
    root.setAttribute("aria-busy", String(state === "waiting"));
    this.showControls();
    if (state === "waiting") return;
    if (root.dataset.slide !== String(at + 1) || this.isAsking) this.heard?.clear();
    if (state === "scoring") this.showScore();
    else this.showSlide();
    Object.assign(root.dataset, { slide: at + 1, asking: this.isAsking });
    // Where the words overflow, an answer's must be in view.
    this.text.scrollTop = this.words.querySelector(".sv-asked")?.scrollHeight ?? 0;
    this.host.shown?.(at);
    const isKept = root.contains(document.activeElement) && isUsable(document.activeElement);
    if (focused && !isKept)
      focusOn(this.words.querySelector(".sv-verdict, .sv-scale") ?? this.words.querySelector("h2") ?? root);
    this.heard ??= new Set(this.passages.map((each) => each.textContent));
    if (mayScroll && root.getBoundingClientRect().top < 0) root.scrollIntoView();
  }

  showControls() {
    const { at, next, isAsking } = this;
    const onward = at < this.machine.last ? "Continue" : this.host.onward?.label;
    next.textContent = isAsking ? "Show the answer" : (onward ?? "The end");
    next.disabled = !isAsking && !onward;
    next.classList.toggle("sv-primary", !isAsking);
    this.previous.disabled = at === 0;
    this.markers.show(at);
  }

  heading(title) {
    const place = this.at < this.deck.count && h("small", { lang: "en" }, `${this.at + 1} of ${this.deck.count}`);
    return h("header", {}, h("h2", {}, title), place);
  }

  showSlide() {
    const { slide } = this;
    const answered = this.machine.state === "answered";
    const shown = (answered && slide.answer.figure) || slide.frame.figure;
    const figure = { ...shown, uncounted: this.isAsking && slide.question.kind === "number" };
    const before = this.figure;
    before?.destroy();
    this.root.dataset.words = isWide(figure) ? "above" : "beside";
    const { prose } = answered ? slide.answer : slide.frame;
    if (figure.tries) return this.showLive(figure, prose);
    // The words go first, since they decide how much room the figure has.
    this.say(prose, null);
    this.figure = figure.kind
      ? new SpecialFigure(this.holder, figure, this.playing(answered))
      : new Figure(this.holder, figure, this.deck.scenes, this.colours, this.choosing(), before);
    this.say(prose, this.figure.stages[0]);
  }

  // The host of a figure that the reader can change.
  playing(solved) {
    const [{ at, deck, colours }, { answers }] = [this, this.machine];
    const keep = (settings) => answers.note(at, { settings });
    return {
      scenes: deck.scenes,
      looks: deck.looks,
      colours,
      language: deck.language,
      kept: answers.of(at).settings ?? {},
      keep,
      solved,
      asking: this.isAsking,
    };
  }

  // The words follow the figure. A game's own come once it is over.
  showLive(figure, prose) {
    const { kept, keep } = this.playing();
    const shown = () => {
      const isOver = live.inner.isFinished && figure.afterword.length;
      this.tell(live.filled(isOver ? figure.afterword : prose), live.stages[0]);
      this.note.replaceChildren(...paragraphs(live.filled(this.notes)));
    };
    const live = new LiveFigure(this.holder, figure, this.colours, kept, { keep, shown, language: this.deck.language });
    this.figure = live;
    this.write(this.slide.title, []);
    this.asking.replaceChildren(...[live.inner.panel, ...this.controls()].filter(Boolean));
    live.show();
  }

  say(prose, stage) {
    this.tell(prose, stage);
    this.note.replaceChildren(...paragraphs(this.notes));
    this.asking.replaceChildren(...this.controls(stage));
  }

  // A question's side note stays once it is answered.
  get notes() {
    const { frame, answer } = this.slide;
    return [frame.note, !this.isAsking && answer?.note].filter((note) => note?.length);
  }

  // An answer comes under its question, with all that led up to it.
  tell(prose, stage) {
    const { slide, isAsking } = this;
    const { given = null } = this.machine.answer;
    const said = paragraphs(prose, { stage, looks: this.deck.looks });
    if (isAsking) said.at(-1)?.classList.add("sv-question");
    else if (slide.question) {
      const asked = h("div", { class: "sv-asked" }, paragraphs(slide.frame.prose));
      const scene = this.deck.scenes[slide.frame.figure?.panels?.[0]?.scene];
      said.unshift(asked, ...outcome(slide.question, given, given !== null && this.machine.verdict(given), scene));
    }
    const href = this.at === this.machine.last && !isAsking && this.host.explore;
    if (href) said.push(h("p", {}, h("a", { href, class: "sv-onward" }, inEnglish("Explore for yourself"))));
    this.write(slide.title, said);
    this.meanings.mark(this.words);
  }

  // A heading that has not changed stays, since it may have the focus. What is new is read out.
  write(title, paragraphs) {
    const [header, [old, ...rest]] = [this.heading(title), this.words.children];
    if (old?.textContent !== header.textContent) this.words.replaceChildren(header);
    for (const each of rest) each.remove();
    this.words.append(...paragraphs);
    if (this.heard) announce(this.words, () => this.unheard());
  }

  // All that a slide says, but for a question that has been answered.
  get passages() {
    const all = ".sv-words > :not(.sv-asked), .sv-aside > *, .sv-score > :first-child";
    return [...this.root.querySelectorAll(all)];
  }

  // A screen reader has just read a verdict that has the focus. Orca passes over a heading that took it from one.
  unheard() {
    const { passages, heard } = this;
    this.heard = new Set(passages.map((each) => each.textContent));
    return passages.filter((each) => !heard.has(each.textContent) && each !== document.activeElement);
  }

  controls(stage) {
    const [{ question }, { missed }] = [this.slide, this.machine.answer];
    const answer = (given) => this.send("answer", given);
    if (!question) return [];
    if (!this.isAsking) return [button("Ask me again", () => this.send("again"), { class: "sv-link", lang: "en" })];
    this.complaint = h(
      "div",
      {
        class: "sv-complaint",
        onclick: () => missed === undefined && this.complaint.replaceChildren(),
      },
      missed !== undefined && hintLine(this.machine.verdict(missed), question),
    );
    if (question.kind === "choice") return [options(question, answer, missed), this.complaint];
    if (question.kind === "number") return [numberField(question, answer), this.complaint];
    return stage ? [stage.selection.element, this.complaint] : [];
  }

  // What is chosen on the picture: by the visitor while the question is open, and then the answer.
  choosing() {
    const { question, frame, answer } = this.slide;
    const [style, { given, draft }] = [CLICKED[question?.kind], this.machine.answer];
    if (!style) return null;
    if (!this.isAsking) return answer.figure ? null : { style, selected: given ?? question.solution };
    const [{ scene, step }] = frame.figure.panels;
    const { start, rules } = clicking(question, this.deck.scenes[scene], step);
    const changed = (chosen) => {
      if (String(chosen) === String(this.machine.answer.draft ?? start)) return;
      this.machine.note({ draft: chosen });
      this.complaint.replaceChildren();
    };
    return { style, selected: draft ?? start, rules, changed, send: ({ selected }) => this.send("answer", selected) };
  }

  showScore() {
    this.figure?.destroy();
    this.figure = null;
    this.root.dataset.words = "above";
    this.write("Your score", []);
    for (const part of [this.asking, this.note]) part.replaceChildren();
    this.holder.replaceChildren(scoreCard(scoreLines(this.deck, this.machine.answers)));
  }

  destroy() {
    this.listeners.abort();
    this.figure?.destroy();
  }
}
