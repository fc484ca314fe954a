// Small faults of the page around our components, mended once for each tab.

// A download button is disabled for a moment and drops the focus, after which its dialog hears no Esc.
function mendEscape({ key, target }) {
  if (key !== "Escape" || target !== document.body) return;
  const dialog = [...document.querySelectorAll("[role=dialog]")].at(-1);
  dialog?.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

// A button whose key begins with "once" takes no second click of a double click.
function mendDoubleClicks(event) {
  if (event.detail > 1 && event.target.closest?.('[class*="st-key-once"]')) event.stopPropagation();
}

export function mendThePage() {
  addEventListener("keydown", mendEscape);
  addEventListener("click", mendDoubleClicks, { capture: true });
}
