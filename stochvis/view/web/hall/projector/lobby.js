// Between activities: how to join, who has, and what to do next.
// @ts-check
/** @import { ProjectorHost, ProjectorState, Seat, Setting } from "../types.js" */
import { button, h } from "../../shared/dom.js";
import { counted } from "../../shared/text.js";

// In milliseconds, until an empty room is taken for a sign of trouble.
const LONELY = 45000;

export const ACTIVITIES = { asking: "Ask the room", beating: "Beat the algorithm", couples: "Everyone is a couple" };

/** @param {string} link */
export const toType = (link) => link.replace(/^http:\/\//, "");

/** @param {Setting} setting */
export function unreachable({ command }) {
  const how = ["To hold a class, stop it and run ", h("code", {}, command), "."];
  return h(
    "p",
    { class: "sv-advice" },
    h("b", {}, "Phones cannot reach this server,"),
    " which listens only on this machine. ",
    how,
  );
}

/** @param {boolean} hasOthers Whether the machine has other addresses. */
function nobodyCame(hasOthers) {
  const steps = [
    "Check that the phones are on the same Wi-Fi as this machine, and that its firewall lets Python in.",
    hasOthers && "Press Another address: this machine is on several networks.",
    "If the Wi-Fi keeps its devices apart, put this machine and the phones on a router or a hotspot of your own, and start the app again.",
    "Or run the app on a server of the campus. The manual's Serving a room says how.",
  ];
  const lead = h(
    "p",
    {},
    h("b", {}, "Nobody has arrived."),
    " Many campus networks keep phones from reaching a laptop.",
  );
  return h(
    "div",
    { class: "sv-advice" },
    lead,
    h(
      "ul",
      {},
      steps.map((step) => step && h("li", {}, step)),
    ),
  );
}

export class Lobby {
  /** @param {HTMLElement} holder @param {ProjectorHost} host @param {ProjectorState} state */
  constructor(holder, host, state) {
    this.host = host;
    this.state = state;
    this.invitation = h("div", { class: "sv-invitation" });
    this.heading = h("h3");
    this.advice = h("div", { role: "status" });
    this.names = h("div", { class: "sv-roster", role: "group", "aria-label": "Students" });
    this.removing = h("div", { class: "sv-removing" });
    /** @type {Map<number, HTMLElement>} */
    this.buttons = new Map();
    this.isLonely = false;
    this.timer = setTimeout(() => {
      this.isLonely = true;
      this.show(this.state);
    }, LONELY);
    const room = h("div", { class: "sv-room" }, this.heading, this.advice, this.names, this.removing);
    holder.replaceChildren(h("div", { class: "sv-lobby" }, this.invitation, room));
    const options = host.setting.lessons.map(({ name, title }) => h("option", { value: name }, title));
    /** @type {HTMLSelectElement} */
    this.lesson = h(
      "select",
      { class: "sv-select", "aria-label": "Lesson", onchange: () => this.offer("asking") },
      options,
    );
    /** @type {Record<string, HTMLElement>} */
    this.starts = Object.fromEntries(
      Object.entries(ACTIVITIES).map(([kind, title]) => [kind, button(title, () => host.order(this.opening(kind)))]),
    );
    const { asking, beating, couples } = this.starts;
    this.controls = h("div", { class: "sv-menu-of-three" }, h("span", {}, this.lesson, asking), beating, couples);
    const { next } = state.view;
    /** @type {string | null} The kind that the clicker begins. */
    this.next = null;
    if (next && !(next in ACTIVITIES)) this.lesson.value = next;
    this.offer(next ? (next in ACTIVITIES ? next : "asking") : null);
  }

  /** @param {string | null} next */
  offer(next) {
    this.next = next;
    for (const [kind, start] of Object.entries(this.starts)) start.classList.toggle("sv-primary", kind === next);
  }

  /** @param {string} kind */
  opening(kind) {
    const { name, text } =
      kind === "asking" ? this.host.setting.lessons[this.lesson.selectedIndex] : { name: kind, text: undefined };
    return { do: "open", name, text };
  }

  /** What the clicker does here. @param {string} way */
  orderFor(way) {
    const { number } = this.state.view;
    if (way === "back") return number === null ? null : { do: "go", activity: number };
    return this.next ? this.opening(this.next) : null;
  }

  /** @param {ProjectorState} state */
  show(state) {
    this.state = state;
    const { roster, view, welcome } = state;
    this.showInvitation();
    this.heading.textContent = roster.length
      ? `${counted(roster.length, "student has", "students have")} joined`
      : "Who has joined";
    const isStranded = !this.host.setting.addresses.length;
    const isLonely = this.isLonely && !roster.length && view.doorIsOpen;
    const advice = isStranded
      ? unreachable(this.host.setting)
      : isLonely
        ? nobodyCame(welcome.invitations.length > 1)
        : h("div");
    if (advice.textContent !== this.advice.textContent) this.advice.replaceChildren(advice);
    this.showNames(roster);
  }

  showInvitation() {
    const [{ view, welcome }, { host, invitation }] = [this.state, this];
    const { link, qr } = welcome.invitations[0];
    if (invitation.dataset.shown === `${link} ${view.doorIsOpen}`) return;
    Object.assign(invitation.dataset, { shown: `${link} ${view.doorIsOpen}`, open: view.doorIsOpen });
    const [home, code] = [toType(link).slice(0, -welcome.code.length), h("b", {}, welcome.code)];
    invitation.replaceChildren(
      h(
        "div",
        {},
        h("img", { src: qr, alt: "The address below, as a QR code" }),
        !view.doorIsOpen && h("b", {}, "The door is closed"),
      ),
      h("a", { href: link, target: "_blank", "data-testid": "address" }, home, h("wbr"), code),
      welcome.invitations.length > 1 ? button("Another address", () => host.nextAddress(), { class: "sv-link" }) : "",
    );
  }

  /** Each button stays, since it may be under the pointer or have the focus. @param {Seat[]} roster */
  showNames(roster) {
    const present = new Set(roster.map(([number]) => number));
    for (const [number, gone] of this.buttons) if (!present.has(number) && this.buttons.delete(number)) gone.remove();
    for (const [number, name, simulated, connected] of roster) {
      const own = this.buttons.get(number) ?? button(name, () => this.askToRemove(number, name), { class: "sv-name" });
      if (!this.buttons.has(number)) this.names.append(own);
      this.buttons.set(number, own);
      Object.assign(own.dataset, { simulated, connected });
      own.title = `${name}${simulated ? ", simulated" : connected ? "" : ", asleep or away"}. Click to remove`;
    }
    this.names.style.setProperty("--sv-crowd", String(Math.sqrt(Math.max(30, roster.length))));
  }

  /** @param {number} number @param {string} name */
  askToRemove(number, name) {
    const close = () => this.removing.replaceChildren();
    const remove = () => {
      this.host.order({ do: "remove", students: [number] });
      close();
    };
    const keep = button(`Keep ${name}`, close);
    this.removing.replaceChildren(
      h("span", {}, "They cannot come back under this name."),
      button(`Remove ${name}`, remove),
      keep,
    );
    keep.focus({ preventScroll: true });
  }

  destroy() {
    clearTimeout(this.timer);
  }
}
