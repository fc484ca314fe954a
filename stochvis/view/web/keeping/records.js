// The records of a visitor's work, as stochvis/work/records.py writes them. Here they are only named texts.
import { EDIT, sharedStore, tabStore } from "../shared/storage.js";

const isShared = (name) => name.startsWith("shelf ");
const isOwn = (name) => name === "tab" || name.startsWith("tab ");

export function storedRecords() {
  const named = [
    ...sharedStore
      .names()
      .filter(isShared)
      .map((name) => [name, sharedStore.get(name)]),
    ...tabStore
      .names()
      .filter(isOwn)
      .map((name) => [name, tabStore.get(name)]),
    ["last edited", sharedStore.get(EDIT)],
  ];
  return Object.fromEntries(named.filter(([, text]) => text !== null));
}

// One session's copy. It touches only what that session has named, so it never undoes another tab's work.
export class Records {
  constructor() {
    this.revisions = {};
    this.unkept = new Map(); // the texts that did not fit, to try again once there may be room
  }

  // Returns the names whose new texts never arrived. Revision 0 is what the browser itself handed over.
  save(revisions, texts) {
    const storeOf = (name) => (isShared(name) ? sharedStore : tabStore);
    const gone = Object.keys(this.revisions).filter((name) => !(name in revisions));
    for (const name of gone) {
      storeOf(name).remove(name);
      delete this.revisions[name];
      this.unkept.delete(name);
    }
    const writing = new Map(gone.length ? this.unkept : []);
    const missed = [];
    for (const [name, revision] of Object.entries(revisions)) {
      if (name in texts && revision !== this.revisions[name]) writing.set(name, texts[name]);
      else if (revision !== (this.revisions[name] ?? 0)) {
        missed.push(name);
        continue;
      }
      this.revisions[name] = revision;
    }
    for (const [name, text] of writing) {
      if (storeOf(name).set(name, text)) this.unkept.delete(name);
      else {
        this.unkept.set(name, text);
        // An older copy of the tab's would come back as if it were the latest. One on the shelf is better than none.
        if (isOwn(name)) tabStore.remove(name);
      }
    }
    return missed;
  }
}

export function isRefused() {
  return !tabStore.names().length && !(tabStore.set("probe", "") && tabStore.remove("probe") === undefined);
}

export function forgetRecords() {
  for (const store of [tabStore, sharedStore]) for (const name of store.names()) store.remove(name);
}
