import assert from "node:assert/strict";
import { test } from "node:test";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { bindValue, convert, createBinder } from "../../src/index.ts";
import { assertBinds, formBody, jsonBody, withBody } from "../support.ts";
import { jsonPart, multipart, part } from "./support.ts";

const decoded = (base64) => new Uint8Array(Buffer.from(base64, "base64"));
const BINDERS = [{}, { generate: false }, { converters: { bytes: () => undefined } }].map(
  (options) => createBinder(xmlBodies, options),
);

test("a space in base64 is white space in JSON, XML and multipart", async () => {
  for (const count of [1, 100]) {
    const text = "\n  YW+j ZGVm".repeat(count);
    const value = { d: decoded("YW+jZGVm".repeat(count)) };
    for (const sent of [
      jsonBody({ v: { d: text } }),
      withBody("text/xml", `<r><v><d>${text}</d></v></r>`),
      multipart(part("v[d]", text)),
      multipart(jsonPart("v", JSON.stringify({ d: text }))),
    ]) {
      for (const binder of BINDERS)
        for (const tag of ["body[v]", "body[v] coerce"])
          await assertBinds([tag, { d: "bytes" }], { ...sent, binder }, value);
    }
  }
  await assertBinds("form[d] bytes optional", multipart(part("d", "    ")), undefined);
});

test("elsewhere it is a + that was not escaped", async () => {
  const value = decoded("YW+j");
  for (const binder of BINDERS) {
    await assertBinds("body[d] bytes", { ...formBody("d=YW+j"), binder }, value);
    await assertBinds("header[d] bytes", { headers: { d: "YW j" }, binder }, value);
  }
  await assertBinds("query[d] bytes", "?d=YW+j", value);
  assert.deepEqual(bindValue({ d: "YW j" }, { d: "bytes" }), { d: value });
  assert.deepEqual(convert("YW j", "bytes"), value);
});
