// The layouts between two arrangements.
import { groupBy } from "../shared/collections.js";
import { clamp, mix, towards } from "../shared/geometry.js";
import { traced } from "./layout.js";

// More links than this do not travel, unless both layouts have them.
const MOST_FADING = 500;

// Each vertex sets off a little after the one before, so that rows form one by one.
const STAGGER = 0.25;

function eased(share) {
  return (1 - Math.cos(Math.PI * clamp(share, 0, 1))) / 2;
}

// For each of `targets`, its like among `sources`: the first copy goes with the first, the second with the second.
function paired(sources, targets, keyOf) {
  const [copies, seen] = [groupBy(sources, keyOf), new Map()];
  return targets.map((target) => {
    const [key, earlier] = [keyOf(target), seen.get(keyOf(target)) ?? 0];
    seen.set(key, earlier + 1);
    return copies.get(key)?.[earlier] ?? copies.get(key)?.[0];
  });
}

// A function from the share of the time that has passed to a layout. `from` may itself be such a layout.
export function moving(scene, from, to) {
  const origins = paired(
    from.spots.filter((spot) => !spot.going),
    to.spots,
    (spot) => spot.vertex,
  );
  const earlier = paired(
    from.links.filter((link) => !link.going),
    to.links,
    (link) => `${link.item} ${Boolean(link.cell)}`,
  );
  const staying = new Set([...origins, ...earlier]);
  const few = (parts) => (parts.length <= MOST_FADING ? parts : []);
  const goneSpots = few(from.spots.filter((spot) => !spot.going && !staying.has(spot)));
  const placeOf = new Map([...origins, ...goneSpots].map((spot, place) => [spot, place]));
  const goneLinks = few(from.links.filter((link) => !link.going && !staying.has(link)))
    .map((link) => ({ ...link, ends: link.ends.map((end) => placeOf.get(from.spots[end])) }))
    .filter(({ ends }) => !ends.includes(undefined));
  const crowded = earlier.filter((link) => !link).length > MOST_FADING;
  const still = from.backdrop?.key === to.backdrop?.key;

  return (time) => {
    const [share, arriving, going] = [eased(time), eased(2 * time - 1), 1 - eased(3 * time)];
    const progress = (place) => eased((time - (STAGGER * place) / to.spots.length) / (1 - STAGGER));
    const spots = to.spots.map((spot, place) => {
      const origin = origins[place];
      if (!origin) return { ...spot, opacity: arriving };
      return {
        ...spot,
        at: towards(origin.at, spot.at, progress(place)),
        radius: mix(origin.radius, spot.radius, share),
      };
    });
    const links = to.links.flatMap((link, place) => {
      const before = earlier[place];
      if (!before && crowded && to.tangled) return [];
      const sudden = !before || link.ends.some((end) => !origins[end]);
      if (sudden) return [{ ...link, opacity: arriving }];
      return {
        ...link,
        scale: mix(before.scale, link.scale, share),
        rise: mix(before.rise ?? 0, link.rise ?? 0, share),
        hub: link.hub && towards(before.hub, link.hub, progress(link.ends[0])),
        cell: link.cell && towards(before.cell, link.cell, share),
      };
    });
    const fading = (parts) => (going > 0.01 ? parts.map((part) => ({ ...part, going: true, opacity: going })) : []);
    return traced(scene, {
      ...to,
      spots: [...spots, ...fading(goneSpots)],
      links: [...links, ...fading(goneLinks)],
      backdropOpacity: still ? 1 : arriving,
      captionOpacity: arriving,
    });
  };
}
