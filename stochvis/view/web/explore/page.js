// The Explore page. Its settings live in its address, so that a screen is a link and a reload loses nothing.
import { holdExports } from "../exports/plug.js";
import { endsGame, newGame, withConsequences } from "../live/game.js";
import { graphOf } from "../live/scene.js";
import { applyPalette, h } from "../shared/dom.js";
import { tabStore } from "../shared/storage.js";
import { DEFAULTS, hashOf, settingsFrom } from "./address.js";
import { AddressBar } from "./address_bar.js";
import { Controls } from "./controls.js";
import { Notice } from "./notice.js";
import { Shelf } from "./shelf.js";
import { VIEWS } from "./views.js";

const WATCHED = "explore watched"; // the last seed whose draw this tab has shown

class Page {
  constructor(root, { gallery, kit, limits }) {
    Object.assign(this, { root, kit, limits, shelf: new Shelf(gallery, limits), notice: new Notice() });
    this.bar = new AddressBar(
      () => hashOf(this.settings, this.shelf.linkOf(this.settings.graph)),
      () => this.followAddress(),
    );
    this.controls = new Controls(this);
    this.holder = h("div");
    root.querySelector("h1").after(this.controls.tabs);
    root.querySelector("main").replaceChildren(this.controls.element, this.notice.element, this.holder);
  }

  // The graph as the editor has it.
  get drawing() {
    return this.shelf.get(this.settings.graph);
  }

  // The graph as the engine has it: the same object for as long as it is the same graph.
  get graph() {
    const [{ drawing }, { p }] = [this, this.settings];
    if (this.made?.drawing !== drawing || this.made.p !== p) this.made = { drawing, p, graph: graphOf(drawing, p) };
    return this.made.graph;
  }

  async followAddress() {
    const { hash } = location;
    const { settings, problem } = await settingsFrom(hash, this.shelf, this.limits);
    if (hash !== location.hash) return;
    this.settings = settings;
    this.notice.clear();
    if (problem) this.notice.say(problem);
    this.open();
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
    this.note({});
  }

  // What a view has changed by itself, and shows already.
  note(news) {
    const { shelf, bar } = this;
    const { graph } = Object.assign(this.settings, news);
    bar.update();
    if (shelf.own.has(graph) && shelf.linkOf(graph) === undefined) shelf.pack(graph).then(() => bar.update());
  }

  // What the reader has changed, for the view to show.
  take(news) {
    this.note(withConsequences(news, this.settings.view === "play"));
    this.notice.clear();
    this.controls.show();
  }

  // Within the view. If that ends a game, Back returns to it.
  change(news) {
    if (endsGame(news) && this.settings.asked.length) this.bar.keep();
    this.take(news);
    this.view.show(news);
  }

  // To another graph or view, from which Back returns.
  go(news) {
    this.bar.keep();
    this.take({ ...("graph" in news && { step: 0 }), ...news });
    this.open();
  }

  noteWatched() {
    this.watched = String(this.settings.seed);
    tabStore.set(WATCHED, this.watched);
  }

  // A game begins on a draw that has not been watched.
  turnTo(view) {
    const isUnderWay = this.settings.asked.length + this.settings.picked.length > 0;
    const needsNewDraw =
      view === "play" && !isUnderWay && String(this.settings.seed) === (this.watched ?? tabStore.get(WATCHED));
    if (view !== this.settings.view) this.go({ view, ...(needsNewDraw && newGame()) });
  }

  startEmpty() {
    this.go({ view: "editor", graph: this.shelf.addEmpty() });
  }

  removeGraph() {
    const { graph } = this.settings;
    this.go({ graph: DEFAULTS.graph });
    this.shelf.remove(graph);
    this.controls.show();
  }

  copyLink() {
    if (this.shelf.linkOf(this.settings.graph) === null)
      this.notice.say("This graph is too large for a link. Export the run as a scenario file instead.");
    else this.notice.copy(location.href.split("#")[0] + this.bar.hash());
  }
}

export function open(root, data) {
  holdExports();
  const page = new Page(root, data);
  page.followAddress();
  matchMedia("(prefers-color-scheme: dark)").onchange = () => page.open();
}
