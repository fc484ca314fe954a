// The compatibility table of a pool: a row for each donor, a column for each patient, and a cell for each arc.
import { clamp, rectangle, square } from "../shared/geometry.js";
import { shortened, textWidth } from "../shared/text.js";
import { fitsInside, insideLabel } from "./labels.js";

const LONGEST_NAME = 14;
const LEAST_NAMED = 9; // the side of a cell, and so the size of its row's name

// The size of an arc's mark, for each fifth of the chances.
const GRADES = [0.28, 0.42, 0.56, 0.78, 1];

// The stretches of a side that have one blood group, as { blood, from, to }.
function stretches(blood) {
  const starts = [...blood.keys()].filter((i) => blood[i] !== blood[i - 1]);
  return starts.map((from, i) => ({ blood: blood[from], from, to: starts[i + 1] ?? blood.length }));
}

// The largest table that fits in `room`, as the side of a cell and the margins for its headings.
export function tableMeasures(scene, { width, height, boost }, magnified = 1) {
  const [down, across] = [scene.table.donors, scene.table.patients].map(({ vertices }) => vertices.length);
  const size = clamp(width / 50, 12, 15) * boost;
  const margins = (names) => [3.4 * size + names, 2.9 * size + names];
  const sideWithin = ([left, top]) =>
    Math.min((width - left - 4) / (across + 1), (height - top - 4) / (down + 1), 44 * boost);
  // Names that do not fit inside their vertices go beside the rows and above the columns, if they can be read there.
  const bare = sideWithin(margins(0));
  const widthOf = (label) => textWidth(shortened(label, LONGEST_NAME), Math.min(size, bare), false);
  const wanted = bare < LEAST_NAMED || fitsInside(scene, 0.42 * bare) ? 0 : 4 + Math.max(...scene.labels.map(widthOf));
  const names = sideWithin(margins(wanted)) >= LEAST_NAMED ? wanted : 0;
  const [left, top] = margins(names);
  const side = magnified * sideWithin([left, top]);
  return {
    size,
    names,
    nameSize: Math.min(size, side / magnified),
    side,
    left: left + side,
    top: top + side,
    width: left + side * (across + 1),
    height: top + side * (down + 1),
  };
}

// The arcs of a patient's several donors share a cell, and stand along its diagonal.
function partOf([x, y], side, [place, among]) {
  const shift = ((place + 0.5) / among - 0.5) * side;
  return { cell: [x + shift, y + shift], side: side / among };
}

// A mark for each arc, larger if likelier. Where cells are tiny, the marks of neighbours join.
function arcMarks({ graded, table: { cells, split } }, side, [left, top], roomy) {
  const share = (digit) => (graded ? GRADES[digit - 1] * (roomy ? 0.48 : 1) : roomy ? 0.4 : 1);
  const middle = (row, column) => [left + (column + 0.5) * side, top + (row + 0.5) * side];
  const shared = new Set(split.map(([row, column]) => `${row} ${column}`));
  const apart = roomy || (side >= 3 && (graded || split.length));
  const whole = cells.flatMap((digits, row) =>
    [...digits.matchAll(apart ? /[1-5]/g : /([1-5])\1*/g)].flatMap(({ index, 0: run }) => {
      const [[x, y], half] = [middle(row, index), (share(run[0]) * side) / 2];
      if (!apart) return [rectangle(x - side / 2, y - half, x + (run.length - 0.5) * side, y + half)];
      return shared.has(`${row} ${index}`) ? [] : [square([x, y], 2 * half)];
    }),
  );
  const parts = (apart ? split : []).map(([row, column, digit, ...twin]) => {
    const part = partOf(middle(row, column), side, twin);
    return square(part.cell, Math.min(1, 1.5 * share(digit)) * part.side);
  });
  return [...whole, ...parts];
}

