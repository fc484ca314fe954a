// Handing a file to the reader.
// @ts-check
import { button, copyText, h } from "./dom.js";

const WHY = "If no file came, this frame allows no downloads. Open the page in a tab of its own, or";

/**
 * A frame cannot tell whether it may download. So there, a note in `place` says why it may not, and has the content.
 * @param {Blob} blob @param {string} name @param {HTMLElement} place
 */
export async function saveFile(blob, name, place) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  if (window === top) return;
  const isPicture = blob.type === "image/png";
  const content = isPicture ? h("img", { src: href, alt: name }) : h("code", { tabindex: 0 }, await blob.text());
  const status = h("span", { role: "status" });
  const copy = async () => {
    status.textContent = await copyText(content, content.textContent);
  };
  const note = h(
    "div",
    { class: "sv-saving", onkeydown: (/** @type {KeyboardEvent} */ { key }) => key === "Escape" && note.remove() },
    h(
      "p",
      { role: "alert" },
      `${WHY} ${isPicture ? "save this picture from its own menu" : `paste this into ${name}`}.`,
    ),
    content,
    h(
      "div",
      {},
      !isPicture && button("Copy", copy),
      button("Close", () => note.remove()),
      status,
    ),
  );
  place.querySelector(".sv-saving")?.remove();
  place.append(note);
}
