// The page's three views. Each is made on a root element, and is shown the page again whenever a setting changes.
import { Editor } from "../editor/editor.js";
import { run } from "../engine/play.js";
import { PLAYERS } from "../live/game.js";
import { Playing } from "../live/playing.js";
import { NO_SCORE } from "../live/scoreboard.js";
import { runScene, sameStep } from "../live/steps.js";
import { h } from "../shared/dom.js";
import { saveFile } from "../shared/saving.js";
import { parsed, tabStore } from "../shared/storage.js";
import { freshView, Stage } from "../stage/stage.js";
import { Race } from "./race.js";
import { scenarioFile } from "./saved.js";

const SCORE = "explore score";
const RULES = [
  "Only a test tells whether an edge exists. Your pairs are a largest matching of those that pass.",
  "At the end, you meet Algorithm 1 and the omniscient on the same draw.",
];

class Rounds {
  constructor(root, page) {
    Object.assign(this, { root, page, view: freshView() });
    this.race = new Race(page.kit, page.colours, (against) => page.change({ against }));
  }

  // `news` has the settings that a control has changed. Without it they are an address's, which names its step.
  show(news) {
    const { page } = this;
    this.race.show(page.graph, page.settings);
    if (news && Object.keys(news).every((name) => name === "against")) return;
    const trace = run(page.graph, page.settings);
    page.noteWatched();
    const scene = runScene(trace, page.kit);
    const at = news ? this.placeIn(scene, news) : Math.min(page.settings.step, scene.steps.length - 1);
    const view = Object.assign(this.view, { at, pick: null, arrangement: page.settings.arrangement });
    const { name } = page.drawing;
    const exports = {
      "Copy the link": () => page.copyLink(),
      "This run as a scenario file": (place) =>
        saveFile(new Blob([scenarioFile(name, trace, page.settings)]), `${name}.stochvis.json`, place),
    };
    const changed = () => page.note({ step: view.at, arrangement: view.arrangement });
    this.stage?.destroy();
    this.stage = new Stage(this.root, scene, { kind: "full", aside: this.race.element, exports, changed }, view);
  }

  // The viewer keeps their place, unless the change could not be seen there. Then they get the result.
  placeIn(scene, news) {
    const { steps } = this.stage.scene;
    const answered = steps.slice(0, this.view.at + 1).some((step) => step.answered);
    const stays = answered && !("rounds" in news || "strategy" in news);
    return stays ? sameStep(scene, steps[this.view.at]) : scene.steps.length - 1;
  }

  destroy() {
    for (const part of [this.stage, this.race]) part?.destroy();
  }
}

class Play {
  constructor(root, page) {
    this.page = page;
    const note = ({ score, ...news }) => {
      if (score) tabStore.set(SCORE, JSON.stringify(score));
      page.note(news);
    };
    const beside = h(
      "div",
      { class: "sv-rules" },
      RULES.map((rule) => h("p", {}, rule)),
    );
    this.playing = new Playing(root, { looks: page.kit.looks, players: Object.keys(PLAYERS), note, beside });
    beside.prepend(this.playing.panel);
  }

  show() {
    const { graph, settings } = this.page;
    this.playing.show(graph, { ...settings, score: { ...NO_SCORE, ...parsed(tabStore.get(SCORE)) } });
  }

  destroy() {
    this.playing.destroy();
  }
}

// The editor's history for each graph, which outlasts a change of view.
const histories = new Map();

class Edit {
  constructor(root, page) {
    Object.assign(this, { root, page });
  }

  show() {
    const { drawing, settings, limits, kit } = this.page;
    this.history = { past: [], future: [], ...histories.get(settings.graph), graph: { ...drawing } };
    for (const graph of [this.history.graph, ...this.history.past, ...this.history.future]) graph.p = settings.p;
    this.destroy();
    this.editor = new Editor(this.root, this.history, { ...limits, looks: kit.looks }, { changed: () => this.save() });
  }

  async save() {
    const { page, history } = this;
    const { shelf, drawing, settings } = page;
    // Clear starts a new graph, and the old one stays in the list.
    const cleared = !history.graph.vertices.length && drawing.vertices.length > 1;
    const graph = cleared ? shelf.addEmpty() : shelf.idToEdit(settings.graph);
    const isStored = shelf.save(graph, history.graph);
    histories.delete(settings.graph);
    histories.set(graph, history);
    page.take({ graph, step: 0 });
    if (isStored) return;
    const isInAddress = (await shelf.pack(graph)) !== null;
    const advice = isInAddress ? "Keep this page's address, which holds it." : "Export it under Watch.";
    page.notice.say(`This browser will not keep this version of your graph. ${advice}`);
  }

  destroy() {
    this.editor?.destroy();
  }
}

export const VIEWS = {
  rounds: { title: "Watch", View: Rounds, testId: "stage" },
  play: { title: "Play it yourself", View: Play, testId: "stage" },
  editor: { title: "Edit the graph", View: Edit, testId: "editor" },
};
