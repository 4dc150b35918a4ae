import { Readable } from "node:stream";
import { Hono } from "hono";
import {
  type Bound,
  compile,
  createBinder,
  type Descriptor,
  handler,
  json,
  orNotFound,
  type Plan,
  paged,
  problem,
  serverEvent,
  text,
} from "tagbind";
import type { Checked } from "tagbind/adapter";
import { handler as denoHandler } from "tagbind/deno";
import { binding, handler as honoHandler, withBinder } from "tagbind/hono";
import { handler as nodeHandler } from "tagbind/node";
import { handler as workersHandler } from "tagbind/workers";
import { z } from "zod";
import { typeOf } from "./expect.ts";

declare const flag: boolean;
declare const status: number;
const car = { id: "int64", kind: "enum[van,bus]", owner: "from[owner_name] optional" } as const;
const row = { id: 1n, kind: "van", secret: "x" } as const;
const rows = new Map([[1, row]]);
const returns = {
  201: { made: "bool" },
  200: car,
  404: "problem",
  409: { why: "enum[a]" },
} as const;
const plan = compile({ id: "param[id] int", page: "paging" }, { returns });
const anyPlan: Plan<{ id: number }> = plan;

// The declaration
// @ts-expect-error a misspelt word
compile({}, { returns: { 200: { a: "itn" } } });
// @ts-expect-error a misspelt word
binding({}, { returns: { 200: [{ a: "itn" }] } });
// @ts-expect-error a misspelt word
handler({}, () => text(""), { returns: { 404: "problme" } });
// @ts-expect-error a response has no source
compile({}, { returns: { 200: "query[a]" } });
// @ts-expect-error no status
compile({}, { returns: { "2xx": "int" } });
// @ts-expect-error a 204 has no body
compile({}, { returns: { 204: "int" } });
// @ts-expect-error a problem is an error
compile({}, { returns: { 200: "problem" } });
// @ts-expect-error no table of statuses
compile({}, { returns: "int" });

// Plain values go under the lowest 2xx
handler(plan, () => row);
handler(plan, () => ({ id: 1, kind: "van", owner: null, extra: true }));
handler(plan, ({ id }) => ({ id, kind: "bus" }));
handler(plan, async ({ id }) => (id ? { id, kind: "bus" } : problem(404)));
handler(plan, () => new Response("any"));
handler(plan, () => ({ toResponse: () => text("own") }));
handler(plan, () => {
  throw new Error("never");
});
handler(compile(plan, { path: "/:id" }), () => row);
handler(anyPlan, () => "not known");
handler({}, () => ({ id: 1n, kind: "van" }), { returns });
handler({}, async () => [{ a: "x", b: true, c: [1, 2] }], {
  returns: { 200: [{ a: "enum[x]", b: "bool", c: "int[2]" }] },
});
handler({ n: "query[n] int" }, ({ n }) => (n ? "a" : "b"), {
  returns: { 200: "enum[a,b]" },
  check: ({ n }) => n > 0,
});
handler(plan, () => 1, { returns: { 200: "int" } });
// @ts-expect-error the option replaces the plan's
handler(plan, () => row, { returns: { 200: "int" } });
// @ts-expect-error a plan made from a plan keeps them
handler(compile(plan, { path: "/:id" }), () => 1);
// @ts-expect-error not the lowest 2xx
handler(plan, () => ({ made: true }));
// @ts-expect-error not a member
handler(plan, ({ id }) => ({ id, kind: "car" }));
// @ts-expect-error text is no int64
handler(plan, async () => ({ ...row, id: "1" }));
// @ts-expect-error every 2xx has a body
handler(plan, ({ id }) => rows.get(id));
// @ts-expect-error a key is missing
handler({}, () => ({ id: 1n }), { returns });

// No body
handler({}, () => {}, { returns: { 204: null } });
handler({}, async () => {}, { returns: { "204": null } });
handler({}, () => rows.get(1), { returns: { 200: car, 204: null } });
// @ts-expect-error it has no body
handler({}, () => row, { returns: { 204: null } });

// What is missing
const lax = compile(
  {},
  { returns: { 200: { a: "default[x]", b: "int nullable", c: ["partial", { d: "date" }] } } },
);
handler(lax, () => ({ b: null, c: {} }));
handler(lax, () => ({ a: null, b: 1, c: { d: null } }));
// @ts-expect-error nullable is not optional
handler(lax, () => ({ c: {} }));
// @ts-expect-error text is no date
handler(lax, () => ({ b: 1, c: { d: "2026-01-01" } }));

