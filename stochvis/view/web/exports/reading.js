// Reads what an element shows into shapes: its words, boxes and borders, and the shapes of the pictures in it.
// It knows no kind of figure, so a new kind needs nothing here.
// @ts-check
/** @import { Shape } from "../types.js" */
import { h } from "../shared/dom.js";
import { band, rectangle } from "../shared/geometry.js";

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
/** @typedef {{ shape: Shape, box: Box }} Part In the window's pixels. */
/** @typedef {{ opacity: number, clip: Box }} Within What an element's ancestors do to it. */

// A button in a group stays, since it says what was chosen, and so do a slider's words.
const CONTROLS = `input, textarea, .sv-transport, .sv-tools, .sv-zoom, .sv-tooltip, .sv-describe, .sv-saving,
  .sv-button:not([role=group] > [aria-pressed]), .sv-stage .sv-select`;
const EVERYWHERE = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
const COLOUR = /(?:rgba?|color)\([^)]*\)/;

/** @param {string} css as a computed style has it @returns {{ hex: string, alpha: number } | null} */
function colourOf(css) {
  const [written] = css.match(COLOUR) ?? [""];
  const [red, green, blue, alpha = 1] = (written.match(/[\d.]+(?:e-\d+)?/g) ?? []).map(Number);
  if (!written || !alpha) return null;
  const bytes = [red, green, blue].map((each) => Math.round(written.startsWith("color") ? 255 * each : each));
  return { hex: `#${bytes.map((each) => each.toString(16).padStart(2, "0")).join("")}`, alpha };
}

/** @param {Box} a @param {Box} b @returns {Box} */
function overlap(a, b) {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  return { left, top, right: Math.min(a.right, b.right), bottom: Math.min(a.bottom, b.bottom) };
}

/** Its background and borders. A pattern becomes a tint. @param {Box} box @param {CSSStyleDeclaration} style */
function boxShapes({ left, top, right, bottom }, style) {
  const radius = Math.min(parseFloat(style.borderTopLeftRadius), (right - left) / 2, (bottom - top) / 2);
  const inner = rectangle(left + radius, top + radius, right - radius, bottom - radius);
  const outline = { paths: [radius ? band(inner, radius) : inner], closed: true };
  const [plain, pattern] = [style.backgroundColor, style.backgroundImage].map(colourOf);
  /** @type {any[]} */
  const shapes = [
    plain && { ...outline, fill: plain.hex, opacity: plain.alpha },
    pattern && { ...outline, fill: pattern.hex, opacity: pattern.alpha / 2 },
  ];
  const corners = rectangle(left, top, right, bottom);
  const pens = ["top", "right", "bottom", "left"].map((side) => {
    const [width, kind, colour] = ["width", "style", "color"].map((each) =>
      style.getPropertyValue(`border-${side}-${each}`),
    );
    const [ink, wide] = [colourOf(colour), parseFloat(width)];
    const dash = kind === "solid" ? [] : [2 * wide, 2.5 * wide];
    return ink && wide > 0 && { stroke: ink.hex, opacity: ink.alpha, width: wide, dash };
  });
  if (pens.every((pen) => JSON.stringify(pen) === JSON.stringify(pens[0])))
    shapes.push(pens[0] && { ...outline, ...pens[0] });
  else shapes.push(...pens.map((pen, side) => pen && { paths: [[corners[side], corners[(side + 1) % 4]]], ...pen }));
  // A sharp shadow is a line: all round if it spreads, and else underneath.
  const shadow = colourOf(style.boxShadow);
  const [, down, blur, spread] = (style.boxShadow.match(/-?[\d.]+px/g) ?? []).map(parseFloat);
  if (shadow && !blur && spread) shapes.push({ ...outline, stroke: shadow.hex, width: spread });
  else if (shadow && !blur && down > 0) shapes.push({ paths: [corners.slice(2)], stroke: shadow.hex, width: down });
  return shapes.filter(Boolean);
}

/** @param {string} text @param {Box} box @param {CSSStyleDeclaration} style @returns {Shape} */
function textShape(text, { left, top, bottom }, style) {
  return {
    text,
    at: [left, (top + bottom) / 2],
    align: "left",
    size: parseFloat(style.fontSize),
    fill: colourOf(style.color)?.hex,
    bold: Number(style.fontWeight) >= 600,
    italic: style.fontStyle === "italic",
  };
}

/** A text's lines, where the browser broke them. @param {Text} node @param {CSSStyleDeclaration} style @returns {Part[]} */
function textParts(node, style) {
  /** @type {{ from: number, to: number, box: Box }[]} */
  const lines = [];
  const range = new Range();
  for (const { 0: letter, index } of node.data.matchAll(/\S/gu)) {
    range.setStart(node, index);
    range.setEnd(node, index + letter.length);
    const { left, top, right, bottom, height } = range.getBoundingClientRect();
    const [line, to] = [lines.at(-1), index + letter.length];
    if (line && Math.abs(top - line.box.top) < height / 2) {
      line.to = to;
      Object.assign(line.box, { left: Math.min(left, line.box.left), right: Math.max(right, line.box.right) });
    } else if (height) lines.push({ from: index, to, box: { left, top, right, bottom } });
  }
  return lines.map(({ from, to, box }) => {
    const text = node.data.slice(from, to).replace(/\s+/g, " ");
    return { box, shape: { ...textShape(text, box, style), span: box.right - box.left } };
  });
}

