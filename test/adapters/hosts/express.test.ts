import assert from "node:assert/strict";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import express from "express";
import { bind, handler } from "../../../adapters/node.ts";
import { createForm } from "../../../src/extras/form/index.ts";
import { bind as bindRequest } from "../../../src/index.ts";
import { listen } from "../../servers.ts";

const echo = (input) => input;
const serve = (t, app) => listen(t, createServer(app));
const ask = async (url, init) => (await fetch(url, init)).json();
const post = (type, body, headers) => ({
  method: "POST",
  body,
  headers: { "content-type": type, ...headers },
});
const json = (body, headers) => post("application/json", body, headers);
const form = (body) => post("application/x-www-form-urlencoded", body);

test("a wildcard is whole as a scalar, and its segments as a list", async (t) => {
  const route = handler({ whole: "param[path]", segments: "param[path] string[]" }, echo);
  const url = await serve(t, express().get("/f/*path", route));
  assert.deepEqual(await ask(`${url}/f/docs/a,b/c.pdf`), {
    whole: "docs/a,b/c.pdf",
    segments: ["docs", "a,b", "c.pdf"],
  });
});

test("the URL is the rewritten one, with the prefix of a mounted router", async (t) => {
  const rewrite = (req, _, next) => {
    req.url = req.url.replace("/old", "/new?page=2");
    next();
  };
  const bindsFirst = (req, _, next) => bind(req, { a: "json[a] int" }).then(() => next());
  const route = handler({ uri: "req[RequestURI]", a: "json[a] int" }, echo);
  const router = express.Router().use(rewrite, route);
  const url = await serve(
    t,
    express().use("/api", router).use("/bound", bindsFirst, router).use(router),
  );
  const unchanged = ["/api", "/api/", "/api?x=/", "/api/?x", "/api/a%20b/?x=1"].map((path) => [
    path,
    path,
  ]);
  const rewritten = ["", "/api", "/bound"].map((prefix) => [
    `${prefix}/old`,
    `${prefix}/new?page=2`,
  ]);
  for (const [path, uri] of [...unchanged, ...rewritten]) {
    assert.deepEqual(await ask(url + path, json('{"a":1}')), { uri, a: 1 });
  }
});

test("users' code gets a Request that the platform takes", async (t) => {
  const copied = async (request) => {
    const copy = new Request(request);
    return [copy.method, copy.headers.get("content-type"), await copy.text()];
  };
  const again = async (_, context) => {
    const { request } = { ...context };
    const copy = new Request(request, { body: "other" });
    return [await bindRequest(request, { a: "json[a] int" }), request.bodyUsed, await copy.text()];
  };
  const app = express()
    .all(
      "/handler",
      handler({}, (_, { request }) => copied(request)),
    )
    .all("/custom", handler({ copy: ({ request }) => copied(request) }, echo))
    .all("/again", handler({ a: "json[a] int" }, again));
  const url = await serve(t, app);
  assert.deepEqual(await ask(`${url}/handler`), ["GET", null, ""]);
  assert.deepEqual(await ask(`${url}/handler`, json("{}")), ["POST", "application/json", "{}"]);
  assert.deepEqual(await ask(`${url}/custom`, json("{}")), {
    copy: ["POST", "application/json", "{}"],
  });
  assert.deepEqual(await ask(`${url}/again`, json('{"a":1}')), [{ a: 1 }, true, "other"]);
});

