// The browser's half of keeping work, with the test as the server.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { mock, test } from "node:test";
import { storeOf } from "./stores.js";

const APP = { connected: ["connection", "up"], running: ["script", "running"] };
const NOTHING_NEW = { session: "s", revisions: {}, texts: {}, unkept: [], edit: null, arrivals: 0, app: APP };
const FIRST_RELEASE = JSON.parse(readFileSync(new URL("../../samples/v1-editor-storage.json", import.meta.url)));

let loads = 0;
mock.timers.enable({ apis: ["setTimeout"] });

// A newly loaded page whose stores hold `kept`. `run` gives it a run's data, and returns all that it has said so far.
async function load(kept = {}) {
  const page = { said: [], addresses: [], reloaded: false, script: "notRunning" };
  Object.assign(globalThis, {
    sessionStorage: Object.assign(storeOf(Infinity), kept.sessionStorage),
    localStorage: Object.assign(storeOf(Infinity), kept.localStorage),
    location: { pathname: "/Graph", search: "", hash: "", replace: () => Object.assign(page, { reloaded: true }) },
    history: { replaceState: (_state, _title, address) => page.addresses.push(address) },
    document: { querySelector: (selector) => (selector === "[script]" ? { getAttribute: () => page.script } : null) },
    addEventListener() {},
    BroadcastChannel: class {},
  });
  const { mount } = await import(`../../../stochvis/view/web/keeping/component.js?${loads++}`);
  page.run = (data) => {
    mount({ data: { ...NOTHING_NEW, ...data }, setTriggerValue: (_, message) => page.said.push(message) });
    mock.timers.tick(200);
    return page.said;
  };
  return page;
}

test("nothing is saved over what is stored until the session has it", async () => {
  const page = await load({ sessionStorage: { "stochvis tab": "mine" } });
  const [{ stored }] = page.run({ revisions: { tab: 1 }, texts: { tab: "default" } });
  assert.deepEqual([stored, sessionStorage["stochvis tab"]], [{ tab: "mine" }, "mine"]);
  page.run({ restored: true, revisions: { tab: 1 }, texts: { tab: "next" } });
  assert.deepEqual([page.said.length, sessionStorage["stochvis tab"]], [1, "next"]);
});

test("it asks for a text that it missed, but not in the midst of a run", async () => {
  const page = Object.assign(await load(), { script: "running" });
  assert.deepEqual(page.run({ revisions: { tab: 1 } }), []);
  page.script = "notRunning";
  mock.timers.tick(200);
  assert.deepEqual(page.said[0].missed, ["tab"]);
});

test("an address is filled in once for each arrival or change, and only on its own page", async () => {
  const page = await load();
  for (const [arrivals, address] of [
    [1, "Graph?p=1"],
    [1, "Graph?p=1"],
    [1, "Graph?p=0"],
    [2, "Graph?p=0"],
    [3, "Rounds?p=0"],
  ])
    page.run({ arrivals, address });
  assert.deepEqual(page.addresses, ["/Graph?p=1", "/Graph?p=0", "/Graph?p=0"]);
});

test("a tab that was away when everything was forgotten offers nothing, and starts afresh", async () => {
  const page = await load({ sessionStorage: { "stochvis tab": "mine" }, localStorage: { "stochvis forgotten": "1" } });
  assert.deepEqual([page.run({ waiting: true }), page.reloaded, sessionStorage["stochvis tab"]], [[], true, undefined]);
});

for (const [storage, offered] of [
  ["sessionStorage", (message) => message.edit],
  ["localStorage", (message) => message.stored["last edited"]],
])
  test(`the first release's drawing in ${storage} is offered, and stays until the server has it`, async () => {
    const page = await load({ [storage]: FIRST_RELEASE[storage] });
    const drawing = FIRST_RELEASE[storage]["stochvis drawing"];
    assert.deepEqual([offered(page.run()[0]), globalThis[storage]["stochvis drawing"]], [drawing, drawing]);
    page.run({ restored: true, edit: "" });
    assert.equal(globalThis[storage]["stochvis drawing"], undefined);
  });
