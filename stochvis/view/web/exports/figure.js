// Any figure of a lesson as a sheet: what it shows on screen, without its controls, and closed up where they stood.
// @ts-check
/** @import { Looks, Shape } from "../types.js" */
/** @import { Heading } from "./types.js" */
import { bounds } from "../shared/geometry.js";
import { onWhite } from "./colours.js";
import { partsOf } from "./reading.js";
import { headed } from "./sheet.js";

// In pixels: the most empty height that stays between two parts, and the least width.
const [GAP, NARROWEST] = [28, 480];

/** @param {{ element: HTMLElement, heading: Heading, looks: Looks }} subject */
export function figureSheet({ element, heading, looks }) {
  const parts = partsOf(element);
  const { left, right, top } = bounds(
    parts.flatMap(({ box }) => [
      [box.left, box.top],
      [box.right, box.bottom],
    ]),
  );
  const lifts = new Map();
  let [lift, reached] = [top, top];
  for (const part of parts.toSorted((a, b) => a.box.top - b.box.top)) {
    lift += Math.max(0, part.box.top - reached - GAP);
    reached = Math.max(reached, part.box.bottom);
    lifts.set(part, lift);
  }
  /** @type {Shape[]} */
  const shapes = parts.map((part) => ({ shapes: [part.shape], matrix: [1, 0, 0, 1, -left, -lifts.get(part)] }));
  const picture = {
    shapes: onWhite(shapes, element, looks),
    width: Math.max(NARROWEST, right - left),
    height: reached - lift,
  };
  const findings = [...element.querySelectorAll("[data-finding]")].map((each) => each.getAttribute("data-finding"));
  const finding = findings.length === 1 && findings[0];
  return headed(picture, finding ? { label: heading.headline, headline: finding } : heading, looks.light);
}
