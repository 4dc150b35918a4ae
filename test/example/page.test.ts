import assert from "node:assert/strict";
import { test } from "node:test";
import { inBrowser, open } from "../browser.ts";
import { startServer } from "../servers.ts";

test("the example's page", async (t) => {
  const { url, output } = await startServer(t, process.execPath, ["examples/api/server.ts"]);

  await t.test("has the written client in its bundle, and nothing of tagbind", async () => {
    const script = await (await fetch(`${url}/page.js`)).text();
    // esbuild names each module before its code.
    const modules = new Set(script.match(/(?<=^\/\/ )\S+\.[jt]s$/gm));
    assert.deepEqual([...modules], ["examples/api/client.js", "examples/api/page-script.ts"]);
  });

  await t.test("calls the API through that client in Chromium", inBrowser, async (t) => {
    const page = await open(t, url);
    const added = `added in ${new Date().getFullYear()}`;
    await page.getByText(`Book a room (due 2027-03-01, ${added})`).waitFor();

    await page.fill("[name=title]", "x".repeat(81));
    await page.click("button");
    assert.match(await page.textContent("[role=alert]:not(:empty)"), /^title .*80/);

    await page.fill("[name=title]", " <b>Pack ");
    await page.fill("[name=due]", "2027-04-01");
    await page.click("button");
    const [response] = await Promise.all([
      page.waitForResponse(`${url}/tasks/3`),
      page.getByLabel(`<b>Pack (due 2027-04-01, ${added})`).click(),
    ]);
    assert.equal(response.request().postData(), '{"done":true}');
    const { created_at: _, ...stored } = await response.json();
    assert.deepEqual(stored, { id: "3", title: "<b>Pack", done: true, due: "2027-04-01" });

    // Another client's change arrives through the stream.
    const headers = { "content-type": "application/json" };
    await fetch(`${url}/tasks/1`, { method: "PATCH", headers, body: '{"due":null}' });
    await page.getByText(`Book a room (${added})`).waitFor();

    await page.reload();
    await page.locator("li:nth-child(3) :checked").waitFor();
    assert.doesNotMatch(output(), /Error/);
  });
});
