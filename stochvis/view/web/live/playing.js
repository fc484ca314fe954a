// A game on the stage, with a panel for its controls and its score.
import { button, h } from "../shared/dom.js";
import { freshView, Stage } from "../stage/stage.js";
import { Game, newGame, RULES } from "./game.js";
import { gameScore, NO_SCORE, runningScore, withGame } from "./scoreboard.js";

// In milliseconds, from a round's queries until its answers have landed and been seen.
const LANDING = 2100;
const [QUERIES, COINS, STANDING] = [0, 1, 2];

export class Playing {
  // A game's settings are its rounds and seed, the rounds `asked`, the edges `picked` for the next, and the `score`.
  // `host` has the `looks` and the `players`. Its note(news) keeps new settings, and its shown() hears of a new picture.
  // Its `beside` is an element for the stage's side panel.
  constructor(root, host) {
    Object.assign(this, { root, host, panel: h("div", { class: "sv-game", lang: "en" }) });
  }

  show(graph, settings) {
    this.settings = { score: NO_SCORE, picked: [], ...settings };
    this.game = new Game(graph, settings);
    this.landing = false;
    if (this.game.isOver) this.showResult("you");
    else this.showPosition();
  }

  note(news) {
    Object.assign(this.settings, news);
    this.host.note(news);
  }

  ask(edges) {
    const asked = [...this.game.played.map(({ queried }) => queried), edges];
    this.game = new Game(this.game.graph, { ...this.settings, asked });
    const { score } = this.settings;
    this.note({ asked, picked: [], score: this.game.isOver ? withGame(score, this.game) : score });
    this.landing = true;
    this.showPosition();
    for (const step of [QUERIES, COINS]) this.stage.show(step);
    this.timer = setTimeout(() => this.landed(), LANDING);
  }

  landed() {
    this.landing = false;
    if (this.game.isOver) this.showResult("you");
    else this.stage.show(STANDING);
  }

  showPosition() {
    const { game, settings } = this;
    const scene = game.scene(this.host.looks);
    const selected = new Set(game.allows(settings.picked) ? settings.picked : []);
    const changed = () => String([...selected]) === String(settings.picked) || this.note({ picked: [...selected] });
    this.mount(scene, { ...freshView(scene.steps.length - 1), selected }, { select: !game.isOver && RULES, changed });
    this.fill(this.stage.selection?.element);
  }

  showResult(player) {
    const { game, host } = this;
    const again = () => {
      this.note(newGame());
      this.show(game.graph, this.settings);
    };
    this.mount(game.resultScene(player, host.looks), { ...freshView(), reveal: true }, {});
    const scores = gameScore(game, host.players, player, (other) => {
      this.showResult(other);
      this.panel.querySelector(`button[data-player=${other}]`).focus({ preventScroll: true });
    });
    this.fill(button("Play again", again, { class: "sv-button sv-primary" }), scores);
  }

  mount(scene, view, options) {
    const { root, host } = this;
    this.destroy();
    const frame = { kind: host.beside ? "full" : "compact", parts: ["legend", "sentence"], aside: host.beside };
    this.stage = new Stage(root, scene, { ...frame, ...options }, view, ({ selected }) => this.ask(selected));
  }

  fill(...controls) {
    const { game, host, settings } = this;
    const reset = () => {
      this.note({ score: NO_SCORE });
      this.fill(...controls);
    };
    // It would give away a game that is still landing, and repeat one that is the first.
    const showsTotal = game.isOver ? !this.landing && settings.score.games > 1 : settings.score.games > 0;
    const total = showsTotal && runningScore(settings.score, host.players, reset);
    this.panel.replaceChildren(...[...controls, total].filter(Boolean));
    host.shown?.();
  }

  destroy() {
    clearTimeout(this.timer);
    this.stage?.destroy();
  }
}
