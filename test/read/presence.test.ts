import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { compile, createBinder } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  formBody,
  jsonBody,
  request,
  withBody,
  withHeaders,
} from "../support.ts";

test("a field is required unless it is optional or has a default", async () => {
  for (const sent of ["", "?a=", "?a", "?a=+"]) {
    await assertRefuses("query[a] int", sent, "required a");
    await assertBinds("query[a] int optional", sent, undefined);
    await assertBinds("query[a] int default[3]", sent, 3);
  }
  await assertBinds("query[a]", "?a=+", " ");
  await assertBinds("query[a] digits default[0]", "?a=abc", "0");
});

test("default[] is the zero value", async () => {
  const zeros = {
    string: "",
    int: 0,
    int64: 0n,
    bool: false,
    date: new Date(0),
    bytes: new Uint8Array(),
    "int[]": [],
    "int[2]": [0, 0],
    "set[int]": new Set(),
    "record[int]": {},
    "map[int,int]": new Map(),
  };
  for (const [type, zero] of Object.entries(zeros))
    await assertBinds(`json[a] ${type} default[]`, jsonBody({}), zero);
  await assertBinds(["json[a] default[]", { n: "int default[1]" }], jsonBody({}), { n: 1 });
});

test("no two requests share a default", async () => {
  const plan = compile({
    list: "query[l] string[] default[a,b]",
    day: "query[d] date default[2026-01-01]",
  });
  const first = await plan.bind(request());
  first.list.push("c");
  first.day.setTime(0);
  assert.deepEqual(await plan.bind(request()), { list: ["a", "b"], day: new Date("2026-01-01") });
});

test("in text an absent list is empty and an absent bool is false, and both face their rules", async () => {
  await assertBinds(["query", { l: "int[]", b: "bool", inner: { on: "bool" } }], "", {
    l: [],
    b: false,
    inner: { on: false },
  });
  await assertBinds(["query", { l: "int[] optional", b: "bool optional" }], "", {
    l: undefined,
    b: undefined,
  });
  await assertRefuses(
    ["query", { l: "int[] required", b: "bool required" }],
    "",
    "required l",
    "required b",
  );
  await assertRefuses(
    ["query", { l: "int[] minItems[1]", terms: "bool equal[true]" }],
    "",
    "minItems l",
    "equal terms",
  );
  await assertRefuses(
    ["json", { l: "int[]", b: "bool", inner: {} }],
    jsonBody({}),
    "required l",
    "required b",
    "required inner",
  );
});

test("an optional string keeps an empty value that passes its rules", async () => {
  await assertBinds("form[a] trim max[5] optional", formBody("a=+"), "");
  await assertBinds("form[a] min[1] optional", formBody("a="), undefined);
  await assertBinds("form[a] uuid optional", formBody("a="), undefined);
  await assertBinds("query[a] form[a] optional", formBody("a="), "");
});

test("empty values in a list", async () => {
  await assertBinds("query[a] int[] default[1]", "?a=", []);
  await assertBinds("query[a] string[] trim", "?a=+", []);
  await assertBinds("query[a] string[]", "?a=&a=", ["", ""]);
  await assertRefuses("query[a] int[]", "?a=1,,3", "type a[1]");
  await assertBinds("json string[]", jsonBody([""]), [""]);
});

test("an optional section that was left blank is missing", async () => {
  const address = ["form[to] optional", { street: "string", zip: "int" }];
  await assertBinds(address, formBody("to.street=&to.zip="), undefined);
  await assertRefuses(address, formBody("to.street=Main&to.zip="), "required to.zip");
  await assertBinds(["query optional", { a: "int" }], "", undefined);
});

test("in JSON, null is missing unless nullable, and empty values are values", async () => {
  const shape = {
    a: "int optional",
    b: "int default[2]",
    c: "int nullable default[3]",
    d: "trim",
    e: "bool",
    f: ["nullable", { n: "int" }],
  };
  const sent = jsonBody({ a: null, b: null, c: null, d: " ", e: false, f: null });
  await assertBinds(["json", shape], sent, {
    a: undefined,
    b: 2,
    c: null,
    d: "",
    e: false,
    f: null,
  });
  await assertRefuses("json[a] int nullable", jsonBody({}), "required a");
  await assertRefuses(["json", {}], jsonBody(""), "required");
  await assertBinds("json unknown[]", jsonBody([null]), [null]);
});

