// A stage on which a round's coins land as they are tossed, and its paths then swap.
// @ts-check
/** @import { Looks, Scene } from "../types.js" */
/** @import { CouplesPhase, Path } from "./types.js" */
import { h, prefersStillness } from "../shared/dom.js";
import { freshView, Stage } from "../stage/stage.js";
import { pathsScene } from "./paths.js";

// In milliseconds, from the last coins until the paths swap.
const PAUSE = 1100;
const [BEFORE, COINS, PAIRS] = [0, 1, 2];

/** @typedef {{ paths: Path[], phase: CouplesPhase, round: number }} Round */

export class Landing {
  /** @param {Looks} looks */
  constructor(looks) {
    this.looks = looks;
    /** @type {HTMLElement} */
    this.root = h("div", { "data-testid": "stage" });
    /** @type {HTMLElement} */
    this.element = h("div", { class: "sv-panels" }, this.root);
    /** @type {any} */
    this.stage = null;
    /** @type {Round | null} */
    this.shown = null;
    /** @type {{ sample: number[], own?: string }} */
    this.choice = { sample: [] };
    this.timer = 0;
  }

  /** @param {Scene} scene @param {string[]} parts */
  mount(scene, parts) {
    this.destroy();
    const view = { ...freshView(scene.steps.length - 1), reveal: !scene.secret };
    this.stage = new Stage(this.root, scene, { kind: "compact", parts }, view);
  }

  /** With no motion. @param {Round} now @param {{ sample: number[], own?: string }} choice */
  open(now, choice) {
    this.mount(pathsScene(now, now.paths, { looks: this.looks, ...choice }), ["legend"]);
    Object.assign(this, { shown: now, choice });
  }

  /** Whether `now` is what became of the paths on show. @param {Round} now */
  leadsTo({ round, phase, paths }) {
    const { shown } = this;
    const names = (/** @type {Path[]} */ each) => String(each.map((path) => path.names));
    const goesOn = shown?.phase === "tossing" && ["tossing", "outcome"].includes(phase);
    return goesOn && shown.round === round && names(shown.paths) === names(paths);
  }

  /** The vertices stay where they are, so the stage is kept and only its steps change. @param {Round} now */
  advance(now) {
    const { stage } = this;
    Object.assign(stage.scene, pathsScene(now, this.shown?.paths ?? now.paths, { looks: this.looks, ...this.choice }));
    this.shown = now;
    stage.view.at = BEFORE;
    stage.show(COINS);
    if (now.phase === "outcome") this.timer = setTimeout(() => stage.show(PAIRS), prefersStillness() ? 0 : PAUSE);
  }

  destroy() {
    clearTimeout(this.timer);
    this.stage?.destroy();
    Object.assign(this, { stage: null, shown: null });
  }
}
