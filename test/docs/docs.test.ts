import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { knownWords } from "../../src/descriptor/tag.ts";
import { ROOT } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";
import { examplesOf } from "./examples.ts";
import { PROJECTS, pages } from "./pages.ts";
import { addStandIns } from "./stand-ins.ts";

const withoutBlocks = (text) => text.replace(/^```.*?^```/gms, "");

/** The anchors that GitHub makes of a page's headings. */
const anchorsOf = (path) =>
  [...withoutBlocks(pages.get(path)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const chosen = [...pages.keys()].filter(
  (path) => !Object.values(PROJECTS).includes(path) && path.match(process.env.PAGES ?? ""),
);

test("the examples in the docs type-check and run", async (t) => {
  const examples = chosen.flatMap((path) =>
    examplesOf(pages.get(path)).map((example) => ({
      ...example,
      file: `${path.replaceAll("/", "-")}-line-${example.line}.ts`,
    })),
  );
  assert.ok(examples.length > 0);
  const folder = scratchFolder(
    t,
    Object.fromEntries(examples.map(({ file, code }) => [file, code])),
  );
  addStandIns(folder);
  await t.test("types", async () => {
    assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
  });
  for (const { file, runs } of examples) {
    if (runs) await t.test(file, () => import(pathToFileURL(join(folder, file)).href));
  }
});

test("the page on tags has every word", () => {
  const text = pages.get("docs/tags.md");
  const config = BUILT_IN_TABLES;
  const documented = new Set([...text.matchAll(/`([A-Za-z\d]+)[[`]/g)].map((match) => match[1]));
  assert.deepEqual(
    [...knownWords(config), ...config.sources.req.names].filter((word) => !documented.has(word)),
    [],
  );
});

test("the README lists every page, and every link leads to a file and a heading", () => {
  for (const [path, text] of pages) {
    if (path !== "README.md") assert.ok(pages.get("README.md").includes(`(${path})`), path);
    const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, "");
    for (const [, link] of prose.matchAll(/\]\((?!https?:)([^)]+)/g)) {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(path), file) : path;
      assert.ok(existsSync(join(ROOT, target)), `${path} links to ${link}`);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${path} links to ${link}`);
    }
  }
});

test("each page of the manual ends with where to go next", () => {
  const apart = ["README.md", "docs/architecture.md", "docs/performance.md"];
  for (const [path, text] of pages) {
    if (!apart.includes(path)) assert.match(text.split("\n\n").at(-1), /^Next: /, path);
  }
});
