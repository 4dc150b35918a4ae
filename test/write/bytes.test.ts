import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { handler, orNotFound, paged } from "../../src/index.ts";
import { request } from "../support.ts";

const answerTo = (value) => handler({}, () => value)(request());
const SOURCES = [
  () => new Blob(["é€"]),
  () => new File(["é€"], "a.txt"),
  () => new Blob(["é€"]).stream(),
  () => new Blob(["é€"]).stream().pipeThrough(new TextDecoderStream()),
  () => Readable.from([Buffer.from("é"), "€"]),
];

test("a Blob or a stream goes out as its bytes, through the helpers too", async () => {
  for (const make of SOURCES) {
    for (const wrap of [
      (value) => value,
      orNotFound,
      (value) => paged(value, { size: 1, position: 1 }, 1),
    ]) {
      const response = await answerTo(wrap(make()));
      assert.equal(response.headers.get("content-type"), "application/octet-stream");
      assert.equal(await response.text(), "é€");
    }
  }
  const { headers } = await answerTo(new Blob(["é"], { type: "image/png" }));
  assert.deepEqual(
    [headers.get("content-type"), headers.get("content-length")],
    ["image/png", "2"],
  );
});

test("data that can also be iterated stays JSON", async () => {
  const list = { rows: [1], pipe: 1, async *[Symbol.asyncIterator]() {} };
  assert.deepEqual(await (await answerTo(list)).json(), { rows: [1], pipe: 1 });
});

test("a stream that fails, before or while it is read, fails the body", async () => {
  for (const cause of [new Error("disk"), undefined]) {
    const stream = new Readable({ read() {} });
    const response = await answerTo(stream);
    stream.destroy(cause);
    await nextTurn();
    await assert.rejects(response.text(), /has failed/);
  }
  const rows = Readable.from([{ id: 1 }, { id: 2 }]);
  await assert.rejects((await answerTo(rows)).text(), ({ cause }) =>
    /neither bytes nor text/.test(cause),
  );
  assert.ok(rows.destroyed);
});

test("a stream is read only as the client takes it, and closed when the client leaves", async () => {
  let reads = 0;
  const stream = new Readable({ read: () => void reads++ });
  const { body } = await answerTo(stream);
  await nextTurn();
  await body.cancel();
  assert.deepEqual([reads, stream.destroyed], [0, true]);
});
