import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { filePart, multipart } from "../../body/support.ts";
import { scratchFolder } from "../../types/check.ts";
import { WAYS } from "./fixtures/routes.ts";
import { assertEmptied, HOSTS } from "./hosts.ts";

// Large enough to be copied only when it is read, and to be streamed in more than one chunk.
const content = Array.from({ length: 50_000 }, (_, index) => index).join("é");
const digest = createHash("sha256").update(content).digest("base64");
const upload = (count) => ({
  method: "POST",
  ...multipart(filePart("f", "a", content).repeat(count)),
});

for (const { name, start } of HOSTS.filter(({ hasDisk }) => hasDisk)) {
  test(`on ${name}, a large upload is copied only when read, and is whole however it is copied and read`, async (t) => {
    const folder = scratchFolder(t);
    const { url } = await start(t, folder);
    for (const path of ["/copied-in-memory", "/copied-on-disk"]) {
      const copied = await (await fetch(url + path, upload(1))).json();
      assert.deepEqual(copied, { size: 0 }, `${path}: the File was not lazy`);
    }

    for (const path of ["/copies", "/copies-in-memory"]) {
      const digests = Object.entries(await (await fetch(url + path, upload(WAYS))).json());
      assert.equal(digests.length, WAYS);
      for (const [way, found] of digests) assert.equal(found, digest, `${path}: ${way}`);
    }

    await fetch(`${url}/keep`, upload(1));
    await assertEmptied(folder);
    const failures = await (await fetch(`${url}/kept`)).json();
    assert.deepEqual(new Set(failures), new Set(["NotReadableError"]));
  });
}
