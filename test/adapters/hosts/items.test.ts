import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, get } from "node:http";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { handler } from "../../../adapters/node.ts";
import { html, serverEvent } from "../../../src/index.ts";
import { inBrowser, open } from "../../browser.ts";
import { made } from "../../fuzz/properties.ts";
import { listen } from "../../servers.ts";
import { scratchFolder } from "../../types/check.ts";
import { BEHIND_MIDDLEWARE, HOSTS, onWorkerd } from "./hosts.ts";

async function until(isDone) {
  for (let tries = 0; !(await isDone()); tries++) {
    assert.ok(tries < 400, `it never came true: ${isDone}`);
    await sleep(50);
  }
}

async function checkHost(t, host) {
  const { url, output } = await host.start(t, scratchFolder(t));
  const stateOf = async (name) => (await fetch(`${url}/items-state?name=${name}`)).json();

  /** Takes the headers, reads nothing, and gives a way to leave. */
  async function start(name, query) {
    const sent = get(`${url}/items?name=${name}&${query}`, {
      headers: { "accept-encoding": "gzip" },
    });
    const [response] = await once(
      sent.on("error", () => {}),
      "response",
    );
    assert.equal(response.on("error", () => {}).headers["content-encoding"], undefined);
    return async () => {
      sent.destroy();
      await until(() => stateOf(name).then(({ closed, aborted }) => closed && aborted));
    };
  }

  const checks = {
    async "items arrive in either format"() {
      const lines = await fetch(`${url}/items?count=2&gap=5`);
      assert.match(lines.headers.get("vary"), /accept(?!-)/i);
      assert.equal(await lines.text(), '{"n":0,"text":"é"}\n{"n":1,"text":"é"}\n');
      const events = await fetch(`${url}/items?count=1`, {
        headers: { accept: "text/event-stream" },
      });
      assert.equal(await events.text(), 'data: {"n":0,"text":"é"}\n\n');
    },
    async "a failure is a 500 at first, and later cuts the connection"() {
      assert.equal((await fetch(`${url}/items?count=0&end=fail`)).status, 500);
      for (const query of ["count=1", "count=50", "count=2&gap=5"]) {
        await assert.rejects(
          async () => (await fetch(`${url}/items?name=late&end=fail&${query}`)).text(),
          query,
        );
      }
      if (output) await until(() => output().includes("late failed on purpose"));
    },
    async "a client that reads nothing stops the pulling"() {
      const leave = await start("unread", "size=50000");
      let pulled = -1;
      await until(async () => {
        const before = pulled;
        ({ pulled } = await stateOf("unread"));
        return pulled === before;
      });
      assert.ok(pulled < 1000, `${pulled} items of 100 kB`);
      await leave();
    },
    "a client leaves a busy stream": async () => (await start("busy", "gap=5"))(),
    "a client leaves a quiet stream": async () => (await start("quiet", "count=1&end=idle"))(),
    "a client leaves before the first item": async () =>
      (await start("empty", "count=0&end=idle"))(),
    async "HEAD gives the headers, and closes the iterator"() {
      const { status, headers } = await fetch(`${url}/items?name=head`, { method: "HEAD" });
      assert.deepEqual([status, headers.get("content-type")], [200, "application/x-ndjson"]);
      await until(async () => (await stateOf("head")).closed);
    },
    async "HEAD ends a generator that waits for the request's signal"() {
      for (const count of [0, 1]) {
        const name = `waiting-${count}`;
        await fetch(`${url}/items?name=${name}&count=${count}&end=idle`, { method: "HEAD" });
        await until(async () => (await stateOf(name)).closed);
      }
    },
    async "text and bytes go out as they are under the handler's type"() {
      const response = await fetch(`${url}/csv`);
      assert.deepEqual(
        [response.headers.get("content-type"), await response.text()],
        ["text/csv", "a,é\n"],
      );
    },
  };

  const isWorkerd = host.name.includes("workerd");
  const endings = {
    "under HEAD": (path) => fetch(url + path, { method: "HEAD" }),
    async "when the client leaves"(path) {
      const sent = get(url + path).on("error", () => {});
      await once(sent, "response");
      sent.destroy();
    },
    async "when the client has left before it is returned"(path, name) {
      const sent = get(`${url}${path}&wait=500`).on("error", () => {});
      await until(async () => "closed" in (await stateOf(name)));
      sent.destroy();
    },
  };
  const sources = [
    ...["stream", "readable", "cursor", "rows"].map((kind) => ["items", kind]),
    ...["stream", "readable"].map((kind) => ["bytes", kind]),
  ];
  for (const [index, [ending, end]] of Object.entries(endings).entries()) {
    for (const [body, kind] of sources) {
      // workerd has no Readable, and learns that a client has left only by writing, as items do.
      if (isWorkerd && (kind === "readable" || (body === "bytes" && index > 0))) continue;
      const name = `${body}-${kind}-${index}`;
      checks[`a quiet ${kind} of ${body} is closed ${ending}`] = async () => {
        await end(`/quiet-${body}?name=${name}&kind=${kind}`, name);
        await until(async () => (await stateOf(name)).closed);
      };
    }
  }
  await Promise.all(Object.entries(checks).map(([name, check]) => t.test(name, check)));
}