test("a body binds the same after a parser as without one", async (t) => {
  const fields = {
    n: "number optional",
    ids: "int[] optional",
    rows: ["optional", [{ a: "string" }]],
    s: "optional",
  };
  const routes = express
    .Router()
    .post("/shape", handler({ body: ["body", fields] }, echo))
    .post("/string", handler({ body: "json string" }, echo));
  const verify = (req, _res, rawBody) => Object.assign(req, { rawBody });
  const parsers = {
    flat: [express.json({ strict: false }), express.urlencoded()],
    extended: [express.json({ strict: false }), express.urlencoded({ extended: true })],
    kept: [express.json({ strict: false, verify }), express.urlencoded({ extended: true, verify })],
    text: [express.text({ type: "*/*" })],
    raw: [express.raw({ type: "*/*" })],
  };
  const app = express().use("/none", routes);
  for (const [name, parser] of Object.entries(parsers)) app.use(`/${name}`, parser, routes);
  const url = await serve(t, app);
  const outcome = async (path, init) => {
    const { body, errors } = await ask(url + path, init);
    return errors?.map(({ code }) => code) ?? body;
  };
  const forms =
    "ids=1&ids=2 ids[]=1 ids[1]=2&ids[0]=1 ids[]=1,2 rows[0][a]=x&rows[1][a]=y s=%C3%A9+%26 s=&n=x".split(
      " ",
    );
  const bodies = [
    ...forms.map((body) => ["shape", form(body)]),
    ...["", '{"n":1e999}', '{"n":-1e999}', '{"s":"é","ids":[1]}', "null"].map((body) => [
      "shape",
      json(body),
    ]),
    ["shape", json(`{"ids":${"[".repeat(40_000)}${"]".repeat(40_000)}}`)],
    ["shape", json(gzipSync('{"n":1}'.padEnd(30)), { "content-encoding": "gzip" })],
    ...['"abc"', '"{\\"a\\":1}"'].map((body) => ["string", json(body)]),
    ["shape", form("rows[0].a=x")],
  ];
  for (const [path, init] of bodies) {
    const expected = await outcome(`/none/${path}`, init);
    for (const name of Object.keys(parsers)) {
      assert.deepEqual(
        await outcome(`/${name}/${path}`, init),
        expected,
        `${name}: ${init.body.slice(0, 40)}`,
      );
    }
  }
});

test("a file stream goes out as its bytes, is closed by HEAD, and never tells its path", async (t) => {
  t.mock.method(console, "error", () => {});
  const streams = [];
  const open = ({ path }) =>
    streams[streams.push(createReadStream(path, { highWaterMark: 64 })) - 1];
  const url = await serve(t, express().get("/", handler({ path: "query[path]" }, open)));
  const own = `${url}/?${new URLSearchParams({ path: import.meta.filename })}`;
  assert.match(await (await fetch(own)).text(), /^import assert.*never tells its path/s);
  assert.equal((await fetch(own, { method: "HEAD" })).status, 200);
  assert.deepEqual([streams[1].destroyed, streams[1].readableEnded], [true, false]);
  // The file fails to open only after the headers have gone, so the connection is cut.
  const missing = await fetch(`${own}.missing`);
  assert.doesNotMatch(JSON.stringify([...missing.headers]), /missing/);
  await assert.rejects(missing.body.getReader().read(), { message: "terminated" });
});

test("HEAD tells the length of a body that is at hand", async (t) => {
  const url = await serve(
    t,
    handler({}, () => ({ a: "é" })),
  );
  assert.equal((await fetch(url, { method: "HEAD" })).headers.get("content-length"), "10");
});

test("a refused body that never ends is not read for ever", { timeout: 20_000 }, async (t) => {
  const url = await serve(t, handler({ f: "file[f]" }, echo));
  const socket = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
  socket.write("POST / HTTP/1.1\r\nHost: a\r\nContent-Type: multipart/form-data; boundary=b\r\n");
  socket.write("Content-Length: 90000000\r\n\r\n--b\r\nbad\r\n\r\n");
  const sending = setInterval(() => socket.write("a".repeat(1000)), 5);
  t.after(() => clearInterval(sending));
  const closed = new Promise((resolve) => socket.on("close", resolve));
  assert.match(String(await once(socket, "data")), /^HTTP\/1.1 400/);
  await closed;
});

test("what a function sets on res holds for the value that it returns", async (t) => {
  const pdf = (_, { host: { res } }) => [res.status(201).type("pdf"), Buffer.from("%PDF-")][1];
  const app = express()
    .use((_req, res, next) => [res.status(404).type("html"), next()])
    .get("/pdf", handler({}, pdf))
    .get(
      "/plain",
      handler({}, () => Buffer.from("<p>")),
    );
  const url = await listen(t, createServer(app));
  const answer = async (path) => {
    const response = await fetch(url + path);
    return [response.status, response.headers.get("content-type"), await response.text()];
  };
  assert.deepEqual(await answer("/pdf"), [201, "application/pdf", "%PDF-"]);
  assert.deepEqual(await answer("/plain"), [200, "application/json", '"PHA+"']);
});

test("a form's rows survive the extended parser, which would lose their keys", async (t) => {
  const form = createForm({ rows: [{ sku: "string", qty: "int" }] });
  const route = handler({ form }, (input) => input.form.value);
  const url = await serve(t, express().use(express.urlencoded({ extended: true }), route));
  const sent = post("application/x-www-form-urlencoded", "rows[0].sku=A&rows[0].qty=2");
  assert.deepEqual(await ask(url, sent), { rows: [{ sku: "A", qty: 2 }] });
});
