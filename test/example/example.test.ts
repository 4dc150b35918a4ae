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
    assert.deepEqual(lines.map(statusOf), ["200", "200", "200", "201", "200", "400"]);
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
    assert.ok(operations.length > 5);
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

  await t.test(
    "has a page on which Chromium edits a booking, with scripts off",
    inBrowser,
    async (t) => {
      const page = await open(t, `${url}/booking`, { javaScriptEnabled: false });
      const field = (name) => page.locator(`[name="${name}"]`);
      const press = (button) => Promise.all([page.waitForEvent("load"), button.click()]);
      const button = (name) => page.getByRole("button", { name });
      const names = () =>
        Promise.all([0, 1].map((row) => field(`guests[${row}].name`).inputValue()));
      const alerts = () => page.locator("[role=alert]:not(:empty)").allTextContents();
      assert.deepEqual(await names(), ["Emma", "Harriet"]);

      // These buttons keep what was typed, though the browser would refuse it.
      await field("email").fill("zoe");
      await press(button("Add a guest"));
      await field("guests[2].name").fill('"Zoë" <b>');
      await press(button("Remove").first());
      assert.deepEqual([await names(), await alerts()], [["Harriet", '"Zoë" <b>'], []]);
      assert.equal(await page.locator("[name=email]:invalid").inputValue(), "zoe");

      await field("email").fill("Zoe@example.com");
      await field("departure").fill("2027-02-01");
      await field("room").selectOption("suite");
      await field("breakfast").uncheck();
      assert.equal(await field("pay.code").isVisible(), false);
      await page.check("[value=invoice]");
      await field("pay.company").fill("Left behind");
      await page.check("[value=voucher]");
      await field("passport").setInputFiles({
        name: "a.txt",
        mimeType: "text/plain",
        buffer: Buffer.from("a"),
      });
      await press(button("Save"));
      assert.deepEqual(await alerts(), [
        "Departure must be after the arrival.",
        "Code is required.",
        "Passport must be a file of the type image/* or .pdf.",
      ]);

      await field("departure").fill("2027-03-07");
      await field("passport").setInputFiles({
        name: "né.png",
        mimeType: "image/png",
        buffer: Buffer.from("a"),
      });
      await field("pay.code").fill("abc123");
      await Promise.all([page.waitForEvent("load"), field("pay.code").press("Enter")]);
      assert.equal(await page.textContent("[role=status]"), "Your changes are saved.");
      const saved = ["email", "departure", "room", "pay.code", "pay.company"];
      assert.deepEqual(await Promise.all(saved.map((name) => field(name).inputValue())), [
        "zoe@example.com",
        "2027-03-07",
        "suite",
        "ABC123",
        "",
      ]);
      assert.deepEqual(
        [await names(), await field("breakfast").isChecked()],
        [["Harriet", '"Zoë" <b>'], false],
      );
      assert.match(await page.textContent(".hint"), /Saved: né\.png/);
    },
  );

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
