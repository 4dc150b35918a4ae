import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { ROOT, startServer } from "../servers.ts";
import { scratchFolder } from "../types/check.ts";

const fixture = (name) => join(import.meta.dirname, "fixtures", `${name}.ts`);
const onNode = (name) => (t, TMPDIR) => startServer(t, process.execPath, [fixture(name)], { TMPDIR });
const onDeno = (permissions) => (t, TMPDIR) =>
  startServer(t, join(ROOT, "node_modules/.bin/deno"), ["run", "--no-prompt", ...permissions, fixture("deno")], {
    TMPDIR,
    DENO_NO_UPDATE_CHECK: "1",
  });

async function onWorkerd(t) {
  const { outputFiles } = await build({ entryPoints: [fixture("worker")], bundle: true, format: "esm", write: false });
  const worker = { modules: true, script: outputFiles[0].text, compatibilityDate: "2026-01-01" };
  const miniflare = new Miniflare(convertV4MiniflareOptions({ ...worker, cf: false, host: "127.0.0.1" }));
  t.after(() => miniflare.dispose());
  return { url: (await miniflare.ready).origin };
}

const HOSTS = [
  { name: "Node http", start: onNode("node"), hasDisk: true, knowsProtocol: true },
  { name: "Hono on Node", start: onNode("hono"), hasDisk: true, knowsProtocol: true },
  { name: "Deno", start: onDeno(["-N", "-R", "-W"]), hasDisk: true },
  { name: "Deno without leave to write", start: onDeno(["-N"]) },
  { name: "workerd", start: onWorkerd, knowsProtocol: true },
];

// Past the size at which a file spools, in a pattern whose length divides no chunk's.
const LARGE = Buffer.alloc(11e6, "abcdefghijklmnopqrstuvw");

for (const { name, start, hasDisk, knowsProtocol } of HOSTS) {
  test(name, { timeout: 120_000 }, async (t) => {
    const folder = scratchFolder(t);
    const { url } = await start(t, folder);
    const send = (path, content = LARGE) => {
      const body = new FormData();
      body.append("file", new File([content], "a.bin"));
      return fetch(url + path, { method: "POST", body });
    };

    await t.test("knows the request's facts, and invents none", async () => {
      const headers = { "content-type": "text/plain", referer: "http://a.test/", "user-agent": "test" };
      assert.deepEqual(await (await fetch(`${url}/facts?a=1`, { method: "PUT", body: "abc", headers })).json(), {
        ClientIp: "127.0.0.1",
        RemoteAddr: "127.0.0.1",
        ContentType: "text/plain",
        ContentLength: 3,
        Referer: "http://a.test/",
        UserAgent: "test",
        Method: "PUT",
        Url: `${url}/facts?a=1`,
        Host: new URL(url).host,
        RequestURI: "/facts?a=1",
        ...(knowsProtocol && { Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1 }),
      });
    });

    await t.test("answers in YAML", async () => {
      assert.equal(await (await fetch(`${url}/yaml?page=7`)).text(), "page: 7\n");
    });

    await t.test("refuses a Host header that would change the URL", async () => {
      const [response] = await once(get(`${url}/facts`, { headers: { host: "h/facts?admin=1" } }), "response");
      assert.equal(response.resume().statusCode, 400);
    });

    await t.test("gives a large upload as a File in every use", async () => {
      for (const path of ["/buffer", "/stream", "/body"]) {
        assert.ok(LARGE.equals(await (await send(path)).bytes()), path);
      }
      assert.ok(LARGE.equals(await (await (await send("/form")).formData()).get("file").bytes()));
      assert.deepEqual(await (await send("/slices")).json(), ["qrst", "abc", "bcd"]);
    });

    await t.test(
      "leaves no temp file after an answer or a thrown handler",
      { skip: !hasDisk && "no disk" },
      async () => {
        assert.ok((await (await send("/temp", "abc")).json()).path.startsWith(folder));
        assert.equal((await send("/thrown")).status, 500);
        const left = () => readdirSync(folder).filter((file) => file.startsWith("tagbind-"));
        for (let tries = 0; tries < 500 && left().length; tries++) await sleep(20);
        assert.deepEqual(left(), []);
      },
    );
  });
}
