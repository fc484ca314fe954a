// What the index of a site adds to its links: each lesson's picture, and how much of it is done.
import { applyPalette } from "../shared/dom.js";
import { cover } from "./figures/covers.js";
import { stepsSeen } from "./progress.js";

export function open(root, { looks, covers }) {
  const show = () => {
    const colours = applyPalette(root, looks);
    for (const [at, link] of root.querySelectorAll("[data-key]").entries()) {
      const [seen, steps] = [stepsSeen(link.dataset.key).length, Number(link.dataset.steps)];
      link.querySelector("figure").replaceChildren(cover(covers[at], colours));
      link.querySelector("output").textContent = seen >= steps ? "✓ Done" : seen ? `${seen} of ${steps} steps` : "";
    }
  };
  show();
  addEventListener("pageshow", ({ persisted }) => persisted && show());
  matchMedia("(prefers-color-scheme: dark)").onchange = show;
}
