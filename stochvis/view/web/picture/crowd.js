// In a dense graph most edges are never marked. They look the same in every frame, so they are painted once.
import { groupBy } from "../shared/collections.js";
import { DIMMED, faintness, widening } from "./links.js";
import { lineShapes } from "./shapes.js";

const FEWEST = 400;

const idleItems = new WeakMap();
const splits = new WeakMap();

function idleIn(scene) {
  if (!idleItems.has(scene)) {
    const lists = new Set(scene.steps.flatMap(({ marks }) => Object.values(marks)));
    const marked = new Set([...lists].flatMap((list) => scene.lists[list]));
    idleItems.set(
      scene,
      new Set([...scene.items.keys()].filter((item) => scene.answered[item] < 0 && !marked.has(item))),
    );
  }
  return idleItems.get(scene);
}

function split(scene, layout, colours) {
  const idle = idleIn(scene);
  const isIdle = ({ item, opacity }) => idle.has(item) && opacity === undefined;
  const style = scene.looks.styles.untested;
  const alike = groupBy(layout.links.filter(isIdle), ({ item }) => widening(scene, "untested", item));
  const shapes = [...alike].flatMap(([factor, links]) => {
    const paths = links.map((link) => link.paths[0]);
    return lineShapes({ ...style, width: style.width * factor }, paths, [], colours, links[0].scale);
  });
  return { shapes, others: layout.links.filter((link) => !isIdle(link)) };
}

// The `shapes` of those edges, whose paths stay the same objects for as long as the layout lasts, and the `others`
// of its links. There are no shapes where the edges are few, or where the viewer can change their looks.
export function idleCrowd(scene, view, layout, marks, colours) {
  const plain = !view.reveal && !view.selected && !view.hidden.has("untested");
  if (!layout.tangled || scene.shape !== "edge" || !plain || idleIn(scene).size < FEWEST)
    return { shapes: [], others: layout.links };
  if (!splits.has(layout)) splits.set(layout, split(scene, layout, colours));
  const { shapes, others } = splits.get(layout);
  const kept = faintness(idleIn(scene).size);
  const opacity = kept * (marks.focus ? DIMMED.thinEdge : 1);
  return { shapes: shapes.map((shape) => ({ ...shape, opacity, kept })), others };
}
