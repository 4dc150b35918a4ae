import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { request } from "node:http";
import { test } from "node:test";
import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { filePart, multipart, part } from "../../body/support.ts";
import { jsonBody } from "../../support.ts";
import { scratchFolder } from "../../types/check.ts";
import { assertEmptied, HOSTS } from "./hosts.ts";

const CODINGS = [
  ["identity", Buffer.from],
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
];
// It shrinks little, so that there is still input to come where the body is refused.
const noise = (size) => createHash("shake256", { outputLength: size / 2 }).digest("hex");
const file = (content) => filePart("f", "a", content);
const [first, rest] = [file(noise(100_000)), file("a".repeat(500_000))];

/** A body, and the status of a route that reads all of it. */
const UPLOADS = {
  "within the limits": [multipart(first, rest), 204],
  "too many files": [multipart(file("a".repeat(2000)).repeat(400)), 400],
  "too many keys": [multipart(first, part("a", "1").repeat(100), rest), 400],
  "past the limit": [multipart(first, file("a".repeat(3e6))), 413],
  "a bad part": [multipart(first, "--b\r\nnone\r\n\r\n\r\n", rest), 400],
  "no boundary": [
    { ...multipart(first, rest), headers: { "content-type": "multipart/form-data" } },
    400,
  ],
};

/**
 * The status; `undefined` if the connection ended first. With `leavesAt`, the client goes after
 * that many bytes.
 */
function send(url, headers, body, leavesAt) {
  return new Promise((resolve) => {
    const sending = request(url, {
      method: "POST",
      headers: { ...headers, connection: "keep-alive" },
      agent: false,
    });
    sending.on("error", () => {}).on("close", () => resolve(undefined));
    sending.on("socket", (socket) => socket.on("error", () => {}));
    sending.on("response", ({ statusCode }) => {
      resolve(statusCode);
      sending.destroy();
    });
    if (leavesAt)
      sending.write(body.subarray(0, leavesAt), () => setTimeout(() => sending.destroy(), 10));
    else sending.write(body, () => sending.end());
  });
}

for (const { name, start, hasDisk } of HOSTS) {
  test(`on ${name}, an abandoned body leaves no error and no temp file`, {
    timeout: 120_000,
  }, async (t) => {
    const folder = scratchFolder(t);
    const { url } = await start(t, folder);
    const readingAll = ["/memory", "/all", ...(hasDisk ? ["/disk"] : [])];

    for (const [coding, encode] of CODINGS) {
      async function check(label, path, { headers }, body, statuses, leavesAt) {
        const status = await send(
          url + path,
          { ...headers, "content-encoding": coding },
          body,
          leavesAt,
        );
        // As with any Worker that answers early, workerd may close the socket before the client has
        // read the answer.
        if (status === undefined && (leavesAt || name === "workerd")) return;
        assert.ok(statuses.includes(status), `${status} for ${label} to ${path} by ${encode.name}`);
      }

      for (const [label, [sent, status]] of Object.entries(UPLOADS)) {
        const body = encode(sent.body);
        for (const path of readingAll) await check(label, path, sent, body, [status]);
        for (const path of ["/none", "/first", "/break"])
          await check(label, path, sent, body, [204, status]);
      }
      const [upload] = UPLOADS["within the limits"];
      const readingRaw = ["/raw/File", "/raw/stream", ...(hasDisk ? ["/raw/tempFile"] : [])];
      for (const [sent, status] of [UPLOADS["within the limits"], UPLOADS["past the limit"]]) {
        const body = encode(sent.body);
        for (const path of readingRaw) await check("a file", path, sent, body, [status]);
        for (const path of ["/raw/unread", "/raw/cancelled"])
          await check("a file", path, sent, body, [204, status]);
      }
      for (const path of readingRaw)
        await check("a client that leaves", path, upload, encode(upload.body), [], 9000);
      const document = jsonBody({ a: noise(200_000) });
      for (const [path, sent] of [...readingAll.map((one) => [one, upload]), ["/json", document]]) {
        const body = encode(sent.body);
        const half = body.length >> 1;
        await check("a client that leaves", path, sent, body, [], half);
        await check("a body cut short", path, sent, body.subarray(0, half), [400]);
        if (coding === "gzip")
          await check("bad data", path, sent, Buffer.from(body).fill(255, half, half + 99), [400]);
      }
      await check("a long document", "/json", document, encode("{}".padEnd(3e6)), [413]);
    }

    assert.deepEqual(await (await fetch(`${url}/unhandled`)).json(), []);
    await assertEmptied(folder);
  });
}
