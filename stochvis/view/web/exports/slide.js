// The steps of a storyboard on slides of one layout, so that nothing jumps from one to the next.
// @ts-check
/** @import { Shape, TextRun } from "../types.js" */
/** @import { Side, Storyboard } from "./types.js" */
import { arrange, arrangementOf } from "../arrangements/arrange.js";
import { whereAt } from "../picture/marks.js";
import { shifted } from "../picture/shapes.js";
import { clamp } from "../shared/geometry.js";
import { shortened, textWidth } from "../shared/text.js";
import { asRuns } from "../shared/typeset.js";
import { legendShapes } from "../stage/download.js";
import { scoreAt } from "../stage/narration.js";
import { LEADING, paragraph, wrapped } from "./sheet.js";

export const WIDTH = 1280;
export const HEIGHT = 720;
const [SIDE, TOP, GAP, LEGEND_SIZE] = [36, 22, 8, 21];

// The sizes of a heading and of a sentence, and the most lines that a sentence has before it is set smaller.
const TYPE = {
  alone: { heading: 32, sentence: 28, lines: 2 },
  beside: { heading: 24, sentence: 22, lines: 4 },
  stacked: { heading: 24, sentence: 19, lines: 1 },
};
const SMALLEST = 0.8;

/** Such as "Round 2: Paths". @param {Side} side */
export function momentOf({ scene, view }) {
  const step = scene.steps[view.at];
  const [where, phase] = [whereAt(step), scene.phases[step.phase]];
  return phase && step.phase !== "start" && step.phase !== "done" ? `${where}: ${phase}` : where;
}

/** Against the omniscient's, or else the step's first counter. A pool's story has neither. @param {Side} side */
export function scoreOf({ scene, view }) {
  const { size, of } = scoreAt(scene, view.at);
  return Number.isInteger(scene.omniscient) ? size + of : (scene.steps[view.at].counters[0]?.join(" ") ?? "");
}

/** @param {Side} side @returns {TextRun[]} */
export function sentenceOf({ scene, view }) {
  return asRuns(scene.steps[view.at].sentence);
}

/** @param {string} text @param {number} size @param {number} width */
function fitted(text, size, width) {
  const letters = Math.floor((text.length * width) / textWidth(text, size));
  return letters > 4 || letters >= text.length ? shortened(text, letters) : "";
}

export class Slides {
  /**
   * With `height`, they are `bare`: the words of a single run are left to whatever holds the picture.
   * @param {Storyboard} board
   */
  constructor({ shots }, height = HEIGHT, bare = false) {
    const [sides] = shots;
    const [{ scene, view }] = sides;
    const byGroup = arrangementOf(scene, view) === "groups";
    const kind = sides.length === 1 ? "alone" : byGroup ? "stacked" : "beside";
    const legend = legendShapes(sides, WIDTH - 2 * SIDE, LEGEND_SIZE);
    const [top, bottom] = [bare ? 0 : TOP, height - legend.height - (bare ? 0 : TOP / 2)];
    const across = kind === "beside" ? WIDTH / 2 : WIDTH;
    const down = (bottom - top) / (kind === "stacked" ? 2 : 1);
    this.colours = scene.looks.light;
    /** @type {Shape[]} */
    this.legend = shifted(legend.shapes, SIDE, bottom);
    this.width = across - 2 * SIDE;
    this.corners = sides.map((_, at) => (kind === "beside" ? [SIDE + at * across, top] : [SIDE, top + at * down]));
    this.isWordless = bare && kind === "alone";
    /** @type {keyof typeof TYPE} */
    this.kind = kind;
    this.type = { ...TYPE[kind] };
    const sentences = shots.flat().map((side) => this.sentence(side));
    const lines = () => Math.max(...sentences.map((runs) => wrapped(runs, this.type.sentence, this.width).length));
    while (lines() > this.type.lines && this.type.sentence > SMALLEST * TYPE[kind].sentence) this.type.sentence -= 1;
    this.above = this.isWordless ? 0 : LEADING * (this.type.heading + lines() * this.type.sentence) + 2 * GAP;
    const room = { width: this.width, height: Math.max(120, down - this.above - GAP) };
    // As in Present, type and vertices grow with the room.
    this.room = { ...room, boost: clamp(Math.min(room.height / 340, room.width / 480), 1, 1.4) };
  }

  /** @param {Side} side */
  layout({ scene, view }) {
    return arrange(scene, view, this.room);
  }

  /** Half a slide's heading has room only for the title, so there the moment leads the sentence. @param {Side} side */
  sentence(side) {
    const lead = this.kind === "beside" ? [{ text: `${momentOf(side)}. `, bold: true }] : [];
    return [...lead, ...sentenceOf(side)];
  }

  /** A side's heading, score and sentence. @param {Side} side @returns {Shape[]} */
  words(side) {
    const { colours, type, width } = this;
    const [score, y] = [scoreOf(side), (LEADING * type.heading) / 2];
    const [moment, { title }] = [momentOf(side), side.scene];
    const [first, second] = { alone: [moment, title], stacked: [title, moment], beside: [title, ""] }[this.kind];
    const spare = width - textWidth(score, type.heading) - 2 * type.heading;
    const lead = fitted(first, type.heading, spare);
    const rest = fitted(second, type.heading, spare - textWidth(lead, type.heading));
    const runs = [
      { text: lead, bold: true },
      { text: rest && `\u2003${rest}`, fill: colours.quiet },
    ];
    const lines = wrapped(this.sentence(side), type.sentence, width);
    return [
      { runs, at: [0, y], size: type.heading, fill: colours.ink },
      { text: score, at: [width, y], size: type.heading, bold: true, align: "right", fill: colours.blue },
      ...paragraph(lines, [0, 2 * y + GAP], type.sentence, colours.ink),
    ];
  }

  /** A whole slide. @param {Side[]} shot @param {Shape[][]} pictures one for each side @returns {Shape[]} */
  shapes(shot, pictures) {
    const panels = shot.flatMap((side, at) => {
      const words = this.isWordless ? [] : this.words(side);
      return shifted([...shifted(pictures[at], 0, this.above), ...words], ...this.corners[at]);
    });
    return [...panels, ...this.legend];
  }
}
