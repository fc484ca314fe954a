// The Explore page. Its settings live in its address, so that a screen is a link and a reload loses nothing.
import { newGame } from "../live/playing.js";
import { graphOf } from "../live/scene.js";
import { applyPalette, button, copyText, h } from "../shared/dom.js";
import { DEFAULTS, hashOf, settingsFrom } from "./address.js";
import { Controls } from "./controls.js";
import { Shelf } from "./shelf.js";
import { VIEWS } from "./views.js";

// A game under way holds only while these do.
const OF_A_GAME = ["graph", "p", "rounds", "seed"];
const NO_GAME = { asked: [], picked: [] };

// In milliseconds. A browser ignores changes of the address that come too fast, so the last is checked after this.
const RECHECK = 1000;

class Page {
  constructor(root, { gallery, kit, limits }) {
    Object.assign(this, { root, kit, limits, shelf: new Shelf(gallery, limits), histories: new Map() });
    this.controls = new Controls(this);
    this.notice = h("div", { class: "sv-notice", role: "alert", hidden: true });
    this.holder = h("div");
    root.querySelector("h1").after(this.controls.tabs);
    root.querySelector("main").replaceChildren(this.controls.element, this.notice, this.holder);
  }

  // The graph as the editor has it, and as the engine has it.

  get drawing() {
    return this.shelf.get(this.settings.graph);
  }

  get graph() {
    const [{ drawing }, { p }] = [this, this.settings];
    if (this.made?.drawing !== drawing || this.made.p !== p) this.made = { drawing, p, graph: graphOf(drawing, p) };
    return this.made.graph;
  }

  // The editor's history of this graph, which outlasts a change of view.
  get editing() {
    const { graph: id, p } = this.settings;
    if (!this.histories.has(id)) this.histories.set(id, { past: [], future: [] });
    const history = Object.assign(this.histories.get(id), { graph: { ...this.drawing } });
    for (const graph of [history.graph, ...history.past, ...history.future]) graph.p = p;
    return history;
  }

  async followAddress() {
    clearTimeout(this.recheck);
    const { hash } = location;
    const { settings, problem } = await settingsFrom(hash, this.shelf, this.limits);
    if (hash !== location.hash) return;
    this.settings = settings;
    this.keepRivalsApart(DEFAULTS.strategy);
    this.open();
    this.say(problem);
  }

  keepRivalsApart(other) {
    if (this.settings.against === this.settings.strategy) this.settings.against = other;
    if (this.settings.against === this.settings.strategy) this.settings.against = DEFAULTS.against;
  }

  // The view afresh, in the current theme.
  open() {
    const { View, testId } = VIEWS[this.settings.view];
    const root = h("div", { "data-testid": testId });
    this.colours = applyPalette(this.root, this.kit.looks);
    this.view?.destroy();
    this.holder.replaceChildren(root);
    this.root.dataset.view = this.settings.view;
    this.view = new View(root, this);
    this.controls.show();
    this.view.show();
    this.writeAddress();
  }

  take(news) {
    const endsGame = OF_A_GAME.some((name) => name in news);
    const restart = this.settings.view === "play" ? newGame() : NO_GAME;
    if (endsGame && this.settings.asked.length) this.keepInHistory();
    Object.assign(this.settings, endsGame && restart, news);
    this.say("");
  }

  // Another graph or view, from which Back returns.
  go(news) {
    this.keepInHistory();
    Object.assign(this.settings, "graph" in news && NO_GAME);
    this.take({ ...("graph" in news && { step: 0 }), ...news });
    this.open();
  }

  turnTo(view) {
    if (view === this.settings.view) return;
    const isUnderWay = this.settings.asked.length + this.settings.picked.length > 0;
    this.go({ view, ...(view === "play" && !isUnderWay && newGame()) });
  }

  change(news) {
    this.take(news);
    this.controls.show();
    this.view.show(news);
    this.writeAddress();
  }

  // While a slider moves, the address waits.
  slide(news) {
    this.sliding = true;
    this.change(news);
    this.sliding = false;
  }

  settle() {
    this.writeAddress();
  }

  chooseStrategy(strategy) {
    const { against, strategy: before } = this.settings;
    this.change({ strategy, against: against === strategy ? before : against });
  }

  // What a view has changed by itself.
  note(news) {
    Object.assign(this.settings, news);
    this.writeAddress();
  }

  startEmpty() {
    this.go({ view: "editor", graph: this.shelf.add({ name: "My graph", vertices: [], edges: [] }) });
  }

  edited(drawing) {
    const { shelf, histories } = this;
    const before = this.settings.graph;
    // Clear starts a new graph, and the old one stays in the list.
    const cleared = !drawing.vertices.length && this.drawing.vertices.length > 1;
    const graph = cleared ? shelf.add({ ...drawing, name: "My graph" }) : shelf.idToEdit(before);
    const history = histories.get(before);
    histories.delete(before);
    histories.set(graph, history);
    this.isUnstored = !shelf.save(graph, drawing);
    this.take({ graph, step: 0 });
    this.controls.show();
    this.writeAddress();
  }

  removeGraph() {
    this.shelf.remove(this.settings.graph);
    this.go({ graph: DEFAULTS.graph });
  }

  get hash() {
    return hashOf(this.settings, this.shelf.linkOf(this.settings.graph));
  }

  keepInHistory() {
    this.writeAddress();
    this.record("pushState");
  }

  record(how) {
    try {
      history[how](null, "", this.hash);
    } catch {} // a sandboxed frame may have no address of its own
  }

  async writeAddress() {
    const [{ shelf }, { graph }] = [this, this.settings];
    const write = () => location.hash === this.hash || this.record("replaceState");
    clearTimeout(this.recheck);
    this.recheck = setTimeout(write, RECHECK);
    if (!this.sliding) write();
    if (!shelf.own.has(graph) || shelf.linkOf(graph) !== undefined) return;
    await shelf.pack(graph);
    if (graph !== this.settings.graph) return;
    write();
    if (this.isUnstored && shelf.linkOf(graph) === null)
      this.say("This browser will not keep your graph, and it is too large for the address. Export it under Watch.");
  }

  async copyLink() {
    if (this.shelf.linkOf(this.settings.graph) === null)
      return this.say("This graph is too large for a link. Export the run as a scenario file instead.");
    const link = h("code", {}, location.href.split("#")[0] + this.hash);
    const status = h("b");
    this.say(status, link);
    status.textContent = await copyText(link, link.textContent);
  }

  say(...words) {
    this.notice.hidden = !words[0];
    const dismiss = button("×", () => this.say(""), { class: "sv-button sv-square", "aria-label": "Dismiss" });
    this.notice.replaceChildren(...(words[0] ? [h("p", {}, words), dismiss] : []));
  }
}

export function open(root, data) {
  const page = new Page(root, data);
  page.followAddress();
  addEventListener("popstate", () => page.followAddress());
  matchMedia("(prefers-color-scheme: dark)").onchange = () => page.open();
}
