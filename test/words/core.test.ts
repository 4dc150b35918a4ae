import assert from "node:assert/strict";
import { test } from "node:test";
import { valueScope } from "../../src/base/scope.ts";
import { BUILT_IN_TABLES, defaultConfig } from "../../src/binder/config.ts";
import { compileField } from "../../src/descriptor/field.ts";
import { readField, startRun } from "../../src/read/field.ts";
import { JSON_INPUT } from "../../src/wire/input/json.ts";
import { jsonWriter } from "../../src/write/json-writer.ts";

const withAliases = (table) => ({
  ...table,
  ...Object.fromEntries(Object.entries(table).map(([word, row]) => [`alias${word}`, row])),
});

const tables = {
  ...BUILT_IN_TABLES,
  types: withAliases(BUILT_IN_TABLES.types),
  rules: withAliases(BUILT_IN_TABLES.rules),
  transforms: withAliases(BUILT_IN_TABLES.transforms),
};
const compiler = { ...defaultConfig(), tables, fields: new Map() };

const VALUES = [
  "a",
  " B ",
  "5",
  "ab",
  "1970-01-01",
  5,
  0.5,
  5n,
  true,
  new Date(5000),
  Uint8Array.of(1),
];

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    return error.name;
  }
}

/** What reading and both writers make of each value; `undefined` for a tag that does not compile. */
function behaviourOf(tag) {
  const { field } = outcomeOf(() => compileField({ x: tag }, compiler));
  if (!field) return undefined;
  const writers = [true, false].map((mayGenerate) => jsonWriter(field, { tables, mayGenerate }));
  return VALUES.map((x) => {
    const run = startRun(valueScope(), tables);
    const read = readField(field, { x }, JSON_INPUT, run);
    const written = writers.map((write) => outcomeOf(() => write({ x }, valueScope(), "")));
    return [read, run.issues.map(({ message }) => message), written];
  });
}

test("a type, a rule or a transform is read and written by its row, whatever its name", () => {
  const { types, rules, transforms } = BUILT_IN_TABLES;
  const words = [
    ...Object.keys(types).filter((word) => types[word].kind !== "file"),
    ...Object.keys({ ...rules, ...transforms }),
  ];
  const untested = words.filter((word) => {
    const uses = ["", "[5]", "[a]", "[1,5]"].flatMap((argument) =>
      ["", " int", " string[]", " decimal"].map((type) => word + argument + type),
    );
    const tag = uses.find(behaviourOf);
    if (tag) assert.deepEqual(behaviourOf(`alias${tag}`), behaviourOf(tag), tag);
    return !tag;
  });
  // These need an upload, another field or another word beside them.
  assert.deepEqual(untested, [
    "accept",
    "eqField",
    "gtField",
    "gteField",
    "requiredWith",
    "anyCase",
  ]);
});
