// A picture is a list of shapes, which canvas.js, svg.js and tikz.js each know how to paint:
//   { paths, closed, stroke, width, dash, fill, fillOpacity, opacity }
//   { dots, radius, fill, stroke, width, dash, opacity }
//   { text, at, size, fill, bold, align, halo, opacity }
import { arc, centre } from "../shared/geometry.js";

export const FONT = '"Source Sans", "Source Sans Pro", "Segoe UI", Helvetica, Arial, sans-serif';

let ruler;

export function textWidth(text, size) {
  ruler ??= document.createElement("canvas").getContext("2d");
  ruler.font = `600 20px ${FONT}`;
  return (ruler.measureText(text).width * size) / 20;
}

function pen(style, colours, scale) {
  return {
    stroke: colours[style.colour],
    width: Math.max(Math.min(1, style.width * 0.6), style.width * scale),
    dash: style.dash.map((length) => length * Math.max(scale, 0.6)),
  };
}

function strokesAt(points, size, strokes) {
  return points.flatMap(([x, y]) => strokes.map((stroke) => stroke.map(([dx, dy]) => [x + dx * size, y + dy * size])));
}

const CROSS = [
  [
    [-1, -1],
    [1, 1],
  ],
  [
    [-1, 1],
    [1, -1],
  ],
];
const TICK = [
  [
    [-1.2, 0],
    [-0.3, 1],
    [1.2, -0.9],
  ],
];

function badges(style, points, colours, scale, opacity) {
  const colour = colours[style.colour];
  if (style.badge === "small cross") {
    return [{ paths: strokesAt(points, 4 * scale, CROSS), stroke: colour, width: 2.2 * scale, opacity }];
  }
  const radius = 9.5 * Math.max(scale, 0.7);
  const discs = { dots: points, radius, fill: colour, stroke: colours.paper, width: 1.5, opacity };
  if (style.badge === "question") {
    return [
      discs,
      ...points.map((at) => ({ text: "?", at, size: radius * 1.6, fill: colours.paper, bold: true, opacity })),
    ];
  }
  const paths = strokesAt(points, radius * 0.36, style.badge === "tick" ? TICK : CROSS);
  return [discs, { paths, stroke: colours.paper, width: radius * 0.24, opacity }];
}

function arrowheads(paths, size) {
  return paths.map((path) => {
    const [[ax, ay], [x, y]] = path.slice(-2);
    const angle = Math.atan2(y - ay, x - ax);
    const barb = (turn) => [x - size * Math.cos(angle + turn), y - size * Math.sin(angle + turn)];
    return [[x, y], barb(0.42), barb(-0.42)];
  });
}

function middle(path, shape) {
  return shape === "arc" ? path[Math.floor(path.length / 2)] : centre(path);
}

// Edges, arcs or sets in one style. Badges come apart from lines, to be painted over all of them.
export function itemShapes(style, paths, shape, colours, scale, fade = 1) {
  const opacity = style.opacity * fade;
  const line = { paths, ...pen(style, colours, scale), opacity };
  const isBand = style.width > 8;
  const lines = [line];
  if (shape === "set") {
    const fillOpacity = isBand ? 0.45 : style.width > 4 && !style.dash.length ? 0.2 : 0;
    Object.assign(line, { closed: true, width: isBand ? line.width * 0.4 : Math.max(1, line.width * 0.65) });
    if (fillOpacity) Object.assign(line, { fill: line.stroke, fillOpacity });
  } else if (shape === "arc" && !isBand) {
    const heads = arrowheads(paths, (7 + 1.3 * style.width) * scale);
    lines.push({ paths: heads, closed: true, fill: line.stroke, stroke: line.stroke, width: line.width, opacity });
  }
  const legible = style.badge && scale >= 0.45 && paths.length <= 120;
  return {
    lines,
    badges: legible
      ? badges(
          style,
          paths.map((path) => middle(path, shape)),
          colours,
          scale,
          fade,
        )
      : [],
  };
}

export function ringShape(style, points, radius, colours, scale) {
  return { dots: points, radius: radius + 4.5 * scale, ...pen(style, colours, scale) };
}

// Each vertex's own chance, as the part of a ring that shows.
export function gaugeShape(style, points, shares, radius, colours, scale) {
  const paths = points.map((point, i) => arc(point, radius + 2.5 * scale, shares[i]));
  return { paths, ...pen(style, colours, scale) };
}

export const SWATCH = 34;

// A sample of a style, SWATCH wide, whose left middle is at [x, y].
export function swatchShapes(style, colours, [x, y]) {
  const at = [x + SWATCH / 2, y];
  if (style.on === "vertex") {
    const disc = {
      dots: [at],
      radius: 5.5,
      fill: style.width ? colours.paper : colours.blue,
      stroke: colours.quiet,
      width: 1.2,
    };
    if (!style.width) return [disc];
    const gauge = style.badge === "gauge";
    return [disc, gauge ? gaugeShape(style, [at], [0.7], 6, colours, 0.7) : ringShape(style, [at], 5.5, colours, 0.75)];
  }
  const inset = Math.max(2, style.width * 0.4);
  const { lines, badges: marks } = itemShapes(
    style,
    [
      [
        [x + inset, y],
        [x + SWATCH - inset, y],
      ],
    ],
    "edge",
    colours,
    0.8,
  );
  return [...lines, ...marks];
}
