// What the index of a site adds to its links: the game, each lesson's picture, and how much of it is done.
import { Opening } from "../live/opening.js";
import { applyPalette } from "../shared/dom.js";
import { cover } from "./figures/covers.js";
import { stepsSeen } from "./progress.js";

export function open(root, { game, first, covers }) {
  const links = [...root.querySelectorAll("[data-key]")];
  const opening = new Opening(root.querySelector("[data-testid=opening]"), game, { href: encodeURIComponent(first) });
  const show = () => {
    const colours = applyPalette(root, game.looks);
    for (const [at, link] of links.entries()) {
      const [seen, steps] = [new Set(link.dataset.key.split(" ").flatMap(stepsSeen)).size, Number(link.dataset.steps)];
      link.querySelector("figure").replaceChildren(cover(covers[at], colours));
      link.querySelector("output").textContent = seen >= steps ? "✓ Done" : seen ? `${seen} of ${steps} steps` : "";
    }
  };
  show();
  addEventListener("pageshow", ({ persisted }) => persisted && show());
  matchMedia("(prefers-color-scheme: dark)").onchange = () => {
    show();
    opening.repaint();
  };
}
