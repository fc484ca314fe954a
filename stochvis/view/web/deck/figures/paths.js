// Lemma 4.2 as a game: the reader spends the blue edges on making paths long.
import { lineShapes } from "../../picture/shapes.js";
import { toSvg } from "../../picture/svg.js";
import { button, h, unseen } from "../../shared/dom.js";
import { counted } from "../../shared/text.js";
import { conclusion, sayOf } from "./bars.js";
import { blueForLong, mostLong } from "./counting.js";

const [PITCH, RADIUS] = [40, 9];

// A line of edges in these `styles`, in a drawing with `room` for that many.
function drawn(styles, room, { looks, colours }) {
  const at = (place) => [RADIUS + 2 + place * PITCH, RADIUS + 2];
  const edges = styles.flatMap((style, i) => lineShapes(looks.styles[style], [[at(i), at(i + 1)]], [], colours, 0.9));
  const vertex = (i) => {
    const matched = [styles[i - 1], styles[i]].includes("matching");
    const [fill, stroke] = matched ? [colours.blue, colours.blue] : [colours.paper, colours.quiet];
    return { dots: [at(i)], radius: RADIUS, fill, stroke, width: 1.6 };
  };
  const vertices = Array.from({ length: styles.length + 1 }, (_, i) => vertex(i));
  return toSvg([...edges, ...vertices], at(room)[0] + RADIUS + 2, 2 * RADIUS + 4, { "aria-hidden": "true" });
}

export function augmentingPath(length, room, host) {
  const styles = Array.from({ length }, (_, i) => (i % 2 ? "matching" : "optimistic"));
  return drawn(styles, room, host);
}

export function longPaths({ values: { blue, paths, limit } }, host) {
  const [cost, most] = [blueForLong(limit), mostLong(blue, paths, limit)];
  const long = new Set(host.kept.long);
  if (host.solved) for (let path = 0; long.size < most; path += 1) long.add(path);
  const [stock, outcome] = [h("div", { class: "sv-stock" }), h("div")];
  const toggle = (path) => {
    if (!long.delete(path) && long.size < most) long.add(path);
    host.keep({ long: [...long] });
    show();
    sayOf(stock, outcome);
  };
  const rows = Array.from({ length: paths }, (_, path) => button("", () => toggle(path), { class: "sv-path" }));

  function show() {
    const [left, short] = [blue - cost * long.size, paths - long.size];
    const spare = (_, i) => h("span", { "data-spent": i >= left }, drawn(["matching"], 1, host));
    stock.replaceChildren(
      h("b", { "data-said": true }, `${counted(left, "blue edge")} left`),
      h("div", {}, Array.from({ length: blue }, spare)),
    );
    for (const [path, row] of rows.entries()) {
      const isLong = long.has(path);
      const length = isLong ? limit + 2 : 1;
      const about = unseen(`Path ${path + 1}, of length ${length}: `);
      row.replaceChildren(augmentingPath(length, limit + 2, host), about, isLong ? "long" : "short");
      row.setAttribute("aria-pressed", String(isLong));
    }
    const spent = long.size === most && short > 0;
    const why = left > 0 ? "Too little blue is left." : "The blue has run out.";
    const text = spent ? `${why} ${counted(short, "path")} must stay short.` : `${long.size} long, ${short} short.`;
    outcome.replaceChildren(conclusion(spent || null, text));
  }

  show();
  return { element: h("div", { class: "sv-worked" }, stock, h("div", { class: "sv-paths" }, rows), outcome) };
}
