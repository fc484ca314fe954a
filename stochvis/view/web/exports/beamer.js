// A storyboard as a Beamer document: a frame for each round, and an overlay for each step.
// @ts-check
/** @import { Report, Side, Storyboard } from "./types.js" */
import { picture } from "../picture/picture.js";
import { latexDocument, latexRuns, tikzPicture } from "../picture/tikz.js";
import { grouped } from "../shared/text.js";
import { PastLimit } from "./progress.js";
import { momentOf, Slides, scoreOf, sentenceOf, WIDTH } from "./slide.js";
import { checkLength, roundOf } from "./storyboard.js";

// In pixels, of the picture under a sentence, and of two pictures with their own words.
const [ALONE, PAIRED] = [470, 630];
// The letters in a line of a sentence, at the least.
const LINE = 84;
// In characters. pdfLaTeX holds a whole frame in its memory, and a step several times over. A megabyte takes it 15 s.
const [MOST_IN_A_STEP, MOST_IN_A_FRAME, MOST_IN_ALL] = [200e3, 300e3, 4e6];

const ADVICE = [
  "% A frame for each round, and an overlay for each step.",
  "% Any frame can be pasted into a deck of your own that has \\usepackage{tikz} and \\usepackage[T1]{fontenc}.",
];

/** Each text on its own overlay. @param {string[]} texts */
function overlays(texts) {
  return texts.map((text, at) => `\\only<${at + 1}>{${text}}%`).join("\n");
}

/** @param {Side[]} shot */
function titleOf(shot) {
  if (shot.length > 1) return latexRuns([{ text: roundOf(shot) }]);
  const [side] = shot;
  const [moment, title, score] = [momentOf(side), side.scene.title, scoreOf(side)].map((text) => latexRuns([{ text }]));
  return `${moment}\\quad{\\small ${title}}\\hskip0pt plus 1filll\\relax ${score}`;
}

/** @param {Side[][]} shots @param {string[]} pictures @param {number} lines of room for a sentence */
function frame(shots, pictures, lines) {
  const sentences = overlays(shots.map(([side]) => latexRuns(sentenceOf(side))));
  return [
    "\\begin{frame}[t]",
    `\\frametitle{%\n${overlays(shots.map(titleOf))}\n}`,
    ...(lines ? [`\\parbox[t][${lines}\\baselineskip]{\\linewidth}{\\small\\raggedright\n${sentences}\n}\\par`] : []),
    overlays(pictures.map((each) => `\\makebox[\\linewidth]{\\resizebox{1.06\\linewidth}{!}{%\n${each}}}`)),
    "\\end{frame}",
  ].join("\n");
}

/** @param {number} length @param {number} most @param {string} what @param {string} advice */
function checkSize(length, most, what, advice) {
  if (length <= most) return;
  throw new PastLimit(`${what} would pass the limit of ${grouped(most / 1e6)} MB, which is much for LaTeX. ${advice}`);
}

/** @param {Storyboard} board @param {Report} report */
export async function beamerFrames(board, report) {
  checkLength(board);
  const { shots } = board;
  const isPair = shots[0].length > 1;
  const letters = shots.map(([side]) => sentenceOf(side).reduce((sum, { text }) => sum + text.length, 0));
  const lines = isPair ? 0 : Math.ceil(Math.max(...letters) / LINE);
  const height = isPair ? PAIRED : ALONE + 40 * (3 - Math.min(lines, 8));
  const slides = new Slides(board, height, true);
  /** @type {{ shots: Side[][], pictures: string[] }[]} */
  const frames = [];
  let written = 0;
  for (const [at, shot] of shots.entries()) {
    await report(at, shots.length);
    const shapes = shot.map((side) => picture(side.scene, side.view, slides.layout(side), slides.colours));
    const tikz = tikzPicture(slides.shapes(shot, shapes), WIDTH, height);
    written += tikz.length;
    checkSize(tikz.length, MOST_IN_A_STEP, "One step", "Press Line up first, or export a GIF.");
    checkSize(written, MOST_IN_ALL, "These frames", "Export a round at a time, or press Line up first.");
    const open = frames.at(-1);
    const goesOn = open && roundOf(open.shots[0]) === roundOf(shot);
    const hasRoom = open && open.pictures.join("").length + tikz.length <= MOST_IN_A_FRAME;
    if (goesOn && hasRoom) {
      open.shots.push(shot);
      open.pictures.push(tikz);
    } else frames.push({ shots: [shot], pictures: [tikz] });
  }
  const body = frames.map((each) => frame(each.shots, each.pictures, lines)).join("\n\n");
  const preamble = [
    ...ADVICE,
    "\\documentclass[aspectratio=169]{beamer}",
    "\\usepackage{tikz}",
    "\\setbeamertemplate{navigation symbols}{}",
  ];
  return new Blob([latexDocument(preamble, body)], { type: "application/x-tex" });
}
