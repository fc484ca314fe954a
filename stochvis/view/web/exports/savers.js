// All that the Export menus can save. Each saver takes its subject, a format's name, and a place for any note.
// @ts-check
/** @import { Sheet, Side } from "./types.js" */
import { saveFile } from "../shared/saving.js";
import { figure } from "../stage/download.js";
import { beamerFrames } from "./beamer.js";
import { chartSheet, curveSheet } from "./charts.js";
import { figureSheet } from "./figure.js";
import { animatedGif } from "./gif/animation.js";
import { withProgress } from "./progress.js";
import { fileName, STILLS } from "./sheet.js";
import { storyboard } from "./storyboard.js";

const SEQUENCES = { GIF: { extension: "gif", write: animatedGif }, Beamer: { extension: "tex", write: beamerFrames } };

/** @template Subject @param {(subject: Subject) => Sheet} sheetOf */
function still(sheetOf) {
  return async (/** @type {Subject} */ subject, /** @type {string} */ format, /** @type {HTMLElement} */ place) => {
    const [sheet, { extension, write }] = [sheetOf(subject), STILLS[format]];
    await saveFile(await write(sheet), fileName(sheet.name, extension), place);
  };
}

/** @param {"round" | "run"} extent */
function sequence(extent) {
  return async (/** @type {Side[]} */ sides, /** @type {string} */ format, /** @type {HTMLElement} */ place) => {
    const { extension, write } = SEQUENCES[/** @type {"GIF"} */ (format)];
    const board = storyboard(sides, extent);
    const name = fileName(board.name, extension);
    const file = await withProgress(name, place, (report) => write(board, report));
    if (file) await saveFile(file, name, place);
  };
}

export const SAVERS = {
  step: still(figure),
  round: sequence("round"),
  run: sequence("run"),
  curve: still(curveSheet),
  chart: still(chartSheet),
  figure: still(figureSheet),
};
