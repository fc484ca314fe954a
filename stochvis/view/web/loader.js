// Fetches a component's code and styles, and mounts it. Streamlit sends this with every run, so it stays short.
// @ts-check

/** @typedef {{ parentElement: HTMLElement }} Component */

const RETRIES = 5;

/** @type {WeakMap<HTMLElement, Component>} */
const latest = new WeakMap();

// The page's address moves, and a proxy may hide a part of it from the server. A style sheet's stays as it was loaded.
function root() {
  const sheet = [...document.styleSheets].find(({ href }) => href?.includes("/static/"));
  return sheet?.href ? new URL("../..", sheet.href) : location.href;
}

/**
 * @param {string} address
 * @returns {Promise<any>}
 */
async function load(address, attempt = 0) {
  try {
    // A browser remembers that an import failed, so each attempt has an address of its own.
    return await import(new URL(address, root()) + (attempt ? `?${attempt}` : ""));
  } catch (error) {
    if (attempt === RETRIES) throw error;
    await new Promise((next) => setTimeout(next, 500 * 2 ** attempt));
    return load(address, attempt + 1);
  }
}

/**
 * @param {string} address of the file that has every component, from the app's root
 * @param {string} entry this one's module
 * @param {string} exportsAddress of the file that has the exports, which few visitors want
 */
export function mounter(address, entry, exportsAddress) {
  const loading = load(address);
  return async (/** @type {Component} */ component) => {
    const { parentElement } = component;
    latest.set(parentElement, component);
    const { modules, sheets, styles } = await loading;
    if (latest.get(parentElement) !== component || !parentElement.isConnected) return;
    if (styles[entry] && !parentElement.querySelector(":scope > style")) {
      const textContent = styles[entry].map((/** @type {string} */ name) => sheets[name]).join("");
      parentElement.prepend(Object.assign(document.createElement("style"), { textContent }));
    }
    const { exporter } = modules["stage/exporting"] ?? {};
    if (exporter) exporter.load = async () => (await load(exportsAddress)).modules["exports/savers"].SAVERS;
    const undo = modules[entry].mount(component);
    // Streamlit also undoes a mounting that a newer one has overtaken, which would lose an editor's tool and view.
    return () => parentElement.isConnected || undo?.();
  };
}
