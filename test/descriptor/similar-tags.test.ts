// A tag may be compiled as a copy of a similar one. That must never show.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PROGRAM } from "../../src/binder/program.ts";
import { createBinder } from "../../src/index.ts";

/** Those in one row differ only in the arguments of their rules. Some are mistakes. */
const SIMILAR = [
  ["trim min[1] max[3]", "trim min[2] max[40]", "trim min[x] max[3]", "trim min max[3]"],
  ["int max[5] default[4]", "int max[3] default[4]", "int max[9] default[4]"],
  ["enum[On,Off] anyCase", "enum[Up,Down] anyCase", "enum[a,A] anyCase"],
  ["int[] min[1] maxItems[2]", "int[] min[7] maxItems[2]"],
  ["int enum[1,2] optional", "int enum[3] optional", "int enum[x] optional"],
  ["pattern[^a] from[b]", "pattern[[a-z][0-9]] from[b]", "pattern[(] from[b]"],
  ["max[3]", "max[3][]", "max[]"],
  ["email message[no]", "email[x] message[no]"],
  ["unknown max[1] nullable", "unknown max[2] nullable"],
];

const PLACES = [
  (tag) => `query[a] ${tag}`,
  (tag) => ["json", { a: tag }],
  (tag) => ["json partial", { a: tag }],
  (tag) => ["json max[9]", [tag]],
  (tag) => ["json anyOf", tag, "bool"],
];

function compiled(binder, field) {
  try {
    return binder.compile({ x: field })[PROGRAM].group;
  } catch (error) {
    return `${error}`;
  }
}

test("a tag compiles alike, or is the same mistake, after any similar tag", () => {
  const kinds = new Set();
  for (const tags of SIMILAR) {
    for (const place of PLACES) {
      for (const earlier of tags) {
        const binder = createBinder();
        compiled(binder, place(earlier));
        for (const tag of tags) {
          const alone = compiled(createBinder(), place(tag));
          assert.deepEqual(compiled(binder, place(tag)), alone, `${tag} after ${earlier}`);
          kinds.add(typeof alone);
        }
      }
    }
  }
  assert.equal(kinds.size, 2);
});

test("similar tags share what they can", () => {
  const { entries } = compiled(createBinder(), {
    a: "query[a] trim max[1]",
    b: "query[b] trim max[2]",
  }).entries[0];
  assert.equal(entries[0].field.type.transforms, entries[1].field.type.transforms);
});
