// Plane geometry on [x, y] pairs.

export function distance([ax, ay], [bx, by]) {
  return Math.hypot(ax - bx, ay - by);
}

export function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const dx = bx - ax;
  const dy = by - ay;
  const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}

export function clamp(value, least, most) {
  return Math.min(most, Math.max(least, value));
}

export function centre(points) {
  return [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

export function bounds(points) {
  if (!points.length) return { left: 0, top: 0, right: 2, bottom: 1 };
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

// How far a fairly crowded vertex is from its nearest neighbour, from a sample.
export function spacing(points) {
  const stride = Math.ceil(points.length / 80);
  const nearest = [];
  for (let i = 0; i < points.length; i += stride) {
    const [x, y] = points[i];
    const squared = (best, other, j) => (j === i ? best : Math.min(best, (other[0] - x) ** 2 + (other[1] - y) ** 2));
    nearest.push(Math.sqrt(points.reduce(squared, Infinity)));
  }
  return nearest.sort((a, b) => a - b)[Math.floor(nearest.length / 4)] ?? Infinity;
}

// The outline of a rubber band around discs of `radius` at the points.
export function band(points, radius) {
  const outline = [];
  for (let i = 0; i < 48; i += 1) {
    const [dx, dy] = [Math.cos((i * Math.PI) / 24), Math.sin((i * Math.PI) / 24)];
    const [x, y] = points.reduce((far, point) =>
      (point[0] - far[0]) * dx + (point[1] - far[1]) * dy > 0 ? point : far,
    );
    outline.push([x + radius * dx, y + radius * dy]);
  }
  return outline;
}

export function mix(a, b, share) {
  return a + (b - a) * share;
}

export function towards(a, b, share) {
  return [mix(a[0], b[0], share), mix(a[1], b[1], share)];
}

// A curve from a to b that bows `rise` to its left, and keeps `gaps` from its two ends. A `round` one leaves steeply.
export function bow(a, b, rise, gaps = [0, 0], round = false) {
  const length = distance(a, b) || 1;
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const at = (u) => {
    const t = round ? (1 - Math.cos(Math.PI * u)) / 2 : u;
    const lift = (rise / length) * (round ? Math.sin(Math.PI * u) : 4 * t * (1 - t));
    return [a[0] + t * dx + lift * dy, a[1] + t * dy - lift * dx];
  };
  const [first, last] = [a, b].map((end, side) => {
    let [near, far] = [side, 0.5];
    for (let i = 0; i < 10; i += 1) {
      const u = (near + far) / 2;
      if (distance(at(u), end) < gaps[side]) near = u;
      else far = u;
    }
    return near;
  });
  const pieces = rise ? (round ? 20 : 12) : 1;
  return Array.from({ length: pieces + 1 }, (_, i) => at(mix(first, last, i / pieces)));
}

// A curve between two `ends`, which leaves each in its own direction and keeps to that for about `reach`.
export function curve(ends, directions, reach) {
  const out = (side) => ends[side].map((each, axis) => each + reach * directions[side][axis]);
  const controls = [ends[0], out(0), out(1), ends[1]];
  const at = (points, t) =>
    points.length > 1
      ? at(
          points.slice(1).map((next, i) => towards(points[i], next, t)),
          t,
        )
      : points[0];
  return Array.from({ length: 25 }, (_, i) => at(controls, i / 24));
}

// The point at `share` of the way along a path whose pieces are about equally long.
export function along(path, share) {
  const place = share * (path.length - 1);
  const piece = Math.min(Math.floor(place), path.length - 2);
  return towards(path[piece], path[piece + 1], place - piece);
}

// The part of such a path between two shares.
export function stretch(path, from, to) {
  if (from === 0 && to === 1) return path;
  const inner = path.filter((_, i) => i > from * (path.length - 1) && i < to * (path.length - 1));
  return [along(path, from), ...inner, along(path, to)];
}

export function rectangle(left, top, right, bottom) {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

export function square([x, y], side) {
  return rectangle(x - side / 2, y - side / 2, x + side / 2, y + side / 2);
}

export function arc([x, y], radius, share) {
  const steps = Math.max(1, Math.ceil(share * 28));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = (2 * Math.PI * share * i) / steps;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
}
