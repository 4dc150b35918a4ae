import assert from "node:assert/strict";
import { test } from "node:test";
import {
  bindingBytes,
  filesIn,
  gzippedBytes,
  instantiations,
  WORKERD,
  writtenClientBytes,
} from "./sizes.ts";

// Just above its size, so that the bundle cannot grow unnoticed.
const BUNDLE_BYTES = 69_300;

test("binding in a Worker's bundle is within its budget", () => {
  const bytes = bindingBytes(WORKERD);
  assert.ok(bytes <= BUNDLE_BYTES, `${bytes} bytes`);
});

test("the bundle of binding holds nothing optional, and in a Worker nothing of other hosts", () => {
  const optional =
    /\/(?:openapi|client|form|format|xml|yaml|extend|derive|schema|node-server)\/|\/route\/(?!path)|\/write\/(?!headers)/;
  const sources = filesIn("binding", "./adapters/hono.ts");
  assert.deepEqual(
    sources.filter((file) => optional.test(file)),
    [],
  );
  assert.ok(bindingBytes([]) - bindingBytes(WORKERD) > 1000);
});

test("the chunks shake as well as the source files", () => {
  for (const [name, entry] of [
    ["BindError", "src/index"],
    ["html", "src/index"],
    ["bind", "src/index"],
    ["binding", "adapters/hono"],
    ["createClient", "src/extras/client/index"],
    ["attributes", "src/extras/form/index"],
  ]) {
    const shipped = gzippedBytes(name, `./dist/${entry}.js`);
    const fromSource = gzippedBytes(name, `./${entry}.ts`);
    assert.ok(shipped <= fromSource * 1.01 + 20, `${name}: ${shipped}, not ${fromSource} bytes`);
  }
});

test("200 routes on Hono take at most two fifths of valibot's type instantiations", () => {
  const ratio = instantiations("tagbind") / instantiations("valibot");
  assert.ok(ratio <= 0.4, `${ratio}`);
});

test("the written client of ten operations is within its budget", () => {
  const bytes = writtenClientBytes();
  assert.ok(bytes <= 7000, `${bytes} bytes`);
});
