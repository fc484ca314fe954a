// The browser's address and its history, kept in step with the page.

// In milliseconds. A browser ignores changes of the address that come too fast, so the last is checked after this.
const RECHECK = 1000;

export class AddressBar {
  // hash() says what the address should be now. followed() hears of Back, Forward and an address that was typed.
  constructor(hash, followed) {
    Object.assign(this, { hash, paused: false });
    addEventListener("popstate", () => {
      clearTimeout(this.recheck);
      followed();
    });
  }

  record(how) {
    try {
      history[how](null, "", this.hash());
    } catch {} // a sandboxed frame may have no address of its own
  }

  update() {
    const write = () => location.hash === this.hash() || this.record("replaceState");
    clearTimeout(this.recheck);
    this.recheck = setTimeout(write, RECHECK);
    if (!this.paused) write();
  }

  // Back will return to the page as it is now.
  keep() {
    this.record("replaceState");
    this.record("pushState");
  }

  // For each of the many changes of a slider's move.
  without(change) {
    this.paused = true;
    change();
    this.paused = false;
  }
}
