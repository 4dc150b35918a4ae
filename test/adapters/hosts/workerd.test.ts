import assert from "node:assert/strict";
import { test } from "node:test";
import { onWorkerd } from "./hosts.ts";

const LIMIT = 600_000;
const LARGEST_READ = 256 * 1024;
const textOf = (size) => Array.from({ length: size }, (_, n) => n % 7).join("");
const inPieces = (text) => text.match(/.{1,100000}/g) ?? [];

test("workerd reads a body of known length whole, and within the limit", async (t) => {
  const { url } = await onWorkerd("test/adapters/hosts/fixtures/length-app.ts")(t);
  const post = (path, body) => fetch(url + path, { method: "POST", body });
  const inside = (sent) => post("/inside", JSON.stringify({ end: "close", ...sent }));
  async function assertEchoes(response, text, label) {
    assert.equal(response.status, 200, label);
    assert.ok((await response.text()) === JSON.stringify([text, text, text]), label);
  }
  async function codeOf(sent) {
    const response = await inside(sent);
    return [response.status, (await response.json()).errors[0].code];
  }

  await t.test("from a socket", async () => {
    for (const size of [1, 4097, LARGEST_READ - 1, LARGEST_READ, LARGEST_READ + 1, LIMIT])
      await assertEchoes(await post("/echo", textOf(size)), textOf(size), `${size}`);
  });

  for (const kind of ["text", "native", "bytes", "script"]) {
    await t.test(`from a Request made in the Worker, with a ${kind} body`, async () => {
      for (const size of [10, LARGEST_READ, LIMIT]) {
        const text = textOf(size);
        const pieces = inPieces(text);
        for (const length of [size, size - 1, 1, 0, 1.5])
          await assertEchoes(await inside({ kind, pieces, length }), text, `${size} as ${length}`);
      }
      const short = { kind, pieces: ["abc", "de"], length: 6 };
      assert.deepEqual(await codeOf(short), [400, "malformed"]);
      // The stream never ends, so the answer cannot have waited for that.
      const tooLong = { kind, pieces: inPieces(textOf(LIMIT + 1)), end: "never" };
      for (const length of [1, LARGEST_READ, LIMIT])
        assert.deepEqual(await codeOf({ ...tooLong, length }), [413, "limit"]);
      if (kind === "text") return;
      // All that was declared arrives, and then the stream breaks or the request is aborted.
      for (const ending of [{ end: "error" }, { end: "never", abortAfter: 20 }])
        assert.deepEqual(await codeOf({ ...short, length: 5, ...ending }), [400, "malformed"]);
    });
  }
});

test("a Worker generates the code of all its routes in one call, and requests run it", async (t) => {
  const { url } = await onWorkerd("test/adapters/hosts/fixtures/generating-app.ts")(t);
  for (const name of ["a", "b", "a"]) {
    const body = { owner: { id: 1 }, rows: [{ [`qty_${name}`]: 2 }] };
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/${name}`, {
      method: "POST",
      headers,
      body: JSON.stringify(body),
    });
    assert.deepEqual(await response.json(), { body, calls: 1, keys: [`qty_${name}`] });
  }
});
