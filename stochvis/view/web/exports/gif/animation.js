// A storyboard as an animated GIF: each step moves as on the stage, and then waits for its sentence to be read.
// @ts-check
/** @import { Report, Side, Storyboard } from "../types.js" */
import { placesKey } from "../../arrangements/arrange.js";
import { paintCanvas } from "../../picture/canvas.js";
import { motionTo, pictureDuring } from "../../picture/motion.js";
import { h } from "../../shared/dom.js";
import { clamp } from "../../shared/geometry.js";
import { PastLimit } from "../progress.js";
import { WHITE } from "../sheet.js";
import { HEIGHT, Slides, WIDTH } from "../slide.js";
import { checkLength } from "../storyboard.js";
import { GifWriter } from "./writer.js";

// In milliseconds: between frames, for each word, the shortest and longest wait, and more before the loop begins again.
const [FRAME, WORD, SHORTEST, LONGEST, ENDING] = [50, 200, 1500, 6000, 1500];
// In bytes. The steps share the first for their motion, so a heavy motion gets fewer frames.
const [FOR_MOTION, MOST_BYTES] = [4e6, 20e6];

/** @param {Side[]} shot @param {Side[] | undefined} before */
function readingTime(shot, before) {
  const isNew = (/** @type {Side} */ { view }, /** @type {number} */ side) => view.at !== before?.[side].view.at;
  const words = shot.filter(isNew).flatMap(({ scene, view }) => scene.steps[view.at].sentence.split(" "));
  return clamp(WORD * words.length, SHORTEST, LONGEST);
}

/** One side's way into its step. @param {Slides} slides @param {Side} side @param {any} before the last such way */
function wayInto(slides, side, before) {
  const { scene, view } = side;
  const key = placesKey(scene, view);
  const stays = key === before?.key;
  const layout = stays ? before.layout : slides.layout(side);
  const stepped = Boolean(before) && view.at !== before.at;
  const motion = motionTo(scene, view, !stays && before?.layout, layout, stepped);
  const shapesAt = (/** @type {number} */ time) =>
    pictureDuring(scene, view, layout, slides.colours, motion, time).shapes;
  return { key, layout, at: view.at, total: motion?.total ?? 0, shapesAt };
}

/** @param {Storyboard} board @param {Report} report */
export async function animatedGif(board, report) {
  checkLength(board);
  const { shots } = board;
  const [slides, gif, canvas] = [new Slides(board), new GifWriter(WIDTH, HEIGHT), h("canvas")];
  const context = canvas.getContext("2d", { willReadFrequently: true });
  /** @type {ReturnType<typeof wayInto>[]} */
  let ways = [];
  let spent = 0;
  for (const [at, shot] of shots.entries()) {
    ways = shot.map((side, place) => wayInto(slides, side, ways[place]));
    const total = Math.max(...ways.map((way) => way.total));
    const allowance = Math.max(1, (FOR_MOTION - spent) / (shots.length - at));
    const frame = async (/** @type {number} */ time) => {
      await report(at + time / (total + FRAME), shots.length);
      const pictures = ways.map((way) => way.shapesAt(time));
      paintCanvas(canvas, slides.shapes(shot, pictures), WIDTH, HEIGHT, 1, WHITE);
      return gif.add(context.getImageData(0, 0, WIDTH, HEIGHT).data);
    };
    // The first frame brings the new sentence, so its cost says nothing of the motion's.
    for (let time = FRAME; time < total; ) {
      const cost = await frame(time);
      const affordable = time === FRAME ? FRAME : 10 * Math.round((total * cost) / allowance / 10);
      const wait = Math.min(Math.max(FRAME, affordable), total - time);
      gif.hold(wait);
      time += wait;
      spent += cost;
    }
    await frame(total);
    gif.hold(readingTime(shot, shots[at - 1]));
    if (gif.size > MOST_BYTES) {
      const found = `This GIF passed the limit of ${MOST_BYTES / 1e6} MB at step ${at + 1} of ${shots.length}.`;
      throw new PastLimit(`${found} Export a round at a time, or press Line up first.`);
    }
  }
  gif.hold(ENDING);
  return gif.file;
}