/** @param {SVGGraphicsElement} element */
function matrixOf(element) {
  const { a, b, c, d, e, f } = element.getScreenCTM() ?? new DOMMatrix();
  return [a, b, c, d, e, f];
}

/** Of an SVG that was not made of shapes, such as a formula. @param {SVGElement} root @returns {Shape[]} */
function outlines(root) {
  return [...root.querySelectorAll("*")].flatMap((element) => {
    if (!(element instanceof SVGGeometryElement) || element.getAttribute("d") === "") return [];
    const style = getComputedStyle(element);
    const length = element.getTotalLength();
    const along = () => Array.from({ length: 49 }, (_, at) => element.getPointAtLength((at * length) / 48));
    const { x, y, width, height } = element.getBBox();
    const points = () =>
      element instanceof SVGRectElement ? rectangle(x, y, x + width, y + height) : along().map((at) => [at.x, at.y]);
    const outline = element.getAttribute("d") ?? `M${points().join("L")}Z`;
    const [fill, stroke] = [style.fill, style.stroke].map((each) => colourOf(each)?.hex);
    const shape = { outline, fill, stroke, width: parseFloat(style.strokeWidth), opacity: Number(style.opacity) };
    return { shapes: [shape], matrix: matrixOf(element) };
  });
}

/** canvas.js and svg.js leave their shapes on the element. @param {any} element @param {DOMRect} box @returns {Shape | null} */
function pictureOf(element, { left, top, width, height }) {
  if (element instanceof SVGSVGElement) {
    const { shapes } = /** @type {any} */ (element);
    return shapes ? { shapes, matrix: matrixOf(element) } : { shapes: outlines(element) };
  }
  if (!element.shapes) return null;
  const shapes = element.shapes.map((/** @type {Shape} */ shape) => ({ ...shape, kept: undefined }));
  return { shapes, matrix: [1, 0, 0, 1, left, top], clip: [width, height] };
}

/** Whether it is painted over its siblings. @param {Node} node */
function floats(node) {
  return node instanceof Element && getComputedStyle(node).position === "absolute";
}

/** @param {Element} element @param {Within} within @returns {Part[]} */
function read(element, within) {
  const style = getComputedStyle(element);
  const opacity = within.opacity * Number(style.opacity);
  const isUnseen = style.display === "none" || style.visibility === "hidden" || style.clipPath === "inset(50%)";
  if (isUnseen || !opacity || element.matches(CONTROLS)) return [];
  // What has been scrolled out of sight stays out.
  const seen = (/** @type {Part[]} */ parts) =>
    parts.flatMap(({ shape, box }) => {
      const shown = overlap(box, within.clip);
      const isCut = shown.bottom - shown.top < 0.8 * (box.bottom - box.top) || shown.right < shown.left;
      return isCut ? [] : { box, shape: opacity < 1 ? { shapes: [shape], opacity } : shape };
    });
  const box = element.getBoundingClientRect();
  const shape = pictureOf(element, box);
  if (shape) return seen([{ shape, box }]);
  if (element instanceof HTMLSelectElement)
    return seen([{ shape: textShape(element.selectedOptions[0]?.text ?? "", box, style), box }]);
  const boxes = [...element.getClientRects()].flatMap((each) =>
    boxShapes(each, style)
      .filter(({ fill }) => fill !== style.getPropertyValue("--sv-paper"))
      .map((shape) => ({ shape, box: each })),
  );
  const clip = style.overflowY === "visible" || style.display === "contents" ? within.clip : overlap(within.clip, box);
  const inOrder = [...element.childNodes].sort((a, b) => Number(floats(a)) - Number(floats(b)));
  const children = inOrder.flatMap((child) => {
    if (child instanceof Text) return seen(textParts(child, style));
    return child instanceof Element ? read(child, { opacity, clip }) : [];
  });
  return [...seen(boxes), ...children];
}

/**
 * A ::before or ::after cannot be measured, so for a moment a real element stands in for each. Returns the undoing.
 * @param {Element} root
 */
function withRealPseudoElements(root) {
  const standIns = [...root.querySelectorAll(":not(svg, svg *)")].flatMap((element) =>
    ["before", "after"].flatMap((side) => {
      const style = getComputedStyle(element, `::${side}`);
      if (["none", "normal", ""].includes(style.content)) return [];
      const [, attribute] = style.content.match(/^attr\(([\w-]+)\)/) ?? [];
      const text = attribute ? element.getAttribute(attribute) : style.content.match(/^"(.*?)"/)?.[1];
      const standIn = h("sv-pseudo", {}, text);
      for (const name of style) standIn.style.setProperty(name, style.getPropertyValue(name));
      standIn.style.content = "normal";
      return { element, side, standIn };
    }),
  );
  const sheet = h("style", {}, ":has(> sv-pseudo)::before, :has(> sv-pseudo)::after { content: none !important; }");
  document.head.append(sheet);
  for (const { element, side, standIn } of standIns) element[side === "before" ? "prepend" : "append"](standIn);
  return () => {
    for (const each of [sheet, ...standIns.map(({ standIn }) => standIn)]) each.remove();
  };
}

/** In the order of painting. @param {Element} root */
export function partsOf(root) {
  const undo = withRealPseudoElements(root);
  try {
    return read(root, { opacity: 1, clip: EVERYWHERE });
  } finally {
    undo();
  }
}