test("a repeated scalar takes the first value, the last, or none", async () => {
  const sent = (repeated) => ({ url: "?a=1&a=2&b=0&b=1", binder: createBinder({ repeated }) });
  await assertBinds("query[a] int", sent("first"), 1);
  await assertBinds("query[a] int", sent("last"), 2);
  await assertRefuses("query[a] int", sent("reject"), "type a");
  await assertBinds("query[b] bool equal[true]", sent("reject"), true);
  assert.deepEqual(
    await compile({ a: "query[a]" }, { repeated: "last" }).bind(request("?a=1&a=2")),
    { a: "2" },
  );
  await assertBinds("query[b] bool", "?b=on&b=", true);
  await assertBinds("query[b] bool default[true]", "?b=&b=0", false);
  await assertRefuses("query[b] bool", "?b=1&b=maybe", "type b");
  await assertBinds(
    "header[n] int",
    withHeaders([
      ["n", "1"],
      ["n", "2"],
    ]),
    1,
  );
  await assertRefuses("header[n] int", withHeaders({ n: "1,000" }), "type n");
});

test("blank text is null for a nullable field that would refuse it, from every text source", async () => {
  const parts = new FormData();
  parts.set("a", "");
  const blanks = {
    "query[a]": "?a=",
    "form[a]": formBody("a="),
    "body[a]": { body: parts },
    "query[b] body[a]": { ...withBody("text/xml", "<r><a/></r>"), binder: createBinder(xmlBodies) },
    "header[a]": withHeaders({ a: "" }),
    "cookie[a]": withHeaders({ cookie: "a=" }),
    "param[a]": { context: { params: { a: "" } } },
    "key[a]": { context: { keys: { a: "" } } },
    "header[b] query[a]": "?a=",
  };
  for (const [source, sent] of Object.entries(blanks)) {
    for (const type of ["date", "int min[1]", "string", "email", "enum[x,y]", "bool required"]) {
      await assertBinds(`${source} ${type} nullable`, sent, null);
      await assertRefuses(`${source} ${type}`, sent, "required");
      await assertRefuses(`${source} ${type} nullable`, "", "required");
    }
    await assertBinds([`${source} nullable`, z.number()], sent, null);
    await assertBinds([`${source} int nullable`, z.number()], sent, null);
    await assertBinds([`${source} anyOf`, "int nullable", "date"], sent, null);
  }
  await assertBinds("query[a] int digits nullable", "?a=none", null);
  await assertBinds(["query", { a: "int nullable", b: "int" }], "?a=+&b=1", { a: null, b: 1 });
  await assertBinds(["query[a]", ["int nullable"]], "?a=1&a=&a=3", [1, null, 3]);
  await assertBinds(["query[a]", [["nullable", z.number()]]], "?a=1&a=", [1, null]);
  await assertBinds(["query[a] nullable", { n: "int" }], "?a=", null);
  await assertBinds(["query[a] nullable", z.object({ n: z.number() })], "?a=", null);
});

test("nullable leaves blank text the meaning that it has without the word", async () => {
  await assertBinds("query[a] int nullable optional", "?a=", undefined);
  await assertBinds("query[a] nullable optional", "?a=", "");
  await assertBinds("query[a] int nullable default[3]", "?a=", 3);
  await assertBinds("query[a] bool nullable", "?a=", false);
  await assertBinds("query[a] int[] nullable", "?a=", []);
  await assertBinds(["query[a]", ["nullable"]], "?a=x&a=", ["x", ""]);
  await assertBinds(["query[a] record", "int nullable"], "?a[x]=1&a[y]=", { x: 1 });
  await assertBinds(["query[a] nullable", { on: "bool" }], "?a=", { on: false });
  await assertBinds(["query[a] nullable", z.number().default(3)], "?a=", 3);
  await assertBinds(["query[a] anyOf", "int nullable", "string"], "?a=+", " ");
  await assertRefuses(["query[a] nullable", { n: "int" }], "?a.n=", "required a.n");
  await assertRefuses(["query[a] anyOf", "int", "unknown"], "?a=", "required a");
  await assertRefuses("query[a] nullable", "?a.b=1", "required a");
  await assertRefuses("json[a] date nullable", jsonBody({ a: "" }), "type a");
});
