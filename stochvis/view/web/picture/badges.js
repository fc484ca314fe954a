// The question marks, ticks and crosses on links: where they go, and how they land.
import { hubRadius } from "../arrangements/layout.js";
import { groupBy } from "../shared/collections.js";
import { along, distance } from "../shared/geometry.js";
import { badgeShapes } from "./shapes.js";

// In a tangle with more than this, none could be read.
const MOST_BADGES = 120;

export function isLegible(link, crowd) {
  return link.scale >= (crowd ? 0.45 : 0.4) && crowd <= MOST_BADGES;
}

// Where lines cross, a badge slides along its own to the place that is clearest of the others.
export function badgePlaces(layout, { items }) {
  const badged = new Set(["query", "passed", "broke"].flatMap((style) => items[style] ?? []));
  const [places, taken] = [new Map(), []];
  if (!layout.tangled || badged.size > MOST_BADGES) return places;
  for (const link of layout.links) {
    if (!badged.has(link.item) || link.hub || link.cell || !isLegible(link, 1)) continue;
    const choices = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78].map((share) => {
      const point = along(link.paths[0], share);
      return {
        point,
        clearance: taken.reduce((least, other) => Math.min(least, distance(point, other)), 21 * link.scale),
      };
    });
    const { point } = choices.reduce((best, choice) => (choice.clearance > best.clearance ? choice : best));
    places.set(link, point);
    taken.push(point);
  }
  return places;
}

function placeOf(link, places) {
  if (!link.hub) return places.get(link) ?? link.middle;
  return [link.hub[0] + 1.3 * hubRadius(link), link.hub[1] - 0.85 * hubRadius(link)];
}

// A piece's `badge` says how far it has landed, from 0 to 1. On the way down it is large and faint.
export function landingBadges(style, pieces, places, colours, fade) {
  return [...groupBy(pieces, ({ badge }) => badge)].flatMap(([landed, each]) => {
    const [{ link }] = each;
    const scale = (link.row ? 0.85 : 1) * link.scale * (1 + 1.3 * (1 - landed) ** 2);
    const points = each.map((piece) => placeOf(piece.link, places));
    return badgeShapes(style, points, colours, scale, fade * Math.min(1, 2.5 * landed));
  });
}
