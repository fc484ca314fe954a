// One step of a scene as a list of shapes.
import { hubRadius } from "../arrangements/layout.js";
import { withStrays } from "../arrangements/rows.js";
import { groupBy } from "../shared/collections.js";
import { along, clamp, distance, stretch } from "../shared/geometry.js";
import { knowledge, marksAt } from "./marks.js";
import { badgeShapes, cellShapes, hubShapes, isBand, lineShapes } from "./shapes.js";
import { vertexShapes } from "./vertices.js";

const DIMMED = 0.25;

// How far an item must have changed for its new badge to start landing.
const LANDING = 0.3;

// `change`, while a step is under way, has the marks `before` it, a timetable `times`, and the `time` from 0 to 1.
export function picture(scene, view, arranged, colours, change = null) {
  const marks = marksAt(scene, view);
  const layout =
    arranged.linedUp && scene.shape === "edge" ? withStrays(scene, arranged, marks.items.matching ?? []) : arranged;
  const isLit = lighting(scene, view, marks);
  const pieces = piecesOf(scene, layout, marks, change);
  const places = badgePlaces(layout, marks);
  const [behind, front] = [false, true].map((lit) =>
    Object.entries(pieces).flatMap(([name, all]) => {
      const crowd = layout.tangled ? Math.max(marks.items[name]?.length ?? 0, all.length) : 0;
      return layers(
        scene,
        name,
        all.filter(({ link }) => isLit(link) === lit),
        { lit, crowd, places, colours },
      );
    }),
  );
  const faded = (shapes, opacity = 1) => shapes.map((shape) => ({ ...shape, opacity: (shape.opacity ?? 1) * opacity }));
  return [
    ...faded(layout.backdrop?.shapes(colours, view) ?? [], layout.backdropOpacity),
    ...behind.flatMap((layer) => [...layer.lines, ...layer.badges]),
    ...front.flatMap((layer) => layer.lines),
    ...vertexShapes(scene, view, layout, colours, { marks, change, isLit }),
    ...hubs(scene, pieces, isLit, colours),
    ...front.flatMap((layer) => layer.badges),
    ...faded(layout.captions?.(colours, scene.steps[view.at].told) ?? [], layout.captionOpacity),
  ];
}

// Whether a link is bright: it is in focus, and not in a row that an earlier step showed to be broken.
function lighting(scene, view, { items, focus }) {
  const news = new Set(items.broke);
  const failedEarlier = (item) => knowledge(scene, view.at, item) === "failed" && !news.has(item);
  const broken = new Map();
  return ({ item, row }) => {
    if (focus && !focus.has(item)) return false;
    if (!row || view.spotlight) return true;
    if (!broken.has(row)) broken.set(row, row.some(failedEarlier));
    return !broken.get(row);
  };
}

// For each style, the links that wear it. One that is changing wears it only `from` a share of its length `to` another.
function piecesOf(scene, layout, marks, change) {
  const linksOf = groupBy(layout.links, ({ item }) => item);
  const styled = Object.keys(scene.looks.styles).map((name) => {
    const [now, before] = [marks, change?.before ?? marks].map(({ items }) => items[name] ?? []);
    const [is, was] = change ? [new Set(now), new Set(before)] : [];
    const pieces = [];
    for (const item of change ? new Set([...now, ...before]) : now) {
      const times = change && is.has(item) !== was.has(item) && change.times.get(item);
      const share = times ? clamp((change.time - times.from) / (times.to - times.from), 0, 1) : 1;
      const ending = change && !is.has(item);
      const [from, to] = ending ? [share, 1] : [0, share];
      if (from === to) continue;
      for (const link of linksOf.get(item) ?? []) {
        const backwards = times && times.start === layout.spots[link.ends.at(-1)].vertex;
        const badge = ending ? Number(share <= LANDING) : (share - LANDING) / (1 - LANDING);
        pieces.push(backwards ? { link, from: 1 - to, to: 1 - from, badge } : { link, from, to, badge });
      }
    }
    return [name, pieces];
  });
  return Object.fromEntries(styled.filter(([, pieces]) => pieces.length));
}

