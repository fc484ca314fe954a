// Lemmas 4.2 and 4.3 as arithmetic. A path is long if it has more edges than `limit`, which is odd.

// The blue edges that a long path needs. It is also the most orange edges that a short path can have.
export function blueForLong(limit) {
  return (limit + 1) / 2;
}

export function mostLong(blue, paths, limit) {
  return Math.min(paths, Math.floor(blue / blueForLong(limit)));
}

// The least limit at which half of the paths must be short.
export function leastLimit(blue, paths) {
  let limit = 1;
  while (2 * mostLong(blue, paths, limit) > paths) limit += 2;
  return limit;
}

export function survivalChance(p, limit) {
  return p ** blueForLong(limit);
}

// The share of a gap of `paths` that a round closes on average, at the least. It holds for any larger gap too.
export function leastBite(p, blue, paths) {
  return survivalChance(p, leastLimit(blue, paths)) / 2;
}

// What is left of a gap after so many bites.
export function gapLeft(bite, rounds) {
  return Math.exp(rounds * Math.log1p(-bite));
}

// From no pairs at all, the rounds until the gap is at most the share `target` of blue.
export function roundsNeeded(bite, target) {
  return Math.ceil(Math.log(target / (1 + target)) / Math.log1p(-bite));
}
