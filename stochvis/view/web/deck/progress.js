// Which steps of a lesson this browser has seen, for the index.
import { parsed, sharedStore } from "../shared/storage.js";

const VERSION = 1;

export function stepsSeen(key) {
  const kept = parsed(sharedStore.get(`seen ${key}`));
  return kept?.version === VERSION ? kept.steps : [];
}

export function noteSeen(key, at) {
  sharedStore.set(`seen ${key}`, JSON.stringify({ version: VERSION, steps: [...new Set([...stepsSeen(key), at])] }));
}
