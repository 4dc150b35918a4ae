import assert from "node:assert/strict";
import { test } from "node:test";
import { bind, createBinder } from "../../src/index.ts";
import { assertBinds, assertRefuses, request, valueOfField } from "../support.ts";
import { filePart, jsonPart, multipart, part } from "./support.ts";

const parts = [
  filePart("a.b", "1", "one"),
  part("note", "text"),
  filePart("docs[]", "2", "two"),
  filePart("left", "", ""),
  filePart("__proto__", "3", "three"),
];
const distinct = multipart(...parts);
const repeating = multipart(...parts, filePart("docs[]", "4", "four"));
const namesOf = (files) => [...files].map(({ name }) => name).join();

test("a list has every file in order, and no text", async () => {
  const lists = [
    "file File[]",
    "file File[4]",
    "file set[File]",
    "fileHeader FileHeader[]",
    "file FileHeader[]",
  ];
  for (const field of [
    ...lists,
    ["file", ["File"]],
    ["file", [["anyOf", "File max[3]", "File"]]],
  ]) {
    assert.equal(namesOf(await valueOfField(field, repeating)), "1,2,3,4");
  }
  await assertBinds("file string[]", repeating, ["one", "two", "three", "four"]);
  await assertBinds("file bytes[]", multipart(filePart("a", "a", "A")), [new Uint8Array([65])]);
  for (const none of ["", multipart(part("note", "text"))]) {
    await assertBinds("file File[]", none, []);
    await assertBinds("file record[File]", none, {});
    await assertBinds("file File[] optional", none, undefined);
    await assertRefuses("file File[] minItems[1]", none, "minItems");
  }
});

test("a record has them by the literal names of their fields", async () => {
  const keys = ["a.b", "docs[]", "__proto__"];
  for (const field of [
    "file record[File]",
    ["file record", "File"],
    "fileHeader record[FileHeader]",
  ]) {
    const files = await valueOfField(field, distinct);
    assert.deepEqual([Object.keys(files), namesOf(Object.values(files))], [keys, "1,2,3"]);
  }
  for (const field of [
    "file record[File[]]",
    ["file record", ["File"]],
    ["file record", "File[]"],
  ]) {
    const files = await valueOfField(field, repeating);
    assert.deepEqual(
      [Object.keys(files), Object.values(files).map(namesOf)],
      [keys, ["1", "2,4", "3"]],
    );
  }
  for (const field of ["file map[int,string]", ["file map", "int", "string"]]) {
    await assertBinds(
      field,
      multipart(filePart("7", "a", "x"), part("map", "{}")),
      new Map([[7, "x"]]),
    );
  }
});

test("no file is lost in silence", async () => {
  for (const repeated of ["first", "last"]) {
    await assertRefuses(
      "file record[File]",
      { ...repeating, binder: createBinder({ repeated }) },
      "type docs[]",
    );
  }
  await assertRefuses("file", distinct, "type");
  assert.equal((await valueOfField("file", multipart(...parts.slice(0, 2)))).name, "1");
  const flawed = multipart(
    filePart("up", "..", "x"),
    part("t", "eA==", "\r\nContent-Transfer-Encoding: base64"),
  );
  for (const field of ["file File[]", "file record[File[]]"])
    await assertRefuses(field, flawed, "malformed up");
});

test("rules judge each file and their number, and an issue names the field", async () => {
  await assertRefuses("file File[] max[3]", repeating, "max __proto__", "max docs[]");
  await assertRefuses("file record[File[]] max[3]", repeating, "max docs[][1]", "max __proto__[0]");
  await assertRefuses("file File[] maxItems[3]", repeating, "maxItems");
  await assertRefuses("file record[File] maxItems[2]", distinct, "maxItems");
  await assertRefuses(["file record", "alpha", "File"], multipart(parts[0]), "alpha a.b");
});

test("beside other fields, a part that one reads as text or JSON is no file", async () => {
  const typed = (name, content) =>
    part(name, content, "\r\nContent-Type: application/octet-stream");
  const sent = multipart(
    filePart("meta", "blob", '{"n":1}', "application/json"),
    filePart("data", "data.json", "[1]", "application/json"),
    typed("note", "text"),
    typed("unnamed", "bytes"),
    filePart("logo", "logo", "png"),
  );
  const descriptor = {
    all: "file string[]",
    meta: ["form[meta]", { n: "int" }],
    note: "form[note]",
    logo: "file[logo] string",
  };
  const expected = { all: ["[1]", "bytes", "png"], meta: { n: 1 }, note: "text", logo: "png" };
  assert.deepEqual(await bind(request(sent), descriptor), expected);
});

test("a shape, and a deeper record, still read the structure of names", async () => {
  const sent = multipart(filePart("a[b]", "1", "x"));
  for (const field of [["form", { a: { b: "File" } }], "file record[record[File]]"]) {
    assert.equal((await valueOfField(field, sent)).a.b.name, "1");
  }
});

test("a second bind is told of the files that the first did not keep", async () => {
  const binder = createBinder({ limits: { body: 10 } });
  const sent = request(distinct);
  await binder.bind(sent, { x: "file[a.b]" });
  const { error } = await binder.safeBind(sent, { x: "file File[]" });
  assert.deepEqual([error.status, namesOf(error.issues)], [413, "docs[],__proto__"]);
  assert.equal(namesOf((await binder.bind(sent, { x: "file FileHeader[]" })).x), "1,2,3");
});

test("the hook is shown files, and nothing of those that were not held", async () => {
  const seen = [];
  const binder = createBinder({ hook: ({ raw }) => void seen.push(raw && namesOf(raw)) });
  await valueOfField("file File[]", { ...distinct, binder });
  await assertRefuses("file[a.b] max[1]", { ...distinct, binder }, "max");
  assert.deepEqual(seen, ["1,2,3", undefined]);
});

test("a JSON file is held for a shape, though a file field refuses it", async () => {
  const sent = request(multipart(filePart("a", "a", '{"n":1}', "application/json")));
  const { error } = await createBinder().safeBind(sent, {
    f: "file[a] max[2]",
    s: ["form[a]", { n: "int" }],
  });
  assert.deepEqual(
    error.issues.map(({ code }) => code),
    ["max"],
  );
});

test("in a union too, every type but string reads what is inside a JSON part's quotes", async () => {
  const quoted = (text) => multipart(jsonPart("a", JSON.stringify(text)));
  await assertBinds(["form[a] anyOf", "int", "bool"], quoted("5"), 5);
  await assertBinds(["form[a] anyOf", "int", "string"], quoted("x"), '"x"');
  await assertBinds(["form[a] asJson anyOf", "int", "string"], quoted("x"), "x");
  await assertBinds(["form[a] by[kind] int", { 1: {} }], multipart(jsonPart("a.kind", '"1"')), {
    kind: 1,
  });
  await assertBinds("form[a] int clearable", multipart(jsonPart("a", "null")), null);
  await assertBinds("form[a] int[] nullable", multipart(jsonPart("a", "null")), null);
  await assertBinds("form[a] nullable", multipart(jsonPart("a", "null")), "null");
});
