import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { createHmac } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inBrowser, open } from "../browser.ts";
import { assertValid } from "../extras/openapi/support.ts";
import { needs, ROOT, startServer } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";

test("the example API", async (t) => {
  const { url, output } = await startServer(t, process.execPath, ["examples/api/server.ts"]);

  await t.test("answers good and bad requests", async () => {
    const post = (path, form) =>
      fetch(url + path, { method: "POST", body: new URLSearchParams(form) });
    const good = await post("/teams/7/users", "email=A@example.com&born=1990-12-10");
    assert.deepEqual(await good.json(), {
      team: 7,
      role: "member",
      user: { email: "a@example.com", born: "1990-12-10T00:00:00.000Z", phones: [] },
    });
    const bad = await post("/teams/x/users", "email=a&born=1990-02-30");
    assert.deepEqual(
      [bad.status, (await bad.json()).errors.map(({ name }) => name)],
      [400, ["team", "email", "born"]],
    );
  });

  await t.test("prints curl lines that work", needs("curl"), () => {
    const lines = output().match(/^curl .*/gm);
    const statusOf = (line) =>
      String(execSync(`${line} -s --noproxy '*' -w '%{http_code}'`)).slice(-3);
    assert.deepEqual(lines.map(statusOf), ["200", "200", "200", "200", "400"]);
  });

  await t.test("checks a webhook's signature over the exact bytes", async () => {
    const body = '{ "event" : "paid" }';
    const headers = {
      "content-type": "application/json",
      "x-signature": createHmac("sha256", "example").update(body).digest("base64"),
    };
    const send = async (text) =>
      (await fetch(`${url}/webhook`, { method: "POST", headers, body: text })).status;
    assert.deepEqual([await send(body), await send('{"event":"paid"}')], [200, 403]);
  });

  await t.test("has a valid document, with a body for every success", async () => {
    const described = await (await fetch(`${url}/openapi.json`)).json();
    await assertValid(described);
    const operations = Object.values(described.paths).flatMap(Object.values);
    assert.equal(operations.length, 7);
    for (const { responses } of operations) assert.ok((responses[200] ?? responses[201]).content);
  });

  await t.test("is called by a client generated from its document", async (t) => {
    const folder = scratchFolder(t, {
      "openapi.json": await (await fetch(`${url}/openapi.json`)).text(),
      "client.ts": `import createClient from "openapi-fetch"; import type { paths } from "./api.ts";
        const client = createClient<paths>({ baseUrl: "${url}" });
        const body = { email: "a@example.com", born: "1990-12-10", phones: [{ label: "home", number: "1" }] };
        export const { data } = await client.POST("/teams/{team}/users", { params: { path: { team: 7 }, query: { role: "admin" } }, body });
        // @ts-expect-error not a role
        export const { error } = await client.POST("/teams/{team}/users", { params: { path: { team: 7 }, query: { role: "root" } }, body });
        const added = await client.POST("/tasks", { body: { title: "Pack", due: "2026-03-05" } });
        const id = Number(added.data!.id);
        export const { data: task } = await client.PATCH("/tasks/{id}", { params: { path: { id } }, body: { done: true } });
        export const createdAt: string = task!.created_at;
        // @ts-expect-error not declared
        task!.addedFrom;
        export const missing = await client.PATCH("/tasks/{id}", { params: { path: { id: 99 } }, body: { due: null } });`,
    });
    const generator = join(ROOT, "test/compat/node_modules/.bin/openapi-typescript");
    writeFileSync(join(folder, "api.ts"), execFileSync(generator, [join(folder, "openapi.json")]));
    assert.equal(
      await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts", join(ROOT, "examples/api")]),
      "",
    );
    const { data, error, task, createdAt, missing } = await import(join(folder, "client.ts"));
    assert.deepEqual(
      [data.role, data.user.phones.length, error.errors[0].code],
      ["admin", 1, "enum"],
    );
    assert.deepEqual(task, {
      id: "3",
      title: "Pack",
      done: true,
      due: "2026-03-05",
      created_at: createdAt,
    });
    assert.equal(missing.error.status, 404);
  });

  await t.test("has a form that Chromium fills in and submits", inBrowser, async (t) => {
    const page = await open(t, `${url}/booking`);
    const typed = {
      arrival: "2026-03-05",
      departure: "2026-03-01",
      "guests[0].name": '"Zoë" <b>',
      "guests[1].name": "Bo",
      "guests[1].age": "x",
    };
    for (const [name, text] of Object.entries(typed)) await page.fill(`[name="${name}"]`, text);
    await page.check("[name=breakfast]");
    await page.selectOption("[name=days]", ["Mon", "Fri"]);
    assert.equal(await page.isVisible('[name="pay.code"]'), false);
    await page.check("[value=invoice]");
    await page.fill('[name="pay.company"]', "Left behind");
    await page.check("[value=voucher]");
    await page.click("button");
    assert.equal(
      await page.textContent("p:has([name=departure]) [role=alert]"),
      "must be more than arrival",
    );
    assert.match(await page.textContent('p:has([name="guests[1].age"]) [role=alert]'), /integer/);
    assert.equal(await page.textContent('p:has([name="pay.code"]) [role=alert]'), "is required");

    await page.fill("[name=departure]", "2026-03-07");
    await page.fill('[name="guests[1].age"]', "7");
    await page.fill('[name="pay.code"]', "abc123");
    await page.setInputFiles(
      "[name=documents]",
      ['né "1".txt', "b.txt"].map((name) => ({
        name,
        mimeType: "text/plain",
        buffer: Buffer.from("abc"),
      })),
    );
    await page.click("button");
    assert.deepEqual(JSON.parse(await page.textContent("pre")), {
      arrival: "2026-03-05T00:00:00.000Z",
      departure: "2026-03-07T00:00:00.000Z",
      guests: [{ name: '"Zoë" <b>' }, { name: "Bo", age: 7 }],
      breakfast: true,
      parking: false,
      days: ["Mon", "Fri"],
      pay: { method: "voucher", code: "ABC123" },
      documents: [
        { name: 'né "1".txt', size: 3 },
        { name: "b.txt", size: 3 },
      ],
    });
  });

  await t.test("has docs from which Chromium sends a request", inBrowser, async (t) => {
    const page = await open(t, `${url}/docs`);
    await page.click("text=Search the books");
    await page.fill("[data-param-name=q] input", "dune");
    const [response] = await Promise.all([
      page.waitForResponse(/\/books\?/),
      page.click("button.execute"),
    ]);
    assert.deepEqual(await response.json(), ["Dune"]);
  });
});
