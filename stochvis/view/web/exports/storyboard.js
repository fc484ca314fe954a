// Which steps an export of a round or of a whole run has.
// @ts-check
/** @import { Side, Storyboard } from "./types.js" */
import { arrangementOf } from "../arrangements/arrange.js";
import { whereAt } from "../picture/marks.js";
import { grouped } from "../shared/text.js";
import { beatAt, beatsOf, changesGroups } from "../stage/beats.js";
import { PastLimit } from "./progress.js";

export const MOST_STEPS = 150;

/** The round that a shot is of. A run that has ended waits for the other. @param {Side[]} shot */
export function roundOf(shot) {
  const steps = shot.map(({ scene, view }) => scene.steps[view.at]);
  const underWay = steps.filter(({ phase }) => phase !== "done" && phase !== "start");
  return whereAt(underWay.sort((a, b) => b.round - a.round)[0] ?? steps[0]);
}

/**
 * The start goes with the first round, and the result with the last. The viewer's choices are copied as they are now.
 * @param {Side[]} sides @param {"round" | "run"} extent @returns {Storyboard}
 */
export function storyboard(sides, extent) {
  const scenes = sides.map(({ scene }) => scene);
  const isPair = sides.length > 1;
  /** @type {number[][]} */
  const beats = isPair ? beatsOf(scenes) : scenes[0].steps.map((_, at) => [at]);
  const last = Math.max(
    1,
    ...scenes.flatMap(({ steps }) => steps.filter(({ phase }) => phase !== "done").map((step) => step.round)),
  );
  const round = (/** @type {number[]} */ beat) =>
    Math.min(last, Math.max(1, ...beat.map((at, side) => scenes[side].steps[at].round)));
  const cursors = sides.map(({ view }) => view.at);
  const current = round(beats[beatAt(beats, cursors)]);
  const skipsAlike = isPair && arrangementOf(scenes[0], sides[0].view) === "groups";
  const isWhole = extent === "run";
  const shots = beats
    .filter((beat, at) => (isWhole || round(beat) === current) && (!skipsAlike || changesGroups(scenes, beats, at)))
    .map((beat) =>
      sides.map(({ scene, view }, side) => ({
        scene,
        view: { ...view, at: beat[side], pick: null, spotlight: null, hidden: new Set(view.hidden) },
      })),
    );
  return { name: isWhole ? "run" : `round-${current}`, shots, isWhole };
}

/** @param {Storyboard} board */
export function checkLength({ shots }) {
  if (shots.length <= MOST_STEPS) return;
  const found = `This run has ${grouped(shots.length)} steps, and an export holds at most ${MOST_STEPS}.`;
  throw new PastLimit(`${found} Export a round at a time, or run fewer rounds.`);
}
