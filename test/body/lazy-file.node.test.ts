import assert from "node:assert/strict";
import { test } from "node:test";
import { valueOfField, withBody } from "../support.ts";
import { filePart, multipart } from "./support.ts";

test("with no adapter too, a large upload is not copied into its File", async (t) => {
  const content = "x".repeat(300_000);
  const { mock } = t.mock.method(globalThis, "File");
  const files = [
    await valueOfField("file[f]", multipart(filePart("f", "a", content))),
    await valueOfField("rawBody File", withBody("text/plain", content)),
  ];
  assert.deepEqual(mock.calls.map(({ arguments: [chunks] }) => chunks.length).filter(Boolean), []);
  for (const file of files) assert.equal(await file.text(), content);
});
