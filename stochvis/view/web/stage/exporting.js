// The Export menu. Its work is done by exports/, which a page either holds or fetches when it is first wanted.
// @ts-check
/** @import { SAVERS } from "../exports/savers.js" */
import { button, h, icon, unseen } from "../shared/dom.js";

/** Set by exports/plug.js or by loader.js. A phone in a live class has none. */
export const exporter = { load: /** @type {(() => Promise<typeof SAVERS>) | null} */ (null) };

/** @typedef {[words: string, saver: keyof typeof SAVERS, subject: () => any]} Row */

const FORMATS = { step: ["SVG", "PNG", "TikZ"], round: ["GIF", "Beamer"], run: ["GIF", "Beamer"] };
const UNREACHED = "The server cannot be reached, so nothing was exported. Reload the page to try again.";

/** What can be made of a run's steps. @param {{ scene: any, view: any }[]} sides @returns {Row[]} */
export function runRows(sides) {
  if (sides.every(({ scene }) => scene.steps.length === 1)) return [];
  return [
    ["This round", "round", () => sides],
    ["The whole run", "run", () => sides],
  ];
}

/**
 * Each of the `hosts` is a label and an action, which gets the menu's surroundings for any note of its own.
 * @param {() => Row[]} rows @param {Record<string, (place: any) => void>} hosts @param {HTMLElement} summary
 */
export function exportMenu(rows, hosts = {}, summary = h("summary", { class: "sv-button" }, "Export")) {
  const close = () => {
    menu.open = false;
    summary.focus({ preventScroll: true });
  };
  const entry = (/** @type {unknown} */ label, /** @type {(place: HTMLElement) => unknown} */ action) => {
    const pressed = () => {
      close();
      action(menu.parentElement);
    };
    return button(label, pressed, { class: "sv-entry" });
  };
  const row = (/** @type {Row} */ [words, saver, subject]) => {
    const save = (/** @type {string} */ format) => (/** @type {HTMLElement} */ place) =>
      exporter.load?.().then(
        (savers) => savers[saver](subject(), format, place),
        () => {
          list.append(h("p", { role: "alert" }, UNREACHED));
          menu.open = true;
        },
      );
    const formats = FORMATS[/** @type {"step"} */ (saver)] ?? ["SVG", "PNG"];
    const entries = formats.map((format) => entry([unseen(`${words} as `), format], save(format)));
    return h("div", { class: "sv-formats" }, h("span", { "aria-hidden": "true" }, words), entries);
  };
  // What the host shows stands outside the stage, where full screen would hide it.
  const outside = (/** @type {(place: any) => void} */ action) => (/** @type {HTMLElement} */ place) =>
    document.fullscreenElement ? document.exitFullscreen().then(() => action(place)) : action(place);
  const hosted = Object.entries(hosts).map(([label, action]) => entry(label, outside(action)));
  summary.onclick = () => {
    list.replaceChildren(...hosted, ...rows().map(row));
    exporter.load?.().catch(() => {}); // so that it is there by the time that a format is chosen
  };
  const onfocusout = (/** @type {{ relatedTarget: Node | null }} */ { relatedTarget }) => {
    if (relatedTarget && !menu.contains(relatedTarget)) menu.open = false;
  };
  const onkeydown = (/** @type {KeyboardEvent} */ { key }) => key === "Escape" && menu.open && close();
  // In Safari a click gives it no focus, and so no keys.
  const ontoggle = () => menu.open && !menu.contains(document.activeElement) && summary.focus({ preventScroll: true });
  const list = h("div");
  /** @type {any} */
  const menu = h("details", { class: "sv-menu", onfocusout, onkeydown, ontoggle }, summary, list);
  return menu;
}

/** A menu behind a small arrow, which opens upwards. @param {string} name @param {() => Row[]} rows */
export function quietMenu(name, rows) {
  const summary = h("summary", { class: "sv-button sv-square", "aria-label": name, title: name }, icon("save"));
  return exporter.load && h("span", { class: "sv-quiet" }, exportMenu(rows, {}, summary));
}
