// The SVG and PNG buttons of a chart in the app. Its file also brings the savers, which loader.js fetches for a menu.
// @ts-check
/** @import { Looks } from "../types.js" */
/** @import { Heading } from "./types.js" */
import { applyPalette, button, h, unseen } from "../shared/dom.js";
import { plotlyButtons } from "./plotly.js";
import { SAVERS } from "./savers.js";

/** @typedef {Heading & { box: string, looks: Looks, isStage: boolean }} Data `box` selects what holds the chart. */

/** @type {WeakMap<HTMLElement, { root: HTMLElement, data: Data }>} */
const mounted = new WeakMap();

/** @param {HTMLElement} root @param {() => Data} latest */
function stageButtons(root, latest) {
  const subject = () => {
    const { box, looks, ...heading } = latest();
    return {
      element: /** @type {HTMLElement} */ (document.querySelector(`${box} .sv-stage > .sv-main`)),
      heading,
      looks,
    };
  };
  const save = (/** @type {string} */ format) => () => SAVERS.figure(subject(), format, root);
  return ["SVG", "PNG"].map((format) =>
    button([unseen("This chart as "), format], save(format), { class: "sv-entry" }),
  );
}

/** The buttons stay as trials arrive, since one may have the focus. @param {{ parentElement: HTMLElement, data: Data }} host */
export function mount({ parentElement, data }) {
  if (!mounted.has(parentElement)) {
    const held = { root: parentElement.appendChild(h("div", { class: "sv-chart-files" })), data };
    const subject = () => ({ ...held.data, plot: document.querySelector(`${held.data.box} .js-plotly-plot`) });
    held.root.append(
      ...(data.isStage ? stageButtons(held.root, () => held.data) : plotlyButtons(held.root, data.looks, subject)),
    );
    mounted.set(parentElement, held);
  }
  const held = Object.assign(mounted.get(parentElement) ?? {}, { data });
  applyPalette(/** @type {any} */ (held).root, data.looks);
}
