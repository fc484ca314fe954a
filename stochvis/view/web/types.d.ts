// The data that the browser's parts hand each other. tests/view/web/test_units.py holds real data against these.
// An *item* is what can be queried, by its place in `Scene.items`. A vertex is its place in `Scene.labels`.

export type Point = [x: number, y: number];

/** A key of view/style.py, such as "matching" or "failed". */
export type Style = string;

/** A place in `Scene.lists`, since lists recur from step to step. */
export type List = number;

/** What to show and say at each step of a run, as view/scenes/data.py and live/scene.js write it. */
export interface Scene {
  shape: "edge" | "arc" | "set";
  labels: string[];
  positions: Point[];
  items: number[][];
  p: number[];
  /** The step at which each item is answered, or -1. */
  answered: number[];
  /** In a `secret` scene from Python, only of the answered items. */
  exists: (0 | 1 | boolean)[];
  secret?: boolean;
  omniscient?: number | null;
  steps: Step[];
  lists: number[][];
  /** A path, cycle or chain by its items in order; or a swap, whose last `leaving` sets go out. */
  rows: { items: number[]; leaving: number }[];
  rowGroups: RowGroup[];
  /** It opens in the first. */
  arrangements: Arrangement[];
  title: string;
  legend: Record<Style, string>;
  /** The style that each of the paper's letters wears. */
  terms: Record<string, Style>;
  /** Their titles. */
  phases: Record<string, string>;
  pseudocode: [phase: string, line: string][];
  pickNoun: string;
  /** Whether the items differ in p. */
  graded: boolean;
  looks: Looks;
  /** A digest of the run and its words. */
  key?: string;
  /** Says what is left out of a large instance. */
  note?: string;
  /** The side panel's curves. A point is shown from its `step` on. */
  chart?: { style: string; label: string; level: boolean; points: Record<"step" | "x" | "y" | "margin", number>[] }[];
  groups: string[] | null;
  vertexP: number[] | null;
  vertexNotes?: string[] | null;
  itemNotes?: string[] | null;
  /** 1 where an edge exists in every draw, and -1 where it fails in every draw. */
  pins: number[] | null;
  /** Of a run by group: see view/scenes/groups/counts.py. */
  grouping?: object | null;
  /** Of a pool: see Board in view/scenes/scene.py. */
  couples?: { patient: string | null; donor: string; sensitised: boolean; seat: number }[] | null;
  givers?: string[] | null;
  twins?: [place: number, of: number][] | null;
  table?: {
    donors: Side;
    patients: Side;
    /** A row for each donor, with a digit for each patient: see view/scenes/data.py. */
    cells: string[];
    split: number[][];
  } | null;
  /** Of sets. */
  hubs?: Point[] | null;
  setNames?: string[] | null;
}

interface Side {
  vertices: number[];
  blood: string[];
}

export interface Step {
  round: number;
  phase: string;
  /** Text between dollar signs is typeset. */
  sentence: string;
  /** Of the matching, the packing or the exchange. */
  size: number;
  counters: [value: string, label: string][];
  marks: Record<Style, List>;
  vertices: Record<Style, List>;
  /** Lines of an item's history. */
  events: Record<string, List>;
  /** By the paper's letter, with this round as its subscript. */
  defines: Record<string, List>;
  /** The rest is dimmed. */
  focus: List | null;
  /** The `Scene.rows` that can be looked at alone. */
  picks: number[];
  /** Places in `Scene.rowGroups`. */
  lineup: number[];
  /** How much of its groups' captions it shows: counts, forecasts or outcomes. */
  told: 0 | 1 | 2;
  /** Only in a scene that the browser made. */
  answered?: number[];
}

/** `count` rows or lone vertices, of which a sample is kept. */
export interface RowGroup {
  title: string;
  count: number;
  rows: number[];
  vertices: number[];
  resting: boolean;
  forecast?: string;
  outcome?: string;
}

export type Arrangement = "graph" | "rows" | "groups" | "table";

/** view/style.py, with a palette for each theme. */
export type Looks = Record<"light" | "dark", Record<string, string>> & {
  styles: Record<Style, { colour: string; [measure: string]: unknown }>;
};

/** A viewer's choices on a stage. */
export interface View {
  at: number;
  arrangement: Arrangement | null;
  speed: number;
  /** A place in `Step.picks`. */
  pick: number | null;
  /** What a term that is being pointed at lights. */
  spotlight: object | null;
  /** Whether the hidden draw is on show. */
  reveal: boolean;
  hidden: Set<Style>;
  selected?: Set<number> | null;
  selectedStyle?: Style;
  /** While a number is asked for, the description counts nothing that the picture leaves to the reader. */
  uncounted?: boolean;
  /** The step of a pair's second stage. */
  besideAt?: number;
  /** Of a view that a tab keeps: its run, the opening that it came from, and the arrangement that suits it. */
  identity?: string;
  opened?: string | null;
  suits?: Arrangement;
}

