// The page's one message.
import { button, copyText, h } from "../shared/dom.js";

export class Notice {
  constructor() {
    this.element = h("div", { class: "sv-notice", role: "alert", hidden: true });
  }

  say(...words) {
    const dismiss = button("×", () => this.clear(), { class: "sv-button sv-square", "aria-label": "Dismiss" });
    this.element.replaceChildren(h("p", {}, words), dismiss);
    this.element.hidden = false;
  }

  async copy(text) {
    const [status, shown] = [h("b"), h("code", {}, text)];
    this.say(status, shown);
    status.textContent = await copyText(shown, text);
  }

  clear() {
    this.element.hidden = true;
  }
}
