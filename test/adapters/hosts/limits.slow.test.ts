import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { filePart, multipart, part } from "../../body/support.ts";
import { formBody, jsonBody, withBody } from "../../support.ts";
import { scratchFolder } from "../../types/check.ts";
import { HOSTS } from "./hosts.ts";

const MIB = 1024 * 1024;
const nested = (depth) => `{"a":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;
const times = (count, onePart) => multipart(onePart.repeat(count));
const upload = (size) => {
  const withFile = (length) => multipart(filePart("file", "a", "x".repeat(length)));
  return withFile(size - withFile(0).body.length);
};

/** A limit, a body that just fits it, and bodies that are over it. */
const casesFor = (uploadBytes) => [
  [
    "body",
    jsonBody("{}".padEnd(4 * MIB)),
    jsonBody("{}".padEnd(4 * MIB + 1)),
    jsonBody("{}".padEnd(40 * MIB)),
  ],
  ["body", multipart(part("a", "x".repeat(4 * MIB))), multipart(part("a", "x".repeat(20 * MIB)))],
  [
    "body",
    ...[4 * MIB, 2e8].map((size) =>
      withBody("application/json", gzipSync("{}".padEnd(size)), { "content-encoding": "gzip" }),
    ),
  ],
  ["upload", upload(uploadBytes), upload(uploadBytes + 1), upload(2 * uploadBytes)],
  ["files", ...[1000, 1001, 100_000].map((count) => times(count, filePart("file", "a", "x")))],
  ["keys", ...[10_000, 10_001, 2e6].map((count) => formBody("a&".repeat(count)))],
  ["keys", ...[10_000, 10_001, 200_000].map((count) => times(count, part("a", "x")))],
  ["depth", ...[64, 65, 2e6].map((depth) => jsonBody(nested(depth))), jsonBody("[".repeat(4e6))],
  ["depth", ...[60, 1e6].map((depth) => formBody(`a${"[a]".repeat(depth)}=1`))],
];

/** Without a Content-Length, so that bytes must be counted, and only until the answer comes. */
async function send(url, { headers, body }, path = "/any") {
  const sending = request(url + path, {
    method: "POST",
    headers: { ...headers, connection: "keep-alive" },
    agent: false,
  });
  sending.on("error", () => {}).on("socket", (socket) => socket.on("error", () => {}));
  let answer = null;
  const answered = once(sending, "response").then(async ([response]) => {
    answer = { status: response.statusCode };
    answer.body = await text(response);
  });
  for (let at = 0; at < body.length && !answer; at += MIB) {
    const written = new Promise((resolve) =>
      sending.write(body.slice(at, at + MIB), () => setImmediate(resolve)),
    );
    await Promise.race([written, answered]);
  }
  if (!answer) sending.end();
  await answered;
  sending.destroy();
  return answer;
}

for (const { name, start, hasDisk } of HOSTS) {
  test(`each limit holds on ${name}, which goes on serving`, { timeout: 180_000 }, async (t) => {
    const { url } = await start(t, scratchFolder(t));
    for (const [limit, fitting, ...over] of casesFor((hasDisk ? 100 : 32) * MIB)) {
      for (const sent of over) {
        // As with any Worker that answers early, workerd may close the socket before the client has
        // read the answer.
        const answer = await send(url, sent).catch((error) => {
          assert.ok(name === "workerd" && /EPIPE|ECONNRESET/.test(error.code), error);
        });
        if (!answer) continue;
        const { status, body } = answer;
        assert.deepEqual(
          [status, body.includes(`limits.${limit}`)],
          [/body|upload/.test(limit) ? 413 : 400, true],
          body,
        );
      }
      assert.deepEqual(await send(url, fitting), { status: 204, body: "" }, limit);
    }
    for (const count of [100, 500_000]) {
      assert.equal(
        JSON.parse((await send(url, jsonBody({ ids: Array(count).fill("x") }))).body).errors.length,
        100,
      );
    }
    for (const unit of ["a+", "%%41", "\xe9"]) {
      const body = Buffer.from(`a=${unit.repeat(4e6 / unit.length)}`, "latin1");
      const sent = withBody("application/x-www-form-urlencoded; charset=latin1", body);
      assert.equal((await send(url, sent)).status, 204, unit);
    }
    const ones = `${"1,".repeat(2e6)}1`;
    for (const [sent, status] of [
      [formBody(`ids=${ones}`), 204],
      [formBody(`time=${ones}`), 400],
      [jsonBody(`{"n":9007199254740993,"a":[${ones}]}`), 204],
    ]) {
      assert.equal((await send(url, sent, "/costly")).status, status);
    }
    assert.equal((await send(url, formBody("ids[999999999]=1"))).status, 204);
  });
}
