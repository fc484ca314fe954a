// The screens before a class and after it.
// @ts-check
/** @import { ProjectorHost, ProjectorState, Setting } from "../types.js" */
/** @import { Key } from "./keys.js" */
import { button, h } from "../../shared/dom.js";
import { counted } from "../../shared/text.js";
import { keptKeys } from "./keys.js";
import { ACTIVITIES, unreachable } from "./lobby.js";

const PRIMARY = { class: "sv-button sv-primary" };
/** @type {Record<string, string>} */
const ABOUT = {
  asking: "Present any lesson. Its questions go to the phones, and you show what the room said before the answer.",
  beating: "Everyone plays one small graph against Algorithm 1, each on a hidden draw of their own.",
  couples: "Algorithm 1 runs on the room. Each student is a vertex, and tosses for their own tests.",
};

/** @param {Setting} setting @param {{ start(isRehearsal: boolean): void, resume(key: Key): void }} on */
export function beforeAClass(setting, on) {
  /** @param {Key} key */
  const earlier = (key) => {
    const when = new Date(key.started).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    return button(`Class ${key.code}, from ${when}`, () => on.resume(key));
  };
  const cards = Object.entries(ACTIVITIES).map(([kind, title]) => h("li", {}, h("b", {}, title), ABOUT[kind]));
  const kept = keptKeys(setting.keptDays);
  return h(
    "div",
    { class: "sv-outside" },
    h("h2", {}, "Every phone in the hall takes part"),
    h(
      "p",
      {},
      "Students scan a code and are given a name. You lead with a clicker, and this screen shows what they did.",
    ),
    h("ul", { class: "sv-cards" }, cards),
    h(
      "div",
      {},
      button("Start a class", () => on.start(false), PRIMARY),
      button("Rehearse with simulated students", () => on.start(true)),
    ),
    !setting.addresses.length && unreachable(setting),
    kept.length > 0 && h("div", { class: "sv-earlier" }, h("span", {}, "Go back to:"), kept.map(earlier)),
  );
}

export class AfterAClass {
  /** @param {HTMLElement} holder @param {ProjectorHost} host @param {ProjectorState} state */
  constructor(holder, host, { roster }) {
    const confirm = () => remove.replaceWith(button("Delete it for good", () => host.order({ do: "delete" })));
    const remove = button("Delete the class", confirm);
    const kept = `The server keeps the answers of its ${counted(roster.length, "student")} for ${host.setting.keptDays} days, and this browser can come back for them.`;
    holder.replaceChildren(
      h(
        "div",
        { class: "sv-outside" },
        h("h2", {}, "The class has ended"),
        h("p", {}, kept),
        h(
          "div",
          {},
          button("Download the results", () => host.order({ do: "results" }), PRIMARY),
          button("Another class", () => host.leave()),
        ),
        h(
          "div",
          { class: "sv-earlier" },
          button("Open the class again", () => host.order({ do: "end", ended: false })),
          remove,
        ),
      ),
    );
  }

  show() {}
}
