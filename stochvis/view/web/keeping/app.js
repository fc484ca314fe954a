// What Streamlit is doing. `app` is APP_STATE of ui/unpromised.py, and each function says what happens without it.

const read = (attribute) => document.querySelector(`[${attribute}]`)?.getAttribute(attribute);

// Without it, the first click after a restart brings the work back, and is itself lost.
export function onReconnecting(app, action) {
  const [attribute, connected] = app.connected;
  const root = document.querySelector(`[${attribute}]`);
  const changed = () => read(attribute) === connected && action();
  if (root) new MutationObserver(changed).observe(root, { attributeFilter: [attribute] });
}

// Once the page has run. Without it, after a moment.
export function whenIdle(app, action) {
  const [attribute, ...running] = app.running;
  setTimeout(() => (running.includes(read(attribute)) ? whenIdle(app, action) : action()), 200);
}
