// Calls the recipes as their frameworks do.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../servers.ts";
import { scratchFolder } from "../types/check.ts";
import { addStandIns } from "./stand-ins.ts";

const page = readFileSync(join(ROOT, "docs/frameworks.md"), "utf8");

function recipe(t, file) {
  const [, rest] = page.split(`// ${file}\n`);
  const folder = scratchFolder(t, { "recipe.ts": rest.split("```")[0] });
  addStandIns(folder);
  return import(pathToFileURL(join(folder, "recipe.ts")).href);
}

function formWith(photo) {
  const form = new FormData();
  form.append("email", "ada@example.com");
  form.append("photo", photo);
  return form;
}

const codes = (issues) => issues.map(({ name, code }) => `${name} ${code}`);
const emptyFile = (name) => new File([], name, { type: "application/octet-stream" });

test("the recipes for Next.js", async (t) => {
  const { GET } = await recipe(t, "app/cars/[id]/route.ts");
  const response = await GET(new Request("http://localhost/cars/7?field=a"), {
    params: Promise.resolve({ id: "7" }),
  });
  assert.deepEqual(await response.json(), { id: 7, fields: ["a"] });

  const { default: Page } = await recipe(t, "app/search/page.ts");
  const found = async (query) => JSON.parse(await Page({ searchParams: Promise.resolve(query) }));
  assert.deepEqual(await found({ tags: "red", "price[max]": "5" }), {
    tags: ["red"],
    price: { max: 5 },
    page: 1,
  });
  assert.deepEqual(await found({ page: "2" }), { tags: [], price: {}, page: 2 });
  assert.match(await Page({ searchParams: Promise.resolve({ "price[max]": "x" }) }), /price\.max/);

  const { join: action } = await recipe(t, "app/join/actions.ts");
  assert.deepEqual(codes((await action(null, formWith(emptyFile("undefined")))).issues), [
    "photo required",
  ]);
  for (const photo of [emptyFile("empty.bin"), new File(["a"], "undefined")]) {
    assert.deepEqual(await action(null, formWith(photo)), { joined: "ada@example.com" });
  }
});

test("the recipes for SvelteKit", async (t) => {
  const { GET } = await recipe(t, "src/routes/files/[...path]/+server.ts");
  const response = await GET({
    request: new Request("http://localhost/files/a,b/c"),
    params: { path: "a,b/c" },
    route: { id: "/files/[...path]" },
    locals: { user: { id: 1, name: "Ada" } },
  });
  assert.deepEqual(await response.json(), { path: ["a,b", "c"], user: { name: "Ada" } });

  const { load, actions } = await recipe(t, "src/routes/join/+page.server.ts");
  assert.deepEqual(load({ url: new URL("http://localhost/join") }), { plan: "free" });
  assert.throws(() => load({ url: new URL("http://localhost/join?plan=x") }), { status: 400 });
  const submit = (body, headers) =>
    actions.default({
      request: new Request("http://localhost/join", {
        method: "POST",
        body,
        headers,
        duplex: "half",
      }),
    });
  assert.deepEqual(await submit(formWith(new File(["a"], "a.png"))), { joined: "ada@example.com" });
  const tooLarge = new ReadableStream({ start: (controller) => controller.error({ status: 413 }) });
  const { status, data } = await submit(tooLarge, {
    "content-type": "multipart/form-data; boundary=b",
  });
  assert.deepEqual([status, data.issues[0].code], [413, "limit"]);
});
