import assert from "node:assert/strict";
import { test } from "node:test";
import { createBinder } from "../../src/index.ts";
import { jsonBody, request } from "../support.ts";

/** The source texts that are given to `new Function` while `work` runs. */
async function sourcesIn(t, work) {
  const { mock } = t.mock.method(globalThis, "Function");
  await work();
  mock.restore();
  return mock.calls.map((call) => call.arguments.at(-1));
}

test("generated source holds keys only as quoted strings, and no tag's or client's text", async (t) => {
  const key = '"]; throw 1; //\n\u2028`\\';
  const descriptor = {
    [key]: ["json by[kind]", { secret1: { [key]: "enum[secret2] default[secret2]" } }],
  };
  const plan = createBinder().compile(descriptor);
  const sources = await sourcesIn(t, async () => {
    for (const value of ["secret2", undefined]) {
      const sent = request(jsonBody({ kind: "secret1", [key]: value, secret3: 1 }));
      assert.deepEqual(await plan.bind(sent), { [key]: { kind: "secret1", [key]: "secret2" } });
    }
  });
  assert.equal(sources.length, 1);
  assert.doesNotMatch(sources[0].replaceAll(JSON.stringify(key), ""), /secret|throw/);
});

test("code with more constants than a function has parameters still reads each field", async (t) => {
  const tableOf = (length, valueAt) =>
    Object.fromEntries(Array.from({ length }, (_, index) => [`k${index}`, valueAt(index)]));
  const grid = (valueAt) => tableOf(100, (row) => tableOf(60, (cell) => valueAt(60 * row + cell)));
  const plan = createBinder().compile({ v: ["json", grid((n) => `int max[${n}]`)] });
  const bind = (valueAt) => plan.safeBind(request(jsonBody(grid(valueAt))));
  const [source] = await sourcesIn(t, async () => {
    assert.deepEqual((await bind((n) => n)).value, { v: grid((n) => n) });
  });
  assert.match(source, /c\[\d+\]/);
  const { error } = await bind((n) => (n === 5999 ? n + 1 : n));
  assert.deepEqual(
    error.issues.map(({ code }) => code),
    ["max"],
  );
});

test("generate: false never asks the runtime for code", async (t) => {
  const bind = () => createBinder({ generate: false }).bind(request("?a=1"), { a: "query[a] int" });
  assert.deepEqual(await sourcesIn(t, bind), []);
});

test("a user's converter, rule, transform and hook run once for each value, valid or not", async () => {
  const calls = [];
  const noting = (name, result) => (value) => {
    calls.push(`${name} ${value}`);
    return result ?? value;
  };
  const words = {
    converters: { mine: noting("convert") },
    transforms: { tidy: noting("tidy") },
    rules: { fine: { test: noting("rule", true), message: "" } },
  };
  const descriptor = {
    tags: "query[t] string[] tidy",
    rows: ["json", [{ a: "mine", b: "fine", c: "tidy", n: "int" }]],
  };
  for (const n of [1, "bad"]) {
    await createBinder(words).safeBind(
      request({ ...jsonBody([{ a: "1", b: "2", c: "3", n }]), url: "?t=0" }),
      descriptor,
    );
    assert.deepEqual(calls.splice(0), ["tidy 0", "convert 1", "rule 2", "tidy 3"]);
    await createBinder({ hook: ({ name }) => void calls.push(name) }).safeBind(request(`?n=${n}`), {
      n: "query[n] int",
    });
    assert.deepEqual(calls.splice(0), ["n"]);
  }
});
