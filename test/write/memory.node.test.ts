import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

test("responses of a megabyte or two are written within a heap of 32 MB", () => {
  const file = fileURLToPath(new URL("large-responses.ts", import.meta.url));
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=32", file],
    { encoding: "utf8" },
  );
  assert.equal(status, 0, `${stdout}${stderr.slice(0, 1000)}`);
});
