// A figure with a layout of its own, as Special in classroom/slides.py.
import { h } from "../../shared/dom.js";
import { shares } from "./bars.js";
import { recap } from "./covers.js";
import { bite, bites, gap } from "./gap.js";
import { longPaths } from "./paths.js";
import { half, swap } from "./staged.js";

// Each gives its `element`, and may have mounted(), which makes its stage. proofs/plug.js adds one.
export const KINDS = { swap, "long-paths": longPaths, gap, bite, bites, half, shares, recap };

export class SpecialFigure {
  // `host` has the `scenes`, `looks` and `colours`; what the reader changed, `kept` by keep(settings); and `solved`,
  // if the figure should open on its answer. It is `asking` until then.
  constructor(holder, figure, host) {
    const { element, mounted } = KINDS[figure.kind](figure, host);
    element.dataset.testid = figure.kind;
    holder.replaceChildren(element, h("figcaption", {}, figure.caption));
    this.stages = mounted ? [mounted()] : [];
  }

  destroy() {
    this.stages[0]?.destroy();
  }
}
