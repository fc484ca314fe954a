// The stage: it gets a whole scene once and plays it with no trip to the server.
import { arrangementOf } from "../arrangements/arrange.js";
import { itemAt, vertexAt } from "../arrangements/layout.js";
import { curveFacts } from "../picture/description/charts.js";
import { itemStates, itemWithState } from "../picture/description/states.js";
import { applyPalette, button, h, presentButton } from "../shared/dom.js";
import { announce } from "../shared/speech.js";
import { Chart } from "./chart.js";
import { Description } from "./description.js";
import { Display } from "./display.js";
import { Legend } from "./legend.js";
import { Narration, phaseAt } from "./narration.js";
import { Picker } from "./picker.js";
import { Selection } from "./selection.js";
import { Switches } from "./switches.js";
import { termMaker } from "./terms.js";
import { Toolbar } from "./toolbar.js";
import { aboutGroup, aboutItem, aboutVertex, Tooltip } from "./tooltip.js";
import { Transport } from "./transport.js";

// Without an `arrangement`, the scene opens in the one that suits it.
export function freshView(at = 0, arrangement = null) {
  return { at, arrangement, speed: 1, pick: null, spotlight: null, reveal: false, hidden: new Set() };
}

// After a click the space bar should play, not press that button again.
export function keepingKeys(root) {
  root.tabIndex = -1;
  root.onclick = (event) => event.detail && event.target.closest("button") && root.focus({ preventScroll: true });
}

export class Stage {
  // `options.kind` is "full", "compact" (no side panel) or "still" (the picture alone).
  // In a deck, `options.parts` names those that have been explained, and the others stay away.
  // `options.aside` is an element that takes the place of the side panel's chart.
  // With `options.paired`, it shows its score, and a Pair has the controls, the legend and isPlaying().
  // `view` holds the viewer's choices, and `options.changed` hears when they do change. send(message) reaches Python.
  constructor(root, scene, options, view, send) {
    Object.assign(this, { root, scene, options, view });
    root.className = `sv-stage sv-${options.kind}`;
    keepingKeys(root);
    view.spotlight = null;
    this.colours = applyPalette(root, scene.looks);
    this.display = new Display(root, scene, view, this.colours, {
      hover: (point) => this.hover(point),
      tap: (point) => this.tap(point),
    });
    this.viewport = this.display.viewport;
    this.description = new Description(root, this.viewport.surface, scene, view);
    this.term = termMaker(this);
    const steps = options.kind === "full" && !options.select && this.shows("controls");
    const jump = (at) => {
      this.transport.setPlaying(false);
      this.show(at);
    };
    this.narration = new Narration(scene, this.term, steps && jump);
    this.tooltip = new Tooltip();
    const unexplained = new Set(options.parts && view.hidden);
    if (!options.paired) this.legend = new Legend([this], this.colours, () => this.repaint(), unexplained);
    if (options.kind !== "still" && this.shows("tools")) this.picker = new Picker(scene, view, () => this.update());
    if (options.kind !== "still" && !options.paired) this.buildControls(send);
    this.build();
    this.show(view.at);
    this.viewport.measure();
    this.display.refit();
    this.legend?.show([this.display.layout]);
    this.transport?.setPlaying(false);
  }

  shows(part) {
    return this.options.parts?.includes(part) ?? true;
  }

  spotlight(what) {
    this.view.spotlight = what;
    this.display.paint();
  }

  buildControls(send) {
    const { root, scene, options, view } = this;
    const update = () => this.update();
    const extras = options.parts ? [] : [presentButton(root)];
    if (this.shows("tools"))
      this.toolbar = new Toolbar([this], { reveal: update, exports: options.exports }, [this.picker.element], extras);
    const action = ([label, enabled]) => button(label, () => send({ action: label }), { disabled: !enabled });
    if (options.actions) this.actions = h("div", { class: "sv-actions" }, options.actions.map(action));
    if (options.select) this.selection = new Selection(scene, view, options.select, () => this.repaint(), send);
    if (options.select || !this.shows("controls") || (scene.steps.length === 1 && options.kind !== "full")) return;
    this.switches = new Switches(scene, view, update);
    const go = (at) => this.show(at);
    this.transport = new Transport(root, view, scene.steps.length, go, this.switches);
  }

  build() {
    const { root, scene, options, narration } = this;
    const { words } = this.description;
    this.note = scene.note && h("p", { class: "sv-note" }, scene.note);
    if (this.shows("tips")) this.viewport.element.append(this.tooltip.element);
    Object.assign(this.viewport.surface, {
      tabIndex: 0,
      onkeydown: (event) => this.inspect(event),
      onblur: () => this.tooltip.hide(),
    });
    const main = h(
      "div",
      { class: "sv-main" },
      h(
        "div",
        { class: "sv-top" },
        options.titled && h("b", { class: "sv-title" }, scene.title),
        options.kind !== "still" && this.shows("phases") && [narration.where, narration.progress],
        this.actions,
        options.paired ? [this.picker?.element, narration.score, words.button] : this.toolbar?.element,
      ),
      this.shows("sentence") && scene.steps[0].sentence && narration.sentence,
      h("div", { class: "sv-shown" }, this.viewport.element, words.element),
      this.note,
      !options.paired && h("div", { class: "sv-foot" }, this.shows("legend") && this.legend.element, words.button),
      options.kind !== "full" && options.parts?.includes("counters") && narration.counters,
      (this.transport ?? this.selection)?.element,
    );
    if (options.kind === "full" && this.shows("curve") && !options.aside) this.chart = new Chart(scene, this.colours);
    const side = [
      this.shows("code") && narration.code,
      options.aside ?? this.chart?.element,
      this.shows("counters") && narration.counters,
    ];
    root.replaceChildren(main, ...(options.kind === "full" ? [h("div", { class: "sv-side" }, side)] : []));
  }

