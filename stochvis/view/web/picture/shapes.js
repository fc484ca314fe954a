// The shapes of a picture. See Shape in types.d.ts.
import { hubRadius } from "../arrangements/layout.js";
import { arc, band, rectangle, square } from "../shared/geometry.js";
import { textWidth } from "../shared/text.js";

// A subscript's size and its drop, as shares of the text's size.
export const SUBSCRIPT = { size: 0.72, drop: 0.22 };

// A dimmed vertex or mark stays opaque, so that lines do not show through it.
export function mixed(colour, background, share) {
  const channel = (hex, at) => Number.parseInt(hex.slice(at, at + 2), 16);
  const channels = [1, 3, 5].map((at) =>
    Math.round(share * channel(colour, at) + (1 - share) * channel(background, at)),
  );
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

export function faded(shapes, opacity = 1) {
  return shapes.map((shape) => ({ ...shape, opacity: (shape.opacity ?? 1) * opacity }));
}

export function shifted(shapes, dx, dy) {
  if (!dx && !dy) return shapes;
  const move = ([x, y]) => [x + dx, y + dy];
  return shapes.map(({ paths, dots, at, ...looks }) => ({
    ...looks,
    paths: paths?.map((path) => path.map(move)),
    dots: dots?.map(move),
    at: at && move(at),
  }));
}

export function isBand(style) {
  return style.width > 8;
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

export function badgeShapes(style, points, colours, scale, opacity) {
  const colour = colours[style.colour];
  if (style.badge === "small cross") {
    return [{ paths: strokesAt(points, 4 * scale, CROSS), stroke: colour, width: 2.2 * scale, opacity }];
  }
  const radius = 9.5 * Math.max(scale, 0.62);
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

// Edges, arcs or spokes in one style, with an arrowhead at the end of each of `arrows`.
export function lineShapes(style, paths, arrows, colours, scale, fade = 1) {
  const line = { paths, ...pen(style, colours, scale), opacity: style.opacity * fade };
  if (!arrows.length) return [line];
  const heads = arrowheads(arrows, Math.min(6.5 + 0.9 * style.width, 16) * scale);
  return [
    line,
    {
      paths: heads,
      closed: true,
      fill: line.stroke,
      stroke: line.stroke,
      width: Math.min(0.7 * line.width, 4 * scale),
      opacity: line.opacity,
    },
  ];
}

// Cells of the table in one style. However small the cells, a marked one can be seen.
export function cellShapes(style, cells, side, colours, fade) {
  const paths = cells.map((cell) =>
    square(cell, Math.max(isBand(style) ? 5 : 3.5, side * (isBand(style) ? 0.94 : 0.64))),
  );
  const hollow = style.dash.length && side >= 12;
  const looks = hollow ? pen(style, colours, 1) : { fill: colours[style.colour] };
  return [{ paths, closed: true, ...looks, opacity: style.opacity * fade }];
}

// A set's mark: a rounded box with its name, filled once the set takes part.
export function hubShapes(style, link, name, colours, lit) {
  const [[x, y], radius, { opacity }] = [link.hub, hubRadius(link), link];
  const tone = (colour) => (lit ? colour : mixed(colour, colours.paper, 0.4));
  const filled = style.width > 4;
  const colour = colours[style.width < 1.5 ? "quiet" : style.colour];
  const [dx, dy] = [0.85 * radius, 0.5 * radius];
  const box = { paths: [band(rectangle(x - dx, y - dy, x + dx, y + dy), 0.35 * radius)], closed: true, opacity };
  const fill = !filled ? colours.panel : tone(isBand(style) ? mixed(colour, colours.paper, 0.55) : colour);
  const shapes = [{ ...box, fill, stroke: tone(colour), width: Math.max(1, Math.min(2.2, style.width) * link.scale) }];
  if (radius < 7) return shapes;
  const size = Math.min(1.1 * radius, (2.1 * radius) / textWidth(name, 1));
  const ink = filled && lit && !isBand(style) ? colours.paper : mixed(colours.ink, colours.paper, lit ? 1 : 0.62);
  return [...shapes, { text: name, at: link.hub, size, fill: ink, bold: true, opacity }];
}

export function ringShape(style, points, radius, colours, scale) {
  return { dots: points, radius: radius + 4.5 * scale, ...pen(style, colours, scale) };
}

// Each vertex's own chance, as the part of a ring that shows.
export function gaugeShape(style, points, shares, radius, colours, scale) {
  const paths = points.map((point, i) => arc(point, radius + 2.5 * scale, shares[i]));
  return { paths, ...pen(style, colours, scale) };
}

// The dots of a block: filled or hollow.
export function dotShapes(style, dots, radius, colours) {
  const [colour, width] = [colours[style.colour], Math.min(style.width, (style.width * radius) / 4.5)];
  if (!style.badge) return [{ dots, radius, fill: colour }];
  return [{ dots, radius: radius - width / 2, fill: colours.paper, stroke: colour, width }];
}

// A sample of a band. A core is thinner, since it lies within another.
function barShapes(style, [x, y], colours) {
  const half = style.badge === "core" ? 3.5 : 7;
  const paths = [rectangle(x + 3, y - half, x + SWATCH - 3, y + half)];
  return [{ paths, closed: true, fill: colours[style.colour], opacity: style.opacity }];
}

export const SWATCH = 34;

// A sample of a style, SWATCH wide, whose left middle is at [x, y].
export function swatchShapes(style, colours, [x, y]) {
  const at = [x + SWATCH / 2, y];
  if (style.on === "band") return barShapes(style, [x, y], colours);
  if (style.on === "dot") return dotShapes(style, [at], 6, colours);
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
  const line = lineShapes(
    style,
    [
      [
        [x + inset, y],
        [x + SWATCH - inset, y],
      ],
    ],
    [],
    colours,
    0.8,
  );
  return [...line, ...(style.badge ? badgeShapes(style, [at], colours, 0.8, 1) : [])];
}
