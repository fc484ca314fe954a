// A link to copy. Streamlit's own box shows its button only on pointing, and that does nothing over plain HTTP.
import { button, copyText, h } from "../shared/dom.js";

export function mount({ parentElement, data }) {
  if (parentElement.querySelector("code")?.textContent === data.link) return;
  const [shown, status] = [h("code", {}, data.link), h("span", { role: "status" })];
  const copy = async () => {
    status.textContent = await copyText(shown, data.link);
  };
  parentElement.querySelector(".sv-copy")?.remove();
  parentElement.append(h("div", { class: "sv-copy" }, shown, button("Copy the link", copy, { class: false }), status));
}
