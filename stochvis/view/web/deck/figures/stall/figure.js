// Theorem 5.2: the first two matchings, the reader's choice of all the later ones, and what the coins then do.
// @ts-check
import { button, h } from "../../../shared/dom.js";
import { announce } from "../../../shared/speech.js";
import { counted, grouped } from "../../../shared/text.js";
import { swatch } from "../../../stage/legend.js";
import { coinsPicture, dotUnit, halfPicture, matchingPicture } from "./shapes.js";
import { bandsInWords, captionOf, coinsInWords, HALVES, halfInWords, halfLeftOut, isRungs, oddsOf } from "./words.js";

const CHOICES = { top: "The top", bottom: "The bottom", random: "A random mix" };

/** @param {any} values @param {any} plan @param {any} host */
function matchings({ bands, rounds }, plan, host) {
  const group = plan.halves.top.size / 2;
  const titles = ["Matching 1", "Matching 2", rounds > 3 ? `Matchings 3 to ${rounds}` : "Matching 3"];
  const rungsLeft = bands.map((/** @type {string[]} */ ends) => (isRungs(ends) ? group : 0));
  return plan.matchings.map((/** @type {number[]} */ edges, /** @type {number} */ place) => {
    const among = place < 2 ? 1 : Math.max(1, rounds - 2);
    const drawn = bands.map((/** @type {string[]} */ ends, /** @type {number} */ at) => {
      return { ends, share: edges[at] / (group * among), spent: isRungs(ends) && !rungsLeft[at] };
    });
    const caption = captionOf(bands, edges, rungsLeft[2] + rungsLeft[3]);
    for (const at of edges.keys()) rungsLeft[at] -= edges[at];
    const left = /** @type {Record<string, string[]>} */ (HALVES)[halfLeftOut(bands, edges) ?? ""] ?? [];
    const about = bandsInWords(bands, edges);
    const picture = matchingPicture(drawn, left, about, host);
    return h(
      "div",
      { title: about },
      h("b", {}, titles[place]),
      picture,
      h("span", {}, among > 1 ? `each ${caption}` : caption),
    );
  });
}

/** @param {any} values @param {any} plan @param {boolean} tossed @param {any} host */
function halves({ p }, plan, tossed, host) {
  return Object.entries(plan.halves).map(([name, half]) => {
    const odds = h("span", {}, tossed && oddsOf(half.coins.length, p));
    const about = halfInWords(half, tossed);
    return h(
      "div",
      { class: "sv-half", "data-half": name },
      h(
        "div",
        {},
        h(
          "div",
          { "data-said": true },
          `One ${name} vertex: `,
          h("b", {}, counted(half.coins.length, "query", "queries")),
        ),
        coinsPicture(half.coins, tossed, coinsInWords(half.coins, tossed), host),
        odds,
      ),
      h(
        "div",
        { title: about },
        h("span", {}, `All ${grouped(half.size)} at the ${name}`),
        halfPicture(half, tossed, about, host),
      ),
    );
  });
}

/** @param {any} draw @param {any} plan */
function score({ omniscient, adaptive }, { pairs }) {
  const line = (/** @type {number} */ made, /** @type {string} */ words) =>
    h("p", { "data-said": true }, h("b", {}, grouped(made)), " ", h("span", {}, words));
  return [
    line(pairs, `of ${counted(omniscient, "possible pair")}, by this plan`),
    line(adaptive, "by Algorithm 1, which asks the unlucky again"),
  ];
}

/** @param {number} size @param {any} host */
function key(size, { looks, colours }) {
  const unit = dotUnit(size);
  const entries = { matched: "matched", free: "partners all taken", stranded: "every query failed" };
  return [
    ...Object.entries(entries).map(([style, words]) => h("span", {}, swatch(looks.styles[style], colours), words)),
    unit > 1 && h("span", {}, `(a dot is ${unit} vertices)`),
  ];
}

/**
 * While a question is open, the coins wait for the reader. The draws come round again, unless the host has toss().
 * @param {{ values: any }} figure @param {any} host as for any Special
 */
export function stall({ values }, host) {
  const state = { choice: "top", tosses: 0, ...host.kept };
  if (host.solved) state.choice = "top";
  if (!host.asking) state.tosses ||= 1;
  const [plans, outcome, scores] = ["sv-matchings", "sv-halves", "sv-stall-score"].map((name) =>
    h("div", { class: name }),
  );
  const change = (/** @type {object} */ news) => {
    host.keep(Object.assign(state, news));
    show();
    announce(element, () => [...element.querySelectorAll("[data-said]")]);
  };
  const choices = Object.entries(CHOICES).map(([choice, words]) => button(words, () => change({ choice })));
  const toss = button("", () => (host.toss ? host.toss() : change({ tosses: state.tosses + 1 })), {
    class: "sv-button sv-primary",
  });

  function show() {
    const tossed = state.tosses > 0;
    const draw = values.draws[Math.max(0, state.tosses - 1) % values.draws.length];
    const plan = draw.plans[state.choice];
    for (const [at, choice] of Object.keys(CHOICES).entries())
      choices[at].setAttribute("aria-pressed", String(choice === state.choice));
    scores.replaceChildren(...(tossed ? score(draw, plan) : []));
    toss.textContent = tossed ? "Toss again" : "Toss the coins";
    plans.replaceChildren(...matchings(values, plan, host));
    outcome.replaceChildren(
      ...halves(values, plan, tossed, host),
      h("div", { class: "sv-stall-key", "aria-hidden": "true" }, tossed && key(plan.halves.top.size, host)),
    );
  }

  const asking = "In a tie, the hubs take";
  const choosing = h(
    "div",
    { class: "sv-stall-choice", role: "group", "aria-label": asking },
    h("span", {}, asking),
    choices.slice(0, -1),
    h("span", {}, "or"),
    choices.at(-1),
  );
  const end = h("div", { class: "sv-stall-end" }, toss, scores);
  const group = counted(values.draws[0].plans.top.halves.top.size / 2, "vertex", "vertices");
  const boxes = h("div", { class: "sv-stall-boxes" }, `Each box is a group of ${group}.`);
  const element = h("div", { class: "sv-stall", lang: "en" }, boxes, plans, choosing, outcome, end);
  show();
  return { element };
}
