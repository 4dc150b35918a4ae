import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { createBinder } from "../../src/index.ts";
import { assertBinds, assertRefuses, errorOfField, withBody } from "../support.ts";

const binder = createBinder({ decoders: { "text/plain": "json" }, limits: { depth: 3 } });
const plain = (body, parameters = "", headers = {}) => ({
  ...withBody(`text/plain${parameters}`, body, headers),
  binder,
});

for (const source of ["json", "body"]) {
  test(`${source} reads a media type that is given to JSON exactly as JSON`, async () => {
    await assertBinds(
      `${source}[n] int64`,
      plain('{"n":9007199254740993}', ";charset=UTF-8"),
      9007199254740993n,
    );
    await assertBinds(`${source}[n] decimal`, plain('{"n":1.50}'), "1.50");
    await assertBinds(
      `${source}[s]`,
      plain(Buffer.from('{"s":"é"}', "latin1"), "; charset=latin1"),
      "é",
    );
    await assertBinds(
      `${source}[n] int`,
      plain(gzipSync('{"n":1}'), "", { "content-encoding": "gzip" }),
      1,
    );
    await assertRefuses(`${source}[n] int`, plain('{"n":"1"}'), "type n");
    await assertRefuses(`${source}[n] int`, plain("n=1"), "malformed");
    await assertRefuses(`${source} unknown`, plain("[[[[1]]]]"), "limit");

    const { status, issues } = await errorOfField(`${source}[n]`, {
      ...withBody("text/csv", "1"),
      binder,
    });
    assert.equal(status, 415);
    assert.match(
      issues[0].message,
      /^must have the Content-Type application\/json or .*text\/plain$/,
    );
  });
}

test("no other source and no other binder takes that type", async () => {
  await assertRefuses("form[n]", plain('{"n":1}'), "mediaType");
  await assertRefuses("json[n]", withBody("text/plain", '{"n":1}'), "mediaType");
});
