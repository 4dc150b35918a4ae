import assert from "node:assert/strict";
import { test } from "node:test";
import { bindingBundle, instantiations } from "./sizes.ts";

// It keeps the bundle from growing. The target, which it does not meet, is in docs/performance.md.
const BUNDLE_BYTES = 56_800;

test("the bundle of binding is within its budget, and holds nothing optional", () => {
  const { bytes, files } = bindingBundle();
  assert.ok(bytes <= BUNDLE_BYTES, `${bytes} bytes`);
  assert.deepEqual(
    files.filter((file) =>
      /\/(?:openapi|client|format|xml|yaml|extend|write|schema|node-server)\//.test(file),
    ),
    [],
  );
});

test("200 routes on Hono take at most two fifths of valibot's type instantiations", () => {
  const ratio = instantiations("tagbind") / instantiations("valibot");
  assert.ok(ratio <= 0.4, `${ratio}`);
});
