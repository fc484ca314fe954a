// A figure with a layout of its own, as Special in classroom/slides.py.
import { h } from "../../shared/dom.js";
import { shares } from "./bars.js";
import { recap } from "./covers.js";
import { bite, bites, gap, promise } from "./gap.js";
import { longPaths } from "./paths.js";
import { half, moves, swap } from "./staged.js";
import { stall } from "./stall/figure.js";

// Each gives its `element`, and may have mounted(), which makes its stage, and destroy(). proofs/plug.js adds one.
export const KINDS = { swap, "long-paths": longPaths, gap, bite, bites, promise, half, moves, stall, shares, recap };

export class SpecialFigure {
  // `host` has the `scenes`, `looks` and `colours`; what the reader changed, `kept` by keep(settings); and `solved`,
  // if the figure should open on its answer. It is `asking` until then.
  constructor(holder, figure, host) {
    const { element, mounted, destroy } = KINDS[figure.kind](figure, host);
    element.dataset.testid = figure.kind;
    holder.replaceChildren(element, h("figcaption", {}, figure.caption));
    this.stages = [mounted?.()].filter(Boolean);
    this.ending = destroy;
  }

  destroy() {
    this.stages[0]?.destroy();
    this.ending?.();
  }
}
