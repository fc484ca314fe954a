// A deck as a page of its own. The step is in the address, after #.
import { holdExports } from "../exports/plug.js";
import { HashWriter } from "../shared/hash.js";
import { Deck } from "./deck.js";
import { noteSeen } from "./progress.js";

// `onward` is the last button's label and its file, and `explore` the Explore page's. A page alone has neither.
export function open(root, data, onward, explore) {
  holdExports();
  const address = new HashWriter(() => `#${deck.at + 1}`);
  const wanted = () =>
    Math.min(Math.max(Number.parseInt(location.hash.slice(1), 10) || 1, 1), data.count + data.scored) - 1;
  const host = {
    explore: !data.scored && explore,
    onward: onward && { label: onward[0], go: () => location.assign(onward[1]) },
    shown: (at) => data.scored || noteSeen(data.key, at),
    moved: () => address.write(),
  };
  let deck = new Deck(root, data, wanted(), host);
  addEventListener("hashchange", () => deck.show(wanted()));
  matchMedia("(prefers-color-scheme: dark)").onchange = () => {
    deck.destroy();
    deck = new Deck(root, data, deck.at, host);
  };
}