// Most of the time goes in waiting for a first item or a keep-alive.
describe("items over sockets", { concurrency: 3 }, () => {
  const honoWorker = {
    name: "Hono on workerd",
    start: onWorkerd("test/adapters/hosts/fixtures/hono-worker.ts"),
  };
  for (const host of [
    honoWorker,
    ...HOSTS.filter(({ name }) => !name.includes("without")),
    ...BEHIND_MIDDLEWARE,
  ]) {
    test(host.name, { timeout: 40_000, concurrency: true }, (t) => checkHost(t, host));
  }
});

test("a browser's EventSource gets each text inside its own event", inBrowser, async (t) => {
  const text = " a\n\nevent: forged\r\ndata: 1\r\0\u2028é";
  const events = handler({ last: "header[last-event-id] optional" }, async function* ({ last }) {
    if (last) return yield serverEvent(last, { name: "resumed" });
    yield serverEvent(text, { id: text });
    yield serverEvent(1, { name: "a\nevent: forged", id: 7, retry: 1 });
  });
  const pieces = [
    "\r",
    "\n",
    " ",
    ":",
    "data: ",
    "event: forged",
    "id: 9",
    "\0",
    "\ufeff",
    "\u2028",
    "é",
  ];
  const texts = ["", ...fc.sample(made(pieces), { seed: 1, numRuns: 200 })];
  const raw = handler({}, function* () {
    for (const one of texts) yield* [serverEvent(one, { raw: true }), html`${one}`];
    yield serverEvent("", { raw: true, name: "end" });
  });
  const routes = { "/events": events, "/raw": raw };
  const server = createServer((req, res) => routes[req.url]?.(req, res) ?? res.end("page"));
  const page = await open(t, await listen(t, server));
  const seen = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const [source, all] = [new EventSource("/events"), []];
        for (const name of ["message", "forged", "a%0Aevent: forged", "resumed"]) {
          source.addEventListener(name, ({ data, lastEventId }) =>
            all.push([name, JSON.parse(data), lastEventId]),
          );
        }
        source.addEventListener("resumed", () => [source.close(), resolve(all)]);
      }),
  );
  assert.deepEqual(seen, [
    ["message", text, " a%0A%0Aevent: forged%0D%0Adata: 1%0D%00\u2028é"],
    ["a%0Aevent: forged", 1, "7"],
    ["resumed", "7", "7"],
  ]);

  const seenRaw = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const [source, all] = [new EventSource("/raw"), []];
        source.onmessage = ({ data, lastEventId }) => all.push(lastEventId + data);
        source.addEventListener("end", () => [source.close(), resolve(all)]);
      }),
  );
  assert.deepEqual(
    seenRaw,
    texts.flatMap((one) => Array(2).fill(one.replace(/\r\n?/g, "\n"))),
  );
});
