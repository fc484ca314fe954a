// What the proofs' parts hand each other. classroom/proofs/figure.py writes the figure.
import type { Looks, Point } from "../types.js";

/** As live/scene.js makes it. Every edge has the same p, and none is pinned. */
export interface Graph {
  n: number;
  edges: number[][];
  p: number[];
  labels: string[];
}

export interface Drawing {
  title: string;
  labels: string[];
  positions: Point[];
  edges: number[][];
}

/** What the reader can change. `limit` is the paper's L. */
export interface Settings {
  graph: string;
  own?: Drawing;
  p: number;
  limit: number;
  round: number;
  epsilon: number;
  seed: number;
}

/** With the half-width of its 95% interval, which is 0 for an exact value. */
export interface Estimate {
  value: number;
  margin: number;
}

/** One line of a proof on one history: its two sides, and the slack between them. */
export interface Checked {
  left: Estimate;
  relation: "≥" | "≤" | "=";
  right: Estimate;
  slack: Estimate;
  /** The right side, with numbers for its symbols. */
  working?: string;
  /** False where the line rests on a condition that fails here. */
  isClaimed?: boolean;
  remark?: string;
}

export interface Line {
  key: string;
  formula: string;
  reason: string;
  /** What its slack consists of. */
  lost: string;
}

export interface ProofValues {
  /** Steps with the same key share the reader's settings. */
  key: string;
  strategy: "adaptive" | "non-adaptive";
  ties: string;
  title: string;
  lines: Line[];
  view: string;
  opening: Settings;
  graphs: Record<string, Drawing>;
}

export interface ProofHost {
  looks: Looks;
  colours: Record<string, string>;
}

export interface Curve {
  key: string;
  label: string;
  colour: string;
  dash: number[];
  points: number[][];
  scatter?: number[][];
}

export interface Axis {
  title: string;
  range: number[];
  ticks: [number, string][];
  read: (value: number) => string;
  log?: boolean;
  stressed?: [number, string];
}

export interface ProofChart {
  finding: string;
  x: Axis;
  y: Axis;
  curves: Curve[];
}
