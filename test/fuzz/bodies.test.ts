// Random fields in multipart and XML bodies, held against urlencoded forms and JSON.
import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import { Part } from "../../src/wire/part.ts";
import { filePart, jsonPart, multipart, part } from "../body/support.ts";
import { bindOne, formBody, jsonBody, withBody } from "../support.ts";
import { cases, pairsOf, spoilt } from "./grammar.ts";
import { holds, holdsWith, SKIPPED } from "./properties.ts";

// A union could hide that one of its options was given a part without content.
for (const method of ["text", "file", "bytes"]) {
  const read = Part.prototype[method];
  Part.prototype[method] = function (...args) {
    assert.ok(this.chunks, `${this.head.name} was read, but not held`);
    return read.apply(this, args);
  };
}

const isObject = (json) => typeof json === "object" && json !== null;
const written = (field) => inspect(field, { depth: 30 });
const urlencoded = (pairs) => formBody(String(new URLSearchParams(pairs)));
const textParts = (pairs) => pairs.map(([name, text]) => part(name, text));

async function outcome(field, sent) {
  const { ok, value, error } = await bindOne(["body[v]", field], sent);
  return ok
    ? { value: value.x }
    : { issues: error.issues.map(({ code, name }) => `${code} ${name}`) };
}

/** Text cannot tell every value from every other. */
const fitsText = async ({ field, value, json }) =>
  isDeepStrictEqual(await outcome(field, urlencoded(pairsOf(json, "v"))), { value });

/** The same keys as other clients write them, or nearly. */
function respelt(pairs, choose) {
  const spellings = [
    (name) => name.replace(/\[([a-z]\w*)\]/g, ".$1"),
    (name) => name.replace(/\[\d\]/g, "[]"),
    (name) => name.replace(/\[\d\]/g, ""),
    (name) => name + choose.pick(["", "", "", "[]", "[0]", ".a", "[a][b]"]),
    (name) => name,
  ];
  const spell = choose.pick(spellings);
  return pairs.map(([name, text]) => [spell(name), text]);
}

holds("text parts bind as a urlencoded form does", cases, async ({ field, json, choose }) => {
  for (const sent of [json, spoilt(json, choose), spoilt(json, choose)]) {
    const pairs = respelt(pairsOf(sent, "v"), choose).filter(([, text]) => text !== " ");
    assert.deepEqual(
      await outcome(field, multipart(...textParts(pairs))),
      await outcome(field, urlencoded(pairs)),
    );
  }
});

const jsonParts = (text) => [jsonPart("v", text), filePart("v", "blob", text, "application/json")];

holds("any part under asJson binds as JSON does", cases, async ({ field, value, json }) => {
  const text = JSON.stringify(json);
  for (const one of [...jsonParts(text), part("v", text), part("v[]", text)]) {
    assert.deepEqual(await outcome(["asJson", field], multipart(one)), { value });
  }
});

holdsWith(
  { checked: 0.35 },
  "a JSON part binds as JSON does without asJson, if it is a list or an object",
  cases,
  async ({ field, value, json, choose }) => {
    if (!isObject(json)) return SKIPPED;
    const parts = jsonParts(JSON.stringify(json));
    for (const one of parts) assert.deepEqual(await outcome(field, multipart(one)), { value });
    const wrong = spoilt(json, choose);
    if (!isObject(wrong) || Array.isArray(wrong) !== Array.isArray(json)) return SKIPPED;
    const inPart = await outcome(field, multipart(jsonPart("v", JSON.stringify(wrong))));
    assert.deepEqual(inPart, await outcome(field, jsonBody({ v: wrong })));
  },
);

/** Each object may be one JSON part. `leaf` writes the other values. */
function mixedParts(json, name, choose, leaf) {
  if (!isObject(json)) return [leaf(name, String(json ?? ""))];
  if (!Array.isArray(json) && choose.chance(3)) return [jsonPart(name, JSON.stringify(json))];
  return Object.entries(json).flatMap(([key, inner]) =>
    mixedParts(inner, `${name}[${key}]`, choose, leaf),
  );
}

holdsWith(
  { checked: 0.75 },
  "JSON parts may stand anywhere among text parts",
  cases,
  async (one) => {
    const { field, value, json, choose } = one;
    if (!(await fitsText(one))) return SKIPPED;
    assert.deepEqual(await outcome(field, multipart(...mixedParts(json, "v", choose, part))), {
      value,
    });
  },
);

