// What Streamlit is doing, from attributes that it does not promise. Each function says what happens without them.

const [CONNECTION, SCRIPT] = ["data-test-connection-state", "data-test-script-state"];

// Without it, the first click after a restart brings the work back, and is itself lost.
export function onReconnecting(action) {
  const app = document.querySelector(`[${CONNECTION}]`);
  const changed = () => app.getAttribute(CONNECTION) === "CONNECTED" && action();
  if (app) new MutationObserver(changed).observe(app, { attributeFilter: [CONNECTION] });
}

// Once the page has run. Without it, after a moment.
export function whenIdle(action) {
  const running = () => /^(running|rerunRequested)$/.test(document.querySelector(`[${SCRIPT}]`)?.getAttribute(SCRIPT));
  setTimeout(() => (running() ? whenIdle(action) : action()), 200);
}
