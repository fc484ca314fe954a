// What is known and marked at one step of a scene.

// The style that says what is known about an item. `reveal` also shows what has not been asked.
export function knowledge(scene, at, item, reveal = false) {
  const answered = scene.answered[item];
  if (answered >= 0 && answered <= at) return scene.exists[item] ? "confirmed" : "failed";
  if (reveal) return scene.exists[item] ? "present" : "absent";
  return "untested";
}

// The legend's words for what `reveal` adds.
export const REVEALED = { present: "hidden, exists", absent: "hidden, absent" };

export function whereAt(step) {
  return { start: "Start", done: "Result" }[step.phase] ?? `Round ${step.round}`;
}

export function unitOf(scene) {
  return scene.shape === "set" ? "set" : "pair";
}

function resolved(scene, marks) {
  return Object.fromEntries(Object.entries(marks).map(([style, list]) => [style, scene.lists[list]]));
}

// The style of an answer that has just come, and the other way round.
export const NEWS = { confirmed: "passed", failed: "broke" };
const ANSWERS = { passed: "confirmed", broke: "failed" };

// An item in one of these styles does not also show what is known of it.
const COVERING = ["matching", "leaving", "query", "passed", "broke", "never", "rarely", "sometimes", "often", "mostly"];

// The items and vertices of each style, and the items in focus, for the viewer's choices in `view`.
export function marksAt(scene, view) {
  const step = scene.steps[view.at];
  const items = resolved(scene, step.marks);
  const vertices = resolved(scene, step.vertices);
  if (view.selected) {
    for (const style of ["query", "passed"])
      items[style] = items[style]?.filter((item) => !view.selected.has(item)) ?? [];
    // A matching that is made by hand replaces the step's own.
    const others = view.selectedStyle === "matching" ? [] : (items[view.selectedStyle] ?? []);
    items[view.selectedStyle] = [...others, ...view.selected];
  }
  for (const layer of [items, vertices]) {
    for (const style of Object.keys(layer)) if (view.hidden.has(ANSWERS[style] ?? style)) delete layer[style];
  }
  const covered = new Set(COVERING.flatMap((style) => items[style] ?? []));
  scene.items.forEach((_, item) => {
    const style = knowledge(scene, view.at, item, view.reveal);
    if (covered.has(item) || view.hidden.has(style)) return;
    items[style] ??= [];
    items[style].push(item);
  });
  vertices.matched ??= (items.matching ?? []).flatMap((item) => scene.items[item]);
  let focus = scene.rows[step.picks[view.pick]]?.items ?? scene.lists[step.focus];
  if (view.spotlight) {
    const { style } = view.spotlight;
    focus = view.spotlight.items ?? items[style] ?? [];
    items[style] = [...new Set([...(items[style] ?? []), ...focus])];
  }
  return { items, vertices, focus: focus ? new Set(focus) : null };
}

// What has happened to an item up to step `at`, as [round, [events]] pairs.
export function history(scene, at, item) {
  const rounds = new Map();
  for (const step of scene.steps.slice(0, at + 1)) {
    for (const [text, list] of Object.entries(step.events)) {
      if (scene.lists[list].includes(item)) rounds.set(step.round, [...(rounds.get(step.round) ?? []), text]);
    }
  }
  return [...rounds];
}

export function itemName(scene, item) {
  const names = scene.items[item].map((vertex) => scene.labels[vertex]);
  const giver = scene.givers?.[item];
  if (giver && giver !== names[0]) names[0] += ` (donor ${giver})`;
  return scene.shape === "set"
    ? `${scene.setNames[item]} = {${names.join(", ")}}`
    : names.join(scene.shape === "arc" ? " → " : " – ");
}
