// The editor's small inputs.
import { h } from "../shared/dom.js";

export function textField(label, changed, attributes = {}) {
  const onchange = ({ target }) => changed(target.value);
  return h("input", {
    type: "text",
    class: "sv-field",
    "aria-label": label,
    autocomplete: "off",
    onchange,
    ...attributes,
  });
}

export function pinField(changed) {
  const options = [
    [0, "not pinned"],
    [1, "exists"],
    [-1, "fails"],
  ].map(([value, name]) => h("option", { value }, name));
  return h(
    "select",
    { class: "sv-select", "aria-label": "Pin", onchange: ({ target }) => changed(Number(target.value)) },
    options,
  );
}