function backdropShapes(scene, { size, names, nameSize, side }, [left, top], colours, view) {
  const { donors, patients } = scene.table;
  const [x, y] = [(column) => left + column * side, (row) => top + row * side];
  const [right, bottom] = [x(patients.vertices.length), y(donors.vertices.length)];
  const roomy = side >= 12;
  const suits = arcMarks(scene, side, [left, top], roomy);
  const [columns, rows] = [stretches(patients.blood), stretches(donors.blood)];
  const rules = [
    ...columns.slice(1).map(({ from }) => [
      [x(from), top],
      [x(from), bottom],
    ]),
    ...rows.slice(1).map(({ from }) => [
      [left, y(from)],
      [right, y(from)],
    ]),
  ];
  const [above, beside] = [top - side - names - 0.75 * size, left - side - names - 0.9 * size];
  const heading = (text, at, more) => ({ text, at, size, fill: colours.ink, bold: true, ...more });
  const hasRoom = ({ blood, from, to }) => blood && (to - from) * side >= 0.5 * size;
  const title = (who, verb, { blood }) => (blood.some(Boolean) ? `${who} ${verb}` : who);
  const name = (vertex, place, upright) => {
    const text = shortened(scene.labels[vertex], LONGEST_NAME);
    const out = side + 3 + textWidth(text, nameSize, false) / 2;
    const at = upright ? [x(place + 0.5), top - out] : [left - out, y(place + 0.5)];
    return { text, at, size: nameSize, fill: colours.ink, upright };
  };
  const named = ({ vertices }, upright) => (names ? vertices.map((vertex, place) => name(vertex, place, upright)) : []);
  return [
    ...named(donors, false),
    ...named(patients, true),
    { paths: [rectangle(left, top, right, bottom)], closed: true, fill: colours.panel },
    { paths: view.hidden.has("untested") ? [] : suits, closed: true, fill: colours.grey, opacity: roomy ? 0.75 : 0.5 },
    { paths: rules, stroke: colours.quiet, width: 1, opacity: 0.5 },
    ...columns.filter(hasRoom).map(({ blood, from, to }) => heading(blood, [x((from + to) / 2), above])),
    ...rows.filter(hasRoom).map(({ blood, from, to }) => heading(blood, [beside, y((from + to) / 2)])),
    heading(title("Patient", "needs", patients), [(left + right) / 2, above - 1.3 * size], { bold: false }),
    heading(title("Donor", "gives", donors), [beside - 1.7 * size, (top + bottom) / 2], { bold: false, upright: true }),
  ];
}

// `corner` is where the table's headings begin. The result is not yet traced.
export function tableLayout(scene, measures, corner) {
  const { side, names } = measures;
  const [left, top] = [corner[0] + measures.left, corner[1] + measures.top];
  const { donors, patients } = scene.table;
  const radius = 0.42 * side;
  const spots = [
    ...donors.vertices.map((vertex, row) => ({ vertex, at: [left - 0.55 * side, top + (row + 0.5) * side], radius })),
    ...patients.vertices.map((vertex, column) => ({
      vertex,
      at: [left + (column + 0.5) * side, top - 0.55 * side],
      radius,
    })),
  ];
  const donorSpot = new Map(donors.vertices.map((vertex, row) => [vertex, row]));
  const patientSpot = new Map(patients.vertices.map((vertex, column) => [vertex, donors.vertices.length + column]));
  const links = scene.items.map(([donor, patient], item) => {
    const ends = [donorSpot.get(donor), patientSpot.get(patient)];
    const part = partOf([spots[ends[1]].at[0], spots[ends[0]].at[1]], side, scene.twins?.[item] ?? [0, 1]);
    return { item, ends, ...part, scale: Math.min(1.2, part.side / 26) };
  });
  const inside = !names && fitsInside(scene, radius);
  const labels = inside ? spots.map(({ vertex }, spot) => insideLabel(scene.labels[vertex], spot, radius)) : [];
  const shapes = (colours, view) => backdropShapes(scene, measures, [left, top], colours, view);
  return { spots, links, labels, backdrop: { key: `table ${side} ${left} ${top}`, shapes } };
}
