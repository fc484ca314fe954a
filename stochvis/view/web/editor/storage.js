// Copies of the graph in the browser: one for this tab, which a reload brings back, and the last from any tab.
const KEY = "stochvis drawing"; // as released, so that what browsers hold still opens

function attempt(action) {
  try {
    return action();
  } catch {
    return null; // storage may be full or switched off
  }
}

export function keep(graph) {
  attempt(() => sessionStorage.setItem(KEY, JSON.stringify(graph)));
  if (graph.vertices.length) attempt(() => localStorage.setItem(KEY, JSON.stringify(graph)));
}

export function lastGraph() {
  return attempt(() => JSON.parse(localStorage.getItem(KEY)));
}

let offered = false;

// Mounted on every page of a new session, to hand back what this tab had made.
export function mount({ setTriggerValue }) {
  const graph = !offered && attempt(() => JSON.parse(sessionStorage.getItem(KEY)));
  offered = true;
  if (graph) setTriggerValue("message", { graph });
}