  // `motion` is for Display.update.
  show(at, motion = { stepped: at === this.view.at + 1, longest: this.transport?.longest }) {
    const { scene, view } = this;
    const step = scene.steps[at];
    if (step.picks[view.pick] !== scene.steps[view.at].picks[view.pick]) view.pick = null;
    Object.assign(view, { at, spotlight: null });
    this.narration.show(at);
    this.chart?.show(at);
    this.transport?.show(at, phaseAt(scene, at));
    this.update(motion);
    Object.assign(this.root.dataset, { step: at, round: step.round, phase: step.phase, matching: step.size });
  }

  repaint() {
    this.display.paint();
    this.describe();
    this.options.changed?.();
  }

  // After the viewer changed a choice.
  update(motion) {
    const { scene, view } = this;
    const arrangement = arrangementOf(scene, view);
    this.root.dataset.arrangement = arrangement;
    if (arrangement === "groups") view.pick = null;
    for (const part of [this.switches, this.toolbar, this.picker]) part?.show();
    this.legend?.build();
    this.display.update(motion);
    this.legend?.show([this.display.layout]);
    this.describe();
    this.hover(this.pointer); // what is under the pointer has a new history at each step
    this.options.changed?.();
  }

  // A run that plays has time only for its sentences.
  describe() {
    const { scene, view, options, description } = this;
    const moment = description.show(this.chart ? curveFacts(scene, view.at) : []);
    this.selection?.showStates();
    const isPlaying = this.transport?.timer ?? options.isPlaying?.();
    const sentence = this.shows("sentence") ? this.narration.sentence.textContent : "";
    description.say(moment, sentence, { inFull: !isPlaying, name: options.titled ? scene.title : "" });
  }

  itemAt(point) {
    const { scene, view } = this;
    const marked = Object.values(scene.steps[view.at].marks).flatMap((list) => scene.lists[list]);
    return itemAt(this.display.layout, point, new Set(this.selection ? [] : marked), this.selection ? 14 : 8);
  }

  hover(point = null) {
    const { scene, view } = this;
    this.pointer = point;
    const isSample = this.display.layout?.byGroup && (scene.grouping.unit > 1 || !scene.items.length);
    const vertex = point && !isSample ? vertexAt(this.display.layout, point) : null;
    const item = point && vertex === null ? this.itemAt(point) : null;
    const group = point && this.display.layout?.byGroup && aboutGroup(scene, view, this.display.layout.byGroup, point);
    if (vertex !== null) this.tooltip.show(aboutVertex(scene, view, vertex), point, this.viewport);
    else if (item !== null) this.tooltip.show(aboutItem(scene, view, item), point, this.viewport);
    else if (group) this.tooltip.show(group, point, this.viewport);
    else this.tooltip.hide();
    this.viewport.surface.style.cursor =
      item !== null && (this.selection || (this.shows("tools") && this.pickOf(item) !== null)) ? "pointer" : "";
  }

  // With the picture in focus, the up and down arrows do what hovering does.
  inspect(event) {
    const [{ scene, view }, { links }] = [this, this.display.layout];
    if (event.key === "Escape") this.tooltip.hide();
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !links.length) return;
    event.preventDefault();
    this.inspected = ((this.inspected ?? -1) + by + links.length) % links.length;
    const { item, middle } = links[this.inspected];
    this.tooltip.show(aboutItem(scene, view, item), middle, this.viewport);
    const [, ...tips] = this.shows("tips") ? this.tooltip.element.children : [];
    announce(this.tooltip, () => [itemWithState(scene, item, itemStates(scene, view)[item]), ...tips]);
  }

  pickOf(item) {
    const found = this.scene.steps[this.view.at].picks.findIndex((row) => this.scene.rows[row].items.includes(item));
    return found < 0 ? null : found;
  }

  tap(point) {
    const item = this.itemAt(point);
    if (this.selection) return item === null || this.selection.toggle(item);
    if (!this.shows("tools")) return this.hover(point);
    const [pick, before] = [this.pickOf(item), this.view.pick];
    this.view.pick = pick === before ? null : pick;
    // When the picture moves, what was tapped is no longer under the pointer.
    this.pointer = this.view.pick === before ? point : null;
    this.update();
  }

  destroy() {
    for (const part of [this.display, this.chart, this.transport]) part?.destroy();
  }
}
