// The proofs' numbers as text.
// @ts-check
/** @import { Estimate } from "../types.js" */
import { grouped } from "../../shared/text.js";

/** @param {number} exponent */
export function powerOfTen(exponent) {
  return `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("")}`;
}

/** To three decimals, or as a power of ten where that would say too little or too much. @param {number} value */
export function figure(value) {
  const size = Math.abs(value);
  if (!size || (size >= 0.001 && size < 1e9)) return grouped(value).replace("-", "−");
  const [digits, exponent] = value.toExponential(1).split("e");
  return `${digits.replace("-", "−")} × ${powerOfTen(Number(exponent))}`;
}

/** In brackets if it is negative. @param {number} value */
export function factor(value) {
  return value < 0 ? `(${figure(value)})` : figure(value);
}

/** To the digits that its interval supports. @param {Estimate} estimate */
export function written({ value, margin }) {
  if (!margin) return figure(value);
  const digits = Math.max(1, 1 - Math.floor(Math.log10(margin * 3.3)));
  if (digits > 5) return `${figure(value)} ± ${figure(margin)}`;
  const fixed = (/** @type {number} */ number) => (Number(number.toFixed(digits)) + 0).toFixed(digits);
  return `${fixed(value).replace("-", "−")} ± ${fixed(margin)}`;
}

/** As one operand. @param {Estimate} estimate */
export function operand(estimate) {
  return estimate.margin ? `(${written(estimate).replaceAll(" ", "\u00a0")})` : factor(estimate.value);
}

/** Only all is 100%. @param {number} share */
export function percentage(share) {
  return `${grouped(Math.min(Math.round(1000 * share), share < 1 - 1e-12 ? 999 : 1000) / 10)}%`;
}
