import assert from "node:assert/strict";
import { test } from "node:test";

/** Programs rely on these names: one may be added, but none removed. */
const EXPORTS = {
  tagbind:
    "BindError DescriptorError bind bindValue canConvert compile convert createBinder handler html json orNotFound paged safeBind text validate",
  "tagbind/hono": "binding handler",
  "tagbind/node": "bind handler",
  "tagbind/deno": "handler",
  "tagbind/workers": "handler",
  "tagbind/format": "formats",
  "tagbind/xml": "xml xmlBodies",
  "tagbind/yaml": "yaml",
  "tagbind/openapi": "document operation",
  "tagbind/client": "toRequest",
};

test("each entry point exports its documented names and no others, and changes no global", async () => {
  const globals = () => [Object.getOwnPropertyNames(globalThis).sort(), Request, Response];
  const before = globals();
  for (const [entry, names] of Object.entries(EXPORTS)) assert.equal(Object.keys(await import(entry)).join(" "), names);
  assert.deepEqual(globals(), before);
});
