import assert from "node:assert/strict";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { scratchFolder } from "../../types/check.ts";
import { testDeclaredResponses } from "./declared.ts";
import { testDerivedFields } from "./derived.ts";
import { ANSWERS } from "./fixtures/header-routes.ts";
import { testForms } from "./forms.ts";
import { BEHIND_MIDDLEWARE, HOSTS } from "./hosts.ts";
import { testRanges } from "./ranges.ts";

const BAD_UPLOAD = `--b\r\nbad\r\n\r\n${"a".repeat(1e6)}`;
const MULTIPART = { "content-type": "multipart/form-data; boundary=b" };
const JSON_TYPE = { "content-type": "application/json" };

/**
 * A path, headers and a body of which the server reads only the start, or nothing, and the status.
 */
const LEFT_UNREAD = [
  ["/any", MULTIPART, BAD_UPLOAD, 400],
  ["/any", { ...MULTIPART, "content-encoding": "gzip" }, gzipSync(BAD_UPLOAD, { level: 0 }), 400],
  ["/any", { "content-type": "text/csv" }, BAD_UPLOAD, 415],
  ["/small", JSON_TYPE, BAD_UPLOAD, 413],
  ["/small", { ...JSON_TYPE, "transfer-encoding": "chunked" }, BAD_UPLOAD, 413],
  [
    "/first-part",
    MULTIPART,
    `--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n${"a".repeat(1e6)}\r\n--b--`,
    200,
  ],
];

for (const host of [
  ...HOSTS.filter(({ name }) => !name.includes("without")),
  ...BEHIND_MIDDLEWARE,
]) {
  test(`responses on ${host.name}`, { timeout: 40_000 }, async (t) => {
    const folder = scratchFolder(t);
    const { url, output } = await host.start(t, folder);
    const openStreams = async () => (await fetch(`${url}/open-streams`)).json();
    const allClosed = async () => {
      for (let tries = 0; tries < 200 && (await openStreams()); tries++) await sleep(20);
      assert.equal(await openStreams(), 0);
    };

    await testDeclaredResponses(t, url);
    await testForms(t, url);
    await testDerivedFields(t, url, folder);
    await testRanges(t, url, host.name);

    await t.test("every cookie goes out once, beside the headers of middleware", async () => {
      const { headers } = await fetch(`${url}/cookies`, { headers: { origin: "http://a.test" } });
      const behind = BEHIND_MIDDLEWARE.includes(host);
      const cookies = headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
      assert.deepEqual(cookies, [...(behind ? ["session=1"] : []), "a=1", "b=2"]);
      assert.match(headers.get("vary"), /cookie/i);
      if (!behind) return;
      assert.match(headers.get("vary"), /origin/i);
      assert.equal(headers.get("access-control-allow-origin"), "http://a.test");
    });

    await t.test(
      "the handler's headers win, and Vary and cookies add up, on any answer",
      async () => {
        const behind = BEHIND_MIDDLEWARE.includes(host);
        for (const [kind, { status = 200, vary = [] }] of Object.entries(ANSWERS)) {
          const init = { headers: { origin: "http://a.test" }, redirect: "manual" };
          const response = await fetch(`${url}/headers?kind=${kind}`, init);
          await response.text();
          const { headers } = response;
          const names = headers.get("vary").toLowerCase().split(/, */);
          assert.deepEqual(
            {
              status: response.status,
              cache: headers.get("cache-control").replace(", no-transform", ""),
              cookies: headers.getSetCookie().map((cookie) => cookie.split("=")[0]),
              vary: names.filter((name) => name !== "accept-encoding").sort(),
            },
            {
              status,
              cache: "no-store",
              cookies: behind ? ["session", "own"] : ["own"],
              vary: ["cookie", ...vary, ...(behind ? ["origin", "x-tenant"] : [])].sort(),
            },
            kind,
          );
        }
      },
    );

    await t.test("json() of a value that holds itself is a 500, except under returns", async () => {
      assert.equal(await (await fetch(`${url}/loop`)).text(), "{}");
      assert.doesNotMatch(output?.() ?? "", /circular|cyclic/);
      assert.equal((await (await fetch(`${url}/loop-copied`)).json()).status, 500);
    });

    await t.test("a Blob and a stream go out as their bytes", async () => {
      const blob = await fetch(`${url}/blob`);
      assert.deepEqual([blob.headers.get("content-type"), await blob.text()], ["image/png", "é€"]);
      assert.equal(await (await fetch(`${url}/chunks?count=3`)).text(), "é€".repeat(3));
    });

    await t.test("a stream that fails does not look complete, and the server goes on", async () => {
      for (const count of [0, 1, 5]) {
        const read = async () => {
          const response = await fetch(`${url}/chunks?count=${count}&fails=true`);
          await response.text();
          return response.status;
        };
        const outcome = await read().catch((error) => error);
        // `fetch` reports a connection that was cut as a TypeError.
        assert.ok(
          outcome === 500 || outcome instanceof TypeError,
          `after ${count} chunks: ${outcome}`,
        );
      }
      assert.equal((await fetch(`${url}/blob`)).status, 200);
    });

    await t.test("HEAD does not wait for a stream, and closes it", async () => {
      for (const path of ["/endless", "/endless?wrapped=true"]) {
        const { status, headers } = await fetch(url + path, { method: "HEAD" });
        assert.equal(status, 200);
        // Hono takes the body away itself, and some runtimes then state a length of 0.
        if (!host.name.includes("Hono")) assert.equal(headers.get("content-length"), null);
        await allClosed();
      }
    });

    await t.test("the next request is answered after a body that was left unread", async () => {
      const agent = new Agent({ keepAlive: true, maxSockets: 1 });
      const send = async (path, options, body) => {
        const [response] = await once(
          request(url + path, { agent, ...options }).end(body),
          "response",
        );
        await text(response);
        return response.statusCode;
      };
      for (const [path, headers, body, status] of LEFT_UNREAD) {
        const statuses = [await send(path, { method: "POST", headers }, body), await send("/blob")];
        assert.deepEqual(statuses, [status, 200], `${path} ${JSON.stringify(headers)}`);
      }
      agent.destroy();
    });
  });
}
