import assert from "node:assert/strict";
import { test } from "node:test";
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { knownWords } from "../../src/descriptor/tag.ts";
import { compile, DescriptorError } from "../../src/index.ts";
import { valueOfField } from "../support.ts";
import { COMPILERS, scratchFolder, typeErrors } from "./check.ts";
import { BAD_FIELDS, BAD_TAGS, GOOD_TAGS } from "./tag-table.ts";

const PRELUDE = `import { compile, type Bound, type FileHeader, type Paging, type StreamedPart, type TempFile } from "tagbind";`;

/** A value as TypeScript that has its type, so that the checker can judge what the binder gave. */
function asSource(value) {
  if (typeof value === "bigint") return `${value}n`;
  if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "undefined";
  if (Array.isArray(value)) return `[${value.map(asSource)}]`;
  if (value instanceof Set || value instanceof Map)
    return `new ${value.constructor.name}(${asSource([...value])})`;
  if (value instanceof Date || value instanceof URL) return `new ${value.constructor.name}("")`;
  if (value instanceof Uint8Array) return "new Uint8Array(0)";
  if (Symbol.asyncIterator in value) return "(async function* () {})()";
  return `{ ${Object.entries(value).map(([key, item]) => `${key}: ${asSource(item)}`)} }`;
}

test("the binder refuses each bad tag, and names the word", () => {
  for (const [tag, word] of BAD_TAGS) {
    const namesWord = (error) =>
      error instanceof DescriptorError &&
      error.message.startsWith("x: ") &&
      error.message.includes(word);
    assert.throws(() => compile({ x: tag }), namesWord, tag);
  }
  for (const [x] of BAD_FIELDS)
    assert.throws(() => compile({ x }), DescriptorError, JSON.stringify(x));
});

for (const [name, compiler] of Object.entries(COMPILERS)) {
  test(`${name} gives each tag its type, takes what the binder gives, and names each mistake`, async (t) => {
    const good = [PRELUDE, `import type { Equal } from "../../test/types/expect.ts";`];
    for (const [index, [tag, type, query]] of GOOD_TAGS.entries()) {
      good.push(`const plan${index} = compile({ x: ${JSON.stringify(tag)} });
        true satisfies Equal<Bound<typeof plan${index}>, { x: ${type} }>;
        const value${index}: ${type} = ${asSource(await valueOfField(tag, query))};`);
    }
    // Each word of the run-time tables is known in types too, with brackets or without.
    good.push(`import type { TagTraits } from "../../dist/src/descriptor/infer/traits.js";
      import type { BuiltIn } from "../../dist/src/descriptor/infer/vocabulary.js";`);
    for (const word of knownWords(BUILT_IN_TABLES).filter(
      (known) => !/^(format|locale|tz)$/.test(known),
    )) {
      const known = ["", "[int]", "[int,int]", "[Method]", "[username]"].map(
        (rest) =>
          `([TagTraits<"${word}${rest}", BuiltIn> & \`unknown:\${string}\`] extends [never] ? "${word}" : never)`,
      );
      good.push(`"${word}" satisfies ${known.join(" | ")};`);
    }
    const bad = [
      PRELUDE,
      ...BAD_TAGS.map(([tag]) => `compile({ fine: "query[a]", x: ${JSON.stringify(tag)} });`),
    ];
    bad.push(...BAD_FIELDS.map(([x]) => `compile({ x: ${JSON.stringify(x)} });`));
    const folder = scratchFolder(t, { "good.ts": good.join("\n"), "bad.ts": bad.join("\n") });
    const errors = (await typeErrors(compiler, folder, ["*.ts"])).trim().split(/\n(?! )/);

    assert.deepEqual(
      errors.filter((error) => !error.includes("bad.ts")),
      [],
    );
    for (const [index, [tag, word]] of BAD_TAGS.entries()) {
      const error = errors.find((candidate) => candidate.includes(`bad.ts(${index + 2},29)`));
      assert.ok(error?.split("unknown word")[1]?.includes(word), `${tag}: ${error}`);
    }
    for (const [index, [x, cause]] of BAD_FIELDS.entries()) {
      const error = errors.find((candidate) =>
        candidate.includes(`bad.ts(${BAD_TAGS.length + index + 2},`),
      );
      assert.ok(error?.includes(cause), `${JSON.stringify(x)}: ${error}`);
    }
  });
}
