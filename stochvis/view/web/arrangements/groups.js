// By group: a block of dots for each group, and a band between two blocks. Nothing moves from step to step.
// The layout's `byGroup` has the type's `size`, `blocks` and `bands` as boxes, and the pixels
// `perEdge`, `perQuery` and `perPair`. A band runs along its `middle`, and may be `numbered`.
import { clamp } from "../shared/geometry.js";

// Heights, in lines of type.
export const LINE = 1.25;
const THICKEST = 9;
const MOST_NUMBERS = 3;

export function total(numbers) {
  return numbers.reduce((sum, each) => sum + each, 0);
}

// A lane, or else a place on the shelf under the blocks. A tall one has two lines for its label.
function bandRooms({ bands, blocks }, { size, width, height, floor, column }) {
  const shelved = bands.filter((band) => !band.lane);
  const onShelf = (band) => {
    const cell = Math.min(width / shelved.length, 22 * size);
    const left = (width - cell * shelved.length) / 2 + cell * shelved.indexOf(band);
    return { left: left + size / 2, right: left + cell - size / 2, top: floor + (0.5 + LINE) * size, bottom: height };
  };
  const inLane = ({ ends, lane }) => {
    const [from, to] = ends.map((end) => column(blocks[end].column));
    return { left: from.right, right: to.left, top: lane[0] * floor, bottom: lane[1] * floor };
  };
  return bands.map((band) => {
    const box = band.lane ? inLane(band) : onShelf(band);
    const lines = box.bottom - box.top > 8 * size ? 2 : 1;
    const words = (lines * LINE + 0.6) * size;
    const [middle, spare] = [(box.top + words + box.bottom) / 2 - 4, box.bottom - box.top - words - 8];
    return { ...box, lines, middle, spare: clamp(spare, 3, THICKEST * size) };
  });
}

// The bands that the argument counts: the richest one of a neglected block, and those that got the most queries.
function numberedBands(groupings) {
  const [{ bands }] = groupings;
  const asked = (at) => total(groupings.flatMap((each) => each.bands[at].queries));
  const isMissed = (at) => bands[at].ends?.some((end) => groupings.some((each) => isNeglected(each, end)));
  const missed = [...bands.keys()].filter(isMissed).sort((a, b) => bands[b].edges - bands[a].edges);
  const busiest = [...bands.keys()].sort((a, b) => asked(b) - asked(a));
  return [...new Set([...missed.slice(0, 1), ...busiest])].slice(0, MOST_NUMBERS);
}

// Whether the run stopped asking this block early, at a cost of a dot or more.
export function isPassedOver({ blocks, steps, unit }, at) {
  const [{ last_asked: last, best }, end] = [blocks[at], steps.at(-1)];
  return last + 2 <= end.round && best - end.matched[at] >= unit;
}

// A few stray vertices that were never asked are too few for a dot, and for alarm.
export function isNeglected(grouping, at) {
  const { unasked } = grouping.blocks[at];
  return unasked ? 2 * unasked >= grouping.unit : isPassedOver(grouping, at);
}

// The widest spacing at which so many dots fit.
function pitchFor(dots, width, height) {
  const tried = Array.from({ length: dots }, (_, i) => Math.min(width / (i + 1), height / Math.ceil(dots / (i + 1))));
  return Math.max(1, ...tried);
}

