import assert from "node:assert/strict";
import { test } from "node:test";
import {
  BindError,
  bindValue,
  canConvert,
  convert,
  createBinder,
  DescriptorError,
  validate,
} from "../../../src/index.ts";

async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

test("convert works across kinds", () => {
  const day = new Date("2026-03-01");
  const cases = [
    [5n, "int", 5],
    [5, "int64", 5n],
    [2, "bool", true],
    [false, "string", "false"],
    ["", "string", ""],
    [day, "string", "2026-03-01T00:00:00.000Z"],
    [day, "date", day],
    [86400, "unix", new Date("1970-01-02")],
    [new Map([["1", 2]]), "map[int,string]", new Map([[1, "2"]])],
    [new Map([[1, "2"]]), "record[int]", { 1: 2 }],
    [new Set([1]).values(), "string[]", ["1"]],
    [Uint8Array.of(1, 2), "int[]", [1, 2]],
    [[["1"], 2], "int[][]", [[1], [2]]],
    [undefined, "int default[4]", 4],
  ];
  for (const [value, type, expected] of cases)
    assert.deepEqual(convert(value, type), expected, type);
  for (const [value, type] of [
    [1.5, "int"],
    [true, "int"],
    [{}, "string"],
    [[1], "int"],
    [null, "int"],
    ["", "int"],
    [Number.NaN, "number"],
    [new Date(Number.NaN), "date"],
    [2n ** 53n + 1n, "int"],
    [5, "date"],
    [() => {}, "string"],
  ]) {
    assert.throws(() => convert(value, type), BindError, `${type} took ${String(value)}`);
  }
});

test("a stream converts an endless source as it is read", async () => {
  async function* source() {
    yield "1";
    yield "x";
    assert.fail("it read past the bad item");
  }
  const stream = convert(source(), "stream[int]")[Symbol.asyncIterator]();
  assert.equal((await stream.next()).value, 1);
  await assert.rejects(
    stream.next(),
    (error) => error instanceof BindError && error.issues[0].name === "[1]",
  );
  assert.deepEqual(await collect(convert("1,2", "stream[int]")), [1, 2]);
});

test("canConvert asks the table", () => {
  const can = [
    "string date",
    "number string",
    "int string",
    "number int64",
    "array int[]",
    "string set[int]",
    "int[] string[]",
    "object map[int,bool]",
    "object unknown",
    "date string",
  ];
  const cannot = [
    "boolean int",
    "number date",
    "object string",
    "array int",
    "string record[int]",
    "string File",
    "bool[] date[]",
    "nope int",
    "string nope[]",
  ];
  for (const pair of can) assert.equal(canConvert(...pair.split(" ")), true, pair);
  for (const pair of cannot) assert.equal(canConvert(...pair.split(" ")), false, pair);
  assert.equal(createBinder({ converters: { any: String } }).canConvert("object", "any[]"), true);
});

test("bindValue reads forms by the rules of text", async () => {
  const form = new FormData();
  const photo = new File(["x"], "a.png", { type: "image/png" });
  form.append("rows[0].qty", "2");
  form.append("photo", photo);
  form.append("none", new File([], ""));
  const value = bindValue(form, {
    rows: [{ qty: "int" }],
    ok: "bool",
    photo: "File max[1] accept[image/*]",
    none: "File optional",
  });
  assert.deepEqual(
    { ...value, photo: await value.photo.text() },
    { rows: [{ qty: 2 }], ok: false, photo: "x", none: undefined },
  );
  assert.deepEqual(bindValue(new URLSearchParams("a=1&a=2"), { a: "int", b: "int[]" }), {
    a: 1,
    b: [],
  });
});

test("bindValue reads nested objects, Maps and getters, and leaves them as they were", () => {
  class Settings {
    get port() {
      return "80";
    }
    db = new Map([["hosts", new Set(["a"])]]);
  }
  assert.deepEqual(
    bindValue(Object.freeze(new Settings()), { port: "uint16", db: { hosts: "string[]" } }),
    {
      port: 80,
      db: { hosts: ["a"] },
    },
  );
  assert.deepEqual(bindValue([{ n: "1" }], [{ n: "int" }]), [{ n: 1 }]);
  assert.throws(() => bindValue("text", { a: "optional" }), BindError);
});

test("validate takes a tag or a shape", () => {
  assert.deepEqual(validate("a@example.com", "email"), []);
  assert.deepEqual(validate(3, "int min[5] message[too few]"), [
    { path: [], source: "value", name: "", code: "min", message: "too few" },
  ]);
  const issues = validate(
    { name: "", rows: [{ n: 1.5 }] },
    { name: "string", on: "bool", rows: [{ n: "int" }] },
  );
  assert.deepEqual(
    issues.map(({ name, code }) => `${name} ${code}`),
    ["name required", "on required", "rows[0].n type"],
  );
});

test("a rule that waits is a mistake where nothing can wait", () => {
  const binder = createBinder({
    rules: {
      a: { test: async () => true, message: "" },
      b: { test: () => Promise.reject(), message: "" },
    },
  });
  assert.throws(() => binder.validate({}, { x: "a optional" }), DescriptorError);
  assert.throws(() => binder.bindValue({ x: "1" }, { x: "b" }), DescriptorError);
});

test("print and scan are inverses for the built-in types", () => {
  const { print, scan } = createBinder();
  const cases = [
    ["", "string"],
    [1e21, "number"],
    [-5n, "int64"],
    [true, "bool"],
    [new Date(1500), "date"],
    [new Date(1500), "unix"],
    [0.5, "duration"],
    [Uint8Array.of(255), "bytes"],
    [new URL("https://example.com/"), "url"],
    [["a", "b"], "string[]"],
    [[], "int[]"],
    [new Set(["a,b"]), "set[string] split[;]"],
  ];
  for (const [value, tag] of cases) assert.deepEqual(scan(print(value, tag), tag), value, tag);
  assert.throws(() => print(["a,b"], "string[]"), /separator/);
  assert.throws(() => scan("x", "int"), BindError);
});
