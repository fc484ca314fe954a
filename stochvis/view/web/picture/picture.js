// One step of a scene as a list of shapes.
import { withStrays } from "../arrangements/rows.js";
import { badgePlaces } from "./badges.js";
import { idleCrowd } from "./crowd.js";
import { groupsPicture } from "./groups/picture.js";
import { donorNames, layers, piecesOf, setMarks } from "./links.js";
import { knowledge, marksAt } from "./marks.js";
import { faded } from "./shapes.js";
import { vertexShapes } from "./vertices.js";

// `change`, while a step is under way, has the marks `before` it, a timetable `times`, and the `time` from 0 to 1.
export function picture(scene, view, arranged, colours, change = null) {
  if (arranged.byGroup) return groupsPicture(scene, view, arranged, colours, change);
  const marks = marksAt(scene, view);
  const layout =
    arranged.linedUp && scene.shape === "edge" ? withStrays(scene, arranged, marks.items.matching ?? []) : arranged;
  const isLit = lighting(scene, view, marks);
  const idle = idleCrowd(scene, view, layout, marks, colours);
  const pieces = piecesOf(scene, layout, idle.others, marks, change);
  const places = badgePlaces(layout, marks);
  const [behind, front] = [false, true].map((lit) =>
    Object.entries(pieces).flatMap(([name, all]) => {
      const crowd = layout.tangled ? Math.max(marks.items[name]?.length ?? 0, all.length) : 0;
      const alike = all.filter(({ link }) => isLit(link) === lit);
      return layers(scene, name, alike, { lit, crowd, places, colours });
    }),
  );
  return [
    ...faded(layout.backdrop?.shapes(colours, view) ?? [], layout.backdropOpacity),
    ...idle.shapes,
    ...behind.flatMap((layer) => [...layer.lines, ...layer.badges]),
    ...front.flatMap((layer) => layer.lines),
    ...vertexShapes(scene, view, layout, colours, { marks, change, isLit }),
    ...setMarks(scene, pieces, isLit, colours),
    ...donorNames(scene, layout, pieces, isLit, colours),
    ...front.flatMap((layer) => layer.badges),
    ...faded(layout.captions?.(colours, scene.steps[view.at].told) ?? [], layout.captionOpacity),
  ];
}

// Whether a link is bright: it is in focus, and not in a row that an earlier step showed to be broken.
function lighting(scene, view, { items, focus }) {
  const news = new Set(items.broke);
  const failedEarlier = (item) => knowledge(scene, view.at, item) === "failed" && !news.has(item);
  const broken = new Map();
  return ({ item, row }) => {
    if (focus && !focus.has(item)) return false;
    if (!row || view.spotlight) return true;
    if (!broken.has(row)) broken.set(row, row.some(failedEarlier));
    return !broken.get(row);
  };
}
