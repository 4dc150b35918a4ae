import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { PROGRAM } from "../../src/binder/program.ts";
import { compile, handler } from "../../src/index.ts";
import { jsonBody, request } from "../support.ts";
import { linkedApi } from "./linked-shapes.ts";

test("the code that reads and writes a shape is generated once for all routes", async (t) => {
  const models = linkedApi(30, 4, "optional");
  const { mock } = t.mock.method(globalThis, "Function");
  const sizes = [];
  for (const model of models.slice(0, 5)) {
    mock.resetCalls();
    const answer = handler({ v: ["json", model] }, ({ v }) => v, { returns: { 200: model } });
    const response = await answer(request(jsonBody({ link0: { f0: "a" } })));
    assert.deepEqual(await response.json(), { link0: { f0: "a" } });
    sizes.push(mock.calls.reduce((sum, call) => sum + call.arguments.at(-1).length, 0));
  }
  const [first, ...later] = sizes;
  for (const size of later) assert.ok(size > 0 && size < first / 30, `${size} after ${first}`);
});

test("what is compiled from an inline field does not stay with the shape in it", async () => {
  setFlagsFromString("--expose-gc");
  const [model] = linkedApi(3, 2);
  const compiledFrom = (field) =>
    new WeakRef(compile({}, { returns: { 200: field } })[PROGRAM].returns.get("200"));
  const inline = Array.from({ length: 20 }, () => compiledFrom({ data: [model] }));
  const retagged = Array.from({ length: 400 }, (_, n) => compiledFrom([`doc[${n}]`, model]));
  await setImmediate();
  runInNewContext("gc")();
  const alive = (references) => references.filter((reference) => reference.deref()).length;
  assert.equal(alive(inline), 0);
  assert.ok(alive(retagged) > 0 && alive(retagged) <= 200);
  assert.ok(model);
});

test("a binder does not keep the fields that inherit a long message", async () => {
  setFlagsFromString("--expose-gc");
  const itemOf = (n) => {
    const returns = { 200: `int[] message[${n}${"x".repeat(1000)}]` };
    return new WeakRef(compile({}, { returns })[PROGRAM].returns.get("200").type.item);
  };
  const items = Array.from({ length: 20 }, (_, n) => itemOf(n));
  await setImmediate();
  runInNewContext("gc")();
  assert.equal(items.filter((item) => item.deref()).length, 0);
});