function blockBoxes(groupings, bands, { size, floor, column }) {
  const [{ blocks, bands: routes }] = groupings;
  const rooms = blocks.map((block, at) => {
    const { left, right } = column(block.column);
    const [top, bottom] = [block.slot[0] * floor + 2, block.slot[1] * floor - 2];
    const noted = groupings.some((each) => isNeglected(each, at));
    const [head, foot] = [(LINE + 0.4) * size, (noted ? 2 : 0.4) * size];
    return { left, right, top, bottom, head, foot, inner: right - left - 0.7 * size };
  });
  const fits = rooms.map((room, at) =>
    pitchFor(blocks[at].dots.length, room.inner, room.bottom - room.top - room.head - room.foot),
  );
  const pitch = Math.min(1.7 * size, ...fits);
  return rooms.map((room, at) => {
    const { length } = blocks[at].dots;
    const across = clamp(Math.floor(room.inner / pitch + 1e-6), 1, length);
    const [down, middle] = [Math.ceil(length / across) * pitch, (room.top + room.bottom) / 2];
    const half = (room.head + down + room.foot) / 2;
    // It reaches as far as its bands do.
    const own = bands.filter((_, band) => routes[band].lane && routes[band].ends.includes(at));
    const top = Math.min(middle - half, ...own.map((band) => band.middle - band.reach - 4));
    const bottom = Math.max(middle + half, ...own.map((band) => band.middle + band.reach + 4));
    const first = [
      (room.left + room.right - (across - 1) * pitch) / 2,
      (top + room.head + bottom - room.foot + down) / 2,
    ];
    const place = (rank) => [first[0] + (rank % across) * pitch, first[1] - (Math.floor(rank / across) + 0.5) * pitch];
    return { ...room, top, bottom, place, radius: 0.4 * pitch };
  });
}

// With a `rival`, the scene that stands beside this one, both get the same scales.
export function groupsLayout(scene, rival, room, { magnified, shift }) {
  const groupings = [scene, rival].filter(Boolean).map((each) => each.grouping);
  const [{ blocks, bands }] = groupings;
  const [width, height] = [room.width * magnified, room.height * magnified];
  const columns = 1 + Math.max(...blocks.map((block) => block.column));
  const size = clamp(Math.min(width / (11 * Math.max(columns, 3.5)), height / 13), 11, 26 * magnified);
  const across = Math.min(9 * size, (0.47 * width) / columns);
  const stride = Math.min((width - across) / Math.max(1, columns - 1), across + 22 * size);
  const column = (at) => {
    const left = (width - across - stride * (columns - 1)) / 2 + at * stride;
    return { left, right: left + across };
  };
  const floor = bands.every((band) => band.lane) ? height : height - Math.min(0.48 * height, 12 * size);
  const frame = { size, width, height, floor, column };

  const rooms = bandRooms(scene.grouping, frame);
  // The most of something that a band ever shows, and the scale at which all bands fit.
  const amounts = {
    edges: (each, at) => each.bands[at].edges,
    queries: (each, at) => total(each.bands[at].queries),
    pairs: (each, at) => Math.max(...each.steps.map((step) => step.pairs[at])),
  };
  const scaleFor = (amount) =>
    Math.min(...groupings.flatMap((each) => rooms.map(({ spare }, at) => spare / Math.max(1, amount(each, at)))));
  const [perEdge, perQuery, perPair] = Object.values(amounts).map(scaleFor);
  const numbered = numberedBands(groupings);
  const boxes = rooms.map((room, at) => {
    const thickness = perQuery * amounts.queries(scene.grouping, at);
    const others = [perEdge * bands[at].edges, perPair * amounts.pairs(scene.grouping, at)];
    return { ...room, thickness, reach: Math.max(thickness, ...others) / 2, numbered: numbered.includes(at) };
  });
  const panels = blockBoxes(groupings, boxes, frame);

  const [dx, dy] = [(room.width - width) / 2 + shift[0], (room.height - height) / 2 + shift[1]];
  const moved = (box) => ({
    ...box,
    left: box.left + dx,
    right: box.right + dx,
    top: box.top + dy,
    bottom: box.bottom + dy,
  });
  const spots = blocks.flatMap(({ dots }, block) =>
    dots.map((vertex, rank) => {
      const [x, y] = panels[block].place(rank);
      return { vertex, at: [x + dx, y + dy], radius: panels[block].radius, block, rank };
    }),
  );
  const placed = boxes.map((box) => ({ ...moved(box), middle: box.middle + dy }));
  const byGroup = { size, perEdge, perQuery, perPair, blocks: panels.map(moved), bands: placed };
  return { spots, links: [], labels: [], backdrop: { key: "groups" }, byGroup };
}
