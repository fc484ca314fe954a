// Beat the algorithm, on a phone: the usual game, but the server keeps the draw and answers each round.
// @ts-check
/** @import { GameView, PhoneHost, PhoneState } from "../types.js" */
import { PLAYERS } from "../../live/game.js";
import { Playing } from "../../live/playing.js";
import { h } from "../../shared/dom.js";
import { announce } from "../../shared/speech.js";
import { parsed, tabStore } from "../../shared/storage.js";
import { counted } from "../../shared/text.js";
import { freshView } from "../../stage/stage.js";
import { graphOn } from "../board.js";

/** @param {GameView} view */
function standing({ score, turn }) {
  if (!score) return turn ? ["Testing…"] : ["The game has been stopped.", "Only finished games count."];
  const lead = score.you - score.adaptive;
  const verdict = lead > 0 ? "You beat Algorithm 1." : lead < 0 ? "Algorithm 1 wins." : "You tied with Algorithm 1.";
  const others = `On the same draw, it made ${score.adaptive}, and the omniscient ${score.omniscient}.`;
  return [verdict, `You made ${counted(score.you, "pair")}. ${others} Your dot is on the screen.`];
}

class Judged extends /** @type {any} */ (Playing) {
  /** @param {HTMLElement} root @param {PhoneHost} phone @param {string} key under which the tab keeps a round's choice */
  constructor(root, phone, key) {
    const note = () => tabStore.set(key, JSON.stringify(this.settings.picked));
    super(root, { looks: phone.looks, players: Object.keys(PLAYERS), note });
    Object.assign(this, { phone, key });
  }

  /** @param {GameView} view @param {boolean} isWaiting for the server's answers */
  follow(view, isWaiting) {
    const { board, asked, existing } = view;
    const exists = board.edges.map((_, edge) => existing.includes(edge));
    const isNextRound = asked.length === (this.game?.played.length ?? Number.NaN) + 1;
    Object.assign(this, { view, isWaiting });
    if (!isNextRound)
      return this.show(graphOn(board), {
        rounds: board.rounds,
        seed: 0,
        asked,
        exists,
        picked: parsed(tabStore.get(this.key)) ?? [],
      });
    this.settings.exists = exists;
    super.ask(asked.at(-1));
  }

  /** @param {number[]} edges */
  ask(edges) {
    this.phone.move(edges);
  }

  /** @param {unknown} scene @param {unknown} view @param {object} options */
  mount(scene, view, options) {
    super.mount(scene, view, this.view.turn && !this.isWaiting ? options : {});
  }

  /** @param {string} player */
  showResult(player) {
    if (this.view.revealed) return super.showResult(player);
    const scene = this.game.scene(this.host.looks);
    this.mount(scene, freshView(scene.steps.length - 1), {});
    this.fill();
  }

  /** @param {HTMLElement[]} controls */
  fill(...controls) {
    const { view, isWaiting, landing } = this;
    const isPlaying = view.turn && !isWaiting;
    if (isPlaying || (landing && view.score)) return super.fill(...controls);
    const [lead, rest] = standing(view);
    const said = h(
      "p",
      { class: "sv-verdict", "data-testid": "receipt" },
      h("b", {}, lead),
      " ",
      !view.revealed && rest,
    );
    announce(this.panel, () => [said]);
    this.panel.replaceChildren(said, ...(view.revealed ? controls.slice(-1) : []));
  }
}

export class GameScreen {
  /** @param {HTMLElement} holder @param {PhoneHost} host @param {PhoneState<GameView>} state */
  constructor(holder, host, { view }) {
    const root = h("div", { "data-testid": "stage" });
    this.game = new Judged(root, host, `class ${host.code} ${view.number} picked`);
    const rules = `Each edge exists with a chance of ${Math.round(100 * view.board.p)}%. Your pairs are a largest matching of the edges that pass.`;
    holder.replaceChildren(
      h(
        "div",
        { class: "sv-page" },
        h("h2", {}, view.title),
        root,
        this.game.panel,
        h("p", { class: "sv-small" }, rules),
      ),
    );
  }

  /** @param {PhoneState<GameView>} state */
  show({ view, pending }) {
    this.game.follow(view, Boolean(pending));
  }

  destroy() {
    this.game.destroy();
  }
}
