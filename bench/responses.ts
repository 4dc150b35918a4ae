// 20 kB of rows as JSON text. No Response is made, since its cost would hide the difference.
import assert from "node:assert/strict";
import fastJson from "fast-json-stringify";
import { valueScope } from "../src/base/scope.ts";
import { defaultConfig } from "../src/binder/config.ts";
import { compileField } from "../src/descriptor/field.ts";
import { jsonWriter } from "../src/write/json-writer.ts";

const ROW = {
  id: "int",
  name: "string",
  email: "string",
  role: "enum[admin,member]",
  active: "bool",
  score: "number",
  tags: "string[]",
  address: { city: "string", zip: "string" },
};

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

function rowsOf(hasDates: boolean): object[] {
  const rows: object[] = [];
  for (let n = 0; JSON.stringify(rows).length < 20_000; n++) {
    rows.push({
      id: n,
      name: `Person number ${n}`,
      email: `person${n}@example.com`,
      role: n % 9 ? "member" : "admin",
      active: n % 2 === 0,
      score: n + 0.25,
      tags: ["first", "second"],
      address: { city: "Some town", zip: `${10_000 + n}` },
      ...(hasDates && { joined: new Date(1.7e12 + n * 1e8) }),
    });
  }
  // As a driver gives them: with flat strings.
  return structuredClone(rows);
}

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
