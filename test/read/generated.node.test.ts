import assert from "node:assert/strict";
import { test } from "node:test";
import { createBinder } from "../../src/index.ts";
import { jsonBody, request, withBody } from "../support.ts";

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
  // The descriptor, the union and its branch.
  assert.equal(sources.length, 3);
  assert.doesNotMatch(sources.join().replaceAll(JSON.stringify(key), ""), /secret|throw/);
});

const tableOf = (length, valueAt) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`k${index}`, valueAt(index)]));

test("a shape with more members than a function has parameters still reads each one", async () => {
  const plan = createBinder().compile({ v: ["json", tableOf(70_000, () => "int max[9]")] });
  const bind = (valueAt) => plan.safeBind(request(jsonBody(tableOf(70_000, valueAt))));
  assert.deepEqual((await bind((n) => n % 10)).value, { v: tableOf(70_000, (n) => n % 10) });
  const { error } = await bind((n) => (n === 69_999 ? 10 : 1));
  assert.deepEqual(
    error.issues.map(({ name, code }) => [name, code]),
    [["k69999", "max"]],
  );
});

test("a writer with more constants than a function has parameters still writes each field", async (t) => {
  const grid = (valueAt) => tableOf(110, (row) => tableOf(50, (cell) => valueAt(50 * row + cell)));
  const sources = await sourcesIn(t, async () => {
    const returns = { 200: grid((n) => `enum[a${n}]`) };
    const route = createBinder().handler({}, () => grid((n) => `a${n}`), { returns });
    assert.deepEqual(
      await (await route(request())).json(),
      grid((n) => `a${n}`),
    );
  });
  assert.match(sources.join(), /c\[\d+\]/);
});

test("generate: false never asks the runtime for code", async (t) => {
  const bind = (generate) => () =>
    createBinder({ generate }).bind(request(jsonBody({ a: 1 })), { v: ["json", { a: "int" }] });
  assert.equal((await sourcesIn(t, bind(true))).length, 2);
  assert.deepEqual(await sourcesIn(t, bind(false)), []);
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

test("under a high limits.depth, a shape that holds itself is read 2,000 levels deep", async () => {
  const node = {
    get next() {
      return ["optional", node];
    },
  };
  const body = `${'{"next":'.repeat(2000)}null${"}".repeat(2000)}`;
  const binder = createBinder({ limits: { depth: 5000 } });
  let { v } = await binder.bind(request(withBody("application/json", body)), { v: ["json", node] });
  let levels = 0;
  for (; v; v = v.next) levels++;
  assert.equal(levels, 2000);
});
