import assert from "node:assert/strict";
import { test } from "node:test";
import { COMPILERS, scratchFolder, typeErrors } from "./check.ts";

const PRELUDE = `import { Hono } from "hono";
import { compile, handler, json, orNotFound, problem, serverEvent } from "tagbind";
import { mount } from "tagbind/hono";
const app = new Hono();
const car = { id: "int64", kind: "enum[van]", built: "date", owner: { phones: [{ n: "int" }] } } as const;
declare const row: { id: bigint; kind: "van"; built: Date; owner: { phones: { n: number }[] }; hash: string };
declare const maybe: typeof row | undefined;
const plan = compile({ id: "param[id] int" }, { returns: { 200: car, 409: { why: "string" }, 410: "problem" } });
const feed = compile({}, { returns: { 200: ["stream", car] } });
const pay = ["by[k]", { card: { n: "int" }, cash: { n: "string" } }] as const;
const tree = { get kids() { return [tree] as const; }, n: "int" } as const;
interface Tree { kids: Tree[]; n: string }
`;
const UNFILTERED = "c.json(value) is not filtered by returns: return the value itself";

/** A wrong function, and what both compilers must say of it. */
const CASES = [
  [
    'handler(plan, () => ({ ...row, built: "2020" }))',
    "returns: built must be a Date, not a string",
  ],
  [
    "mount(app, plan, async ({ id }, { host }) => { if (id) return problem(410); return { ...row, built: host.req.path }; })",
    "returns: built must be a Date, not a string",
  ],
  [
    "handler(plan, () => orNotFound(maybe))",
    "orNotFound may answer 404: declare 404 in returns as 'problem' or null",
  ],
  ["handler(plan, () => maybe)", "returns: the value must be an object, not undefined"],
  ["handler(plan, async () => {})", "returns: the value must be an object, not undefined"],
  ["handler(plan, () => [row])", "returns: the value must be an object, not a list"],
  ['handler(plan, () => ({ id: 1, kind: "van", owner: row.owner }))', "returns: built is missing"],
  ['handler(plan, () => ({ ...row, kind: "bus" }))', "returns: kind must be 'van', not 'bus'"],
  [
    "handler(plan, () => ({ ...row, id: Promise.resolve(1) }))",
    "returns: id must be a number or a bigint, not a promise",
  ],
  [
    'handler(plan, () => ({ ...row, owner: { phones: [{ n: "1" }] } }))',
    "returns: owner.phones[].n must be a number or a bigint, not a string",
  ],
  [
    "handler(plan, () => json({ ...row, owner: null }))",
    "returns: owner must be an object, not null",
  ],
  ["handler(plan, () => json(row, 201))", "returns does not declare the status 201"],
  ["handler(plan, () => json(row, 410))", "returns declares 410 as a problem: return problem(410)"],
  ["handler(plan, () => json({ why: 1 }, 409))", "returns 409: why must be a string, not a number"],
  ["handler(plan, ({ id }) => (id ? row : problem(409)))", "returns 409: why is missing"],
  [
    "handler(feed, async function* () { yield row; yield { ...row, built: 1 }; })",
    "returns: item.built must be a Date, not a number",
  ],
  [
    "handler(feed, async function* () { yield serverEvent({ ...row, owner: {} }); })",
    "returns: item.owner.phones is missing",
  ],
  [
    "handler(feed, () => row)",
    "returns: the value must be a stream of items or a list, not an object",
  ],
  ["handler({}, () => row, { returns: { 204: null } })", "returns: the value must be empty"],
  [
    'handler({}, () => row, { returns: { 404: "problem" } })',
    "returns declares no 2xx status for this value",
  ],
  [
    'handler({}, () => "a,b", { returns: { 200: "File" } })',
    "returns: the value must be bytes, not a string",
  ],
  [
    'handler({}, () => [1], { returns: { 200: "int[2]" } })',
    "returns: the value must be a tuple of the declared length",
  ],
  [
    'handler({}, () => ({ b: 1 }), { returns: { 200: { a: "int optional" } } })',
    "returns: the value has none of the declared keys",
  ],
  [
    'handler({}, () => row.hash, { returns: { 200: "enum[a,b,c,d,e,f]" } })',
    "returns: the value must be one of the declared values, not a string",
  ],
  [
    'handler({}, () => ({ at: new Map([["a", "1"]]) }), { returns: { 200: { at: ["record", "int"] } } })',
    "returns: at[key] must be a number or a bigint, not a string",
  ],
  [
    'handler({}, () => ({ pay: { k: "card", n: "1" } }), { returns: { 200: { pay } } })',
    "returns: pay.n must be a number or a bigint, not a string",
  ],
  [
    "handler({}, () => ({}) as Tree, { returns: { 200: tree } })",
    "returns: n must be a number or a bigint, not a string",
  ],
  ["mount(app, plan, (_, { host: c }) => c.json(row))", UNFILTERED],
  ["mount(app, plan, ({ id }, { host: c }) => (id ? problem(410) : c.json(row)))", UNFILTERED],
  ['mount(app, plan, ({ id }, { host: c }) => (id ? row : c.json({ why: "" }, 409)))', UNFILTERED],
  [
    "mount(app, plan, async ({ id }, { host: c }) => { if (id) return problem(410); return c.json(row); })",
    UNFILTERED,
  ],
  [
    'mount(app, {}, (_, { host: c }) => orNotFound(maybe, (found) => c.json(found)), { returns: { 200: car, 404: "problem" } })',
    UNFILTERED,
  ],
];

for (const [name, compiler] of Object.entries(COMPILERS)) {
  test(`${name} names what is wrong with a returned value, briefly and in the first line`, async (t) => {
    const source = PRELUDE + CASES.map(([code]) => `${code};\n`).join("");
    const folder = scratchFolder(t, { "app.ts": source });
    const output = await typeErrors(compiler, folder, ["app.ts"], { noErrorTruncation: false });
    const errors = output.trimEnd().split(/\n(?! )/);
    assert.equal(errors.length, CASES.length, output);
    CASES.forEach(([code, message], index) => {
      const error = errors[index];
      const [first] = error.split("\n");
      assert.ok(first.includes(`(${PRELUDE.split("\n").length + index},`), error);
      assert.ok(first.includes(`"${message}"`), `${code}\n${error}`);
      assert.ok(error.length < 900, error);
    });
  });
}
