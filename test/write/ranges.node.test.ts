import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import express from "express";
import fc from "fast-check";
import { handler as nodeHandler } from "../../adapters/node.ts";
import { listen } from "../servers.ts";
import { scratchFolder } from "../types/check.ts";
import { summary } from "./support.ts";

const DIGITS = "0123456789";

test("a range is answered as Express's own file server answers it", async (t) => {
  const sizes = [0, 1, 10];
  const contentOf = (size) => DIGITS.slice(0, size);
  const root = scratchFolder(t, Object.fromEntries(sizes.map((size) => [size, contentOf(size)])));
  const app = express()
    .get("/theirs/:size", (req, res) => res.sendFile(req.params.size, { root }))
    .get(
      "/ours/:size",
      nodeHandler({ size: "param[size] int" }, ({ size }) => new Blob([contentOf(size)])),
    )
    .use((error, _req, res, _next) => res.status(error.status).set(error.headers).end());
  const url = await listen(t, createServer(app));
  const position = fc.oneof(
    fc.bigInt(0n, 12n),
    fc.constantFrom(2n ** 32n, 2n ** 53n + 1n, 10n ** 30n),
  );
  const range = fc.oneof(
    position.map((first) => `${first}-`),
    fc.tuple(position, position).map(([first, more]) => `00${first}-${first + more}`),
    position.map((length) => `-${length}`),
  );
  const agrees = async (size, asked) => {
    // For a suffix that is longer than the file, Express gives a 416, where the RFC has the whole.
    fc.pre(!(-Number(asked) > size));
    const get = (side) =>
      summary(fetch(`${url}/${side}/${size}`, { headers: { range: `bytes=${asked}` } }));
    assert.deepEqual(await get("ours"), await get("theirs"));
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...sizes), range, agrees), { seed: 1 });
});

test("headers that Express's middleware has set count", async (t) => {
  const app = express().use(
    (req, res, next) => {
      res.set({ etag: '"a"', "cache-control": "private", "accept-ranges": req.query.units });
      next();
    },
    nodeHandler({}, () => new Blob([DIGITS])),
  );
  const url = await listen(t, createServer(app));
  const get = (units) =>
    fetch(`${url}/?units=${units}`, { headers: { range: "bytes=2-4", "if-range": '"a"' } });
  const part = await get("bytes");
  assert.equal(part.headers.get("cache-control"), "private, no-transform");
  assert.deepEqual(await summary(part), [206, "bytes 2-4/10", "234"]);
  assert.deepEqual(await summary(get("none")), [200, null, DIGITS]);
});