// Collections, unions, recursion and schemas
const tree = {
  n: "int",
  get kids() {
    return ["default[]", [tree]] as const;
  },
} as const;
const mixed = compile(
  {},
  {
    returns: {
      200: [
        "partial",
        {
          list: "string[]",
          set: "set[int]",
          bytes: "bytes",
          byName: ["record", { n: "int" }],
          open: ["open", { n: "int" }],
          pay: ["by[k]", { card: { n: "int" }, cash: {} }],
          either: ["anyOf", "date", ["int"]],
          tree,
          schema: z.object({ at: z.array(z.string().transform((at) => new Date(at))) }),
        },
      ],
    },
  },
);
interface Counted {
  n: number;
}
declare const counted: Counted;
handler(mixed, () => ({
  list: new Set(["a"]),
  set: [1] as const,
  bytes: Buffer.from(""),
  open: counted,
}));
handler(mixed, () => ({
  byName: new Map([["a", counted]]),
  pay: { k: "card", n: 1 },
  either: [1],
}));
handler(mixed, () => ({ tree: { n: 1, kids: [{ n: 2 }] }, schema: { at: ["2026"] as const } }));
// @ts-expect-error text is no list
handler(mixed, () => ({ list: "a" }));
// @ts-expect-error no such branch
handler(mixed, () => ({ pay: { k: "gold" } }));
// @ts-expect-error deep in the tree
handler(mixed, () => ({ tree: { n: 1, kids: [{ n: 2, kids: [{ n: "3" }] }] } }));
// @ts-expect-error a schema is given its input
handler(mixed, () => ({ schema: { at: [new Date()] } }));

// Downloads and streams
const download = compile({}, { returns: { 200: "File accept[text/csv]" } });
handler(download, () => (flag ? new Blob() : new Uint8Array()));
handler(download, () => (flag ? Readable.from([]) : new Blob().stream()));
// @ts-expect-error text is no file
handler(download, () => "a,b");
const feed = compile({}, { returns: { 200: ["stream", car] } });
handler(feed, async function* () {
  yield { id: 1, kind: "van" };
  yield serverEvent({ id: 2, kind: "bus" }, { id: 2 });
});
handler(feed, () => [row]);
handler(
  {},
  async function* () {
    yield 1n;
  },
  { returns: { 200: "stream[int64]" } },
);
handler(
  {},
  async function* () {
    yield { k: "a" };
  },
  { returns: { 200: ["stream", z.object({ k: z.literal("a") })] } },
);
// @ts-expect-error a wrong item
handler(feed, async function* () {
  yield { id: 1 };
});
// @ts-expect-error a wrong item
handler(feed, async function* () {
  yield serverEvent({ id: 1 });
});
// @ts-expect-error items are not declared
handler(plan, async function* () {
  yield row;
});

// Helpers
handler(plan, () => json({ id: 1, kind: "van", extra: 1 }));
handler(plan, () => json(row, { headers: { a: "b" } }));
handler(plan, async () => (flag ? json({ made: true }, 201) : json({ why: "a" }, { status: 409 })));
handler(plan, () => json({ made: true }, status));
handler(plan, ({ id }) => orNotFound(rows.get(id)));
handler(plan, ({ id }) => orNotFound(rows.get(id), (found) => ({ id: found.id, kind: "bus" })));
handler(plan, ({ id }) => orNotFound(rows.get(id), text));
handler({ page: "paging" }, ({ page }) => paged([{ id: 1, kind: "van" }], page, 1), {
  returns: { 200: [car] },
});
handler({}, () => json("x", 418), { returns: { 200: car, "4xx": "string" } });
handler({}, () => orNotFound(rows.get(1)), { returns: { 200: car, "4xx": null } });
// A function with a parameter is typed while `returns` is still being inferred
const carOr404 = { returns: { 200: car, 404: "problem" } } as const;
handler({ id: "param[id] int" }, ({ id }) => orNotFound(rows.get(id)), carOr404);
handler({ id: "param[id] int" }, async ({ id }) => orNotFound(rows.get(id)), carOr404);
handler({ id: "param[id] int" }, ({ id }) => rows.get(id) ?? problem(404), carOr404);
// @ts-expect-error text is no car
handler({ id: "param[id] int" }, ({ id }) => orNotFound(`${id}`), carOr404);
// @ts-expect-error a wrong value
handler(plan, () => json({ id: 1 }));
// @ts-expect-error a wrong value
handler({}, () => json({ id: 1 }), { returns });
// @ts-expect-error the value of another status
handler(plan, async () => json(row, 201));
// @ts-expect-error an undeclared status
handler(plan, () => json(row, { status: 202 }));
// @ts-expect-error only `problem` makes one
handler(plan, () => json(row, 404));
// @ts-expect-error beside a plain response
handler(plan, async ({ id }) => {
  if (id) return problem(404);
  return json({ id });
});
// @ts-expect-error a wrong value
handler(plan, ({ id }) => orNotFound(new Map([[1, "a"]]).get(id)));
// @ts-expect-error a wrong rendering
handler(plan, ({ id }) => orNotFound(rows.get(id), (found) => found.id));
// @ts-expect-error no 404 is declared
handler({}, () => orNotFound(rows.get(1)), { returns: { 200: car } });
// @ts-expect-error no list is declared
handler(plan, ({ page }) => paged([row], page, 1));
handler({}, () => ({ ok: true }), { returns: { 200: { ok: "bool" } } });
// @ts-expect-error though a response has an `ok` of its own
handler({}, () => json({ ok: 1 }), { returns: { 200: { ok: "bool" } } });
handler(plan, async ({ id }) => (await rows.get(id)) ?? problem(404));

