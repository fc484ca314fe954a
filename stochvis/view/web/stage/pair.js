// Two stages that share one transport, one legend and one Export, and move round for round.
import { arrangementOf } from "../arrangements/arrange.js";
import { applyPalette, h, presentButton } from "../shared/dom.js";
import { beatAt, beatsOf, changesGroups } from "./beats.js";
import { Legend } from "./legend.js";
import { phaseAt } from "./narration.js";
import { keepingKeys, Stage } from "./stage.js";
import { Switches } from "./switches.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";

export class Pair {
  // As for a Stage. `view` is that of the first scene, and `view.besideAt` is the step of the second.
  constructor(root, scenes, options, view) {
    Object.assign(this, { root, scenes, options, view, beats: beatsOf(scenes) });
    const shows = (part) => options.parts?.includes(part) ?? true;
    root.className = "sv-stage sv-pair";
    keepingKeys(root);
    const colours = applyPalette(root, scenes[0].looks);
    view.arrangement = root.dataset.arrangement = arrangementOf(scenes[0], view);
    this.cursor = { at: beatAt(this.beats, [view.at, view.besideAt]), speed: view.speed };
    const sides = scenes.map((scene, side) => ({
      scene,
      view: { ...view, at: this.beats[this.cursor.at][side], rival: scenes[1 - side] },
      root: h("div", { "data-testid": "stage" }),
    }));
    const update = () => this.update();
    this.legend = new Legend(sides, colours, update, new Set(options.parts && view.hidden));
    const extras = options.parts ? [] : [presentButton(root)];
    if (shows("tools")) this.toolbar = new Toolbar(sides, { reveal: update, exports: options.exports }, [], extras);
    if (shows("controls")) {
      this.switches = new Switches(scenes[0], view, update);
      this.transport = new Transport(root, this.cursor, this.beats.length, (at) => this.go(at), this.switches);
      this.transport.setPlaying(false);
    }
    const panels = h(
      "div",
      { class: "sv-panels" },
      sides.map((side) => side.root),
    );
    const row = h("div", { class: "sv-shared" }, this.transport?.element, this.toolbar?.element);
    root.replaceChildren(h("div", { class: "sv-main" }, panels, shows("legend") && this.legend.element, row));
    const isPlaying = () => this.transport?.timer;
    const own = { kind: "compact", parts: options.parts, titled: true, paired: true, isPlaying };
    this.stages = sides.map((side) => new Stage(side.root, side.scene, own, side.view));
    this.show(this.cursor.at);
  }

  go(wanted) {
    const { scenes, beats } = this;
    const by = wanted - this.cursor.at;
    let at = wanted;
    if (Math.abs(by) === 1 && this.view.arrangement === "groups") while (!changesGroups(scenes, beats, at)) at += by;
    this.show(at, by === 1);
  }

  show(at, stepped = false) {
    const [steps, longest] = [this.beats[at], this.transport?.longest];
    this.cursor.at = at;
    Object.assign(this.view, { at: steps[0], besideAt: steps[1], speed: this.cursor.speed });
    for (const [side, stage] of this.stages.entries())
      if (stage.view.at !== steps[side]) stage.show(steps[side], { stepped, longest });
    this.transport?.show(at, this.scenes.map((scene, side) => phaseAt(scene, steps[side])).join(", and "));
    this.showControls();
  }

  // After the viewer changed a choice.
  update() {
    const { view } = this;
    view.reveal = this.stages[0].view.reveal;
    this.root.dataset.arrangement = view.arrangement;
    for (const stage of this.stages) stage.view.arrangement = stage.root.dataset.arrangement = view.arrangement;
    this.showControls(); // which decide how much room the pictures have
    for (const stage of this.stages) stage.update();
    this.showControls();
  }

  showControls() {
    this.switches?.show();
    this.toolbar?.show();
    this.legend.build();
    this.legend.show(this.stages.map((stage) => stage.display.layout));
    this.options.changed?.();
  }

  destroy() {
    for (const part of [...this.stages, this.transport]) part?.destroy();
  }
}

// A Stage for one scene, or a Pair for two.
export function staged(root, scenes, options, view, send) {
  return scenes.length > 1 ? new Pair(root, scenes, options, view) : new Stage(root, scenes[0], options, view, send);
}
