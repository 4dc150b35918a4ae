// The parser in types against the one at run time, on generated fields.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as v from "valibot";
import { createBinder, DescriptorError } from "../../src/index.ts";
import { COMPILERS, scratchFolder, typeErrors } from "./check.ts";
import { field, outer, SCHEMA } from "./generated-fields.ts";

const numRuns = 800;

const rule = { test: () => true, message: "" };
const formatter = { parse: () => 1, print: () => "" };
const OWN_WORDS = {
  converters: { money: () => 1 },
  formatters: { fixed: formatter },
  rules: { even: rule },
  sources: { session: () => "" },
};
const RIVAL_WORDS = {
  converters: { open: () => 1, scale: () => 1 },
  formatters: { string: formatter, int: formatter, prefix: formatter },
  rules: { hex: rule, anyOf: rule, by: rule, partial: rule },
  transforms: { decimal: (text) => text, clearable: (text) => text },
  sources: { flag: () => "", named: () => "" },
};
const BINDERS = { own: createBinder(OWN_WORDS), rival: createBinder(OWN_WORDS, RIVAL_WORDS) };

const asSource = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === "function" ? "<function>" : item))
    .replaceAll('"<function>"', "(null as unknown as () => any)")
    .replaceAll(`"${SCHEMA}"`, "v.any()");
const PRELUDE = `import { createBinder } from "tagbind"; import * as v from "valibot";
  const own = createBinder(${asSource(OWN_WORDS)});
  const rival = createBinder(${asSource(OWN_WORDS)}, ${asSource(RIVAL_WORDS)});`.replaceAll(
  "\n",
  "",
);

/** The message of the `DescriptorError`, if there is one. */
function refusalOf(binder, method, args) {
  const withSchemas = JSON.parse(JSON.stringify(args), (_, item) =>
    item === SCHEMA ? v.any() : item,
  );
  try {
    BINDERS[binder][method](...withSchemas);
  } catch (error) {
    if (!(error instanceof DescriptorError)) throw error;
    return error.message;
  }
}

const call = fc.tuple(
  fc.constantFrom("own", "own", "rival"),
  fc.oneof(
    { arbitrary: field.map((x) => ["compile", [{ x }], x]), weight: 5 },
    fc.oneof(outer, field).map((x) => ["validate", [null, x], x]),
  ),
);
const CASES = fc.sample(call, { seed: 1, numRuns }).map(([binder, [method, args, x]]) => ({
  code: `${binder}.${method}(${args.map(asSource)});`,
  refusal: refusalOf(binder, method, args),
  isTag: typeof x === "string",
}));

/** Of a lone tag, the checker finds all of these. */
const FOUND_IN_TYPES =
  /unknown word|names no source|cannot be required|(Items|unique) needs a list|two types/;

for (const [name, compiler] of Object.entries(COMPILERS)) {
  test(`${name} takes each field that the binder takes, and refuses the mistakes that it knows`, async (t) => {
    const folder = scratchFolder(t, {
      "fields.ts": [PRELUDE, ...CASES.map(({ code }) => code)].join("\n"),
    });
    const report = await typeErrors(compiler, folder, ["*.ts"], { noErrorTruncation: false });
    const errors = new Map(
      report
        .split(/\n(?! )/)
        .filter(Boolean)
        .map((error) => [/fields\.ts\((\d+),/.exec(error)[1] - 2, error]),
    );
    assert.equal(errors.get(-1), undefined);
    const disagreements = CASES.flatMap(({ code, refusal, isTag }, index) => {
      if (errors.has(index)) return refusal ? [] : `${code} works, but: ${errors.get(index)}`;
      return isTag && FOUND_IN_TYPES.test(refusal) ? `${code} compiles, but: ${refusal}` : [];
    });
    assert.deepEqual(disagreements, []);
    assert.ok(
      errors.size > numRuns / 5 && CASES.filter(({ refusal }) => !refusal).length > numRuns / 5,
    );
  });
}
