// Takes from Chromium what Safari 16.4 on an iPhone lacks, by MDN's compatibility data.
const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
const lacking = [
  [iterators, "drop every filter find flatMap forEach map reduce some take toArray"],
  [Set.prototype, "difference intersection isDisjointFrom isSubsetOf isSupersetOf symmetricDifference union"],
  [Element.prototype, "checkVisibility requestFullscreen"],
  [HTMLElement.prototype, "hidePopover popover showPopover togglePopover"],
  [Document.prototype, "exitFullscreen fullscreenElement fullscreenEnabled startViewTransition"],
  [RegExp.prototype, "unicodeSets"],
  [Blob.prototype, "bytes"],
  [Response.prototype, "bytes"],
  [Uint8Array.prototype, "toBase64 toHex"],
  [Uint8Array, "fromBase64 fromHex"],
  [AbortSignal, "any"],
  [Error, "captureStackTrace isError"],
  [Map, "groupBy"],
  [Object, "groupBy"],
  [Promise, "try withResolvers"],
  [RegExp, "escape"],
  [URL, "canParse parse"],
  [window, "cancelIdleCallback Float16Array Iterator requestIdleCallback scheduler URLPattern"],
];
for (const [owner, names] of lacking) for (const name of names.split(" ")) delete owner[name];

function withoutV(Native, given, kind = Native) {
  if (/v/.test(given[1] ?? "")) throw new SyntaxError("Invalid flags supplied to RegExp constructor.");
  return Reflect.construct(Native, given, kind);
}
window.RegExp = new Proxy(RegExp, { construct: withoutV, apply: (Native, _, given) => withoutV(Native, given) });
