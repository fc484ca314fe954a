// How two runs keep in step, round for round. A beat names the step that each shows.

// Phases with the same rank happen together.
const RANKS = { matching: 1, optimistic: 2, plan: 2, paths: 3, structures: 3, queries: 4, answers: 5, update: 6 };

function moment({ round, phase }) {
  return phase === "done" ? Infinity : 10 * round + (RANKS[phase] ?? 0);
}

// A run with nothing to do at some moment waits on its last step.
export function beatsOf(scenes) {
  const moments = [...new Set(scenes.flatMap(({ steps }) => steps.map(moment)))].sort((a, b) => a - b);
  return moments.map((now) => scenes.map(({ steps }) => steps.findLastIndex((step) => moment(step) <= now)));
}

// The beat with these steps. Failing that, the first at which either run has reached its own.
export function beatAt(beats, steps) {
  const exact = beats.findIndex((beat) => beat.every((at, side) => at === steps[side]));
  return exact >= 0 ? exact : beats.findIndex((beat) => beat.some((at, side) => at >= steps[side]));
}

// By group, the Have and Paths steps look like the ones before them.
export function changesGroups(scenes, beats, at) {
  const isNew = (step, side) => step !== beats[at - 1]?.[side];
  return beats[at].some(
    (step, side) => isNew(step, side) && !["matching", "paths"].includes(scenes[side].steps[step].phase),
  );
}
