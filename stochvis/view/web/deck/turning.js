// The keys that turn slides: a clicker's, N and P, and the arrows.
// @ts-check
/** @import { Markers } from "./markers.js" */
import { isTyping } from "../shared/dom.js";
import { keyOf } from "../shared/keys.js";

/** @type {Record<string, Record<string, "forward" | "back">>} */
const WAYS = {
  clicker: { PageDown: "forward", PageUp: "back" },
  letters: { n: "forward", p: "back" },
  arrows: { ArrowRight: "forward", ArrowLeft: "back" },
};

/**
 * The way that a key turns the slides in `root`, if it does. Nothing else then hears of the key.
 * The arrows go first to a stage that `hasArrows`, and to the `markers` while they have the focus.
 * @param {KeyboardEvent} event @param {HTMLElement} root @param {{ hasArrows?: boolean, markers?: Markers }} rivals
 */
export function turnBy(event, root, { hasArrows, markers }) {
  const isClicker = event.key in WAYS.clicker;
  const isOurs = !isTyping(event) || (isClicker && root.contains(/** @type {Node} */ (event.target)));
  if (!isOurs || event.ctrlKey || event.metaKey || event.altKey) return null;
  const way = { ...WAYS.clicker, ...WAYS.letters, ...(hasArrows ? {} : WAYS.arrows) }[keyOf(event)];
  const isMarkers = markers?.key(event);
  if (!way && !isMarkers) return null;
  event.preventDefault();
  event.stopPropagation();
  return isMarkers ? null : way;
}
