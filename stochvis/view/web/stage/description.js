// A stage's description as elements, and the saying of each change.
// @ts-check
/** @import { Fact, Moment, Scene, View } from "../types.js" */
import { arrangementOf } from "../arrangements/arrange.js";
import { momentOf, news } from "../picture/description/news.js";
import { lineOf } from "../picture/description/scene.js";
import { h } from "../shared/dom.js";
import { announce } from "../shared/speech.js";
import { Walk } from "./walk.js";
import { Words } from "./words.js";

/** @type {WeakMap<HTMLElement, { moment: Moment, sentence: string }>} What a root last showed, on any stage. */
const shown = new WeakMap();

// An entry of up to this many characters stays on one line, so that an edge's two ends are seen together.
const SHORT = 28;

/** @param {Fact} fact @returns {HTMLElement} */
function paragraphOf(fact) {
  const parts = lineOf(fact)
    .slice(fact.title.length)
    .split(/(?<=[:;])( )/);
  const entries = parts.map((part) => (part.length > 2 && part.length <= SHORT ? h("span", {}, part) : part));
  return h("p", {}, h("b", {}, fact.title), entries, " ");
}

export class Description {
  /** @param {HTMLElement} root @param {HTMLElement} picture @param {Scene} scene @param {View} view */
  constructor(root, picture, scene, view) {
    this.root = root;
    this.picture = picture;
    this.scene = scene;
    this.view = view;
    this.words = new Words("In words", "Show this picture in words, and go from vertex to vertex", () => {
      this.showWalk();
      if (this.words.isOpen) this.words.element.focus({ preventScroll: true });
    });
    // Orca passes over a canvas when it reads line by line, so the picture's name is here too.
    /** @type {HTMLElement} */
    this.summary = h("p");
    this.words.text.before(this.summary);
    picture.setAttribute("aria-describedby", this.words.text.id);
    /** @type {Walk | undefined} */
    this.walk = undefined;
  }

  /** @param {Fact[]} more Of what stands beside the picture. @returns {Moment} */
  show(more) {
    const moment = momentOf(this.scene, this.view);
    const { summary, facts } = moment.description;
    this.picture.setAttribute("aria-label", summary);
    this.summary.textContent = summary;
    this.words.text.replaceChildren(...[...facts, ...more].map(paragraphOf));
    this.showWalk();
    return moment;
  }

  /** It has controls, so it is there only while it can be seen. */
  showWalk() {
    const { scene, view, words } = this;
    if (!words.isOpen || !scene.labels.length || arrangementOf(scene, view) === "groups")
      return this.walk?.element.remove();
    this.walk ??= new Walk(scene, view);
    this.walk.show();
    if (!this.walk.element.parentElement) words.element.append(this.walk.element);
  }

  /**
   * Says the step's `sentence` if it is new, and with `inFull` what else has changed. A `name` tells two stages apart.
   * @param {Moment} moment @param {string} sentence @param {{ inFull: boolean, name: string }} manner
   */
  say(moment, sentence, { inFull, name }) {
    const { root } = this;
    const before = shown.get(root);
    if (!before) return void shown.set(root, { moment, sentence });
    announce(root, () => {
      const last = shown.get(root) ?? before;
      shown.set(root, { moment, sentence });
      const said = [sentence !== last.sentence && sentence, ...(inFull ? news(last.moment, moment) : [])];
      const text = said.filter(Boolean).join(" ");
      return text && root.isConnected ? [name ? `${name}. ${text}` : text] : [];
    });
  }
}
