import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { handler as honoHandler } from "../../adapters/hono.ts";
import { handler, json, orNotFound, paged } from "../../src/index.ts";
import { request } from "../support.ts";
import { summary } from "./support.ts";

const DIGITS = "0123456789";
const digits = () => new Blob([DIGITS]);
const RANGE = { range: "bytes=2-4" };
const WHOLE = [200, null, DIGITS];
const PART = [206, "bytes 2-4/10", "234"];

const answer = (fn, headers = RANGE, options = {}) =>
  handler({}, fn, options)(request({ headers }));
const digitsWith = (own) => (_, context) => {
  for (const [name, value] of Object.entries(own)) context.headers.set(name, value);
  return new File([DIGITS], "a.txt");
};

test("a Range that is not one valid range of bytes gets the whole", async () => {
  const specs = [
    "",
    "-",
    "4-2",
    "2",
    "a-b",
    "+2-4",
    "2.0-4",
    "2 - 4",
    "--2",
    "2-4-6",
    "0-1,2-4",
    "2-4,99-",
  ];
  for (const range of ["items=2-4", "2-4", "bytes 2-4", ...specs.map((spec) => `bytes=${spec}`)])
    assert.deepEqual(await summary(answer(digits, { range })), WHOLE, range);
  for (const range of ["BYTES=2-4", "bytes= 2-4", "bytes=,2-4 ,"])
    assert.deepEqual(await summary(answer(digits, { range })), PART, range);
});

test("a suffix that is longer than the content is all of it", async () => {
  for (const range of ["bytes=-11", `bytes=-${"9".repeat(400)}`]) {
    assert.deepEqual(await summary(answer(digits, { range })), [206, "bytes 0-9/10", DIGITS]);
    assert.deepEqual(await summary(answer(() => new Blob([]), { range })), [200, null, ""]);
  }
});

test("what has ranges: a Blob however it is returned, and bytes under File", async () => {
  const bytes = () => new TextEncoder().encode(DIGITS);
  const page = () => paged(digits(), { size: 1, position: 1 }, 1);
  for (const fn of [digits, () => orNotFound(digits()), page])
    for (const returns of [undefined, { 200: "File" }, { 200: "stream" }])
      assert.deepEqual(await summary(answer(fn, RANGE, { returns })), PART, `${fn}`);
  assert.deepEqual(await summary(answer(bytes, RANGE, { returns: { 200: "File" } })), PART);

  for (const [fn, returns] of [
    [() => digits().stream(), { 200: "File" }],
    [bytes, { 200: "stream" }],
    [digits, { 201: "File" }],
    [() => new Response(digits())],
    [() => json(new Blob([DIGITS], { type: "application/json" }))],
  ]) {
    const { status, headers } = await answer(fn, RANGE, { returns });
    assert.deepEqual([status === 206, headers.get("accept-ranges")], [false, null], `${fn}`);
  }
  const post = request({ method: "POST", headers: RANGE });
  assert.deepEqual(await summary(handler({}, digits)(post)), WHOLE);
});

test("If-Range must be the strong ETag", async () => {
  const date = new Date(0).toUTCString();
  for (const [own, ifRange, expected] of [
    [{ etag: '"a"' }, '"a"', PART],
    [{ etag: '"a"' }, '"b"', WHOLE],
    [{ etag: '"a"' }, 'W/"a"', WHOLE],
    [{ etag: 'W/"a"' }, 'W/"a"', WHOLE],
    [{ "last-modified": date }, date, WHOLE],
    [{}, '"a"', WHOLE],
  ]) {
    const asked = { ...RANGE, "if-range": ifRange };
    assert.deepEqual(await summary(answer(digitsWith(own), asked)), expected, ifRange);
  }
  assert.deepEqual(await summary(answer(digits, { range: "bytes=99-", "if-range": '"a"' })), WHOLE);
});

test("a 206 keeps the file's headers, and a 416 cannot be taken for the file", async () => {
  const own = {
    "cache-control": "max-age=60",
    "content-length": "10",
    "content-digest": "x",
    "set-cookie": "a=1",
  };
  const headersFor = async (range) => {
    const { headers } = await answer(digitsWith(own), { range }, { returns: { 200: "File" } });
    return [
      ...Object.keys(own).map((name) => headers.get(name)),
      headers.has("content-disposition"),
    ];
  };
  assert.deepEqual(await headersFor("bytes=2-4"), [
    "max-age=60, no-transform",
    "3",
    null,
    "a=1",
    true,
  ]);
  assert.deepEqual(await headersFor("bytes=10-"), ["no-store", null, null, "a=1", false]);
});

test("headers that are set on Hono's context count", async () => {
  const own = { etag: '"a"', "cache-control": "private" };
  const input = { units: "query[units] default[bytes]" };
  const hono = new Hono().use(etag()).get(
    "/",
    honoHandler(input, ({ units }, { host }) => {
      for (const entry of Object.entries({ ...own, "accept-ranges": units })) host.header(...entry);
      return digits();
    }),
  );
  const part = await hono.request("/", { headers: { ...RANGE, "if-range": '"a"' } });
  assert.deepEqual(
    Object.keys(own).map((name) => part.headers.get(name)),
    ['"a"', "private, no-transform"],
  );
  assert.deepEqual(await summary(part), PART);
  assert.deepEqual(await summary(hono.request("/?units=none", { headers: RANGE })), WHOLE);
  const unchanged = await hono.request("/", { headers: { ...RANGE, "if-none-match": '"a"' } });
  assert.equal(unchanged.status, 304);
});

test("an ETag that middleware makes from the body never joins two versions", async () => {
  const app = new Hono().use(etag()).get("/", honoHandler({}, digits));
  for (const headers of [{}, RANGE]) {
    const tag = (await app.request("/", { headers })).headers.get("etag");
    assert.deepEqual(
      await summary(app.request("/", { headers: { ...RANGE, "if-range": tag } })),
      WHOLE,
    );
  }
});
