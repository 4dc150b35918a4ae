// Writes out the pages whose blocks are the files of one program, and uses them as they say.
import assert from "node:assert/strict";
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Hono } from "hono";
import { inBrowser, open } from "../browser.ts";
import { COMMAND, needs, ROOT, startServer } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";
import { blocksOf, filesOf, PROJECTS, pages } from "./pages.ts";
import { importFrom, runAsPage, runCommandOf } from "./projects.ts";

const HONOS = { "Hono 4": "test/compat/node_modules/hono", "Hono 5": "node_modules/hono" };
const tutorial = filesOf(PROJECTS.tutorial);

// The tutorial serves files from the folder that it is started in.
const serve = (t, folder) =>
  startServer(t, "sh", ["-c", 'cd "$0" && exec "$1" server.ts', folder, process.execPath]);

/** The page's own dates are at midnight. Any other is the moment of the request. */
const withoutNow = (text) => text.trimEnd().replace(/[\d-]{10}T(?!00:00:00\.000)[\d:.]+Z/, "now");

for (const [version, hono] of Object.entries(HONOS)) {
  test(`the tutorial on ${version}`, async (t) => {
    const folder = scratchFolder(t, tutorial);
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(join(ROOT, hono), join(folder, "node_modules/hono"));
    const { url } = await serve(t, folder);
    const printed = runCommandOf(PROJECTS.tutorial, folder);

    await t.test("shows what its commands print", needs("curl"), () => {
      const steps = blocksOf(PROJECTS.tutorial)
        .filter(({ info }) => info === "console")
        .flatMap(({ code }) => [...code.matchAll(/^\$ (.*)\n([^$].*)?/gm)]);
      assert.ok(steps.length > 5);
      for (const [, command, shown = ""] of steps) {
        const line = command
          .replace("http://127.0.0.1:3000", url)
          .replace(/^curl/, "curl -s --noproxy '*'");
        const output = command.startsWith("npx tagbind")
          ? printed
          : execSync(line, { cwd: folder, encoding: "utf8" });
        assert.equal(withoutNow(output), withoutNow(shown), command);
      }
    });

    await t.test("passes its own tests", () => {
      // Without this runner's variables, the inner one reports for itself.
      const options = { cwd: folder, env: {}, encoding: "utf8" };
      const report = execFileSync(process.execPath, ["--test", "app.test.ts"], options);
      assert.match(report, /pass 2\b/);
    });
  });
}

test("the tutorial", async (t) => {
  const folder = scratchFolder(t, tutorial);
  runCommandOf(PROJECTS.tutorial, folder);

  await t.test("type-checks under its own tsconfig.json", () => {
    const args = [COMPILERS["TypeScript 7"], "-p", folder, "--rootDir", ROOT];
    assert.equal(spawnSync(process.execPath, args, { encoding: "utf8" }).stdout, "");
  });

  await t.test("signs in, sells a book and shows its docs in Chromium", inBrowser, async (t) => {
    const swaggerUi = "node_modules/swagger-ui-dist";
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(join(ROOT, swaggerUi), join(folder, swaggerUi));
    const { url } = await serve(t, folder);
    const page = await open(t, url);
    await page.click("text=Sell Emma");
    await page.fill("[name=email]", "cy@example.com");
    await page.fill("[name=password]", "guess");
    await page.click("button");
    await page.getByText("is wrong").waitFor();
    assert.equal(await page.inputValue("[name=email]"), "cy@example.com");
    assert.equal(await page.inputValue("[name=password]"), "");
    await page.fill("[name=password]", "sesame");
    await Promise.all([page.waitForURL(`${url}/`), page.click("button")]);
    await page.click("text=Sell Emma");
    await page.getByText(/Added Emma in \d{4}\./).waitFor();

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
});

test("the README's app", async (t) => {
  const db = `export const db = {
    findUser: (id: string) => (id === "abc" ? { name: "Ada" } : undefined),
    addBook: (book: { title: string; year: number }, user: { name: string }) =>
      ({ ...book, id: 1, seller: user.name, added: new Date("2026-06-01") }),
  };`;
  const folder = scratchFolder(t, { ...filesOf(PROJECTS.readme), "db.ts": db });
  runCommandOf(PROJECTS.readme, folder);
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
  const { app } = await importFrom(folder, "app.ts");

  const [input] = /<input name="year".*>/.exec(pages.get(PROJECTS.readme));
  assert.ok((await (await app.request("/")).text()).includes(input));
  const submit = (form, cookie) =>
    app.request("/books", { method: "POST", body: new URLSearchParams(form), headers: { cookie } });
  assert.equal((await submit("title=Emma&year=1815", "session=wrong")).status, 401);
  assert.equal((await submit("title=Emma&year=1815", "session=abc")).status, 201);
  const { errors } = await (await submit("year=1200", "session=abc")).json();
  assert.deepEqual(
    errors.map(({ code }) => code),
    ["required", "min"],
  );

  const log = t.mock.method(console, "log", () => {});
  await runAsPage(t, app, () => importFrom(folder, "page.ts"));
  assert.deepEqual(log.mock.calls[0].arguments, [2026]);
});

test("the client in the browser", async (t) => {
  const files = { ...filesOf(PROJECTS.client), "server.ts": tutorial["server.ts"] };
  const folder = scratchFolder(t, files);
  const commands = {
    tagbind: [process.execPath, COMMAND],
    esbuild: [join(ROOT, "node_modules/.bin/esbuild")],
  };
  const { code } = blocksOf(PROJECTS.client).find(({ info }) => info === "sh");
  for (const line of code.trim().split("\n")) {
    const [, name, ...args] = line.split(" ");
    const [command, ...first] = commands[name];
    execFileSync(command, [...first, ...args], { cwd: folder, stdio: "pipe" });
  }
  const options = { jsx: "react-jsx" };
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts", "*.tsx"], options), "");

  await t.test("signs in, and shows a car and a 404 in Chromium", inBrowser, async (t) => {
    const page = await open(t, (await serve(t, folder)).url);
    await page.waitForSelector("p + p");
    assert.deepEqual(await page.locator("p").allTextContents(), [
      "Giulia, built in 1965",
      "Car 8: Not Found",
    ]);
  });
});

test("the command's page", async (t) => {
  const folder = scratchFolder(t, filesOf(PROJECTS.command));
  runCommandOf(PROJECTS.command, folder);
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["web/page.ts"]), "");
  const app = new Hono().get("/api/cars/7", (c) => c.json({ built: new Date("1965-02-18") }));
  const log = t.mock.method(console, "log", () => {});
  await runAsPage(t, app, () => importFrom(folder, "web/page.ts"));
  assert.deepEqual(log.mock.calls[0].arguments, [1965]);
});

test("the app in several files type-checks and passes its own test", async (t) => {
  const folder = scratchFolder(t, filesOf(PROJECTS.files));
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
  const options = { cwd: folder, env: {}, encoding: "utf8" };
  assert.match(execFileSync(process.execPath, ["--test", "app.test.ts"], options), /pass 1\b/);
});
