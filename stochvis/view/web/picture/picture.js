// One step of a scene as a list of shapes.

import { marksAt } from "./marks.js";
import { gaugeShape, itemShapes, ringShape } from "./shapes.js";

const DIMMED = 0.25;

export function picture(scene, view, layout, colours) {
  const { items, vertices, focus } = marksAt(scene, view);
  const { styles } = scene.looks;
  const layers = (inFocus) =>
    Object.entries(styles).flatMap(([name, style]) => {
      const chosen = (items[name] ?? []).filter((item) => (!focus || focus.has(item)) === inFocus);
      if (!chosen.length) return [];
      // A crowd of untested edges would otherwise hide everything else.
      const crowd = style.width < 1.8 ? Math.max(0.22, Math.min(1, (160 / chosen.length) ** 0.5)) : 1;
      const slim = style.width > 8 ? Math.max(0.5, Math.min(1, (30 / chosen.length) ** 0.5)) : 1;
      const fade = inFocus ? crowd : crowd * (style.width < 1.8 ? 0.45 : DIMMED);
      return (name === "untested" ? byChance(scene, style, chosen) : [[style, chosen]]).map(([pen, members]) => {
        const paths = members.map((item) => layout.paths[item]);
        return itemShapes(pen, paths, scene.shape, colours, layout.scale * slim, fade);
      });
    });
  const [behind, front] = [layers(false), layers(true)];
  const lit = focus && new Set([...focus].flatMap((item) => scene.items[item]));
  return [
    ...groupShapes(layout, colours),
    ...behind.flatMap((layer) => [...layer.lines, ...layer.badges]),
    ...front.flatMap((layer) => layer.lines),
    ...vertexShapes(scene, view, layout, colours, vertices, lit),
    ...front.flatMap((layer) => layer.badges),
  ];
}

// Where probabilities differ, a likelier item is wider, in a few grades.
function byChance(scene, style, items) {
  if (!scene.graded) return [[style, items]];
  const grades = [0.4, 0.7, 1, 1.35, 1.7].map((factor) => [{ ...style, width: style.width * factor }, []]);
  for (const item of items) grades[Math.min(4, Math.floor(5 * scene.p[item]))][1].push(item);
  return grades;
}

function groupShapes(layout, colours) {
  return layout.groups.flatMap(({ name, outline, at }) => [
    { paths: [outline], closed: true, fill: colours.panel, stroke: colours.rule, width: 1 },
    { text: name, at, size: 16, fill: colours.ink, bold: true, halo: colours.paper },
  ]);
}

// A dimmed vertex stays opaque, so that edges do not show through it.
function mixed(colour, background, share) {
  const channel = (hex, at) => Number.parseInt(hex.slice(at, at + 2), 16);
  const channels = [1, 3, 5].map((at) =>
    Math.round(share * channel(colour, at) + (1 - share) * channel(background, at)),
  );
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

function vertexShapes(scene, view, layout, colours, vertices, lit) {
  const { points, radius, scale } = layout;
  const { styles } = scene.looks;
  const matched = new Set(vertices.matched);
  const isLit = (vertex) => !lit || lit.has(vertex);
  const shapes = [];
  for (const bright of [false, true]) {
    for (const filled of [false, true]) {
      const dots = points.filter((_, vertex) => isLit(vertex) === bright && matched.has(vertex) === filled);
      const tone = (colour) => (bright ? colour : mixed(colour, colours.paper, 0.35));
      const width = Math.max(1, 1.6 * scale);
      if (filled) shapes.push({ dots, radius: radius + width / 2, fill: tone(colours.blue) });
      else shapes.push({ dots, radius, fill: colours.paper, stroke: tone(colours.quiet), width });
    }
  }
  if (scene.vertexP && !view.hidden.has("chance")) {
    shapes.push(gaugeShape(styles.chance, points, scene.vertexP, radius, colours, scale));
  }
  for (const [name, marked] of Object.entries(vertices)) {
    if (name !== "matched")
      shapes.push(
        ringShape(
          styles[name],
          marked.map((vertex) => points[vertex]),
          radius,
          colours,
          scale,
        ),
      );
  }
  for (const { vertex, text, at, size, inside } of layout.labels) {
    const fill = inside && matched.has(vertex) && isLit(vertex) ? colours.paper : colours.ink;
    shapes.push({
      text,
      at,
      size,
      fill,
      bold: inside,
      halo: inside ? null : colours.paper,
      opacity: isLit(vertex) ? 1 : 0.45,
    });
  }
  return shapes;
}
