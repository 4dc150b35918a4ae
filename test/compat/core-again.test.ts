// The tests of the core, run again under other conditions.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { globSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";

const here = import.meta.dirname;
const files = globSync(
  [
    "{words,read,read/shapes,body,binder,binder/extend,binder/derive,write,route,extras/format,adapters/hono}/*.test.ts",
    "extras/xml/shapes.test.ts",
  ].map((pattern) => join(here, "..", pattern)),
).filter((file) => !file.endsWith(".node.test.ts"));

/**
 * Node 20 cannot run TypeScript. Built into this folder, the tests also find this folder's Hono.
 */
async function bundleOfTests(t) {
  const outdir = mkdtempSync(join(here, ".scratch-"));
  t.after(() => rmSync(outdir, { recursive: true }));
  const contents = files.map((file) => `import ${JSON.stringify(file)};`).join("\n");
  const outfile = join(outdir, "all.js");
  await build({
    stdin: { contents, resolveDir: here },
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
    target: "node20",
    ignoreAnnotations: true,
  });
  return outfile;
}

function assertPasses(node, ...args) {
  const { NODE_TEST_CONTEXT, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(node, ["--test-reporter=spec", ...args], {
    encoding: "utf8",
    env,
  });
  assert.equal(status, 0, `${stdout.slice(stdout.indexOf("failing tests"))}${stderr}`);
  assert.ok(Number(/pass (\d+)/.exec(stdout)[1]) > files.length);
}

test("the core's tests pass on Node 20 with Hono 4", async (t) => {
  const bundle = await bundleOfTests(t);
  const node = join(here, "node_modules/.bin/node");
  assert.match(spawnSync(node, ["-v"], { encoding: "utf8" }).stdout, /^v20\./);
  assert.ok(createRequire(bundle).resolve("hono").startsWith(here));
  assertPasses(node, bundle);
});

test("the core's tests pass where no code can be generated", async (t) => {
  assertPasses(process.execPath, "--disallow-code-generation-from-strings", await bundleOfTests(t));
});
