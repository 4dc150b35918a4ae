// One written client calls a real server from each runtime.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join, relative } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";
import { orNotFound } from "tagbind";
import { mount } from "tagbind/hono";
import { DENO, onWorkerd } from "../../adapters/hosts/hosts.ts";
import { inBrowser, open } from "../../browser.ts";
import * as plans from "../../budgets/ten-operations.ts";
import { listen, ROOT } from "../../servers.ts";
import { scratchFolder } from "../../types/check.ts";
import { scriptFor } from "./written.ts";

const owner = null;
const car = {
  id: 2n ** 60n,
  name: "é",
  status: "sold",
  price: 1.5,
  built: new Date(0),
  tags: [],
  owner,
};

const CALLS = `import { createClient } from "./api.js";
export async function report(baseUrl) {
  const api = createClient({ baseUrl });
  const listed = await api.listCars({ tags: ["a b", "c"], since: new Date(5), page: { size: 2 } });
  const changed = await api.changeCar({ id: 2n ** 60n, changes: { note: "new" } });
  const added = await api.addPhoto({ id: 1n, photo: new File(["abc"], "é.png", { type: "image/png" }) });
  const { body: photo } = await api.getPhoto({ id: 1 });
  const changes = [];
  for await (const { type, at } of (await api.watchCars()).body) changes.push([type, at?.getTime()]);
  return JSON.stringify([
    listed.body[0].tags, listed.body[0].built.getTime(), changed.body.id === 2n ** 60n, changed.body.note,
    added.body, photo.name, await photo.text(), changes, (await api.getCar({ id: 1n })).body.title,
    await api.getCar({ id: "1" }).catch((error) => error.name),
  ]);
}`;
const EXPECTED = [
  ...[["a b", "c"], 5, true, "new", { id: 1, name: "é.png", size: 3 }, "é.txt", "abc"],
  ...[
    [
      ["sold", 7],
      ["removed", null],
    ],
    "Not Found",
    "TypeError",
  ],
];

function serverOf(files) {
  const app = new Hono();
  mount(app, plans.listCars, ({ tags, since }) => [{ ...car, tags, built: since }]);
  mount(app, plans.getCar, () => orNotFound(undefined));
  mount(app, plans.changeCar, ({ id, changes }) => ({ ...car, id, ...changes }));
  mount(app, plans.addPhoto, ({ photo: { name, size } }) => ({ id: 1, name, size }));
  mount(app, plans.getPhoto, () => new File(["abc"], "é.txt"));
  mount(app, plans.watchCars, () => [
    { type: "sold", id: 1n, at: new Date(7) },
    { type: "removed", id: 1n },
  ]);
  const policy =
    "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";
  app.get("/", (c) =>
    c.html('<script type="module" src="/page.js"></script>', 200, {
      "content-security-policy": policy,
    }),
  );
  app.get("/:name", (c) =>
    c.body(files[c.req.param("name")], 200, { "content-type": "text/javascript" }),
  );
  return createAdaptorServer(app);
}

test("a written client", async (t) => {
  const using = (code) => `import { report } from "./calls.js";\n${code}`;
  const files = {
    "api.js": scriptFor(plans),
    "calls.js": CALLS,
    "main.js": using("console.log(await report(process.argv[2]));"),
    "worker.js": using(
      "export default { fetch: async (sent) => new Response(await report(await sent.text())) };",
    ),
    "page.js": using(
      'document.body.appendChild(document.createElement("pre")).append(await report("/"));',
    ),
  };
  const [folder, url] = [scratchFolder(t, files), await listen(t, serverOf(files))];
  const printed = async (command, ...args) => {
    const options = { cwd: folder, env: { DENO_NO_UPDATE_CHECK: "1", PATH: process.env.PATH } };
    return JSON.parse(
      (await promisify(execFile)(command, [...args, "main.js", url], options)).stdout,
    );
  };

  await t.test("runs on Node 20, with no generated code", async () => {
    const node = join(ROOT, "test/compat/node_modules/.bin/node");
    assert.deepEqual(await printed(node, "--disallow-code-generation-from-strings"), EXPECTED);
  });
  await t.test("runs on Deno", async () => {
    assert.deepEqual(await printed(DENO, "run", "--no-config", "--allow-net=127.0.0.1"), EXPECTED);
  });
  await t.test("runs on workerd", async (t) => {
    const worker = await onWorkerd(relative(ROOT, join(folder, "worker.js")))(t);
    assert.deepEqual(
      await (await fetch(worker.url, { method: "POST", body: url })).json(),
      EXPECTED,
    );
  });
  await t.test("runs in Chromium under a strict Content Security Policy", inBrowser, async (t) => {
    const page = await open(t, url);
    assert.deepEqual(JSON.parse(await page.textContent("pre:not(:empty)")), EXPECTED);
  });
});
