// A store with room for so many characters.
export function storeOf(room) {
  return Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, text) {
      if (Object.values({ ...this, [key]: text }).join("").length > room) throw new Error("full");
      this[key] = text;
    },
    removeItem(key) {
      delete this[key];
    },
  });
}