// Where lines cross, a badge slides along its own to the place that is clearest of the others.
function badgePlaces(layout, { items }) {
  const badged = new Set(["query", "passed", "broke"].flatMap((style) => items[style] ?? []));
  const places = new Map();
  if (!layout.tangled || badged.size > 120) return places;
  for (const link of layout.links.filter(({ item, hub }) => badged.has(item) && !hub)) {
    const clearance = (point) =>
      Math.min(21 * link.scale, ...[...places.values()].map((other) => distance(point, other)));
    const points = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78].map((share) => along(link.paths[0], share));
    places.set(
      link,
      points.reduce((best, point) => (clearance(point) > clearance(best) + 1e-6 ? point : best)),
    );
  }
  return places;
}

function badgePlace(link, places) {
  if (!link.hub) return places.get(link) ?? link.middle;
  return [link.hub[0] + 1.3 * hubRadius(link), link.hub[1] - 0.85 * hubRadius(link)];
}

// The lines and badges of one style. `crowd` is how many wear it in a tangle, where they would hide all else.
function layers(scene, name, pieces, { lit, crowd, places, colours }) {
  const base = scene.looks.styles[name];
  const thin = base.width < 1.8;
  const faint = thin && crowd ? clamp((160 / crowd) ** 0.5, 0.22, 1) : 1;
  const slim = isBand(base) && crowd ? clamp((30 / crowd) ** 0.5, 0.5, 1) : 1;
  // Where probabilities differ, a likelier item is wider, in a few grades.
  const grade = ({ item }) => (name === "untested" && scene.graded ? Math.min(4, Math.floor(5 * scene.p[item])) : 2);
  const alike = groupBy(
    pieces,
    ({ link }) => link.scale + 10 * grade(link) + 100 * Math.round(20 * (link.opacity ?? 1)) + (link.cell ? 1e4 : 0),
  );
  return [...alike.values()].map((members) => {
    const [{ link }] = members;
    const style = { ...base, width: base.width * [0.4, 0.7, 1, 1.35, 1.7][grade(link)] };
    const dimmed = thin ? (scene.shape === "edge" ? 0.45 : 0.3) : crowd || link.cell ? DIMMED : 0.42;
    const fade = faint * (lit ? 1 : dimmed) * (link.opacity ?? 1);
    const legible = link.scale >= (crowd ? 0.45 : 0.4) && crowd <= 120;
    const badged = style.badge && legible ? members.filter(({ badge }) => badge > 0) : [];
    const badges = [...groupBy(badged, ({ badge }) => badge)].flatMap(([landed, each]) => {
      const points = each.map((piece) => badgePlace(piece.link, places));
      return badgeShapes(
        style,
        points,
        colours,
        (link.row ? 0.85 : 1) * link.scale * (1 + 1.3 * (1 - landed) ** 2),
        fade * Math.min(1, 2.5 * landed),
      );
    });
    if (link.cell) {
      const cells = members.filter(({ from, to }) => to - from >= 0.5).map((piece) => piece.link.cell);
      return {
        lines: name === "untested" || badged.length ? [] : cellShapes(style, cells, link.side, colours, fade),
        badges,
      };
    }
    const paths = members.flatMap(({ link, from, to }) => link.paths.map((path) => stretch(path, from, to)));
    const arrows =
      scene.shape === "arc" ? members.filter(({ to }) => to === 1).map((piece) => piece.link.paths[0]) : [];
    return {
      lines: lineShapes(
        style,
        paths,
        arrows,
        colours,
        link.scale * slim * (scene.shape !== "edge" && isBand(style) ? 0.72 : 1),
        fade,
      ),
      badges,
    };
  });
}

// A set's mark takes the colour of the style that says most about it.
const HUB_STYLES = [
  "untested",
  "absent",
  "present",
  "confirmed",
  "planned",
  "query",
  "failed",
  "optimistic",
  "passed",
  "broke",
  "leaving",
  "matching",
];

function hubs(scene, pieces, isLit, colours) {
  const styleOf = new Map();
  for (const name of HUB_STYLES)
    for (const { link, from } of pieces[name] ?? []) if (link.hub && from === 0) styleOf.set(link, name);
  return [...styleOf].flatMap(([link, name]) =>
    hubShapes(scene.looks.styles[name], link, scene.setNames[link.item], colours, isLit(link)),
  );
}
