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
    nearest.push(
      points.reduce((best, other, j) => (j === i ? best : Math.min(best, distance(points[i], other))), Infinity),
    );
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

// An outline around discs at the points that narrows between them, so that it takes in little else.
export function hug(points, radius) {
  const [cx, cy] = centre(points);
  if (points.length < 3 || points.some((point) => distance(point, [cx, cy]) < 1.2 * radius))
    return band(points, radius);
  const arms = points.map(([x, y]) => ({ x, y, angle: Math.atan2(y - cy, x - cx) })).sort((a, b) => a.angle - b.angle);
  const rim = ({ x, y, angle }, turn) => [x + radius * Math.cos(angle + turn), y + radius * Math.sin(angle + turn)];
  return arms.flatMap((arm, i) => {
    const next = arms[(i + 1) % arms.length];
    const gap = (next.angle - arm.angle + 2 * Math.PI) % (2 * Math.PI);
    const reach = Math.min(
      radius / Math.sin(gap / 2),
      0.8 * Math.min(...[arm, next].map(({ x, y }) => Math.hypot(x - cx, y - cy))),
    );
    const waist = [cx + reach * Math.cos(arm.angle + gap / 2), cy + reach * Math.sin(arm.angle + gap / 2)];
    const [from, to] = [rim(arm, Math.PI / 2), rim(next, -Math.PI / 2)];
    const cap = Array.from({ length: 11 }, (_, j) => rim(arm, (j / 10 - 0.5) * Math.PI));
    const side = Array.from({ length: 11 }, (_, j) => {
      const t = (j + 1) / 12;
      return [0, 1].map((axis) => (1 - t) ** 3 * from[axis] + 3 * t * (1 - t) * waist[axis] + t ** 3 * to[axis]);
    });
    return [...cap, ...side];
  });
}

export function encloses(outline, [x, y]) {
  return outline.reduce((inside, [ax, ay], i) => {
    const [bx, by] = outline[(i + 1) % outline.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay) ? !inside : inside;
  }, false);
}

// A curve from a that stops `gap` short of b. It bows to its left, so that opposite arcs stay apart,
// and towards `middle`, so that it keeps off the vertices of a ring.
export function bow(a, b, gap, middle) {
  const length = distance(a, b) || 1;
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const inward = ((middle[0] - a[0]) * dy - (middle[1] - a[1]) * dx) / length ** 2;
  const rise = Math.min(0.12, 18 / length) + clamp(inward * 0.3, -0.16, 0.16);
  const end = Math.max(0.5, 1 - gap / length);
  return Array.from({ length: 13 }, (_, i) => {
    const t = (i / 12) * end;
    const lift = 3 * rise * t * (1 - t);
    return [a[0] + t * dx + lift * dy, a[1] + t * dy - lift * dx];
  });
}

export function arc([x, y], radius, share) {
  const steps = Math.max(1, Math.ceil(share * 28));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = (2 * Math.PI * share * i) / steps;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
}
