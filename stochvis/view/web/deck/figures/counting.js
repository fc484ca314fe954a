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
