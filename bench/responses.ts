// 20 kB of rows as JSON text. No Response is made, since its cost would hide the difference.
import assert from "node:assert/strict";
import fastJson from "fast-json-stringify";
import { valueScope } from "../src/base/scope.ts";
import { defaultConfig } from "../src/binder/config.ts";
import { compileField } from "../src/descriptor/field.ts";
import { jsonWriter } from "../src/write/json-writer.ts";
import { ROW, rowsOf } from "./rows.ts";

const object = (properties: object): object => ({
  type: "object",
  properties,
  required: Object.keys(properties),
});
const string = { type: "string" };
const PROPERTIES = {
  id: { type: "integer" },
  name: string,
  email: string,
  role: { ...string, enum: ["admin", "member"] },
  active: { type: "boolean" },
  score: { type: "number" },
  tags: { type: "array", items: string },
  address: object({ city: string, zip: string }),
};

/** A string that was joined from pieces is paid for when it is first read, as a host must. */
const read = (text: string): number => Buffer.byteLength(text);

/** Checks that all give the same text, and gives the calls to time. */
export function responseCalls(hasDates: boolean): [name: string, call: () => unknown][] {
  const rows = rowsOf(hasDates);
  const config = defaultConfig();
  const { field } = compileField([{ ...ROW, ...(hasDates && { joined: "date" }) }], config);
  const [generated, walked] = [true, false].map((mayGenerate) =>
    jsonWriter(field, { ...config, mayGenerate }),
  );
  const joined = hasDates && { joined: { ...string, format: "date-time" } };
  const fastify = fastJson({ type: "array", items: object({ ...PROPERTIES, ...joined }) });
  const scope = valueScope();
  const writers = Object.entries({
    tagbind: () => generated(rows, scope, ""),
    "JSON.stringify": () => JSON.stringify(rows),
    "Fastify's serializer": () => fastify(rows),
    "generate: false": () => walked(rows, scope, ""),
  });
  for (const [name, write] of writers) assert.equal(write(), JSON.stringify(rows), name);
  return writers.map(([name, write]) => [name, () => read(write())]);
}
