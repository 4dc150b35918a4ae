import assert from "node:assert/strict";
import { existsSync, globSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { knownWords } from "../../src/descriptor/tag.ts";
import { ROOT } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";
import { addStandIns } from "./stand-ins.ts";

const pages = ["README.md", ...globSync("docs/*.md", { cwd: ROOT })].map((path) => ({
  path,
  text: readFileSync(join(ROOT, path), "utf8"),
}));

const examples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```ts( no-run)?\n(.*?)^```/gms)].map(({ 1: skipsRun, 2: code, index }) => ({
    file: `${basename(path, ".md")}-line-${text.slice(0, index).split("\n").length}.ts`,
    code,
    runs: !skipsRun,
  })),
);

test("the examples in the docs type-check and run", async (t) => {
  assert.ok(examples.length > pages.length);
  const folder = scratchFolder(
    t,
    Object.fromEntries(examples.map(({ file, code }) => [file, code])),
  );
  addStandIns(folder);
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
  for (const { file, runs } of examples) {
    if (runs) await t.test(file, () => import(pathToFileURL(join(folder, file)).href));
  }
});

test("the page on tags has every word", () => {
  const { text } = pages.find(({ path }) => path.endsWith("tags.md"));
  const config = BUILT_IN_TABLES;
  const documented = new Set([...text.matchAll(/`([A-Za-z\d]+)[[`]/g)].map((match) => match[1]));
  assert.deepEqual(
    [...knownWords(config), ...config.sources.req.names].filter((word) => !documented.has(word)),
    [],
  );
});

test("the README lists every page, and every link leads somewhere", () => {
  for (const { path, text } of pages) {
    if (path !== "README.md") assert.ok(pages[0].text.includes(`(${path})`), path);
    for (const [, target] of text
      .replace(/```.*?```|`[^`\n]*`/gs, "")
      .matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      assert.ok(existsSync(join(ROOT, dirname(path), target)), `${path} links to ${target}`);
    }
  }
});
