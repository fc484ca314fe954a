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
    nearest.push(points.reduce((best, other, j) => (j === i ? best : Math.min(best, distance(points[i], other))), Infinity));
  }
  return nearest.sort((a, b) => a - b)[Math.floor(nearest.length / 4)] ?? Infinity;
}

// The outline of a rubber band around discs of `radius` at the points.
export function band(points, radius) {
  const outline = [];
  for (let i = 0; i < 48; i += 1) {
    const [dx, dy] = [Math.cos((i * Math.PI) / 24), Math.sin((i * Math.PI) / 24)];
    const [x, y] = points.reduce((far, point) => ((point[0] - far[0]) * dx + (point[1] - far[1]) * dy > 0 ? point : far));
    outline.push([x + radius * dx, y + radius * dy]);
  }
  return outline;
}

export function encloses(outline, [x, y]) {
  return outline.every(([ax, ay], i) => {
    const [bx, by] = outline[(i + 1) % outline.length];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax) >= -1e-6;
  });
}

// A curve from a to b that bows to its left and stops `gap` short of b, so that opposite arcs stay apart.
export function bow(a, b, gap) {
  const length = distance(a, b) || 1;
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const rise = Math.min(0.14, 26 / length);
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
