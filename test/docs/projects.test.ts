// Writes out the pages whose blocks are the files of one program, and uses them as they say.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inBrowser, open } from "../browser.ts";
import { needs, ROOT, startServer } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";
import { blocksOf, filesOf, PROJECTS } from "./pages.ts";

const HONOS = { "Hono 4": "test/compat/node_modules/hono", "Hono 5": "node_modules/hono" };
const tutorial = filesOf(PROJECTS.tutorial);

const serve = (t, folder) => startServer(t, process.execPath, [join(folder, "server.ts")]);

for (const [version, hono] of Object.entries(HONOS)) {
  test(`the tutorial on ${version}`, async (t) => {
    const folder = scratchFolder(t, tutorial);
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(join(ROOT, hono), join(folder, "node_modules/hono"));
    const { url } = await serve(t, folder);

    await t.test("passes its own tests", () => {
      // Without this runner's variables, the inner one reports for itself.
      const options = { cwd: folder, env: {}, encoding: "utf8" };
      const report = execFileSync(process.execPath, ["--test", "app.test.ts"], options);
      assert.match(report, /pass 2\b/);
    });

    await t.test("shows what its commands print", needs("curl"), () => {
      const steps = blocksOf(PROJECTS.tutorial)
        .filter(({ info }) => info === "console")
        .flatMap(({ code }) => [...code.matchAll(/^\$ (.*)\n([^$].*)?/gm)]);
      assert.ok(steps.length > 5);
      for (const [, command, shown = ""] of steps) {
        const line = command
          .replace("http://127.0.0.1:3000", url)
          .replace(/^curl/, "curl -s --noproxy '*'");
        assert.equal(execSync(line, { cwd: folder, encoding: "utf8" }), shown, command);
      }
    });
  });
}

test("the tutorial type-checks under its own tsconfig.json", (t) => {
  const folder = scratchFolder(t, tutorial);
  const args = [COMPILERS["TypeScript 7"], "-p", folder, "--rootDir", ROOT];
  assert.equal(execFileSync(process.execPath, args, { encoding: "utf8" }), "");
});

test("the tutorial's form and docs page work in Chromium", inBrowser, async (t) => {
  const { url } = await serve(t, scratchFolder(t, tutorial));
  const page = await open(t, url);
  const typed = { title: "Emma", year: "1815", seller: "cy@example.com" };
  for (const [name, text] of Object.entries(typed)) await page.fill(`[name=${name}]`, text);
  await page.click("button");
  assert.deepEqual(JSON.parse(await page.textContent("pre")), { id: 3 });

  await page.goto(`${url}/docs`);
  await page.click('[data-path="/books/{id}"]');
  await page.click("text=Try it out");
  await page.fill("[data-param-name=id] input", "3");
  const [response] = await Promise.all([
    page.waitForResponse(/\/books\/3/),
    page.click("button.execute"),
  ]);
  assert.equal((await response.json()).title, "Emma");
});

test("the client in the browser", async (t) => {
  const files = { ...filesOf(PROJECTS.client), "server.ts": tutorial["server.ts"] };
  const folder = scratchFolder(t, files);
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");

  await t.test("shows a car and a 404 in Chromium", inBrowser, async (t) => {
    const { code } = blocksOf(PROJECTS.client).find(({ info }) => info === "sh");
    const [, command, ...args] = code.trim().split(" ");
    execFileSync(join(ROOT, "node_modules/.bin", command), args, { cwd: folder, stdio: "pipe" });
    const page = await open(t, (await serve(t, folder)).url);
    await page.waitForSelector("p + p");
    assert.deepEqual(await page.locator("p").allTextContents(), [
      "Giulia, built in 1965",
      "Car 8: Not Found",
    ]);
  });
});

test("the app in several files type-checks and passes its own test", async (t) => {
  const folder = scratchFolder(t, filesOf(PROJECTS.files));
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
  const options = { cwd: folder, env: {}, encoding: "utf8" };
  assert.match(execFileSync(process.execPath, ["--test", "app.test.ts"], options), /pass 1\b/);
});
