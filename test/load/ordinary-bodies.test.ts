import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import { errorOfField, formBody, jsonBody, valueOfField, withBody } from "../support.ts";

const binder = createBinder(xmlBodies);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

async function assertTakesAll(field, sent, count) {
  assert.ok(sent.body.length > 3_000_000);
  assert.equal(Object.keys(await valueOfField(field, { ...sent, binder })).length, count);
}

test("open rows that fill the body are not refused for their memory", () => {
  const rows = many(60_000, (n) => ({
    ts: 1.7e9 + n,
    cpu: 9,
    mem: 64,
    disk: 40,
    rx: 9,
    load: 1.5,
  }));
  return assertTakesAll(["json", [["open", { ts: "unix" }]]], jsonBody(rows), rows.length);
});

test("nor are small records in a record by id", () => {
  const stock = Object.fromEntries(many(200_000, (n) => [100_000 + n, { qty: n % 50 }]));
  return assertTakesAll("json record[record[int]]", jsonBody(stock), 200_000);
});

test("nor is a patch of two columns out of sixty", () => {
  const columns = Object.fromEntries(many(60, (n) => [`c${n}`, "int"]));
  const rows = many(190_000, (n) => ({ c0: n, c7: 1 }));
  return assertTakesAll(["json", [["partial", columns]]], jsonBody(rows), rows.length);
});

test("nor are XML rows with dates and URLs", () => {
  const rows = many(75_000, (n) => `<a at="2026-01-01" url="https://a.example/${n}"/>`);
  const sent = withBody("text/xml", `<r>${rows.join("")}</r>`);
  return assertTakesAll(["body[a]", [{ at: "date", url: "url" }]], sent, rows.length);
});

test("many bad items under a schema get the schema's issues", async () => {
  const field = ["form[a] split[,]", z.array(z.number())];
  const { status, issues } = await errorOfField(field, formBody(`a=${many(40_000, () => "x")}`));
  assert.deepEqual([status, issues[0].code], [400, "schema"]);
});
