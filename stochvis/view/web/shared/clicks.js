// The second click of a double click does nothing, since by then it may have another button under it.
// @ts-check

/** The style property of a button that takes every click all the same, as long as it stays under the pointer. */
export const REPEATS = "--sv-repeats";

// Safari does not count a finger's taps, so a second one is told by these, in milliseconds and pixels.
const [SOON, NEAR] = [300, 24];

/** @typedef {{ control: Element | null, time: number, x: number, y: number }} Click */

/**
 * @param {MouseEvent} event
 * @param {Click | null} tap The click before it, if a finger made both.
 */
function isSecond({ detail, timeStamp, clientX, clientY }, tap) {
  if (detail !== 1 || !tap) return detail > 1;
  return timeStamp - tap.time < SOON && Math.hypot(clientX - tap.x, clientY - tap.y) < NEAR;
}

/** @type {Element | null} */
let pointedAt = null;

/**
 * Whether this control has the focus only because it was clicked.
 * @param {Element} control
 */
export function wasClicked(control) {
  return control === pointedAt;
}

/** For every button and link of the page, whoever made it. */
export function ignoreSecondClicks() {
  /** @type {Click | null} */
  let last = null;
  let byFinger = false;
  /** @param {MouseEvent} event */
  const clicked = (event) => {
    if (!event.detail) return; // a key, or a script
    const control = event.target instanceof Element ? event.target.closest("button, a, summary") : null;
    const repeats = control && control === last?.control && getComputedStyle(control).getPropertyValue(REPEATS);
    if (control && !repeats && isSecond(event, byFinger ? last : null)) {
      event.preventDefault();
      event.stopPropagation();
    } else last = { control, time: event.timeStamp, x: event.clientX, y: event.clientY };
  };
  /** @param {PointerEvent} event */
  const pressed = (event) => {
    byFinger = event.pointerType === "touch";
    pointedAt = event.target instanceof Element ? event.target.closest("button, a") : null;
  };
  /** @param {KeyboardEvent} event */
  const keyed = ({ key }) => {
    if (key === "Tab" || key === "Enter") pointedAt = null;
  };
  /** Nor does it select the words that have taken the button's place. @param {MouseEvent} event */
  const held = (event) => {
    const isInAField = event.target instanceof Element && event.target.closest("input, textarea");
    if (event.detail > 1 && last?.control && !isInAField) event.preventDefault();
  };
  globalThis.addEventListener?.("mousedown", held, { capture: true });
  globalThis.addEventListener?.("keydown", keyed, { capture: true });
  globalThis.addEventListener?.("pointerdown", pressed, { capture: true });
  globalThis.addEventListener?.("click", clicked, { capture: true });
}
