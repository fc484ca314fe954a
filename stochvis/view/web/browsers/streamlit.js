// What Streamlit's own script needs as it loads, and an older Safari lacks. ui/server.py puts this before it.
// Like check.js, it is no module.

// Before Safari 18.4.
const anyIterator = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
if (!anyIterator.toArray) {
  const value = function () {
    return Array.from(this);
  };
  Object.defineProperty(anyIterator, "toArray", { value, writable: true, configurable: true });
}

// Before Safari 17. Streamlit uses the flag v only to make anchors of headings, so a pattern that u cannot express
// may as well match nothing.
if (!("unicodeSets" in RegExp.prototype)) {
  const construct = (Native, given, kind) => {
    if (!/v/.test(given[1] || "")) return Reflect.construct(Native, given, kind || Native);
    const flags = given[1].replace("v", "u");
    try {
      return new Native(given[0], flags);
    } catch (_unexpressed) {
      return new Native("[]", flags);
    }
  };
  window.RegExp = new Proxy(RegExp, { construct, apply: (Native, _self, given) => construct(Native, given) });
}

// A later Streamlit may need more than this file gives.
addEventListener("error", () =>
  setTimeout(() => {
    const root = document.getElementById("root");
    if (root && !root.firstChild)
      root.textContent = "This browser cannot start the app. Update it, or ask for the course as web pages.";
  }, 3000),
);
