import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { scope } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { bindValue, createBinder } from "../../../src/index.ts";
import { assertBinds, assertRefuses, bindOne } from "../../support.ts";
import { VENDORS } from "./vendors.ts";

/** The same description, with a `validate` that takes anything: only the conversion is at work. */
function unchecked(schema) {
  const standard = {
    vendor: schema["~standard"].vendor,
    jsonSchema: schema["~standard"].jsonSchema,
  };
  const copy = schema._zod ? { _zod: schema._zod } : { ...schema };
  return { ...copy, "~standard": { ...standard, validate: (value) => ({ value }) } };
}

function recursiveUnions({ union, object, optional, number, intersection }, lazy) {
  const options = (next) =>
    ["a", "b", "c"].map((key) => object({ next: optional(next), [key]: number() }));
  const plain = lazy(() => union(options(plain)));
  const crossed = lazy(() =>
    intersection(union(options(crossed)), object({ next: optional(plain) })),
  );
  return [plain, crossed];
}

const ark = scope({
  t: [{ "next?": "t", a: "number" }, "|", { "next?": "t", c: "number" }],
}).export().t;
const RECURSIVE = [
  ...recursiveUnions(VENDORS.zod, z.lazy),
  ...recursiveUnions(VENDORS.valibot, v.lazy),
  ark,
];

test("the work under recursive unions grows in step with the input", () => {
  for (const schema of RECURSIVE.map(unchecked)) {
    const readsAt = (depth) => {
      let reads = 0;
      const counted = (level) => ({
        get c() {
          reads++;
          return "1";
        },
        next: level ? counted(level - 1) : undefined,
      });
      assert.equal(bindValue({ x: counted(depth) }, { x: schema }).x.next.next.c, 1);
      return reads;
    };
    assert.ok(readsAt(60) < 2.5 * readsAt(30));
  }
});

test("limits.depth bounds a schema that holds itself", async () => {
  const binder = createBinder({ limits: { depth: 5 } });
  for (const schema of RECURSIVE) {
    const { error } = await bindOne(["query", schema], {
      url: `?${"next.".repeat(3000)}c=1`,
      binder,
    });
    assert.equal(error.issues[0].code, "limit");
  }
});

test("a schema that holds itself without using up input has an end", async () => {
  const nested = z.lazy(() => z.union([z.number(), z.array(nested)]));
  await assertBinds(["query[a]", nested], "?a=1", 1);
  await assertRefuses(["query[a]", nested], "?a=x", "schema a");
  const endless = v.object({ left: v.lazy(() => endless), right: v.lazy(() => endless) });
  await assertRefuses(["query[a]", endless], "", "schema a.left", "schema a.right");
});

test("lazy schemas that are made anew at each level", async () => {
  const node = () =>
    v.variant(
      "op",
      ["and", "or"].map((op) => v.object({ op: v.literal(op), arg: v.lazy(() => node()) })),
    );
  const list = () => v.array(v.lazy(() => list()));
  const object = () => v.object({ a: v.lazy(() => object()), b: v.lazy(() => object()) });
  for (const [schema, sent] of [
    [node(), `?a${".arg".repeat(50)}=x`],
    [list(), "?a=x"],
    [object(), ""],
  ]) {
    assert.equal((await bindOne(["query[a]", schema], sent)).ok, false);
  }
});

test("long split lists fit a 128 MB heap", () => {
  const script = ["--max-old-space-size=128", join(import.meta.dirname, "long-lists.ts")];
  const { status, stdout, stderr } = spawnSync(process.execPath, script, { encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr.slice(0, 1000));
  assert.match(stdout, /^(?:200\n413\n200\n200\n)+$/);
});
