// The browser's two stores: one for this tab, and one that all tabs share. Either may be full or switched off.

export const PREFIX = "stochvis ";

// The editor's graph, until the server has it. The first release kept it under this key too, in both stores.
export const EDIT = "drawing";

function store(area) {
  const attempt = (action, otherwise) => {
    try {
      return action(globalThis[area]);
    } catch {
      return otherwise;
    }
  };
  return {
    names: () =>
      attempt((each) => Object.keys(each).filter((key) => key.startsWith(PREFIX)), []).map((key) =>
        key.slice(PREFIX.length),
      ),
    get: (name) => attempt((each) => each.getItem(PREFIX + name), null),
    // Whether it worked.
    set: (name, text) => attempt((each) => each.setItem(PREFIX + name, text) ?? true, false),
    remove: (name) => attempt((each) => each.removeItem(PREFIX + name)),
  };
}

export const tabStore = store("sessionStorage");
export const sharedStore = store("localStorage");

export function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
