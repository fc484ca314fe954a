// Building elements. Strings always become text nodes, never HTML.
import { ignoreSecondClicks, REPEATS } from "./clicks.js";
import { keepFocus } from "./focus.js";

ignoreSecondClicks();
keepFocus();

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const ICONS = {
  first: "M6 5h2.5v14H6zM19 5v14L9.5 12z",
  back: "M15.5 4.5 8 12l7.5 7.5 2-2L12 12l5.5-5.5z",
  play: "M7 4.5v15L19.5 12z",
  pause: "M6.5 5h4v14h-4zM13.5 5h4v14h-4z",
  next: "M8.5 4.5 16 12l-7.5 7.5-2-2L12 12 6.5 6.5z",
  last: "M15.5 5H18v14h-2.5zM5 5v14l9.5-7z",
  plus: "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  minus: "M5 11h14v2H5z",
  fit: "M4 4h16v16H4zM6 6v12h12V6zM9 9h6v6H9z",
  expand: "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
};

export function icon(name) {
  return svg("svg", { viewBox: "0 0 24 24", class: "sv-icon", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", class: "sv-button", onclick, ...attributes }, label);
}

// For a button that is meant to be pressed in quick succession, such as Next. See clicks.js.
export function repeating(element) {
  element.style.setProperty(REPEATS, 1);
  return element;
}

// For a screen reader alone.
export function unseen(...children) {
  return h("span", { class: "sv-unseen" }, ...children);
}

export function iconButton(name, label, onclick, hint = label) {
  return button(icon(name), onclick, { class: "sv-button sv-square", "aria-label": label, title: hint });
}

export function presentButton(root) {
  const present = () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen());
  return document.fullscreenEnabled && iconButton("expand", "Present", present, "Present in full screen");
}

// The palette that suits the text colour around `root`, also set on it as CSS variables.
export function applyPalette(root, looks) {
  const [red, green, blue] = getComputedStyle(root.parentElement)
    .color.match(/[\d.]+/g)
    .map(Number);
  const theme = red + green + blue > 384 ? "dark" : "light";
  for (const [name, colour] of Object.entries(looks[theme])) root.style.setProperty(`--sv-${name}`, colour);
  root.style.colorScheme = theme;
  return looks[theme];
}

// Copies `text`, which `element` shows, and says how that went.
export async function copyText(element, text) {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied.";
  } catch {
    // There is no clipboard over plain HTTP, nor in most frames.
    getSelection().selectAllChildren(element);
    return document.execCommand("copy") ? "Copied." : "It is selected: now copy it.";
  }
}

export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

// Whether a key press belongs to a field, menu or dialog of the page.
export function isTyping(event) {
  const owners = "input:not(.sv-scrubber), textarea, select, summary, [contenteditable], [role=slider], [role=tab]";
  const panels = "[role=dialog], [role=listbox], [role=menu], [role=radiogroup]";
  // The page's style sheet marks whatever else has keys of its own.
  if (event.target.closest && getComputedStyle(event.target).getPropertyValue("--sv-own-keys")) return true;
  // A closed drop-down keeps the focus after a choice, but needs none of our keys.
  if (event.target.matches?.("[role=combobox][aria-expanded=false]") && !event.target.closest(panels)) return false;
  return Boolean(event.target.closest?.(`${owners}, ${panels}`));
}
