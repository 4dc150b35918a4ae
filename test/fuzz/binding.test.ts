import assert from "node:assert/strict";
import fc from "fast-check";
import * as v from "valibot";
import { toRequest } from "../../src/extras/client/index.ts";
import { xml, xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import { filePart, multipart, part } from "../body/support.ts";
import { bindOne, formBody, jsonBody, request, withBody } from "../support.ts";
import { holds, made } from "./properties.ts";

// A hook turns the shortcuts off.
const unhurried = createBinder({ hook() {} });
const scalarTag = fc.constantFrom(
  "string",
  "trim max[2]",
  "int min[1]",
  "int coerce",
  "number optional",
  "bool",
  "truthy",
  "enum[1,x] default[x]",
  "date nullable",
  "int64",
  "uuid",
);
const scalar = fc.constantFrom(
  "",
  " ",
  " x ",
  "x",
  "1",
  "0",
  "true",
  "2026-03-01",
  0,
  1,
  1.5,
  true,
  null,
  [1],
  {},
);
holds(
  "a shortcut gives what the full reader gives",
  fc.tuple(scalarTag, scalarTag),
  fc.dictionary(fc.constantFrom(..."abc"), scalar),
  async ([a, b], data) => {
    for (const sent of [jsonBody(data), formBody(String(new URLSearchParams(data)))]) {
      for (const field of [["body", { a, b }], `body[a] ${a}`]) {
        const [quick, full] = [
          await bindOne(field, sent),
          await bindOne(field, { ...sent, binder: unhurried }),
        ];
        assert.deepEqual([quick.value, quick.error?.issues], [full.value, full.error?.issues]);
      }
    }
  },
);

const binder = createBinder(xmlBodies);
const word = made([..."ab <&=+%é😀\n"], 5).filter(Boolean);
const order = fc.record(
  {
    id: fc.integer(),
    on: fc.boolean(),
    tags: fc.array(word),
    rows: fc.array(fc.record({ label: word }, { noNullPrototype: true })),
  },
  { noNullPrototype: true },
);
holds(
  "one body gives the same values as JSON, urlencoded, multipart and XML",
  order,
  async (values) => {
    const shape = { id: "int", on: "bool", tags: "string[]", rows: [{ label: "string" }] };
    const asForm = (more) =>
      toRequest(
        { x: ["form", shape], f: "file[f] optional" },
        { x: values, ...more },
        { url: "http://localhost" },
      );
    const asXml = request(withBody("text/xml", await xml({ order: values }).text()));
    for (const sent of [
      request(jsonBody(values)),
      asForm({}),
      asForm({ f: new Blob(["x"]) }),
      asXml,
    ]) {
      assert.deepEqual(await binder.bind(sent, { x: ["body", shape] }), { x: values });
    }
  },
);

const isList = (isItem) => (value) => Array.isArray(value) && value.every(isItem);
const isString = (value) => typeof value === "string";
const DECLARED = [
  ["string", isString],
  ["int[][]", isList(isList(Number.isSafeInteger))],
  ["bool", (value) => typeof value === "boolean"],
  ["int64", (value) => typeof value === "bigint"],
  ["File[]", isList((value) => value instanceof File)],
  ["record[string[]]", (value) => Object.values(value).every(isList(isString))],
  ["unknown", (value) => value !== undefined],
  [
    [{ a: "string", b: ["optional", { a: "int" }] }],
    isList(({ a, b }) => isString(a) && (b === undefined || Number.isInteger(b.a))),
  ],
  [
    v.object({ a: v.array(v.union([v.number(), v.object({ b: v.boolean() })])) }),
    ({ a }) => Array.isArray(a),
  ],
];
const key = made(
  [".a", ".b", "[a]", "[0]", "[]", "[", "]", ".", ".__proto__", "[constructor][prototype]", "%FF"],
  4,
).map((rest) => `a${rest}`);
const pairs = fc.array(
  fc.tuple(key, fc.constantFrom("", " ", "1", "1,2", "x", "%FF", '{"a":"x"}', "null", "[1]")),
  {
    maxLength: 4,
  },
);
const toPart = ([name, text], kind) =>
  [
    part(name, text),
    filePart(name, "f", text, "application/json"),
    part(name, text, "\r\nContent-Type: application/json"),
  ][kind % 3];
const anyBody = fc.oneof(
  pairs.map((all) => formBody(all.map((pair) => pair.join("=")).join("&"))),
  fc
    .tuple(pairs, fc.nat(2))
    .map(([all, kind]) => multipart(...all.map((pair, index) => toPart(pair, kind + index)))),
  fc.jsonValue().map((a) => jsonBody({ a })),
  made(["<a>", "</a>", "<b/>", "<a b='1'>", "1", " "]).map((text) =>
    withBody("text/xml", `<r>${text}</r>`),
  ),
);
holds(
  "any body gives values of the declared types, or a 4xx",
  fc.constantFrom(...DECLARED),
  anyBody,
  async ([type, isDeclared], sent) => {
    const { value, error } = await bindOne(isString(type) ? `body[a] ${type}` : ["body[a]", type], {
      ...sent,
      binder,
    });
    assert.ok(
      error
        ? error.status >= 400 && error.status < 500 && error.issues.length
        : isDeclared(value.x),
    );
    assert.deepEqual(Object.keys(Object.prototype), []);
  },
);
