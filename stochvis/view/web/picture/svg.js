// Shapes as SVG.
import { svg } from "../shared/dom.js";
import { FONT } from "../shared/text.js";
import { dropOf, SUBSCRIPT } from "./shapes.js";

function rounded(value) {
  return Math.round(value * 100) / 100;
}

// One text element, so that the viewer's own font decides where each run begins.
function spans({ runs, size }) {
  return runs.map(({ text, fill, bold, italic, sub, sup }, i) => {
    const drop = dropOf(runs[i]) - dropOf(runs[i - 1]);
    const attributes = {
      fill,
      "font-weight": bold ? 600 : undefined,
      "font-style": italic && "italic",
      "font-size": (sub || sup) && rounded(size * SUBSCRIPT.size),
      dy: drop ? rounded(drop * size) : undefined,
    };
    return svg("tspan", attributes, text);
  });
}

function group({ shapes, matrix, clip, opacity }) {
  const parts = shapes.map(element);
  const clipped = clip && svg("svg", { width: rounded(clip[0]), height: rounded(clip[1]) }, parts);
  const transform = matrix && `matrix(${matrix.map((each) => Number(each.toPrecision(6))).join(" ")})`;
  return svg("g", { transform, opacity }, clipped ?? parts);
}

function element(shape) {
  if (shape.shapes) return group(shape);
  const looks = {
    fill: shape.fill ?? "none",
    "fill-opacity": shape.fillOpacity,
    stroke: shape.stroke,
    "stroke-width": shape.stroke && rounded(shape.width),
    "stroke-dasharray": shape.dash?.length ? shape.dash.map(rounded).join(" ") : undefined,
    opacity: shape.opacity,
  };
  if (shape.outline) return svg("path", { ...looks, d: shape.outline });
  if (shape.paths) {
    const trace = (path) => `M${path.map((point) => point.map(rounded).join(",")).join("L")}${shape.closed ? "Z" : ""}`;
    return svg(
      "g",
      looks,
      shape.paths.map((path) => svg("path", { d: trace(path) })),
    );
  }
  if (shape.dots) {
    return svg(
      "g",
      looks,
      shape.dots.map(([x, y]) => svg("circle", { cx: rounded(x), cy: rounded(y), r: rounded(shape.radius) })),
    );
  }
  const halo = shape.halo
    ? { stroke: shape.halo, "stroke-width": rounded(shape.size * 0.28), "paint-order": "stroke" }
    : {};
  const place = { x: rounded(shape.at[0]), y: rounded(shape.at[1] + shape.size * 0.34) };
  if (shape.runs) return svg("text", { ...looks, ...place, "font-size": rounded(shape.size) }, spans(shape));
  const type = {
    transform: shape.upright && `rotate(-90 ${shape.at.map(rounded).join(" ")})`,
    "font-size": rounded(shape.size),
    "font-weight": shape.bold ? 600 : undefined,
    "font-style": shape.italic && "italic",
    textLength: shape.span && rounded(shape.span),
    lengthAdjust: shape.span && "spacingAndGlyphs",
    "text-anchor": { left: "start", right: "end" }[shape.align] ?? "middle",
  };
  return svg("text", { ...looks, ...halo, ...place, ...type }, shape.text);
}

export function toSvg(shapes, width, height, attributes = {}) {
  const frame = { width: rounded(width), height: rounded(height), viewBox: `0 0 ${rounded(width)} ${rounded(height)}` };
  const pen = { "stroke-linecap": "round", "stroke-linejoin": "round", "font-family": FONT };
  // It keeps its shapes for exports/reading.js.
  return Object.assign(svg("svg", { ...frame, ...pen, ...attributes }, shapes.map(element)), { shapes });
}
