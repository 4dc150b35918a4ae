import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync, truncateSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import { needs } from "../../servers.ts";
import { scratchFolder } from "../../types/check.ts";
import { ETAG, TEXT } from "./fixtures/range-routes.ts";

const SIZE = TEXT.length;
const HUGE = "9".repeat(30);

/** Unlike `fetch`, it asks for compression beside a range, and does not undo it. */
async function send(url, headers, method = "GET") {
  const options = { method, headers: { "accept-encoding": "gzip", ...headers } };
  const [response] = await once(request(url, options).end(), "response");
  return { status: response.statusCode, headers: response.headers, bytes: await buffer(response) };
}

async function assertPart(url, asked, first, last) {
  const { status, headers, bytes } = await send(url, asked);
  assert.deepEqual(
    [status, headers["content-range"], `${bytes}`],
    [206, `bytes ${first}-${last}/${SIZE}`, TEXT.slice(first, last + 1)],
    `${url} ${asked.range}`,
  );
  assert.equal(headers["content-length"], `${bytes.length}`, `${url} ${asked.range}`);
}

async function assertWhole(url, asked, units = "bytes") {
  const { status, headers, bytes } = await send(url, asked);
  const text = `${headers["content-encoding"] ? gunzipSync(bytes) : bytes}`;
  assert.deepEqual(
    [status, headers["content-range"], headers["accept-ranges"], text === TEXT],
    [200, undefined, units, true],
    `${url} ${JSON.stringify(asked)}`,
  );
}

export async function testRanges(t, origin, hostName) {
  const folder = scratchFolder(t, { "text.txt": TEXT, "sparse.bin": "" });
  const hasFiles = hostName !== "workerd";
  const queries = ["?", ...(hasFiles ? [`?path=${join(folder, "text.txt")}`] : [])];
  const urls = ["", "/declared", "/helper", "/bare"].flatMap((path) =>
    queries.map((query) => `${origin}/range${path}${query}`),
  );

  await t.test("one range of a Blob is a 206, which middleware does not compress", async () => {
    for (const url of urls) {
      await assertPart(url, { range: "bytes=0-1" }, 0, 1);
      await assertPart(url, { range: "bytes=0-" }, 0, SIZE - 1);
      await assertPart(url, { range: "bytes=1000-4999" }, 1000, 4999);
      await assertPart(url, { range: `bytes=10-${HUGE}` }, 10, SIZE - 1);
      await assertPart(url, { range: "bytes=-3000" }, SIZE - 3000, SIZE - 1);
    }
  });

  await t.test("a range beyond the end is a 416", async () => {
    for (const [url, size] of [...urls.map((url) => [url, SIZE]), [`${origin}/range?size=0`, 0]]) {
      const response = await fetch(url, { headers: { range: `bytes=${size}-` } });
      assert.equal(response.headers.get("content-range"), `bytes */${size}`);
      assert.deepEqual([response.status, (await response.json()).status], [416, 416]);
    }
  });

  await t.test("the whole goes out where a part could be wrong", async () => {
    const range = "bytes=5-9";
    for (const url of urls) {
      await assertWhole(url, {});
      await assertWhole(url, { range: "bytes=0-1,5-9" });
      await assertWhole(url, { range, "if-range": '"v0"' });
      const head = await send(url, { range }, "HEAD");
      assert.deepEqual([head.status, head.headers["accept-ranges"]], [200, "bytes"], url);
      if (url.includes("/bare")) continue;
      await assertPart(url, { range, "if-range": ETAG }, 5, 9);
      await assertWhole(`${url}&ranges=none`, { range }, "none");
    }
  });

  await t.test("curl resumes a download", needs("curl"), async () => {
    const path = join(folder, "resumed");
    appendFileSync(path, TEXT.slice(0, 1234));
    await promisify(execFile)("curl", ["-sf", "--noproxy", "*", "-C", "-", "-o", path, urls[1]]);
    assert.equal(readFileSync(path, "utf8"), TEXT);
  });

  const skip =
    (!hasFiles && "no disk") ||
    (hostName.includes("Deno") && "Deno's openAsBlob loads the whole file itself");
  await t.test("a range of a file on disk reads only that range", { skip }, async () => {
    const path = join(folder, "sparse.bin");
    truncateSync(path, 3e9);
    appendFileSync(path, "the end");
    const url = `${origin}/range?path=${path}`;
    assert.equal(`${(await send(url, { range: "bytes=-7" })).bytes}`, "the end");
    // A player asks for all the rest, and leaves once it has enough.
    const { status, body } = await fetch(url, { headers: { range: "bytes=1-" } });
    for await (const _ of body) break;
    assert.equal(status, 206);
  });
}
