// A term of the course shows its meaning when it is pointed at, tapped or has the focus.
import { h } from "../shared/dom.js";
import { announce } from "../shared/speech.js";
import { Tooltip } from "../stage/tooltip.js";

function escaped(text) {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function textsIn(node) {
  if (node.nodeType === Node.TEXT_NODE) return [node];
  return node.matches(".sv-math, dfn, a, header, .sv-names") ? [] : [...node.childNodes].flatMap(textsIn);
}

export class Meanings {
  // `terms` has a meaning for each form of a word. The tooltip stays within `root`.
  constructor(root, terms) {
    Object.assign(this, { root, terms, tooltip: new Tooltip() });
    this.forms = Object.keys(terms).sort((a, b) => b.length - a.length);
    const any = this.forms.map(escaped).join("|") || "(?!)"; // with no terms, match nothing
    this.pattern = new RegExp(`(^|[^\\p{L}-])((${any})s?)(?![\\p{L}-])`, "giu");
  }

  explain(element, form) {
    const { root, tooltip } = this;
    const show = () => {
      const [own, all] = [element, root].map((each) => each.getBoundingClientRect());
      const left = Math.min(own.left - all.left, all.width - 340);
      tooltip.show([form, this.terms[form]], [Math.max(8, left) - 14, own.bottom - all.top - 10], all);
    };
    const hide = () => tooltip.hide();
    const onfocus = () => {
      show();
      announce(tooltip, () => (document.activeElement === element ? [tooltip.element.lastChild] : []));
    };
    element.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
    element.classList.add("sv-word");
    Object.assign(element, { tabIndex: 0, onpointerenter: show, onfocus, onclick: show, onblur: hide });
    element.onpointerleave = ({ pointerType }) => pointerType === "mouse" && hide();
    return element;
  }

  // Each definition in `words`, and the first use of every other term.
  mark(words) {
    const seen = new Set();
    const isFirst = (form) => !seen.has(this.terms[form]) && seen.add(this.terms[form]);
    this.tooltip.hide();
    for (const defined of words.querySelectorAll("dfn")) {
      const text = defined.textContent.toLowerCase();
      const form =
        [text, text.replace(/s$/, "")].find((each) => this.forms.includes(each)) ??
        this.forms.find((each) => each.startsWith(`${text} `));
      if (form) isFirst(form) && this.explain(defined, form);
    }
    for (const node of textsIn(words)) {
      const found = [...node.data.matchAll(this.pattern)].filter(([, , , form]) => isFirst(form.toLowerCase()));
      for (const { index, 1: before, 2: word, 3: form } of found.reverse()) {
        const own = node.splitText(index + before.length);
        own.splitText(word.length);
        own.replaceWith(this.explain(h("span", {}, word), form.toLowerCase()));
      }
    }
  }
}
