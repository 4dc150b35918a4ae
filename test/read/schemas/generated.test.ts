// A generated schema and a value of it are sent through each kind of text, and the value must come
// back.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { xmlBodies } from "../../../src/extras/xml/index.ts";
import { bindValue, createBinder } from "../../../src/index.ts";
import { formBody, jsonBody, valueOfField, withBody } from "../../support.ts";
import { VENDORS } from "./vendors.ts";

// A case has `make`, which builds its schema, `sent`, a tree of text, and `value`.
const scalar = (name, values, print = String) =>
  values.map((value) => ({ make: (lib) => lib[name](), sent: print(value), value }));
const numbers = scalar(
  "number",
  fc.integer({ min: -999, max: 999 }).map((n) => n / 4),
);
const booleans = scalar("boolean", fc.boolean(), (on) => (on ? "on" : "0"));
const scalars = fc.oneof(
  numbers,
  booleans,
  scalar("string", fc.constantFrom("007", "true", "a b", "2026-03-01")),
  scalar("bigint", fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n)),
  scalar(
    "date",
    fc.integer({ min: 0 }).map((seconds) => new Date(seconds * 1000)),
    (date) => date.toJSON(),
  ),
  fc
    .constantFrom(1, "all")
    .map((value) => ({ make: (lib) => lib.literals([1, "all"]), sent: `${value}`, value })),
  numbers.map((one) => ({
    ...one,
    make: (lib) => lib.union([lib.number(), lib.literals(["none"])]),
  })),
);

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([k, x]) => [k, change(x)]));
const defined = (object) =>
  Object.fromEntries(Object.entries(object).filter(([, x]) => x !== undefined));
const objectOf = (members) => ({
  make: (lib) => lib.object(mapValues(members, ({ make }) => make(lib))),
  sent: defined(mapValues(members, ({ sent }) => sent)),
  value: defined(mapValues(members, ({ value }) => value)),
});
const literal = (value) => ({ make: (lib) => lib.literals([value]), sent: `${value}`, value });
const listOf = (item) => ({
  make: (lib) => lib.array(item.make(lib)),
  sent: [item.sent, item.sent],
  value: [item.value, item.value],
});
const recordOf = (item) => ({
  ...objectOf({ k: item }),
  make: (lib) => lib.record(item.make(lib)),
});
/** The other option comes first, and has another type under the same key. */
const variantOf = ([mine, other]) => {
  const options = [
    objectOf({ kind: literal("x"), of: other }),
    objectOf({ kind: literal("y"), of: mine }),
  ];
  return { ...options[1], make: (lib) => lib.union(options.map(({ make }) => make(lib))) };
};
const intersectionOf = ([page, variant]) => ({
  make: (lib) => lib.intersection(objectOf({ page }).make(lib), variant.make(lib)),
  sent: { page: page.sent, ...variant.sent },
  value: { page: page.value, ...variant.value },
});
const memberOf = (cases) =>
  fc.oneof(
    cases,
    cases.map((one) => ({ ...one, make: (lib) => lib.optional(one.make(lib)) })),
    cases.map(({ make }) => ({ make: (lib) => lib.optional(make(lib)) })),
    cases.map(({ make, value }) => ({ make: (lib) => lib.withDefault(make(lib), value), value })),
    numbers.map(({ make }) => ({ make: (lib) => lib.nullable(make(lib)), sent: "", value: null })),
  );

function casesOf(depth) {
  if (!depth) return scalars;
  const inner = casesOf(depth - 1);
  const objects = fc
    .record({ a: inner, b: memberOf(inner) }, { noNullPrototype: true })
    .map(objectOf);
  const variants = fc.tuple(inner, scalars).map(variantOf);
  const lists = fc.oneof(scalars, objects, variants).map(listOf);
  return fc.oneof(
    scalars,
    objects,
    lists,
    inner.map(recordOf),
    variants,
    fc.tuple(scalars, variants).map(intersectionOf),
  );
}
const rootsOf = (cases) =>
  fc.record({ a: cases, b: memberOf(cases), c: memberOf(cases) }).map(objectOf);

function pairsOf(sent, name = "") {
  if (typeof sent === "string") return [[name, sent]];
  return Object.entries(sent).flatMap(([key, inner]) =>
    pairsOf(inner, name ? `${name}[${key}]` : key),
  );
}
function elementsOf(sent, name) {
  if (Array.isArray(sent)) return sent.map((item) => elementsOf(item, name)).join("");
  const children =
    typeof sent === "string" ? [sent] : Object.entries(sent).map(([key, x]) => elementsOf(x, key));
  return `<${name}>${children.join("")}</${name}>`;
}
function multipartOf(sent) {
  const parts = pairsOf(sent).map(
    ([name, text]) => `Content-Disposition: form-data; name="${name}"\r\n\r\n${text}`,
  );
  return withBody(
    "multipart/form-data; boundary=b",
    `--b\r\n${parts.join("\r\n--b\r\n")}\r\n--b--`,
  );
}

const binder = createBinder(xmlBodies);
const encoded = (sent) => new URLSearchParams(pairsOf(sent)).toString();
const WAYS = {
  query: (schema, sent) => valueOfField(["query", schema], `?${encoded(sent)}`),
  urlencoded: (schema, sent) => valueOfField(["form", schema], formBody(encoded(sent))),
  multipart: (schema, sent) => valueOfField(["form", schema], multipartOf(sent)),
  XML: (schema, sent) =>
    valueOfField(["body", schema], { ...withBody("text/xml", elementsOf(sent, "r")), binder }),
  bindValue: (schema, sent) => bindValue({ x: sent }, { x: schema }).x,
  "json coerce": (schema, sent) => valueOfField(["json coerce", schema], jsonBody(sent)),
};

const isLong = process.env.npm_lifecycle_event === "fuzz";
const options = isLong ? { numRuns: 2000 } : { numRuns: 80, seed: 1 };

for (const [vendor, lib] of Object.entries(VENDORS)) {
  test(`${vendor}: a value comes back from every kind of text`, () => {
    const comesBack = async ({ make, sent, value }) => {
      const schema = make(lib);
      for (const [way, read] of Object.entries(WAYS))
        assert.deepEqual(await read(schema, sent), value, way);
    };
    return fc.assert(fc.asyncProperty(rootsOf(casesOf(2)), comesBack), options);
  });

  test(`${vendor}: and from headers`, () => {
    const comesBack = async ({ make, sent, value }) => {
      const headers = mapValues(sent, (text) => [text].flat().join(", ,"));
      assert.deepEqual(await valueOfField(["header", make(lib)], { headers }), value);
    };
    return fc.assert(
      fc.asyncProperty(rootsOf(fc.oneof(scalars, scalars.map(listOf))), comesBack),
      options,
    );
  });
}