/** One step in words, as picture/description/ makes it. */
export interface Description {
  summary: string;
  facts: Fact[];
}

/** Its `key` is the style that it tells of, or else its kind. */
export interface Fact {
  key: string;
  title: string;
  list: string;
}

/** A vertex in words, and the ways to its neighbours. */
export interface Surroundings {
  title: string;
  ways: { to: number; text: string }[];
}

/** A picture as it once was. */
export interface Moment {
  scene: Scene;
  view: View;
  description: Description;
}

interface Pen {
  stroke?: string | null;
  width?: number;
  dash?: number[];
  fill?: string | null;
  fillOpacity?: number;
  opacity?: number;
}

/** A picture is a list of these, which picture/canvas.js, svg.js and tikz.js each paint. */
export type Shape =
  /** A canvas keeps their pixels at the opacity `kept`. */
  | (Pen & { paths: Point[][]; closed?: boolean; kept?: number })
  | (Pen & { dots: Point[]; radius: number })
  | (Pen & { text: string; at: Point; size: number; bold?: boolean; align?: Align; halo?: string; upright?: boolean })
  /** Aligned left. */
  | (Pen & { runs: { text: string; fill?: string; bold?: boolean; sub?: boolean }[]; at: Point; size: number });

type Align = "left" | "right" | "center";

/** A chart of shares, as view/charts/slide.py and live/shares.js write it. Colours go by their names in a palette. */
export interface Chart {
  title?: string;
  /** Its finding. */
  sentence: string;
  /** `upTo` leaves room for points to come, and `stressed` is one value to stress. */
  x: { title: string; ticks: number[]; log?: boolean; upTo?: number; stressed?: [x: number, text: string] };
  y: { title: string; bottom?: number; top?: number };
  lines: {
    key?: string;
    label: string;
    colour: string;
    dash: number[];
    /** With the ends of the 95% interval. */
    points: [x: number, y: number, low: number, high: number][];
    /** Single trials. */
    scatter?: Point[];
  }[];
  levels: { key: string; label: string; y: number; below: boolean }[];
}

/** A lesson or a set of exercises, as classroom/slides.py writes it. In the app it has only some of its slides. */
export interface DeckData extends Mathematics {
  title: string;
  key: string;
  count: number;
  /** Whether a score comes last. */
  scored: boolean;
  slides: Record<number, Slide | undefined>;
  scenes: Record<string, Scene>;
  terms: Record<string, string>;
  looks: Looks;
  /** Of a lesson that names its own. */
  language?: Language;
}

/** What classroom/mathematics/ has set: formulas by their LaTeX with its dollar signs, and the paths of their glyphs. */
export interface Mathematics {
  formulas?: Record<string, Formula>;
  glyphs?: Record<string, string>;
}

export interface Formula {
  mathml: MathTree;
  spoken: string;
  /** A line may break between two. With none, the MathML itself is shown. */
  pieces: Piece[];
}

export type MathTree = [tag: string, attributes: Record<string, string>, ...children: (MathTree | string)[]];

/** In thousandths of an em, from the baseline down. */
export interface Piece {
  box: [left: number, top: number, width: number, height: number];
  glyphs: [name: string, x: number, y: number, zoom: number][];
  rules: [x: number, y: number, width: number, height: number][];
  terms: [name: string, subscript: string | null, x: number, y: number, width: number, height: number][];
}

/** A tag such as "es", with the marks that its numbers have. */
export interface Language {
  tag: string;
  decimal: string;
  thousands: string;
}

export interface Slide {
  title: string;
  frame: Frame;
  /** Its `kind` names a check in deck/verdicts.js, and the rest is what that needs. */
  question: { kind: string; guess?: boolean; hint?: string; [needed: string]: unknown } | null;
  answer: Frame | null;
}

type Run = [text: string, look: string];

export interface Frame {
  prose: Run[][];
  figure: { panels?: { scene: string; step: number }[]; reveal?: boolean; chart?: Chart; [own: string]: unknown } | null;
  note: Run[];
}

/** An option by its place, a number, or the chosen items. */
export type Given = number | number[];

export interface Verdict {
  right: boolean;
  why: string;
  /** The names of the items that were chosen. */
  chosen?: string;
}

/** What a tab keeps of one slide. */
export interface Answer {
  /** Whether the answer is on show. */
  open?: boolean;
  /** The reader's latest. */
  given?: Given | null;
  /** How the first try went. */
  first?: "right" | "wrong" | "shown";
  /** A wrong answer that earned a hint. */
  missed?: Given;
  /** The items chosen so far. */
  draft?: number[] | null;
  /** Of a figure that was played with. */
  settings?: object;
}