holds("a part that is read is held, whatever its kind", cases, async ({ field, json, choose }) => {
  const leaf = (name, text) =>
    choose.pick([
      part(name, text),
      part(name, text),
      jsonPart(name, JSON.stringify(text)),
      jsonPart(name, text),
      filePart(name, "a", text),
      filePart(name, "blob", "[{}]", "application/json"),
      part(name, text, "\r\nContent-Type: image/png"),
    ]);
  for (const taking of [field, withFiles(field)]) {
    const { issues = [] } = await outcome(
      taking,
      multipart(...mixedParts(spoilt(json, choose), "v", choose, leaf)),
    );
    assert.ok(!issues.some((issue) => issue.startsWith("limit")));
  }
});

const small = createBinder({ limits: { body: 20_000 } });

holdsWith(
  { checked: 0.55 },
  "a part that nothing reads is not held",
  cases,
  async ({ field, json, choose }) => {
    const pairs = pairsOf(json, "v");
    if (!pairs.length || /'open|record|'map/.test(written(field))) return SKIPPED;
    const name = `${choose.pick(pairs)[0].replace(choose.pick([/$/, /\[\w*\]$/]), "")}[unread]`;
    const [short, long] = [1, 30_000].map((size) => ({
      ...multipart(...textParts(pairs), part(name, "x".repeat(size))),
      binder: small,
    }));
    assert.deepEqual(await outcome(field, long), await outcome(field, short));
  },
);

const FILE_TEXTS = ["ada@example.com", "0f8fad5b-d9cb-469f-a165-70867728950e"];

/** The same field with a file in place of each address and UUID. */
function withFiles(field, copies = new Map()) {
  if (!isObject(field)) return field === "email" || field === "uuid" ? "File max[100]" : field;
  if (!copies.has(field)) {
    copies.set(field, Array.isArray(field) ? [] : {});
    for (const [key, inner] of Object.entries(field))
      copies.get(field)[key] = withFiles(inner, copies);
  }
  return copies.get(field);
}

async function withTexts(value) {
  if (value instanceof File) return value.text();
  if (Array.isArray(value)) return Promise.all(value.map(withTexts));
  if (!(value instanceof Map) && value?.constructor !== Object) return value;
  const entries = await withTexts(value instanceof Map ? [...value] : Object.entries(value));
  return value instanceof Map ? new Map(entries) : Object.fromEntries(entries);
}

holdsWith({ checked: 0.75 }, "files may stand anywhere in a field", cases, async (one) => {
  if (!(await fitsText(one))) return SKIPPED;
  const type = one.choose.pick(["image/png", "application/json"]);
  const parts = pairsOf(one.json, "v").map(([name, text]) =>
    FILE_TEXTS.includes(text) ? filePart(name, "a", text, type) : part(name, text),
  );
  assert.deepEqual(await withTexts(await outcome(withFiles(one.field), multipart(...parts))), {
    value: one.value,
  });
});

const xmlBinder = createBinder(xmlBodies);

/**
 * `undefined` for what XML has no way to say: a key that is no name, or a list directly in a list.
 */
function elements(name, json) {
  if (!/^\p{L}[\p{L}\d_]*$/u.test(name)) return undefined;
  if (!isObject(json)) return `<${name}>${String(json ?? "").replaceAll("&", "&amp;")}</${name}>`;
  const isList = Array.isArray(json);
  if (isList && json.some(Array.isArray)) return undefined;
  const inner = Object.entries(json).map(([key, item]) => elements(isList ? name : key, item));
  if (inner.includes(undefined)) return undefined;
  return isList || !inner.join("") ? inner.join("") : `<${name}>${inner.join("")}</${name}>`;
}

holdsWith({ checked: 0.65 }, "XML binds as a form does", cases, async (one) => {
  const { field, value, json, choose } = one;
  const bindXml = (sent) =>
    outcome(field, {
      ...withBody("text/xml", `<r>${elements("v", sent) ?? ""}</r>`),
      binder: xmlBinder,
    });
  await bindXml(spoilt(json, choose));
  // One element is both a value and a list of one, and a union takes the first that fits.
  const isOneOrList = written(field).includes("anyOf") && hasListOfOne(json);
  // An empty element is an object with no keys, where a shape takes that, and not `null`.
  const isInDoubt = isOneOrList || (written(field).includes("partial") && hasNullItem(json));
  if (elements("v", json) === undefined || isInDoubt || !(await fitsText(one))) return SKIPPED;
  assert.deepEqual(await bindXml(json), { value });
});

function hasNullItem(json) {
  if (!isObject(json)) return false;
  return (Array.isArray(json) && json.includes(null)) || Object.values(json).some(hasNullItem);
}

function hasListOfOne(json) {
  return isObject(json) && (json.length === 1 || Object.values(json).some(hasListOfOne));
}
