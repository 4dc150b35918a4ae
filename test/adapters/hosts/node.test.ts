import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer, get } from "node:http";
import http2 from "node:http2";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import { bind, handler } from "../../../adapters/node.ts";
import { handler as workerHandler } from "../../../adapters/workers.ts";
import { createBinder } from "../../../src/index.ts";
import { listen } from "../../servers.ts";
import { request, valueOfField } from "../../support.ts";

const echo = (input) => input;
const json = (body) => ({ method: "POST", body, headers: { "content-type": "application/json" } });

test("a Host header cannot change the URL, and no global is replaced", async (t) => {
  const globals = [Request, Response];
  const url = await listen(t, createServer(handler({ admin: "query[admin] bool" }, echo)));
  const [response] = await once(get(url, { headers: { host: "h/?admin=1" } }), "response");
  assert.deepEqual(
    [response.statusCode, JSON.parse(await text(response)).errors[0].name],
    [400, "Host"],
  );
  assert.deepEqual([Request, Response], globals);
});

test("a handler may answer through host.res", async (t) => {
  const logged = t.mock.method(console, "error");
  const ways = [
    (res) => void res.end("mine"),
    (res) => Readable.from(["mi", "ne"]).pipe(res),
    (res) => void res.write("mi", () => res.end("ne")),
  ];
  for (const way of ways) {
    const url = await listen(t, createServer(handler({}, (_, { host }) => way(host.res))));
    assert.deepEqual([await (await fetch(url)).text(), logged.mock.callCount()], ["mine", 0]);
  }
});

test("a second bind never gets the start of a file that the first gave up on", async (t) => {
  const twice = async (req, res) => {
    const statusOf = (tag) =>
      bind(req, { f: tag }).then(
        () => 200,
        ({ status }) => status,
      );
    res.end(`${await statusOf("file[f] tempFile max[1MB]")} ${await statusOf("file[f] tempFile")}`);
  };
  const body = new FormData();
  body.append("f", new Blob([new Uint8Array(5e6)]));
  assert.equal(
    await (await fetch(await listen(t, createServer(twice)), { method: "POST", body })).text(),
    "400 413",
  );
});

test("HTTP/2", async (t) => {
  const url = await listen(
    t,
    http2.createServer(handler({ major: "req[ProtoMajor]", a: "json[a] int" }, echo)),
  );
  const session = http2.connect(url);
  const stream = session
    .request({ ":method": "POST", "content-type": "application/json" })
    .end('{"a":1}');
  assert.deepEqual(JSON.parse(await text(stream)), { major: 2, a: 1 });
  session.close();
});

test("Express: parameters, mounted routers, body parsers and errors", async (t) => {
  const router = express
    .Router()
    .post(
      "/:id",
      handler({ id: "param[id] int", uri: "req[RequestURI]", n: "body[a.n] int64" }, echo),
    );
  const app = express()
    .use(
      "/kept",
      express.json({ verify: (req, _, bytes) => Object.assign(req, { rawBody: bytes }) }),
      router,
    )
    .use("/parsed", express.json(), express.urlencoded({ extended: true }), router)
    .use("/drained", (req, _, next) => req.resume().on("end", next), router)
    .use((error, _req, res, _next) => res.status(500).send(error.message));
  const url = await listen(t, createServer(app));
  const big = json('{"a":{"n":9007199254740993}}');
  assert.deepEqual(await (await fetch(`${url}/kept/7`, big)).json(), {
    id: 7,
    uri: "/kept/7",
    n: "9007199254740993",
  });
  for (const init of [
    json('{"a":{"n":1}}'),
    { method: "POST", body: new URLSearchParams("a[n]=1") },
  ]) {
    assert.equal((await (await fetch(`${url}/parsed/7`, init)).json()).n, "1");
  }
  assert.equal((await fetch(`${url}/parsed/7`, big)).status, 400, "its digits were lost");
  assert.match(await (await fetch(`${url}/drained/7`, big)).text(), /read before binding/);
});

test("a tempFile is private, and gone after a handler, a thrown handler or bind", async (t) => {
  t.mock.method(console, "error", () => {});
  const seen = [];
  const look = ({ f }) =>
    void seen.push([f.path, readFileSync(f.path, "utf8"), statSync(f.path).mode & 0o77]);
  const descriptor = { f: "file[f] tempFile" };
  const listeners = [
    handler(descriptor, look),
    handler(descriptor, (input) => look(input) ?? assert.fail()),
    async (req, res) => {
      await bind(req, descriptor);
      look(await bind(req, descriptor));
      res.end();
    },
  ];
  const body = new FormData();
  body.append("f", new File(["abc"], "secret.txt"));
  const statuses = [];
  for (const listener of listeners)
    statuses.push(
      (await fetch(await listen(t, createServer(listener)), { method: "POST", body })).status,
    );
  assert.deepEqual(statuses, [204, 500, 200]);
  for (let tries = 0; tries < 500 && seen.some(([path]) => existsSync(path)); tries++)
    await sleep(10);
  assert.deepEqual(
    seen.map(([path, ...rest]) => [existsSync(path), path.includes("secret"), ...rest]),
    Array(3).fill([false, false, "abc", 0]),
  );
});

test("a Worker's key reads env, and CF-Connecting-IP counts only on Cloudflare", async () => {
  const route = workerHandler({ n: "key[N] int", ip: "req[ClientIp] optional" }, echo);
  assert.deepEqual(
    await (
      await route(request({ headers: { "cf-connecting-ip": "192.0.2.1" } }), { N: "1" })
    ).json(),
    {
      n: 1,
    },
  );
});

test("trustProxy believes forwarding headers by hops or by address", async () => {
  const ip = (trustProxy, headers, remoteAddr = "10.0.0.1") =>
    valueOfField("req[ClientIp] optional", {
      binder: createBinder({ trustProxy }),
      headers,
      context: { remoteAddr },
    });
  const chain = { "x-forwarded-for": "203.0.113.1, 192.0.2.1:80, 10.0.0.2" };
  assert.deepEqual(
    [await ip(1, chain), await ip(2, chain), await ip(9, chain), await ip(1, {})],
    ["10.0.0.2", "192.0.2.1", "203.0.113.1", "10.0.0.1"],
  );
  assert.deepEqual(
    [await ip(["10.0.0.0/8"], chain), await ip(["10.0.0.0/8"], chain, "192.0.2.9")],
    ["192.0.2.1", "192.0.2.9"],
  );
  const forwarded = { forwarded: 'for="open, proto=https;For="[2001:db8::1]:4711"' };
  assert.deepEqual(
    [await ip(["fd00::/8"], forwarded, "fd00::1"), await ip(1, { forwarded: "for=unknown" })],
    ["2001:db8::1", undefined],
  );
  for (const tail of [
    ';ext="a,for=192.0.2.6;x"',
    String.raw`;ext="\",for=192.0.2.6;\\"`,
    ",",
    ":_a-b.c",
  ]) {
    assert.equal(await ip(1, { forwarded: `for=192.0.2.43${tail}` }), "192.0.2.43", tail);
  }
  assert.equal(await ip(1, { ...forwarded, "x-forwarded-for": "2001:DB8:0::1" }), "2001:db8::1");
  assert.equal(await ip(1, { forwarded: "" }), undefined);
  assert.equal(await ip(1, { ...chain, ...forwarded }), undefined);
  assert.equal(
    await ip({ proxies: 1, header: "x-forwarded-for" }, { ...chain, ...forwarded }),
    "10.0.0.2",
  );
});
