// Keys, on any keyboard.
// @ts-check

/**
 * The key's name, with a letter in lower case. In another script, that is the Latin letter in the same place.
 * @param {{ key: string, code: string }} event
 */
export function keyOf({ key, code }) {
  if (key.length !== 1) return key;
  const isForeign = /[\p{L}\p{M}]/u.test(key) && !/\p{Script=Latin}/u.test(key);
  return (isForeign && code.startsWith("Key") ? code.slice(3) : key).toLowerCase();
}
