// A small pool: its couples face each other in two rows, and each arrow runs from a donor to a patient.
import { groupBy } from "../shared/collections.js";
import { clamp } from "../shared/geometry.js";
import { shortened } from "../shared/text.js";
import { halfOf, traced } from "./layout.js";

const LEAST_RADIUS = 8.5;

// As shares of the radius: how far from a half's middle an arrow may end, and the most between two neighbours.
const [FAN, APART] = [0.8, 0.62];

function measures(scene, { width, height, boost, wordless }) {
  const across = Math.ceil(scene.labels.length / 2);
  const pitch = Math.min((width - 8) / across, 190 * boost);
  const radius = Math.min((pitch > 110 ? 0.175 : 0.21) * pitch, height / 12.5, (across > 1 ? 27 : 44) * boost);
  const size = clamp(0.62 * radius, 12, 17 * boost);
  const [margin, key] = wordless ? [6, 0] : [size + 10, 2.6 * size];
  const apart = Math.min(
    height - key - 2 * (radius + margin),
    Math.max(2.4 * pitch, 0.55 * width),
    (4 + 2 * across) * radius,
  );
  return {
    across,
    pitch,
    radius,
    size,
    apart,
    key,
    middle: (height - key) / 2,
    keyAt: (height + apart) / 2 + radius + margin,
  };
}

export function seatsCouples(scene, room) {
  return Boolean(scene.couples) && measures(scene, room).radius >= LEAST_RADIUS;
}

// How far to the right an arrow heads from this end. Within a row, the nearest neighbour takes the flattest way.
function heading([x, y], other) {
  const across = other[0] - x;
  return y === other[1]
    ? Math.sign(across) * (1.5 - Math.abs(across) / 1e4)
    : Math.atan2(across, Math.abs(other[1] - y));
}

// The ends that meet at one half spread along its inner side, in the order that they come from, so none merge.
function addPorts(scene, spots, links) {
  const ends = links.flatMap((link) =>
    [0, 1].map((side) => {
      const [own, other] = [side, 1 - side].map((end) => halfOf(scene, spots[link.ends[end]], end));
      return { link, side, slope: heading(own, other) + (scene.twins?.[link.item][0] ?? 0) / 1e6 };
    }),
  );
  for (const meeting of groupBy(ends, ({ link, side }) => `${link.ends[side]} ${side}`).values()) {
    meeting.sort((a, b) => a.slope - b.slope);
    const step = Math.min(APART, (2 * FAN) / Math.max(1, meeting.length - 1));
    const spread = (step * (meeting.length - 1)) / 2;
    const mean = meeting.reduce((sum, { slope }) => sum + slope, 0) / meeting.length;
    const first = clamp(0.3 * mean, spread - FAN, FAN - spread) - spread;
    for (const [place, { link, side, slope }] of meeting.entries()) {
      const [along, { facing }] = [first + place * step, spots[link.ends[side]]];
      const isRound = side === 1 && along < 0;
      const turn = 0.35 * along + 0.3 * clamp(slope, -0.8, 0.8);
      link.ports[side] = {
        offset: [along, facing * (isRound ? Math.sqrt(1 - along ** 2) : 1)],
        direction: [Math.sin(turn), facing * Math.cos(turn)],
      };
    }
  }
}

export function couplesLayout(scene, room, { magnified, shift }) {
  const { across, pitch, radius, size, apart, middle, keyAt } = measures(scene, room);
  const place = (at) =>
    at.map((each, axis) => shift[axis] + magnified * each + ((1 - magnified) * [room.width, room.height][axis]) / 2);
  const spots = scene.couples.map(({ seat }, vertex) => {
    const [row, count] = seat < across ? [0, across] : [1, scene.labels.length - across];
    const x = room.width / 2 + pitch * (seat - row * across - (count - 1) / 2);
    const at = place([x, middle + (row - 0.5) * apart]);
    return { vertex, at, radius: radius * Math.min(magnified, 2), couple: true, facing: 1 - 2 * row };
  });
  const scale = clamp(radius / 19, 0.62, 1.3 * room.boost);
  const links = scene.items.map((ends, item) => ({ item, ends, scale, ports: [] }));
  addPorts(scene, spots, links);
  const labels = spots.map(({ vertex, facing, radius: own }) => ({
    spot: vertex,
    text: shortened(scene.labels[vertex], Math.max(3, Math.floor((pitch * magnified) / (0.58 * size)))),
    size,
    offset: [0, -facing * (own + size / 2 + 5)],
  }));
  const key = !room.wordless && magnified === 1 && { at: place([room.width / 2, keyAt]), size };
  return traced(scene, { tangled: true, spots, links, labels, key });
}
