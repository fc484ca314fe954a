// Copies of the drawing in the browser: one for this tab, which a reload brings back, and the last from any tab.
const KEY = "stochvis drawing";

function attempt(action) {
  try {
    return action();
  } catch {
    return null; // storage may be full or switched off
  }
}

export function keep(drawing) {
  attempt(() => sessionStorage.setItem(KEY, JSON.stringify(drawing)));
  if (drawing.vertices.length) attempt(() => localStorage.setItem(KEY, JSON.stringify(drawing)));
}

export function lastDrawing() {
  return attempt(() => JSON.parse(localStorage.getItem(KEY)));
}

let offered = false;

// Mounted on every page of a new session, to hand back what this tab had drawn.
export function mount({ setTriggerValue }) {
  const drawing = !offered && attempt(() => JSON.parse(sessionStorage.getItem(KEY)));
  offered = true;
  if (drawing) setTriggerValue("message", { drawing });
}
