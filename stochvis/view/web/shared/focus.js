// The focus never falls to the page. When the control that has it goes, its successor gets it, or else its place.
// @ts-check

const OURS = '[class^="sv-"]';

/** @type {{ element: HTMLElement, around: HTMLElement[] } | null} The focus, and all that stood around it. */
let held = null;

/** @param {HTMLElement} element Any at all. One that is no control takes the focus only this once. */
export function focusOn(element) {
  if (element.tabIndex < 0 && !element.hasAttribute("tabindex")) {
    element.tabIndex = -1;
    element.addEventListener("blur", () => document.hasFocus() && element.removeAttribute("tabindex"), { once: true });
  }
  element.focus({ preventScroll: true });
}

/** @param {Element} element */
export function isUsable(element) {
  return element.isConnected && !element.matches(":disabled") && !element.closest("[hidden]");
}

/** @param {Element} element */
const nameOf = (element) => element.getAttribute("aria-label") ?? element.textContent;

/**
 * The one of its kind that has its name, or else the only one of its kind.
 * @param {HTMLElement} gone @param {HTMLElement} place
 */
function successor(gone, place) {
  const all = /** @type {HTMLElement[]} */ ([...place.getElementsByTagName(gone.tagName)]);
  const alike = all.filter((each) => each.className === gone.className && isUsable(each));
  const isAlone = alike.length === 1 && !gone.matches("button");
  return alike.findLast((each) => isAlone || nameOf(each) === nameOf(gone));
}

/** @param {HTMLElement} element */
function hold(element) {
  const around = [];
  for (let each = element.parentElement; each && each !== document.body; each = each.parentElement) around.push(each);
  held = { element, around };
}

/** @param {MutationRecord[]} changes */
function mend(changes) {
  if (!held || !document.hasFocus()) return;
  const { element, around } = held;
  const isMoved = changes.some(({ removedNodes }) => [...removedNodes].some((node) => node.contains(element)));
  const isLost =
    (isMoved || !isUsable(element)) && [element, document.body].some((each) => each === document.activeElement);
  const place = around.find(isUsable);
  if (!isLost || !place) return;
  const next = isUsable(element) ? element : successor(element, place);
  // What has no box of its own, or is folded away, cannot take the focus.
  for (const each of [...(next ? [next] : []), ...around.filter(isUsable)]) {
    focusOn(each);
    if (document.activeElement === each) return hold(each);
  }
}

export function keepFocus() {
  if (!globalThis.MutationObserver) return;
  const changes = { subtree: true, childList: true, attributeFilter: ["disabled", "hidden"] };
  new MutationObserver(mend).observe(document, changes);
  addEventListener("focusin", ({ target }) => {
    held = null;
    if (target instanceof HTMLElement && target.closest(OURS)) hold(target);
  });
  addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget) held = null;
    // What has not been mended by then, the reader has left of their own accord.
    setTimeout(() => {
      if (document.activeElement === document.body) held = null;
    });
  });
}