// A problem must fit a shape that its status declares, and nothing else holds it
handler(plan, () => problem(409, { why: "a", extra: 1 }));
handler(plan, async () => (flag ? problem(403, "no") : problem(flag ? 404 : 503, { a: 1 })));
handler(plan, () => problem(status));
handler(plan, () => problem(409, {} as Record<string, unknown>));
handler({}, () => problem(409), { returns: { "4xx": { title: "string", status: "int" } } });
handler({}, () => problem(flag ? 409 : 410), { returns: { 409: "string", 410: ["int"] } });
handler({}, () => problem(409), { returns: { 409: null } });
handler({}, () => problem(409), { returns: { 409: "unknown" } });
handler({}, () => problem(409), { returns: { 409: { why: "optional" } } });
handler(feed, async function* () {
  if (flag) return problem(403);
  yield row;
});
// @ts-expect-error a declared key is missing
handler(plan, () => problem(409, "is taken"));
// @ts-expect-error not a member
handler(plan, async () => (flag ? row : problem(409, { why: "b" })));
typeOf(problem(409)).is<Response>();
typeOf({} as ReturnType<typeof problem>).is<Response>();
typeOf([404].map((one) => problem(one))).is<Response[]>();
export const refusal: (status: number, detail?: string) => Response = problem;

// Tags that are only known as `string` leave the values unchecked
const loose = { 200: { id: "int" }, 404: "problem" };
handler({}, () => orNotFound({ id: "a" }), { returns: loose });
handler({}, () => 1, { returns: loose as Record<string, unknown> });
// @ts-expect-error no key of a shape whose keys are all optional
handler({}, async () => ({ b: 1 }), { returns: { 200: { a: "int optional" } } });

// Elsewhere they are plain, and a handler without `returns` may return anything
typeOf(json(row, 201)).is<Response>();
typeOf(orNotFound<typeof row>(row, () => "")).is<Response>();
typeOf(paged([], { size: 1, position: 1 }, 0)).is<Response>();
typeOf({} as ReturnType<typeof json>).is<Response>();
typeOf([row].map((one) => json(one))).is<Response[]>();
handler({}, () => json(row, 418));
handler({}, () => new Promise((resolve) => resolve(5)));
handler({ a: "query[a]" }, async ({ a }) => new Promise((resolve) => resolve(a)));
handler({}, () => Promise.resolve(1).then((n) => ({ n })));
handler({}, (): unknown => 1);
handler<{ a: "query[a]" }>({ a: "query[a]" }, ({ a }) => a);
export const wrapped = <Value>(given: Plan<Value>, fn: (value: Value) => unknown) =>
  handler(given, (value) => fn(value as Value));
export const generic = <D extends Descriptor>(
  given: Checked<D>,
  fn: (value: Bound<D>) => unknown,
) => [handler<D>(given, fn), honoHandler<D>(given, fn), handler(compile<D>(given), () => 1)];
handler({} as never, () => 1);
handler(flag ? compile({}) : { a: "query[a]" }, () => 1);
export const anyFunction: Parameters<typeof handler>[1] = () => 1;

// Every handler, and a binder's words
for (const each of [
  denoHandler({}, () => row, { returns }),
  nodeHandler(plan, () => json(row)),
  workersHandler(plan, () => row),
])
  void each;
new Hono().get(
  "/",
  honoHandler(plan, ({ id }) => ({ id, kind: "van" })),
);
new Hono().get(
  "/",
  // @ts-expect-error a wrong value
  honoHandler({}, () => json(1), { returns }),
);
// @ts-expect-error a wrong value
denoHandler(plan, () => 1);
// @ts-expect-error a wrong value
nodeHandler(plan, () => 1);
// @ts-expect-error a wrong value
workersHandler({}, () => 1, { returns });
const binder = createBinder({ converters: { cents: (raw) => Number(raw), problem: () => true } });
binder.handler({}, () => ({ price: 1 }), { returns: { 200: { price: "cents" } } });
binder.handler({}, () => true, { returns: { 200: "problem" } });
handler(binder.compile({}), () => 1, { returns: { 200: "cents" } });
withBinder(binder).binding({}, { returns: { 200: "cents" } });
// @ts-expect-error cents are numbers
withBinder(binder).handler({}, () => "1", { returns: { 200: "cents" } });
// @ts-expect-error a word of another binder
compile({}, { returns: { 200: "cents" } });
