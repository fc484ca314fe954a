// A lesson's picture in small, without its words.
import { arrange } from "../../arrangements/arrange.js";
import { picture } from "../../picture/picture.js";
import { toSvg } from "../../picture/svg.js";
import { h } from "../../shared/dom.js";
import { typeset } from "../../shared/typeset.js";
import { freshView } from "../../stage/stage.js";

const ROOM = { width: 540, height: 320, boost: 1.5 };

export function cover({ scene, step, arrangement, hidden }, colours) {
  const view = { ...freshView(step, arrangement), hidden: new Set(hidden) };
  const shapes = picture(scene, view, arrange(scene, view, { ...ROOM, wordless: true }), colours);
  const isLegible = ({ text, runs, size }) => !runs && (text === undefined || size > 26);
  return toSvg(shapes.filter(isLegible), ROOM.width, ROOM.height, { class: "sv-cover", "aria-hidden": "true" });
}

export function recap({ values: { tiles } }, { colours, language }) {
  const tile = (each) => h("li", {}, cover(each, colours), h("span", { lang: language?.tag }, typeset(each.words)));
  return { element: h("ol", { class: "sv-recap" }, tiles.map(tile)) };
}
