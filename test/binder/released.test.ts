// Corners where words meet, on which programs may rely.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as v from "valibot";
import { toRequest } from "../../src/extras/client/index.ts";
import { formats } from "../../src/extras/format/index.ts";
import { createBinder } from "../../src/index.ts";
import { assertBinds, assertRefuses, jsonBody, valueOfField } from "../support.ts";

test("a notation on a map is for its items, and for keys that take one", () => {
  const { convert } = createBinder(formats);
  const day = new Date("2026-02-01");
  const format = "format[dd.MM.yyyy]";
  assert.deepEqual(
    convert({ a: "01.02.2026" }, `map[string,date] ${format}`),
    new Map([["a", day]]),
  );
  assert.deepEqual(
    convert({ "01.02.2026": "01.02.2026" }, `map[date,date] ${format}`),
    new Map([[day, day]]),
  );
});

test("in an option or a partial shape, a default that names no branch is ignored", async () => {
  const union = ["by[k] default[none]", { a: {} }];
  await assertRefuses(["json partial", { u: union }], jsonBody({ u: {} }), "required u.k");
  await assertBinds(["json anyOf", "int", [union[0], [union[1]]]], jsonBody([]), []);
});

test("one text for a tuple of two is one issue", async () => {
  await assertRefuses("query[a] number[2]", "?a=1.5,2", "type a");
  await assertRefuses("query[a] int[2] min[5]", "?a=1", "type a");
});

test("a lone text that is blank, or turns blank, is an empty list", async () => {
  await assertBinds("json[a] string[] coerce trim", jsonBody({ a: " " }), []);
  await assertBinds("json[a] string[] coerce trim", jsonBody({ a: [" "] }), [""]);
  await assertBinds("query[a] unknown[]", "?a=+", []);
  await assertBinds("query[a] string[]", "?a=+", [" "]);
});

test("default[] before a schema is what an empty input stands for", async () => {
  await assertBinds(["query[a] default[]", v.boolean()], "", false);
  await assertBinds(["query[a] default[]", v.array(v.number())], "", []);
  await assertBinds(["query[a] default[]", v.optional(v.number(), 4)], "", 4);
  await assertBinds(["query[a] default[]", v.string()], "", "");
});

test("default[] compiles for bytes of a size, and for a shape that the hook fills in", async () => {
  await assertBinds("query[a] bytes len[32] default[]", "", new Uint8Array());
  const binder = createBinder({
    hook: ({ tag, raw }) => (tag === "int" ? { raw: raw ?? "7" } : undefined),
  });
  await assertBinds(["query[a] default[]", { n: "int" }], { binder }, { n: 7 });
});

test("gtField orders a converter's values by their JSON", async () => {
  const binder = createBinder({ converters: { day: (raw) => ({ toJSON: () => raw }) } });
  const span = ["query", { from: "day", to: "day gtField[from]" }];
  await valueOfField(span, { binder, url: "?from=2026-01-01&to=2026-01-02" });
  await assertRefuses(span, { binder, url: "?from=2026-01-02&to=2026-01-01" }, "gtField to");
});

test("a null among items of unknown meets their rules", async () => {
  await assertBinds("json unknown[]", jsonBody([null]), [null]);
  await assertRefuses("json unknown[] email", jsonBody([null]), "email [0]");
  await assertRefuses("json record[unknown] email", jsonBody({ a: null }), "email a");
  await assertBinds(["json", ["unknown nullable email"]], jsonBody([null]), [null]);
});

test("toRequest sends a converter its file, and empty text that the default gives back", async () => {
  const { compile } = createBinder({
    converters: { upload: (raw) => raw, string: { number: String } },
  });
  const plan = compile({ photo: "form[photo] upload", note: "query[note] default[]" });
  const values = { photo: new File(["abc"], "a.png"), note: "" };
  const { photo, note } = await plan.bind(toRequest(plan, values, { url: "http://localhost/" }));
  assert.deepEqual([photo.name, await photo.text(), note], ["a.png", "abc", ""]);
});

test("the hook sees the keys under a scalar's name in a multipart form", async () => {
  const binder = createBinder({ hook: ({ raw }) => ({ raw: `${raw.year}-${raw.month}-01` }) });
  const body = new FormData();
  body.set("day[year]", "2026");
  body.set("day[month]", "03");
  const sent = new Request("http://localhost/", { method: "POST", body });
  assert.deepEqual(await binder.bind(sent, { day: "form[day] date" }), {
    day: new Date("2026-03-01"),
  });
});

test("a list of blanks is no optional shape", async () => {
  await assertRefuses(
    ["key[a] optional", { n: "int" }],
    { context: { keys: { a: [null] } } },
    "type a",
  );
});

test("a rule on a page is an issue of the query", async () => {
  const binder = createBinder({ rules: { sorted: { test: ({ orderBy }) => orderBy.length > 0 } } });
  const { error } = await binder.safeBind(new Request("http://localhost/"), {
    page: "paging sorted",
  });
  assert.deepEqual(
    error.issues.map(({ source, code }) => [source, code]),
    [["query", "sorted"]],
  );
});
