// Shapes onto a canvas.
import { FONT } from "../shared/text.js";
import { dropOf, SUBSCRIPT } from "./shapes.js";

// For each canvas, the sheets that hold the pixels of its kept shapes.
const sheets = new WeakMap();

function prepared(canvas, across, down, density) {
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext("2d");
  context.setTransform(density, 0, 0, density, 0, 0);
  return Object.assign(context, { globalAlpha: 1, lineJoin: "round", textBaseline: "middle" });
}

export function paintCanvas(canvas, shapes, width, height, density, background) {
  const context = prepared(canvas, Math.round(width * density), Math.round(height * density), density);
  context.fillStyle = background;
  context.fillRect(0, 0, width + 1, height + 1);
  canvas.shapes = shapes; // for exports/reading.js
  let kept = 0;
  for (const shape of shapes) {
    if (shape.kept) {
      context.globalAlpha = shape.opacity / shape.kept;
      context.drawImage(sheetOf(canvas, kept++, shape, density), 0, 0, canvas.width / density, canvas.height / density);
    } else if (shape.opacity !== 0) paintShape(context, shape);
  }
}

function sheetOf(canvas, place, shape, density) {
  if (!sheets.has(canvas)) sheets.set(canvas, []);
  sheets.get(canvas)[place] ??= { canvas: document.createElement("canvas") };
  const sheet = sheets.get(canvas)[place];
  if (sheet.paths !== shape.paths || sheet.density !== density) {
    const context = prepared(sheet.canvas, canvas.width, canvas.height, density);
    context.clearRect(0, 0, canvas.width / density + 1, canvas.height / density + 1);
    paintShape(context, { ...shape, opacity: shape.kept });
    Object.assign(sheet, { paths: shape.paths, density });
  }
  return sheet.canvas;
}

function paintGroup(context, { shapes, matrix, clip, opacity = 1 }) {
  context.save();
  if (matrix) context.transform(...matrix);
  if (clip) context.clip(new Path2D(`M0 0H${clip[0]}V${clip[1]}H0Z`));
  for (const shape of shapes) paintShape(context, { ...shape, opacity: opacity * (shape.opacity ?? 1) });
  context.restore();
}

function paintShape(context, shape) {
  if (shape.shapes) return paintGroup(context, shape);
  context.globalAlpha = shape.opacity ?? 1;
  context.setLineDash(shape.dash ?? []);
  if (shape.fill) context.fillStyle = shape.fill;
  if (shape.stroke) {
    const lineCap = isCrowd(shape) ? "butt" : "round";
    Object.assign(context, { strokeStyle: shape.stroke, lineWidth: shape.width, lineCap });
  }
  if (shape.paths) paintPaths(context, shape);
  else if (shape.dots) paintDots(context, shape);
  else if (shape.outline) finish(context, shape, new Path2D(shape.outline));
  else if (shape.runs) paintRuns(context, shape);
  else paintText(context, shape);
}

function finish(context, shape, ...path) {
  if (shape.fill) {
    context.globalAlpha = (shape.opacity ?? 1) * (shape.fillOpacity ?? 1);
    context.fill(...path);
    context.globalAlpha = shape.opacity ?? 1;
  }
  if (shape.stroke) context.stroke(...path);
}

// Round ends cost more than the lines, and in a crowd they lie under vertices.
function isCrowd(shape) {
  return shape.width <= 1 || shape.paths?.length > 40;
}

// Fills and hairlines rasterise fastest as one path, and wider lines that cross far faster one at a time.
function paintPaths(context, shape) {
  const batches =
    !shape.stroke || (shape.width <= 1 && !shape.fill) ? [shape.paths] : shape.paths.map((path) => [path]);
  for (const batch of batches) {
    context.beginPath();
    for (const [start, ...rest] of batch) {
      context.moveTo(...start);
      for (const [x, y] of rest) context.lineTo(x, y);
      if (shape.closed) context.closePath();
    }
    finish(context, shape);
  }
}

function paintDots(context, shape) {
  for (const [x, y] of shape.dots) {
    context.beginPath();
    context.arc(x, y, shape.radius, 0, 2 * Math.PI);
    finish(context, shape);
  }
}

function font(size, bold, italic) {
  return `${italic ? "italic" : ""} ${bold ? 600 : 400} ${size}px ${FONT}`;
}

function paintText(context, { text, at: [x, y], size, bold, italic, align, halo, upright, span }) {
  Object.assign(context, { font: font(size, bold, italic), textAlign: align ?? "center" });
  if (upright) {
    context.save();
    context.transform(0, -1, 1, 0, x - y, x + y); // a quarter turn about the text's own place
  }
  if (halo) {
    Object.assign(context, { strokeStyle: halo, lineWidth: size * 0.28 });
    context.strokeText(text, x, y + size * 0.06);
  }
  context.fillText(text, x, y + size * 0.06, span);
  if (upright) context.restore();
}

function paintRuns(context, { runs, at: [left, y], size, fill }) {
  let x = left;
  for (const run of runs) {
    const own = run.sub || run.sup ? size * SUBSCRIPT.size : size;
    Object.assign(context, { font: font(own, run.bold, run.italic), textAlign: "left", fillStyle: run.fill ?? fill });
    context.fillText(run.text, x, y + size * (0.06 + dropOf(run)));
    x += context.measureText(run.text).width;
  }
}
