// The lecturer's rarer orders, folded away.
// @ts-check
/** @import { ProjectorHost, ProjectorState } from "../types.js" */
import { button, h } from "../../shared/dom.js";

export class Menu {
  /** @param {ProjectorHost} host */
  constructor(host) {
    this.host = host;
    this.entries = h("div");
    const onkeydown = (/** @type {KeyboardEvent} */ { key }) => key === "Escape" && this.close();
    /** @type {HTMLDetailsElement} */
    this.element = h(
      "details",
      { class: "sv-menu", onkeydown },
      h("summary", { class: "sv-button" }, "Class"),
      this.entries,
    );
    this.shown = "";
  }

  close() {
    this.element.open = false;
  }

  /** @param {ProjectorState} state */
  show({ view, roster }) {
    const simulated = roster.filter(([, , isSimulated]) => isSimulated).map(([number]) => number);
    const toLobby = view.ways ? [["Show the code and the names", { do: "go", activity: null }]] : [];
    const orders = /** @type {[string, object][]} */ ([
      ...toLobby,
      [view.doorIsOpen ? "Close the door" : "Open the door", { do: "door", is_open: !view.doorIsOpen }],
      simulated.length
        ? ["Remove the simulated students", { do: "remove", students: simulated }]
        : ["Add simulated students", { do: "rehearse" }],
      ["Download the results", { do: "results" }],
      ["End the class", { do: "end", ended: true }],
    ]);
    if (this.shown === JSON.stringify(orders)) return;
    this.shown = JSON.stringify(orders);
    /** @param {[string, object]} order */
    const entry = ([label, message]) => {
      const give = () => {
        this.close();
        this.host.order(message);
      };
      return button(label, give, { class: "sv-entry" });
    };
    this.entries.replaceChildren(...orders.map(entry));
  }
}
