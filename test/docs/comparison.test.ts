// Holds the two versions of the comparison's app to what the page says of them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { Hono } from "hono";
import { defineHandler } from "hono/handler";
import { handler } from "tagbind/hono";
import { document } from "tagbind/openapi";
import { z } from "zod";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";
import { filesOf, PROJECTS, pages } from "./pages.ts";
import { importFrom, runAsPage, runCommandOf } from "./projects.ts";

const files = filesOf(PROJECTS.comparison);
const EMMA = '{ "title": " Emma ", "year": 1815 }';
const FORM = { "content-type": "application/x-www-form-urlencoded" };

/** What is sent, and the statuses from the app with zod and from the one with tagbind. */
const STATUSES = [
  [{ body: EMMA }, [201, 201]],
  [{ body: EMMA, headers: { cookie: "session=wrong" } }, [401, 401]],
  [{ body: '{ "title": "", "year": 1815 }' }, [400, 400]],
  [{ path: "/books?limit=101" }, [400, 400]],
  [{ path: "/sell", body: "title=Kim&year=1901", headers: FORM }, [303, 303]],
  [{ path: "/sell", body: "title=Kim&year=1901", headers: { ...FORM, cookie: "" } }, [401, 401]],
  [{ path: "/books?limit=" }, [400, 200]],
  [{ path: "/books?limit=0x10" }, [200, 400]],
  [{ body: gzipSync(EMMA), headers: { "content-encoding": "gzip" } }, [400, 201]],
  [{ body: EMMA, headers: { "content-type": "text/plain" } }, [400, 415]],
];

test("the comparison with Hono and zod", async (t) => {
  const folder = scratchFolder(t, files);
  runCommandOf(PROJECTS.comparison, folder);
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
  const { app: withZod } = await importFrom(folder, "with-zod.ts");
  const { app: withTagbind } = await importFrom(folder, "with-tagbind.ts");

  function send({ path = "/books", body, headers }, read) {
    const usual = {
      "content-type": "application/json",
      cookie: "session=abc",
      origin: "http://localhost",
    };
    const init = { method: body ? "POST" : "GET", body, headers: { ...usual, ...headers } };
    return Promise.all(
      [withZod, withTagbind].map(async (app) => read(await app.request(path, init))),
    );
  }

  await t.test("both find the same books, without their seller", async () => {
    const dune = { id: 1, title: "Dune", year: 1965, added: "2026-01-05T00:00:00.000Z" };
    for (const path of ["/books", "/books?year=1965", "/books?year=1&year=1965&limit=1"])
      assert.deepEqual(await send({ path }, (reply) => reply.json()), [[dune], [dune]]);
  });

  await t.test("each answers with the status that the page gives", async () => {
    for (const [sent, statuses] of STATUSES)
      assert.deepEqual(await send(sent, ({ status }) => status), statuses, JSON.stringify(sent));
    const typeOf = ({ headers }) => headers.get("content-type").split(";")[0];
    assert.deepEqual(await send({ body: "{" }, typeOf), ["text/plain", "application/problem+json"]);
  });

  await t.test("both show the form again, with the typed text and the error", async () => {
    const sent = { path: "/sell", body: "title=<Kim>&year=1200", headers: FORM };
    for (const page of await send(sent, (reply) => reply.text()))
      assert.match(page, /value="&lt;Kim&gt;".*min="1450".*value="1200"><\/label> .*1450/s);
  });

  await t.test("both clients give dates, and Hono's is smaller", async (t) => {
    const sizes = [];
    for (const [app, file] of [
      [withZod, "zod-page.ts"],
      [withTagbind, "tagbind-page.ts"],
    ]) {
      const { dates } = await runAsPage(t, app, () => importFrom(folder, file));
      assert.deepEqual(dates, [new Date("2026-01-05")]);
      const options = { bundle: true, minify: true, format: "esm", write: false };
      const [bundle] = buildSync({ entryPoints: [join(folder, file)], ...options }).outputFiles;
      sizes.push(gzipSync(bundle.contents).length);
    }
    assert.ok(sizes[0] < sizes[1], `${sizes}`);
  });

  await t.test("tagbind's document has the cookie as security", () => {
    const { paths } = document({ info: { title: "", version: "" }, routes: withTagbind.routes });
    assert.deepEqual(paths["/books"].post.security, [{ cookie_session: [] }]);
  });
});

test("the comparison counts its lines of code rightly", () => {
  const count = (file) => files[file].split("\n").filter((line) => /^(?!\/\/)./.test(line)).length;
  const [, ...stated] = /has (\d+) lines with tagbind, and (\d+)/.exec(
    pages.get(PROJECTS.comparison),
  );
  assert.deepEqual(stated.map(Number), [count("with-tagbind.ts"), count("with-zod.ts")]);
});

test("only tagbind reads the comparison's nested form", async () => {
  const form = z.object({ phones: z.array(z.object({ label: z.string() })) });
  const app = new Hono()
    .post(
      "/zod",
      defineHandler({ form })((_c, input) => input.form),
    )
    .post(
      "/tagbind",
      handler({ form: ["form", form] }, (input) => input.form),
    );
  const init = { method: "POST", body: "phones[0].label=home", headers: FORM };
  assert.equal((await app.request("/zod", init)).status, 400);
  assert.deepEqual(await (await app.request("/tagbind", init)).json(), {
    phones: [{ label: "home" }],
  });
});
