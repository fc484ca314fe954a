// Expectations over the edges that are still unknown: exact where they are few, and otherwise sampled.
// @ts-check
/** @import { Estimate, Graph } from "../types.js" */
import { ratio, t95 } from "../../engine/statistics.js";

// Up to so many unknown edges, every outcome is tried.
export const EXACT_EDGES = 10;

/** @param {number} value @returns {Estimate} */
export function exact(value) {
  return { value, margin: 0 };
}

/** `factor` times an estimate, plus an exact `shift`. @param {Estimate} estimate @param {number} factor */
export function scaled({ value, margin }, factor, shift = 0) {
  return { value: factor * value + shift, margin: Math.abs(factor) * margin };
}

/** Of estimates from separate samples. @param {Estimate} first @param {Estimate} second */
export function difference(first, second) {
  return { value: first.value - second.value, margin: Math.hypot(first.margin, second.margin) };
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** Student's interval. A sample with no spread may have missed 3 outcomes in its number. @param {number[]} values */
export function sampleMean(values) {
  const [count, value] = [values.length, sum(values) / values.length];
  if (count < 2) return { value, margin: Infinity };
  const variance = sum(values.map((each) => (each - value) ** 2)) / (count - 1);
  return { value, margin: variance > 1e-18 ? t95(count) * Math.sqrt(variance / count) : 3 / count };
}

/** One outcome of the `unknown` edges, with the rest as `known`.
 * @param {Graph} graph @param {boolean[]} known @param {number[]} unknown @param {{ uniform(): number }} random */
export function tossed(graph, known, unknown, random) {
  const exists = [...known];
  for (const edge of unknown) exists[edge] = random.uniform() < graph.p[edge];
  return exists;
}

/** What was measured on each outcome. @template Row */
export class Draws {
  /**
   * @param {Graph} graph @param {boolean[]} known @param {number[]} unknown
   * @param {{ samples: number, random: { uniform(): number }, exactUpTo?: number }} effort
   * @param {(exists: boolean[]) => Row} measure
   */
  constructor(graph, known, unknown, { samples, random, exactUpTo = EXACT_EDGES }, measure) {
    /** @type {Row[]} */
    this.rows = [];
    /** @type {number[] | null} */
    this.chances = unknown.length <= exactUpTo ? [] : null;
    if (!this.chances) {
      this.rows = Array.from({ length: samples }, () => measure(tossed(graph, known, unknown, random)));
      return;
    }
    for (let outcome = 0; outcome < 2 ** unknown.length; outcome += 1) {
      const exists = [...known];
      for (const [bit, edge] of unknown.entries()) exists[edge] = Boolean((outcome >> bit) & 1);
      this.chances.push(unknown.reduce((all, edge) => all * (exists[edge] ? graph.p[edge] : 1 - graph.p[edge]), 1));
      this.rows.push(measure(exists));
    }
  }

  /** @param {(row: Row) => number} quantity @returns {Estimate} */
  mean(quantity) {
    const { rows, chances } = this;
    return chances ? exact(sum(rows.map((row, at) => chances[at] * quantity(row)))) : sampleMean(rows.map(quantity));
  }

  /** One mean over another. Nothing out of nothing counts as all.
   * @param {(row: Row) => number} part @param {(row: Row) => number} whole */
  share(part, whole) {
    if (!this.chances) {
      const { value, low = 0, high = 1 } = ratio(this.rows.map(part), this.rows.map(whole));
      return { value, low, high };
    }
    const all = this.mean(whole).value;
    const value = all ? this.mean(part).value / all : 1;
    return { value, low: value, high: value };
  }
}
