// A visitor's answers to one deck. They last through a reload, in this tab.
import { parsed, tabStore } from "../shared/storage.js";

const VERSION = 1;

export class Answers {
  constructor(key) {
    this.name = `answers ${key}`;
    const kept = parsed(tabStore.get(this.name));
    this.slides = kept?.version === VERSION ? kept.slides : {};
  }

  // `open` says that the answer is on show. `given` is the visitor's latest, `draft` the edges chosen so far, and
  // `first` how the first try went: "right", "wrong" or "shown". `missed` is a wrong answer that earned a hint.
  // `settings` are those of a figure that was played with.
  of(at) {
    return this.slides[at] ?? {};
  }

  note(at, news) {
    const { first = news.first } = this.of(at);
    this.slides[at] = { ...this.of(at), ...news, first };
    tabStore.set(this.name, JSON.stringify({ version: VERSION, slides: this.slides }));
  }
}
