// The dialog of a long export: its progress, its Stop, and why it was refused.
// @ts-check
/** @import { Report } from "./types.js" */
import { button, h } from "../shared/dom.js";

/** Its message is for the viewer. */
export class PastLimit extends Error {}

class Stopped extends Error {}

// In milliseconds: the longest that the page goes without painting and hearing Stop.
const SLICE = 40;

/** Unlike a timer, a message is not held back in a hidden tab. */
function breath() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/**
 * What `work` makes, or null if it was stopped or refused. The dialog takes its colours from `place`, and stands
 * outside it, so that it outlasts a stage that is built anew.
 * @param {string} name @param {HTMLElement} place @param {(report: Report) => Promise<Blob>} work
 */
export async function withProgress(name, place, work) {
  const [words, bar] = [h("p", {}, `Making ${name}`), h("progress", { "aria-label": "Steps done" })];
  const [count, stop] = [h("span"), button("Stop", () => dialog.close())];
  const about = { class: "sv-exporting", role: "dialog", "aria-label": `Export of ${name}` };
  /** @type {HTMLDialogElement} */
  const dialog = h("dialog", { ...about, lang: "en", onclose: () => dialog.remove() }, words, bar, count, stop);
  const looks = getComputedStyle(place);
  for (const colour of ["paper", "panel", "ink", "rule", "blue"])
    dialog.style.setProperty(`--sv-${colour}`, looks.getPropertyValue(`--sv-${colour}`));
  document.body.append(dialog);
  dialog.showModal();
  let breathed = -Infinity;
  try {
    return await work(async (done, of) => {
      Object.assign(bar, { max: of, value: done });
      count.textContent = `Step ${Math.floor(done) + 1} of ${of}`;
      if (performance.now() - breathed < SLICE) return;
      await breath();
      breathed = performance.now();
      if (!dialog.open) throw new Stopped();
    });
  } catch (error) {
    if (error instanceof Stopped) return null;
    if (!(error instanceof PastLimit)) throw error;
    words.replaceWith(h("p", { role: "alert" }, error.message));
    bar.remove();
    count.textContent = "";
    stop.textContent = "Close";
    return null;
  } finally {
    if (bar.isConnected) dialog.close();
  }
}
