// What a hover tells about a vertex or an item.

import { groupFacts } from "../picture/description/groups.js";
import { chance } from "../picture/description/states.js";
import { history, itemName, knowledge } from "../picture/marks.js";
import { h } from "../shared/dom.js";
import { clamp } from "../shared/geometry.js";
import { counted } from "../shared/text.js";
import { typeset } from "../shared/typeset.js";

const KNOWN = {
  untested: "Untested",
  confirmed: "Confirmed",
  failed: "Failed",
  present: "Untested, and it exists",
  absent: "Untested, and it is absent",
};

const PINS = { 1: "Pinned: it exists in every draw", "-1": "Pinned: it fails in every draw" };

export function aboutItem(scene, view, item) {
  const events = history(scene, view.at, item).map(([round, texts]) => typeset(`Round ${round}: ${texts.join(", ")}`));
  const known =
    "confirmed" in scene.legend || !scene.secret ? `${KNOWN[knowledge(scene, view.at, item, view.reveal)]} · ` : "";
  const state = `${known}${known ? "probability" : "Probability"} ${chance(scene.p[item])}`;
  return [itemName(scene, item), state, PINS[scene.pins?.[item]] ?? scene.itemNotes?.[item], ...events.slice(-8)];
}

export function aboutVertex(scene, view, vertex) {
  const here = scene.items.flatMap((members, item) => (members.includes(vertex) ? [item] : []));
  const asked = here.filter((item) => knowledge(scene, view.at, item) !== "untested");
  const tally = `${counted(here.length, scene.shape)}${scene.note ? " shown" : ""}, ${asked.length} tested`;
  const own = scene.vertexP && `Its own chance is ${chance(scene.vertexP[vertex])}`;
  return [scene.labels[vertex], scene.vertexNotes?.[vertex], own, tally];
}

// By group, all the numbers of the block or band at this point, if there is one.
export function aboutGroup(scene, view, { blocks, bands }, [x, y]) {
  const at = [...blocks, ...bands].findIndex(
    (box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom,
  );
  const fact = groupFacts(scene, view)[at];
  return fact && [fact.title, ...fact.list.split(", ")];
}

export class Tooltip {
  constructor() {
    this.element = h("div", { class: "sv-tooltip", role: "tooltip", hidden: true });
  }

  show([title, ...lines], [x, y], { width, height }) {
    const { element } = this;
    element.replaceChildren(h("b", {}, title), ...lines.filter(Boolean).map((line) => h("div", {}, line)));
    element.hidden = false;
    const [across, down] = [element.offsetWidth, element.offsetHeight];
    element.style.left = `${clamp(x + 14 + across > width ? x - 14 - across : x + 14, 0, width)}px`;
    element.style.top = `${clamp(y + 14, 0, Math.max(0, height - down))}px`;
  }

  hide() {
    this.element.hidden = true;
  }
}
