// One step by group, as shapes.
import { total } from "../../arrangements/groups.js";
import { clamp } from "../../shared/geometry.js";
import { faded } from "../shapes.js";
import { bandShapes } from "./bands.js";
import { blockShapes, spotShapes } from "./blocks.js";

export function groupsPicture(scene, view, layout, colours, change) {
  const [{ grouping }, { byGroup }] = [scene, layout];
  const context = {
    ...byGroup,
    grouping,
    colours,
    styles: scene.looks.styles,
    hidden: view.hidden,
    phase: scene.steps[view.at].phase,
    now: grouping.steps[view.at],
    before: grouping.steps[view.at - Boolean(change)],
    time: clamp(change?.time ?? 1, 0, 1),
  };
  const backdrop = [
    ...grouping.bands.flatMap((band, at) => bandShapes(band, at, byGroup.bands[at], context)),
    ...grouping.blocks.flatMap((block, at) => blockShapes(block, at, byGroup.blocks[at], context)),
  ];
  return [...faded(backdrop, layout.backdropOpacity), ...spotShapes(layout.spots, context)];
}

export function showsByGroup({ grouping, steps }, at, style) {
  const now = grouping.steps[at];
  const paired = total(now.pairs) > 0;
  const sometimes = {
    asked: now.rounds > 0 || total(now.fresh) > 0,
    pairs: paired,
    matched: paired,
    untested: steps[at].phase === "start",
    free: total(now.matched) < total(grouping.blocks.map(({ size }) => size)),
    unasked: now.complete,
  };
  return sometimes[style] ?? true;
}
