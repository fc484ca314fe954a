// The stage: it gets a whole scene once and plays it with no trip to the server.

import { itemAt, layOut, vertexAt } from "../picture/layout.js";
import { picture } from "../picture/picture.js";
import { Viewport } from "../picture/viewport.js";
import { applyPalette, h, typeset } from "../shared/dom.js";
import { centre, clamp } from "../shared/geometry.js";
import { Chart } from "./chart.js";
import { legend } from "./legend.js";
import { Narration, whereAt } from "./narration.js";
import { Selection } from "./selection.js";
import { Toolbar } from "./toolbar.js";
import { aboutItem, aboutVertex, Tooltip } from "./tooltip.js";
import { Transport } from "./transport.js";

export function freshView(at = 0) {
  return { at, speed: 1, pick: null, reveal: false, hidden: new Set() };
}

export class Stage {
  // `options.kind` is "full", "compact" (no side panel) or "still" (the picture alone).
  // `view` holds the viewer's choices, and send(message) reaches Python.
  constructor(root, scene, options, view, send) {
    Object.assign(this, { root, scene, options, view });
    root.className = `sv-stage sv-${options.kind}`;
    root.tabIndex = -1;
    this.colours = applyPalette(root, scene.looks);
    this.viewport = new Viewport({
      moved: () => this.arrange(),
      hover: (point) => this.hover(point),
      tap: (point) => this.tap(point),
    });
    const named = scene.captions || scene.labels.some((label) => label.length > 3);
    this.viewport.frame(scene.positions, [
      scene.captions && !options.titled ? 150 : named ? 56 : 40,
      named || scene.groups || scene.shape === "set" ? 40 : 24,
    ]);
    this.narration = new Narration(scene);
    this.tooltip = new Tooltip();
    this.legend = h("div");
    this.build(send);
    this.showLegend();
    this.viewport.measure();
    this.arrange();
    this.show(view.at);
    this.transport?.setPlaying(Boolean(options.autoplay));
  }

  build(send) {
    const { root, scene, options, view, narration } = this;
    const repaint = () => this.paint();
    if (options.kind !== "still") {
      const share = options.share && (() => send({ share: view.at }));
      const reveal = () => {
        this.showLegend();
        this.paint(true);
      };
      this.toolbar = new Toolbar(scene, view, { repaint, reveal, share, present: () => this.present() });
      if (options.select) this.selection = new Selection(scene, view, options.select, repaint, send);
      else if (scene.steps.length > 1 || options.kind === "full")
        this.transport = new Transport(root, view, scene.steps.length, (at) => this.show(at, true), options.autoplay);
    }
    if (options.slide && this.transport) {
      Object.assign(this.transport.keys, { PageDown: () => send({ turn: 1 }), PageUp: () => send({ turn: -1 }) });
    }
    this.viewport.element.append(this.tooltip.element);
    Object.assign(this.viewport.surface, {
      tabIndex: 0,
      onkeydown: (event) => this.inspect(event),
      onblur: () => this.tooltip.hide(),
    });
    const main = h(
      "div",
      { class: "sv-main" },
      options.slide && h("p", { class: "sv-slide" }, h("b", {}, `${options.slide[0]}. `), typeset(options.slide[1])),
      h(
        "div",
        { class: "sv-top" },
        options.titled && h("b", { class: "sv-title" }, scene.title),
        this.toolbar && [narration.where, narration.progress, this.toolbar.element],
      ),
      scene.steps[0].sentence && narration.sentence,
      this.viewport.element,
      scene.note && h("p", { class: "sv-note" }, scene.note),
      this.legend,
      (this.transport ?? this.selection)?.element,
    );
    if (options.kind === "full") this.chart = new Chart(scene, this.colours);
    root.replaceChildren(
      main,
      ...(this.chart ? [h("div", { class: "sv-side" }, narration.code, this.chart.element, narration.counters)] : []),
    );
    // After a click the space bar should play, not press that button again.
    root.onclick = (event) => event.detail && event.target.closest("button") && root.focus({ preventScroll: true });
  }

  showLegend() {
    this.legend.replaceChildren(legend(this.scene, this.view, this.colours, () => this.paint()));
  }

  arrange() {
    const boost = document.fullscreenElement === this.root ? 1.5 : clamp(this.viewport.height / 520, 1, 1.3);
    this.layout = layOut(this.scene, this.viewport.projection(), this.viewport.width, boost);
    this.paint();
  }

  paint(fade = false) {
    const { scene, view, colours } = this;
    this.hover(this.pointer); // what is under the pointer has a new story at each step
    if (this.viewport.width) this.viewport.paint(picture(scene, view, this.layout, colours), colours.paper, fade);
  }

  show(at, fade = false) {
    const { scene, view } = this;
    const step = scene.steps[at];
    if (step.picks[view.pick]?.items !== scene.steps[view.at].picks[view.pick]?.items) view.pick = null;
    const moved = at !== view.at;
    view.at = at;
    if (moved) this.paint(fade);
    this.narration.show(at);
    this.chart?.show(at);
    this.toolbar?.show();
    this.transport?.show(at, `${whereAt(step)} ${scene.phases[step.phase] ?? ""}`);
    this.viewport.surface.setAttribute(
      "aria-label",
      `${scene.labels.length} vertices and ${scene.items.length} ${scene.shape}s. ${whereAt(step)}.`,
    );
    Object.assign(this.root.dataset, { step: at, round: step.round, phase: step.phase, matching: step.size });
  }

  itemAt(point) {
    const { scene, view } = this;
    const marked = Object.values(scene.steps[view.at].marks).flatMap((list) => scene.lists[list]);
    return itemAt(scene, this.layout, point, new Set(this.selection ? [] : marked), this.selection ? 14 : 8);
  }

  hover(point = null) {
    const { scene, view } = this;
    this.pointer = point;
    const vertex = point && vertexAt(this.layout, point);
    const item = point && vertex === null ? this.itemAt(point) : null;
    if (vertex !== null) this.tooltip.show(aboutVertex(scene, view, vertex), point, this.viewport);
    else if (item !== null) this.tooltip.show(aboutItem(scene, view, item), point, this.viewport);
    else this.tooltip.hide();
    this.viewport.surface.style.cursor =
      item !== null && (this.selection || this.pickOf(item) !== null) ? "pointer" : "";
  }

  // With the picture in focus, the up and down arrows do what hovering does.
  inspect(event) {
    const { scene, view } = this;
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !scene.items.length) return;
    event.preventDefault();
    this.inspected = ((this.inspected ?? -1) + by + scene.items.length) % scene.items.length;
    this.tooltip.show(aboutItem(scene, view, this.inspected), centre(this.layout.paths[this.inspected]), this.viewport);
  }

  pickOf(item) {
    const found = this.scene.steps[this.view.at].picks.findIndex((pick) => this.scene.lists[pick.items].includes(item));
    return found < 0 ? null : found;
  }

  tap(point) {
    const item = this.itemAt(point);
    if (this.selection) return item === null || this.selection.toggle(item);
    const pick = this.pickOf(item);
    this.view.pick = pick === this.view.pick ? null : pick;
    this.toolbar?.show();
    this.paint(true);
    this.hover(point);
  }

  present() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen?.();
  }

  destroy() {
    for (const part of [this.viewport, this.chart, this.transport]) part?.destroy();
  }
}
